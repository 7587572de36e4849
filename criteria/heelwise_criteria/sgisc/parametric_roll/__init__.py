"""Parametric roll: the rule, the working of levels 2 and 3, and its measures."""

from heelwise.plugin import Criterion
from heelwise_criteria.sgisc.parametric_roll.measures import ParametricRollMeasures
from heelwise_criteria.sgisc.parametric_roll.rule import ParametricRoll

CRITERIA: list[type[Criterion]] = [ParametricRoll, ParametricRollMeasures]
