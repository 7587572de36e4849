"""Surf-riding and broaching: the rule, the working of its level 2, and its measures."""

from heelwise.plugin import Criterion
from heelwise_criteria.sgisc.surf_riding.measures import SurfRidingMeasures
from heelwise_criteria.sgisc.surf_riding.rule import SurfRiding

CRITERIA: list[type[Criterion]] = [SurfRiding, SurfRidingMeasures]
