"""The loops in which planes meet a mesh."""

from dataclasses import dataclass

import numpy as np

from heelwise.core.units import Floats, Integers
from heelwise.hull.planes import chaining, cutting


@dataclass(frozen=True, eq=False)
class Loops:
    """Closed loops of (y, z) points, running either way, in order of section."""

    points_m: Floats
    first_point: Integers
    """Loop i owns ``points_m[first_point[i]:first_point[i + 1]]``."""
    section: Integers


def mesh_bounds(triangles: Floats, cut_at_m: float = np.inf) -> Floats:
    """Rows of the lowest and highest xyz below the cut; infinite if nothing is there."""
    bounds_m = np.array([[np.inf] * 3, [-np.inf] * 3])
    cutting.measure_bounds(triangles, cut_at_m, bounds_m)
    return bounds_m


def cut_segments(
    triangles: Floats, axis: int, planes_m: Floats, cut_at_m: float
) -> tuple[Floats, Integers, Integers, Integers]:
    """Cut with ascending planes normal to x (``axis`` 0) or y (1).

    Returns two rows of (across, z) for each segment, its face, and where each plane's segments
    start and stop.
    """
    spans = np.empty((len(triangles), 2), np.int64)
    counts = np.zeros(len(planes_m), np.int64)
    cutting.count_crossings(triangles, axis, planes_m, spans, counts)

    total = int(counts.sum())
    starts = np.cumsum(counts) - counts
    stops = starts.copy()
    ends_m, faces = np.zeros((2 * total, 2)), np.zeros(total, np.int64)
    cutting.cut_faces(triangles, axis, planes_m, spans, cut_at_m, stops, ends_m, faces)
    return ends_m, faces, starts, stops


def station_loops(triangles: Floats, x_m: Floats, cut_at_m: float, weld_m: float) -> Loops | None:
    """The loops at each station, or None if any has a loose end or a fork below the cut."""
    ends_m, _, starts, stops = cut_segments(triangles, 0, x_m, cut_at_m)
    work = np.empty((4, 8 * int((stops - starts).max()) + 16), np.int64)
    points_m, found = np.empty_like(ends_m), np.empty((len(ends_m), 2), np.int64)
    count = chaining.chain_loops(ends_m, starts, stops, cut_at_m, weld_m, work, points_m, found)
    if count < 0:
        return None
    first_point = np.concatenate(([0], found[:count, 1]))
    return Loops(points_m[: first_point[-1]], first_point, found[:count, 0].copy())
