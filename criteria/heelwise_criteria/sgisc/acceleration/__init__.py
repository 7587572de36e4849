"""Excessive acceleration: the rule, the response behind its level 2, and its measures."""

from heelwise.plugin import Criterion
from heelwise_criteria.sgisc.acceleration.measures import AccelerationMeasures
from heelwise_criteria.sgisc.acceleration.rule import Acceleration

CRITERIA: list[type[Criterion]] = [Acceleration, AccelerationMeasures]
