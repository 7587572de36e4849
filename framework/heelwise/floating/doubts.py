"""Warnings about a loading condition that floats but looks mistyped or unsafe."""

from collections.abc import Iterator

import numpy as np

from heelwise.core.errors import ComputationError, MissingInputError
from heelwise.floating.condition import FloatingCondition

_SMALL_GM_M = 0.15
_USUAL_RANGE_DEG = 30
_LARGE_TRIM = 0.05
"""Of the length."""
_OVERLOAD = 1.005
"""Of the full draught: enough for the rounding of a stated displacement."""


def doubts_about_gm(gm_m: float) -> Iterator[str]:
    if gm_m <= 0:
        yield (
            f"GM is {gm_m:.3f} m, not above zero: the ship will not stay upright. "
            "Lower G or reduce the free surfaces."
        )
    elif gm_m < _SMALL_GM_M:
        yield (
            f"GM is {gm_m:.3g} m, under {_SMALL_GM_M:g} m. The roll period and damping "
            "that follow from so small a GM mean little. Lower G or reduce the free surfaces."
        )


def doubts_about(floating: FloatingCondition) -> Iterator[str]:
    ship, upright = floating.ship, floating.upright
    if floating.gm_m > 0:
        yield from floating.roll_period.warnings
    yield from doubts_about_gm(floating.gm_m)
    yield from floating.deck_warnings
    if floating.kg_m <= 0:
        yield f"KG is {floating.kg_m:.2f} m, at or below the baseline. Check kg_m or gm_m."
    if ship.full_draught_m and upright.draught_m > _OVERLOAD * ship.full_draught_m:
        yield (
            f"The draught of {upright.draught_m:.2f} m is deeper than full_draught_m = "
            f"{ship.full_draught_m:g}. Check both."
        )
    if abs(upright.trim_m) > _LARGE_TRIM * ship.lpp_m:
        yield (
            f"The trim of {upright.trim_m:.2f} m is over {_LARGE_TRIM:.0%} of the length. Check "
            "trim_m, or that lcg_m is measured from the aft perpendicular."
        )
    if (deepest_m := upright.draught_m + abs(upright.trim_m) / 2) >= ship.depth_m:
        yield (
            f"The draught at one end is {deepest_m:.2f} m, above depth_m = {ship.depth_m:g}. "
            "Check that the deck is clear of the water there."
        )


def doubts_about_range(floating: FloatingCondition) -> Iterator[str]:
    """Criteria for waves take ordinary stability in calm water for granted."""
    heels_deg = np.arange(5, _USUAL_RANGE_DEG + 1, 5)
    try:
        lost = heels_deg[floating.gz_m(np.radians(heels_deg)) <= 0]
    except MissingInputError:  # the hull's own warning says why
        return
    except ComputationError as error:
        yield str(error)
        return
    if floating.gm_m > 0 and len(lost):
        yield (
            f"In calm water GZ vanishes by {lost[0]} degrees, short of {_USUAL_RANGE_DEG}. A pass "
            "in waves does not make this condition safe. Lower G or raise the freeboard."
        )
