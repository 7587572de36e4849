"""The IMO second generation intact stability criteria (MSC.1/Circ.1627)."""

from heelwise.plugin import Criterion, hookimpl
from heelwise_criteria.sgisc.parametric_roll.rule import ParametricRoll


@hookimpl
def heelwise_criteria() -> list[type[Criterion]]:
    return [ParametricRoll]
