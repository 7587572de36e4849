"""Pure loss of stability: the rule, the angles behind its level 2, and its measures."""

from heelwise.plugin import Criterion
from heelwise_criteria.sgisc.pure_loss.measures import PureLossMeasures
from heelwise_criteria.sgisc.pure_loss.rule import PureLoss

CRITERIA: list[type[Criterion]] = [PureLoss, PureLossMeasures]
