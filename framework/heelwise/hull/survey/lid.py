"""The top of a hull that ends short of its deck: the lid over its sections, and the lid's rim."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from heelwise.core.units import Floats
from heelwise.hull.stations import Hull

ROUNDING = 1e-3
"""Of the hull's height: how far a file's top may miss the level that was meant."""
_STEEPEST_LID = 0.25
_CAMBER = 0.03
"""Of a section's breadth."""
_LEVEL_TOP = 0.01
_LARGEST_STEP = 0.15
"""Both are shares of the hull's height."""
_BROAD_LID = 0.8
"""Of a section's breadth. A bulb's crown is narrower."""


class Lid:
    """The edges that close the sections from above. A sunken bulb or a rudder has none."""

    def __init__(self, hull: Hull) -> None:
        y0, z0, y1, z1 = hull.edges_m.T
        counts = np.diff(hull.first_edge)
        self._hull = hull
        self._owner = owner = np.repeat(np.arange(len(counts)), counts)
        tops_m = -self._least(-z0)
        breadths_m = np.maximum(-self._least(-y0) - self._least(y0), 0)
        self.top_m = top_amidships_m(hull)
        height_m = self.top_m - float(z0.min())
        self.rounding_m = ROUNDING * height_m

        lowest_m = tops_m - _CAMBER * breadths_m - self.rounding_m
        # The solid lies to the left of an edge, so one that faces up runs to starboard.
        on_top = (np.abs(z1 - z0) < _STEEPEST_LID * (y0 - y1)) & (z0 >= lowest_m[owner])
        broad = np.bincount(owner, on_top * (y0 - y1), len(counts)) > _BROAD_LID * breadths_m
        lidded = tops_m >= self.top_m - _LEVEL_TOP * height_m
        _follow_slope(lidded, broad, tops_m, _LARGEST_STEP * height_m)
        self.edges = on_top & lidded[owner]
        """Whether each of the hull's edges belongs to the lid."""
        # A top that comes to a ridge has no such edge, yet water must not pass over it.
        ridge = lidded[owner] & (z0 == tops_m[owner])
        starts = self.edges | ridge
        self._rim_m = np.concatenate([hull.edges_m[starts, :2], hull.edges_m[self.edges, 2:]])
        self._rim_section = np.concatenate([owner[starts], owner[self.edges]])

    def rim_m(self, heel_rad: float = 0.0) -> Floats:
        """By station, the height of the lid's lowest point in heeled axes. Infinite with no lid."""
        hull = self._hull
        lowest_m = np.full(len(hull.section_x_m), np.inf)
        np.minimum.at(
            lowest_m, self._rim_section, self._rim_m @ (np.sin(heel_rad), np.cos(heel_rad))
        )
        return lowest_m[hull.station_section]

    def _least(self, by_edge: Floats) -> Floats:
        least = np.full(len(self._hull.section_x_m), np.inf)
        np.minimum.at(least, self._owner, by_edge)
        return least


def top_amidships_m(hull: Hull) -> float:
    """A median over the middle of the ship, which passes over sheer and short deckhouses."""
    return median_amidships_m(hull, np.maximum)


def median_amidships_m(hull: Hull, extreme: np.ufunc) -> float:
    """Of the sections' highest or lowest points, over the middle half of the length."""
    filled = np.diff(hull.first_edge) > 0
    x_m = hull.section_x_m[filled]
    heights_m = extreme.reduceat(hull.edges_m[:, 1], hull.first_edge[:-1][filled])
    middle_m = np.interp(np.linspace(0.25, 0.75, 21), [0, 1], x_m[[0, -1]])
    return float(np.sort(np.interp(middle_m, x_m, heights_m))[10])


def _follow_slope(
    lidded: NDArray[np.bool_], broad: NDArray[np.bool_], tops_m: Floats, step_m: float
) -> None:
    """Carry the lid on where the top falls away, as on a hull cut at a trimmed waterline."""
    full_width = np.flatnonzero(broad)
    for order in (full_width, full_width[::-1]):
        for before, here in pairwise(order.tolist()):
            if lidded[before] and tops_m[here] > tops_m[before] - step_m:
                lidded[here] = True
