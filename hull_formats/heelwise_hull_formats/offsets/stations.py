"""Which points of a list make one station. A station that falls apart would lose its area."""

from itertools import pairwise

import numpy as np

from heelwise.plugin import Floats, Row

# Shares of the length: x that differ only by arithmetic, and stations that make a step.
_SAME_X = 1e-7
_STEP = 1e-3
_REMEDY = "Give all the points of a station the same x, or export the hull as a mesh"


def station_of_each(xyz: Floats, rows: list[Row], header: Row) -> Floats:
    """The x of each point's station."""
    x, z, length = xyz[:, 0], xyz[:, 2], np.ptp(xyz[:, 0])
    order = np.argsort(x, kind="stable")
    breaks = 1 + np.flatnonzero(np.diff(x[order]) > _SAME_X * length)
    if len(breaks) + 1 > max(4, len(rows) / 2):
        raise header.error(
            f"the {len(rows)} points have {len(breaks) + 1} different x, so they form no stations",
            _REMEDY,
        )
    stations = [np.sort(own) for own in np.split(order, breaks)]
    # The hull may run out to single points at its ends, but not pinch to one in between.
    whole = [index for index, own in enumerate(stations) if len(own) > 1] or [0]
    for own in stations[whole[0] : whole[-1]]:
        if len(own) == 1:
            raise rows[own[0]].error(
                f"this is the only point at x = {x[own[0]]:.10g}, so the hull would vanish there",
                f"Leave out contours and single points. {_REMEDY}",
            )
    for aft, fore in pairwise(stations[whole[0] : whole[-1] + 1]):
        if x[fore[0]] - x[aft[0]] < _STEP * length:
            are_stacked = z[aft].min() > z[fore].max() or z[fore].min() > z[aft].max()
            are_mixed = aft[0] < fore[-1] and fore[0] < aft[-1] and not set(z[aft]) & set(z[fore])
            if are_stacked or are_mixed:
                raise rows[fore[0]].error(
                    f"the points at x = {x[aft[0]]:.10g} and {x[fore[0]]:.10g} seem to be parts "
                    "of one station",
                    _REMEDY,
                )
    places = np.empty_like(x)
    for own in stations:
        places[own] = x[own[0]]
    return places
