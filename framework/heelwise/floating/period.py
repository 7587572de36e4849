"""The natural roll period, from the most trusted source that a condition gives."""

import math
from dataclasses import dataclass
from typing import Literal

from heelwise.case.schema import Condition, Ship
from heelwise.core.errors import InputError
from heelwise.core.units import GRAVITY_M_S2

PeriodSource = Literal["measured", "gyradius", "breadth", "is-code"]

BREADTH_FACTOR = 0.8
"""Tr = 0.8 B/sqrt(GM), which is a gyradius of 0.4 B."""
_USUAL_GYRADIUS = (0.25, 0.6)
"""In breadths, with added mass."""
_SECONDS_A_METRE = 2 * math.pi / math.sqrt(GRAVITY_M_S2)
"""Of gyradius, at a GM of one metre."""


@dataclass(frozen=True)
class RollPeriod:
    period_s: float
    source: PeriodSource
    warnings: tuple[str, ...] = ()


def is_code_period_s(breadth_m: float, draught_m: float, length_m: float, gm_m: float) -> float:
    """The 2008 IS Code's formula. The length is that of the waterline."""
    coefficient = 0.373 + 0.023 * breadth_m / draught_m - 0.043 * length_m / 100
    return 2 * coefficient * breadth_m / math.sqrt(gm_m)


@dataclass(frozen=True)
class Gyradius:
    """The roll gyradius with added mass, which ties the period to GM: T = 2 pi K/sqrt(g GM)."""

    metres: float
    source: PeriodSource
    breadth_m: float

    @classmethod
    def measured(cls, breadth_m: float, period_s: float, gm_m: float) -> "Gyradius":
        return cls(period_s * math.sqrt(gm_m) / _SECONDS_A_METRE, "measured", breadth_m)

    @classmethod
    def from_breadth(cls, breadth_m: float) -> "Gyradius":
        return cls(BREADTH_FACTOR * breadth_m / _SECONDS_A_METRE, "breadth", breadth_m)

    @classmethod
    def from_is_code(cls, breadth_m: float, draught_m: float, length_m: float) -> "Gyradius":
        period_s = is_code_period_s(breadth_m, draught_m, length_m, 1.0)
        if period_s <= 0:
            raise InputError(
                f"the IS Code's formula gives no roll period for a length of {length_m:g} m",
                "Give the length in metres, or give the gyradius",
            )
        return cls(period_s / _SECONDS_A_METRE, "is-code", breadth_m)

    def period_s(self, gm_m: float) -> float:
        return _SECONDS_A_METRE * self.metres / math.sqrt(gm_m)

    def gm_m(self, period_s: float) -> float:
        return (_SECONDS_A_METRE * self.metres / period_s) ** 2

    def warnings(self, gm_m: float) -> tuple[str, ...]:
        if self.source == "is-code":
            estimate_s = self.from_breadth(self.breadth_m).period_s(gm_m)
            return (
                f"The roll period of {self.period_s(gm_m):.1f} s comes from the IS Code's formula, "
                "which was fitted to small, older ships and runs short on large modern ones "
                f"(0.8 B/sqrt(GM) gives {estimate_s:.1f} s). Give roll_period_s or "
                "roll_gyradius_m if you can.",
            )
        least, most = _USUAL_GYRADIUS
        ratio = self.metres / self.breadth_m
        if least <= ratio <= most:
            return ()
        return (
            f"At GM {gm_m:.2f} m the roll period means a gyradius of {ratio:.2f} B, outside the "
            f"usual {least:g} to {most:g} B. Check that it is a full period, or a gyradius in "
            "metres, and that it belongs to this GM.",
        )


def roll_gyradius(
    ship: Ship, condition: Condition, gm_m: float, draught_m: float, waterline_length_m: float
) -> Gyradius:
    """The gyradius of a condition with positive GM."""
    if condition.roll_period_s is not None:
        return Gyradius.measured(ship.breadth_m, condition.roll_period_s, gm_m)
    if condition.roll_gyradius_m is not None:
        return Gyradius(condition.roll_gyradius_m, "gyradius", ship.breadth_m)
    if condition.roll_period_estimate == "is-code":
        return Gyradius.from_is_code(ship.breadth_m, draught_m, waterline_length_m)
    return Gyradius.from_breadth(ship.breadth_m)


def natural_roll_period(
    ship: Ship, condition: Condition, gm_m: float, draught_m: float, waterline_length_m: float
) -> RollPeriod:
    """The period of a condition with positive GM."""
    gyradius = roll_gyradius(ship, condition, gm_m, draught_m, waterline_length_m)
    period_s = condition.roll_period_s or gyradius.period_s(gm_m)
    return RollPeriod(period_s, gyradius.source, gyradius.warnings(gm_m))
