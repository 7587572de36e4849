"""Lengths read off a sliced hull."""

import numpy as np

from heelwise.hull.drawing_lines import spans
from heelwise.hull.stations import Hull


def keel_amidships_m(hull: Hull) -> float:
    """A median over the middle of the ship, which passes over domes and skegs."""
    filled = np.diff(hull.first_edge) > 0
    x_m = hull.section_x_m[filled]
    keels_m = np.minimum.reduceat(hull.edges_m[:, 1], hull.first_edge[:-1][filled])
    middle_m = np.interp(np.linspace(0.25, 0.75, 21), [0, 1], x_m[[0, -1]])
    return float(np.sort(np.interp(middle_m, x_m, keels_m))[10])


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
