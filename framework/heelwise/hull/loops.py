"""The loops in which planes meet a mesh."""

from dataclasses import dataclass

import numpy as np

from heelwise.core.units import Floats, Integers
from heelwise.hull import chaining, cutting
from heelwise.hull.bodies import Bodies, label_points


@dataclass(frozen=True, eq=False)
class Loops:
    """Closed loops of (y, z) points, running either way, in order of section."""

    points_m: Floats
    first_point: Integers
    """Loop i owns ``points_m[first_point[i]:first_point[i + 1]]``."""
    section: Integers


@dataclass(frozen=True, eq=False)
class Cuts:
    """A mesh cut by planes. The loops can be trusted only without loose ends and forks."""

    loops: Loops
    face_of_loop: Integers
    widest_closed_gap_m: float
    loose_ends_m: Floats
    """Rows of xyz: the lowest loose end in each plane that has any."""
    gaps_m: Floats
    """From each of those to the nearest other loose end."""
    forks_m: Floats
    """Rows of xyz where surfaces meet and nothing tells which continues which."""


def mesh_bounds(triangles: Floats, cut_at_m: float = np.inf) -> Floats:
    """Rows of the lowest and highest xyz below the cut; infinite if nothing is there."""
    bounds_m = np.array([[np.inf] * 3, [-np.inf] * 3])
    cutting.measure_bounds(triangles, cut_at_m, bounds_m)
    return bounds_m


def cut_mesh(
    triangles: Floats,
    axis: int,
    planes_m: Floats,
    cut_at_m: float,
    hairline_m: float,
    bodies: Bodies | None = None,
) -> Cuts:
    """Cut with ascending planes normal to x (``axis`` 0) or y (1), closing hairline gaps.

    Given ``bodies``, a loop keeps to its own body where it touches another.
    """
    spans = np.empty((len(triangles), 2), np.int64)
    counts = np.zeros(len(planes_m), np.int64)
    cutting.count_crossings(triangles, axis, planes_m, spans, counts)

    total = int(counts.sum())
    starts = np.cumsum(counts) - counts
    stops = starts.copy()
    ends_m, faces = np.zeros((2 * total, 2)), np.zeros(total, np.int64)
    cutting.cut_faces(triangles, axis, planes_m, spans, cut_at_m, stops, ends_m, faces)

    work = np.empty((10, 8 * int(counts.max()) + 16), np.int64)
    points_m, found = np.empty((3 * total, 2)), np.empty((total, 3), np.int64)

    def chain(tags: Integers) -> tuple[int, Floats]:
        reports_m = np.zeros((len(planes_m), 5))
        reports_m[:, 3] = np.inf
        given = (ends_m, tags, faces, starts, stops, cut_at_m, hairline_m)
        return chaining.chain_loops(*given, work, points_m, found, reports_m), reports_m

    count, reports_m = chain(np.zeros(2 * total, np.int64))
    forks_m = np.empty((0, 3))
    if bodies is not None and reports_m[:, 4].any():
        xyz_m = np.column_stack((np.repeat(planes_m, 2 * counts), ends_m))[:, [axis, 1 - axis, 2]]
        body_of_end = np.repeat(bodies.of_face[faces], 2)
        tags, forks_m = _part_at_junctions(xyz_m, body_of_end, chaining.WELD * hairline_m)
        count, reports_m = chain(tags)

    first_point = np.concatenate(([0], found[:count, 2]))
    is_open = np.isfinite(reports_m[:, 3])
    loose_ends_m = np.column_stack((planes_m[is_open], reports_m[is_open, 2:4]))
    return Cuts(
        loops=Loops(points_m[: first_point[-1]], first_point, found[:count, 0].copy()),
        face_of_loop=found[:count, 1].copy(),
        widest_closed_gap_m=float(reports_m[:, 0].max()),
        loose_ends_m=loose_ends_m[:, [axis, 1 - axis, 2]],
        gaps_m=reports_m[is_open, 1],
        forks_m=forks_m,
    )


def _part_at_junctions(ends_m: Floats, bodies: Integers, weld_m: float) -> tuple[Integers, Floats]:
    """Tags that part the bodies passing through a junction, and the junctions that remain."""
    nodes = label_points(ends_m, weld_m)
    has_length = np.repeat(nodes[::2] != nodes[1::2], 2)
    passages = np.unique(nodes * (bodies.max() + 1) + bodies, return_inverse=True)[1]
    at_junction = has_length & (np.bincount(nodes, has_length)[nodes] > 3)
    passes_through = np.bincount(passages, has_length)[passages] % 2 == 0
    stranded = np.bincount(nodes, at_junction & ~passes_through)[nodes]
    return np.where(at_junction & passes_through, bodies + 1, 0), ends_m[stranded > 3]
