"""Lengths read off a sliced hull."""

import numpy as np

from heelwise.hull.stations import Hull
from heelwise.hull.survey.drawing_lines import spans
from heelwise.hull.survey.lid import median_amidships_m, top_amidships_m

_LEVEL = 0.01
_LOW_FOR_LENGTH, _LOW_FOR_BREADTH = 1 / 14, 0.47
_LOW_IF_OPEN = 0.3
"""Height over length, and over breadth. Few ships but barges have their deck as low."""
_BARGE_BOTTOM = 0.8
"""The waterplane near the bottom, over that near the top."""


def keel_amidships_m(hull: Hull) -> float:
    """A median over the middle of the ship, which passes over domes and skegs."""
    return median_amidships_m(hull, np.minimum)


def seems_to_end_short(hull: Hull) -> bool:
    """Whether the top looks like a cut at or near the waterline, judged from the shape alone."""
    keel_m, top_m = keel_amidships_m(hull), top_amidships_m(hull)
    height_m, breadth_m = top_m - keel_m, float(np.ptp(hull.edges_m[:, 0]))
    low_m = min(_LOW_FOR_LENGTH * hull.station_length_m.sum(), _LOW_FOR_BREADTH * breadth_m)
    if hull.top_was_open:
        return bool(height_m < max(low_m, _LOW_IF_OPEN * breadth_m))
    is_level = hull.edges_m[:, 1].max() < top_m + _LEVEL * height_m
    bottom_m2, top_m2 = (_waterplane_m2(hull, keel_m + share * height_m) for share in (0.05, 0.95))
    return bool(height_m < low_m and is_level and bottom_m2 < _BARGE_BOTTOM * top_m2)


def _waterplane_m2(hull: Hull, z_m: float) -> float:
    breadths_m = [sum(high - low for low, high in each) for each in spans(hull, 2, z_m)]
    return float(hull.section_length_m @ breadths_m)


def waterline_size(hull: Hull, z_m: float) -> tuple[float, float, float] | None:
    """The x of a waterline's two ends, and its overall breadth. None if it misses the hull."""
    breadths_m = np.array([each[-1][1] - each[0][0] if each else 0 for each in spans(hull, 2, z_m)])
    wet_x_m = hull.station_x_m[breadths_m[hull.station_section] > 1e-9 * breadths_m.max()]
    if not len(wet_x_m):
        return None
    # A station need not lie in the middle of the length that it stands for.
    ends_m = np.concatenate([[0], np.cumsum(hull.station_length_m)])
    ends_m += np.average(
        hull.station_x_m - (ends_m[:-1] + ends_m[1:]) / 2, weights=hull.station_length_m
    )
    aft = np.searchsorted(hull.station_x_m, wet_x_m[0], "left")
    fore = np.searchsorted(hull.station_x_m, wet_x_m[-1], "right")
    return float(ends_m[aft]), float(ends_m[fore]), float(breadths_m.max())
