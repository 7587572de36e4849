"""The level 1 criteria's stand-ins for crest and trough: a low and a high waterline."""

import math

from heelwise.plugin import ComputationError, Context

LOWEST_DRAUGHT = 0.25
"""Of the full-load draught."""
_DECK_CLEARANCE = 0.002
"""Of the depth. At the deck itself, a mesh's rounding decides whether there is a waterplane."""


def low_draught_m(context: Context, steepness: float) -> float:
    draught_m = context.floating.upright.draught_m
    room_m = max(draught_m - LOWEST_DRAUGHT * context.full_draught_m, 0)
    return draught_m - min(room_m, context.ship.lpp_m * steepness / 2)


def high_draught_m(context: Context, steepness: float) -> float:
    draught_m = context.floating.upright.draught_m
    return min(context.ship.depth_m, draught_m + context.ship.lpp_m * steepness / 2)


def waterplane_inertia_m4(context: Context, draught_m: float) -> float:
    """With the condition's trim, eased if it would put an end of the deck under water.

    A drowned deck has no waterplane, and losing it would hide the very variation that is sought.
    """
    floating, depth_m = context.floating, context.ship.depth_m
    highest_m = max((1 - _DECK_CLEARANCE) * depth_m, floating.upright.draught_m)
    draught_m, trim_m = min(draught_m, highest_m), floating.upright.trim_m
    trim_m = math.copysign(min(abs(trim_m), 2 * (highest_m - draught_m)), trim_m)
    there = floating.upright_at(draught_m, trim_m)
    above = draught_m > floating.upright.draught_m
    if above and there.waterplane_area_m2 < floating.upright.waterplane_area_m2 / 2:
        raise ComputationError(
            f"The hull ends below the waterline at {draught_m:.2f} m, though depth_m is "
            f"{depth_m:g}. Correct the depth, or give a hull that reaches the deck."
        )
    return there.waterplane_inertia_m4


def flare(context: Context) -> dict[str, float]:
    """The reserve of buoyancy up to the deck, over that of wall sides, with its working."""
    upright, depth_m = context.floating.upright, context.ship.depth_m
    to_deck_m3 = context.floating.upright_at(depth_m, trim_m=0.0).volume_m3
    wall_sided_m3 = upright.waterplane_area_m2 * (depth_m - upright.draught_m)
    return {
        "volume_m3": upright.volume_m3,
        "volume_to_deck_m3": to_deck_m3,
        "waterplane_area_m2": upright.waterplane_area_m2,
        # Rounded, so that wall sides give exactly 1.
        "flare_ratio": round((to_deck_m3 - upright.volume_m3) / wall_sided_m3, 6),
    }


def too_little_flare(ratio: float, least: float) -> str:
    return (
        f"The flare condition fails: (V_D - V)/(A_W (D - d)) is {ratio:.3f}, under {least:g}, so "
        "level 1 cannot clear this hull."
    )
