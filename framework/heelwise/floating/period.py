"""The natural roll period, from the most trusted source that a condition gives."""

import math
from dataclasses import dataclass
from typing import Literal

from heelwise.case.schema import Condition, Ship
from heelwise.core.units import GRAVITY_M_S2

PeriodSource = Literal["measured", "gyradius", "breadth", "is-code"]

BREADTH_FACTOR = 0.8
"""Tr = 0.8 B/sqrt(GM), which is a gyradius of 0.4 B."""
_USUAL_GYRADIUS = (0.25, 0.6)
"""In breadths, with added mass."""


@dataclass(frozen=True)
class RollPeriod:
    period_s: float
    source: PeriodSource
    warnings: tuple[str, ...] = ()


def is_code_period_s(breadth_m: float, draught_m: float, length_m: float, gm_m: float) -> float:
    """The 2008 IS Code's formula. The length is that of the waterline."""
    coefficient = 0.373 + 0.023 * breadth_m / draught_m - 0.043 * length_m / 100
    return 2 * coefficient * breadth_m / math.sqrt(gm_m)


def natural_roll_period(
    ship: Ship, condition: Condition, gm_m: float, draught_m: float, waterline_length_m: float
) -> RollPeriod:
    """The period of a condition with positive GM."""
    seconds_a_metre = 2 * math.pi / math.sqrt(GRAVITY_M_S2 * gm_m)
    estimate_s = BREADTH_FACTOR * ship.breadth_m / math.sqrt(gm_m)
    if condition.roll_period_s is not None:
        period_s = condition.roll_period_s
        return RollPeriod(period_s, "measured", _doubts(ship, period_s / seconds_a_metre, gm_m))
    if (gyradius_m := condition.roll_gyradius_m) is not None:
        return RollPeriod(gyradius_m * seconds_a_metre, "gyradius", _doubts(ship, gyradius_m, gm_m))
    if condition.roll_period_estimate == "is-code":
        period_s = is_code_period_s(ship.breadth_m, draught_m, waterline_length_m, gm_m)
        warning = (
            f"The roll period of {period_s:.1f} s comes from the IS Code's formula, which was "
            "fitted to small, older ships and runs short on large modern ones (0.8 B/sqrt(GM) "
            f"gives {estimate_s:.1f} s). Give roll_period_s or roll_gyradius_m if you can."
        )
        return RollPeriod(period_s, "is-code", (warning,))
    return RollPeriod(estimate_s, "breadth")


def _doubts(ship: Ship, gyradius_m: float, gm_m: float) -> tuple[str, ...]:
    least, most = _USUAL_GYRADIUS
    ratio = gyradius_m / ship.breadth_m
    if least <= ratio <= most:
        return ()
    return (
        f"At GM {gm_m:.2f} m the roll period means a gyradius of {ratio:.2f} B, outside the usual "
        f"{least:g} to {most:g} B. Check that it is a full period, or a gyradius in metres, and "
        "that it belongs to this GM.",
    )
