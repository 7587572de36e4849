"""The least freeboard along a craft's length, upright in calm water."""

from typing import NamedTuple

import numpy as np

from heelwise.plugin import Context


class LeastFreeboard(NamedTuple):
    height_m: float
    remark: str


def least_freeboard(context: Context) -> LeastFreeboard | None:
    """Between the perpendiculars. None in a case with neither a hull nor a draught."""
    ship, condition = context.ship, context.condition
    if not context.has_hull:
        if condition.draught_m is None:
            return None
        height_m = ship.depth_m - condition.draught_m - abs(condition.trim_m or 0) / 2
        remark = f"With no hull, the deck is taken as level: least freeboard {height_m:.3f} m."
        return LeastFreeboard(height_m, remark)
    upright, (stations_m, tops_m) = context.floating.upright, context.floating.top_line_m
    inside = (stations_m >= 0) & (stations_m <= ship.lpp_m)
    stations_m, tops_m = stations_m[inside], tops_m[inside]
    # The stated depth counts too, since the hull file may hold a deckhouse or camber.
    x_m = np.concatenate([[ship.lpp_m / 2, 0, ship.lpp_m], stations_m])
    deck_m = np.concatenate([[ship.depth_m], tops_m[[0, -1]], tops_m])
    heights_m = deck_m - upright.draught_m - upright.trim_m * (0.5 - x_m / ship.lpp_m)
    least = heights_m.round(9).argmin()
    return LeastFreeboard(
        float(heights_m[least]),
        f"The freeboard is least {x_m[least]:.1f} m forward of the aft perpendicular.",
    )
