"""The weather criterion's roll to windward: 2008 IS Code, part A, 2.3.4."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from heelwise.plugin import Context
from heelwise_criteria.is_code import tables

ROLL_FACTOR_DEG = 109.0
SHARP_BILGE_K = 0.7
MOST_BREADTH_OVER_DRAUGHT = 3.5
OG_OVER_DRAUGHT_RANGE = (-0.3, 0.5)
LONGEST_PERIOD_S = 20.0


@dataclass(frozen=True)
class WindwardRoll:
    """The factors of the roll angle, by the Code's own symbols."""

    roll_period_s: float
    roll_period_source: str
    waterline_length_m: float
    breadth_over_draught: float
    block_coefficient: float
    bilge_keel_area_percent: float
    og_over_draught: float
    x1: float
    x2: float
    k: float
    r: float
    s: float

    @property
    def angle_deg(self) -> float:
        return ROLL_FACTOR_DEG * self.k * self.x1 * self.x2 * math.sqrt(self.r * self.s)


def windward_roll(context: Context, steepness: Callable[[float], float]) -> WindwardRoll:
    """For a ship with positive GM, with s from the given table."""
    ship, floating, keels = context.ship, context.floating, context.bilge_keels
    upright, measured_s = floating.upright, context.condition.roll_period_s
    length_m, breadth_over_draught = upright.waterline_length_m, ship.breadth_m / upright.draught_m
    coefficient = 0.373 + 0.023 * breadth_over_draught - 0.043 * length_m / 100
    period_s = measured_s or 2 * coefficient * ship.breadth_m / math.sqrt(floating.gm_m)
    keel_area_m2 = 2 * keels.length_m * keels.breadth_m if keels else 0.0
    keel_percent = 100 * keel_area_m2 / (length_m * ship.breadth_m)
    og_over_draught = floating.kg_m / upright.draught_m - 1
    return WindwardRoll(
        roll_period_s=period_s,
        roll_period_source="measured" if measured_s else "is-code",
        waterline_length_m=length_m,
        breadth_over_draught=breadth_over_draught,
        block_coefficient=upright.block_coefficient,
        bilge_keel_area_percent=keel_percent,
        og_over_draught=og_over_draught,
        x1=tables.breadth_factor(breadth_over_draught),
        x2=tables.fullness_factor(upright.block_coefficient),
        k=SHARP_BILGE_K if ship.sharp_bilge else tables.keel_factor(keel_percent),
        # G below the keel must not shrink the roll to nothing.
        r=0.73 + 0.6 * max(og_over_draught, -1),
        s=steepness(period_s),
    )


def warn_outside_ranges(context: Context, roll: WindwardRoll, period_too: bool) -> None:
    """The ranges of the ships that the tables were fitted to: 2.3.5."""
    least, most = OG_OVER_DRAUGHT_RANGE
    outside = []
    if roll.breadth_over_draught >= MOST_BREADTH_OVER_DRAUGHT:
        outside.append(
            f"B/d is {roll.breadth_over_draught:.2f}, not under {MOST_BREADTH_OVER_DRAUGHT:g}"
        )
    if not least <= roll.og_over_draught <= most:
        outside.append(f"KG/d - 1 is {roll.og_over_draught:.2f}, not from {least:g} to {most:g}")
    if outside:
        _warn(context, " and ".join(outside))
    if period_too and roll.roll_period_s >= LONGEST_PERIOD_S:
        period = f"the roll period is {roll.roll_period_s:.1f} s, not under {LONGEST_PERIOD_S:g} s"
        _warn(context, period)


def _warn(context: Context, fact: str) -> None:
    context.warn(
        f"The weather criterion's roll angle is extrapolated, as {fact}. Model tests "
        "(MSC.1/Circ.1200) can give it instead."
    )
