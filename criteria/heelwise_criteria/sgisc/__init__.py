"""The IMO second generation intact stability criteria (MSC.1/Circ.1627)."""

from heelwise.plugin import Criterion, hookimpl
from heelwise_criteria.sgisc import acceleration, dead_ship, parametric_roll, pure_loss, surf_riding


@hookimpl
def heelwise_criteria() -> list[type[Criterion]]:
    modes = (dead_ship, acceleration, pure_loss, parametric_roll, surf_riding)
    # Each mode lists its rule, then its operational measures.
    return [
        criterion
        for part in (0, 1)
        for mode in modes
        for criterion in mode.CRITERIA[part : part + 1]
    ]
