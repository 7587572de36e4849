"""From loops to the edges of solid sections: which side is solid, and what lies inside what."""

from dataclasses import dataclass

import numpy as np

from heelwise.core.errors import InputError
from heelwise.core.units import Floats, Integers
from heelwise.hull.planes.loops import Loops
from heelwise.hull.planes.winding import measure_miscounts, turn_anticlockwise
from heelwise.hull.stations import Hull

# A loop lies inside another if no more than this share of its area sticks out.
STICKING_OUT = 1e-4
# The share of the volume that may be miscounted, as where a thin stem crosses itself by rounding.
_TOLERATED_OVERLAP = 1e-4


@dataclass(frozen=True, eq=False)
class Outlines:
    """Sections as `Hull` holds them."""

    edges_m: Floats
    first_edge: Integers
    areas_m2: Floats
    has_holes: bool = False

    def at_stations(self, x_m: Floats, length_m: Floats) -> Hull:
        """The hull that has one of these sections at each station."""
        return Hull(
            section_x_m=x_m,
            edges_m=self.edges_m,
            first_edge=self.first_edge,
            station_x_m=x_m,
            station_length_m=length_m,
            station_section=np.arange(len(x_m), dtype=np.int64),
        )


def solid_outlines(loops: Loops, sections: int) -> Outlines:
    """Direct every edge so that the solid lies to its left. A loop inside a loop is a hole."""
    edges_m, areas_m2 = np.empty((len(loops.points_m), 4)), np.empty(len(loops.section))
    turn_anticlockwise(loops.points_m, loops.first_point, edges_m, areas_m2)
    sizes = np.diff(loops.first_point)
    inner = _nested_loops(loops, edges_m, areas_m2)
    senses = 1 - 2 * (np.bincount(inner, minlength=len(sizes)) % 2)
    if len(inner):
        in_holes = np.repeat(senses, sizes) < 0
        edges_m[in_holes] = _reversed(edges_m[in_holes])
    counts = np.bincount(loops.section, sizes, sections).astype(np.int64)
    return Outlines(
        edges_m=edges_m,
        first_edge=np.concatenate(([0], np.cumsum(counts))),
        areas_m2=np.bincount(loops.section, senses * areas_m2, sections).astype(np.float64),
        has_holes=bool(len(inner)),
    )


def overlap(outlines: Outlines, x_m: Floats, length_m: Floats) -> str | None:
    """Where the sections would count some volume twice, if they would."""
    miscounts = _miscounts(outlines.edges_m, outlines.first_edge)
    if miscounts[:, 0] @ length_m <= _TOLERATED_OVERLAP * (outlines.areas_m2 @ length_m):
        return None
    worst = np.argmax(miscounts[:, 0])
    return position(x_m[worst], *miscounts[worst, 1:])


def no_volume() -> InputError:
    """The error for a hull that is flat, or wholly above its cut."""
    return InputError(
        "the hull encloses no volume",
        "Check that the file holds the hull's surface, and check up, origin and cut_at_m",
    )


def position(x_m: float, y_m: float, z_m: float) -> str:
    """A point in words."""
    x_m, y_m, z_m = np.round([x_m, y_m, z_m], 2) + 0.0
    return f"x = {x_m:.2f}, y = {y_m:.2f}, z = {z_m:.2f} m in ship axes"


def _reversed(edges_m: Floats) -> Floats:
    return edges_m[:, [2, 3, 0, 1]]


def _miscounts(edges_m: Floats, first_edge: Integers) -> Floats:
    counts = np.diff(first_edge)
    found = np.zeros((len(counts), 3))
    if len(edges_m):
        feet_m = np.minimum(edges_m[:, 1], edges_m[:, 3])
        apart_m = np.repeat(np.arange(len(counts)) * 2 * (np.ptp(feet_m) + 1), counts)
        by_foot = np.argsort(feet_m + apart_m)
        measure_miscounts(edges_m, first_edge, by_foot, np.empty((6, counts.max())), found)
    return found


def _nested_loops(loops: Loops, edges_m: Floats, areas_m2: Floats) -> Integers:
    """Each loop, once for every other that it lies inside."""
    first, section = loops.first_point, loops.section
    nested = []
    most_loops = np.bincount(section, minlength=1).max()
    if most_loops > 1:
        lows_m = np.minimum.reduceat(loops.points_m, first[:-1])
        highs_m = np.maximum.reduceat(loops.points_m, first[:-1])
        slack_m = STICKING_OUT * (highs_m - lows_m)
    for offset in range(1, most_loops):
        one = np.flatnonzero(section[:-offset] == section[offset:])
        inner, outer = np.concatenate((one, one + offset)), np.concatenate((one + offset, one))
        fits = (lows_m[inner] >= lows_m[outer] - slack_m[outer]).all(axis=1)
        fits &= (highs_m[inner] <= highs_m[outer] + slack_m[outer]).all(axis=1)
        fits &= (areas_m2[inner] > 0) & (areas_m2[inner] < (1 - STICKING_OUT) * areas_m2[outer])
        for small, large in zip(inner[fits], outer[fits], strict=True):
            hole_m = _reversed(edges_m[first[small] : first[small + 1]])
            both_m = np.concatenate((edges_m[first[large] : first[large + 1]], hole_m))
            outside_m2 = _miscounts(np.ascontiguousarray(both_m), np.array([0, len(both_m)]))[0, 0]
            if outside_m2 <= STICKING_OUT * areas_m2[small]:
                nested.append(small)
    return np.array(nested, np.int64)
