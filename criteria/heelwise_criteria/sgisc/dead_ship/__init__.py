"""The dead ship condition: the rule, the working of its level 2, and its one measure."""

from heelwise.plugin import Criterion
from heelwise_criteria.sgisc.dead_ship.rule import DeadShip, DeadShipMeasures

CRITERIA: list[type[Criterion]] = [DeadShip, DeadShipMeasures]
