"""The loops in which planes meet a mesh."""

from dataclasses import dataclass

import numpy as np

from heelwise.core.units import Floats, Integers
from heelwise.hull import cutting


@dataclass(frozen=True, eq=False)
class Loops:
    """Closed loops of (y, z) points, running either way, in order of section."""

    points_m: Floats
    first_point: Integers
    """Loop i owns ``points_m[first_point[i]:first_point[i + 1]]``."""
    section: Integers


@dataclass(frozen=True, eq=False)
class Cuts:
    """A mesh cut by planes. The loops can be trusted only if there are no loose ends."""

    loops: Loops
    face_of_loop: Integers
    widest_closed_gap_m: float
    loose_ends_m: Floats
    """Rows of xyz: the lowest loose end in each plane that has any."""
    gaps_m: Floats
    """From each of those to the nearest other loose end."""


def mesh_bounds(triangles: Floats, cut_at_m: float = np.inf) -> Floats:
    """Rows of the lowest and highest xyz below the cut; infinite if nothing is there."""
    bounds_m = np.array([[np.inf] * 3, [-np.inf] * 3])
    cutting.measure_bounds(triangles, cut_at_m, bounds_m)
    return bounds_m


def cut_mesh(
    triangles: Floats, axis: int, planes_m: Floats, cut_at_m: float, hairline_m: float
) -> Cuts:
    """Cut with ascending planes normal to x (``axis`` 0) or y (1), closing hairline gaps."""
    spans = np.empty((len(triangles), 2), np.int64)
    counts = np.zeros(len(planes_m), np.int64)
    cutting.count_crossings(triangles, axis, planes_m, spans, counts)

    total = int(counts.sum())
    starts = np.cumsum(counts) - counts
    stops = starts.copy()
    ends_m, faces = np.empty((2 * total, 2)), np.empty(total, np.int64)
    cutting.cut_faces(triangles, axis, planes_m, spans, cut_at_m, stops, ends_m, faces)

    work = np.empty((9, 8 * int(counts.max()) + 16), np.int64)
    points_m, found = np.empty((3 * total, 2)), np.empty((total, 3), np.int64)
    reports_m = np.zeros((len(planes_m), 4))
    reports_m[:, 3] = np.inf
    count = cutting.chain_loops(
        ends_m, faces, starts, stops, cut_at_m, hairline_m, work, points_m, found, reports_m
    )
    first_point = np.concatenate(([0], found[:count, 2]))
    is_open = np.isfinite(reports_m[:, 3])
    loose_ends_m = np.column_stack((planes_m[is_open], reports_m[is_open, 2:]))
    return Cuts(
        loops=Loops(points_m[: first_point[-1]], first_point, found[:count, 0].copy()),
        face_of_loop=found[:count, 1].copy(),
        widest_closed_gap_m=float(reports_m[:, 0].max()),
        loose_ends_m=loose_ends_m[:, [axis, 1 - axis, 2]],
        gaps_m=reports_m[is_open, 1],
    )
