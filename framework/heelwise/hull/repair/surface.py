"""Triangles joined into a surface: shared corners, no doubled faces, and patches wound one way."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from heelwise.core.units import Floats, Integers

_GRID_BITS = 21  # three such numbers fit one integer
# A corner moves by less than this share of its shortest open edge, so that no face collapses.
_FURTHEST_MOVE = 0.3
_NEEDLE = 0.03  # width over length


@dataclass(frozen=True, eq=False)
class Surface:
    """Faces as rows of corner numbers. Side ``3 * face + k`` runs from corner k to the next."""

    points_m: Floats
    faces: Integers

    @cached_property
    def triangles(self) -> Floats:
        return self.points_m[self.faces]

    def ends(self, sides: Integers) -> Integers:
        """Rows of the corners at the tail of each side, at its head, and opposite it."""
        return self.faces[sides[:, None] // 3, (sides[:, None] + np.arange(3)) % 3]

    @cached_property
    def _sides(self) -> tuple[Integers, Integers]:
        tails, heads = self.faces.ravel(), np.roll(self.faces, -1, axis=1).ravel()
        keys = np.minimum(tails, heads) * len(self.points_m) + np.maximum(tails, heads)
        order = np.argsort(keys)
        starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
        uses = np.diff(starts, append=len(keys))
        return order[starts[uses == 1]], order[starts[uses == 2, None] + np.arange(2)]

    @property
    def open_sides(self) -> Integers:
        """The sides that no other face has."""
        return self._sides[0]

    def patches(self) -> tuple[Integers, Integers]:
        """Each face's patch, and 1 or -1 for its winding in it.

        A patch spreads over edges that just two faces have. Each face stands twice in the graph,
        once for either side of it, and the two sides of a patch come out as two components.
        """
        pairs, count = self._sides[1], len(self.faces)
        one, other = pairs.T // 3
        opposed = np.equal(*self.faces.ravel()[pairs].T)
        front, back = np.split(
            components(
                2 * count,
                np.concatenate((one, one + count)),
                np.concatenate((other + count * opposed, other + count * ~opposed)),
            ),
            2,
        )
        return np.minimum(front, back), np.where(front <= back, 1, -1)


@dataclass(frozen=True)
class Tidying:
    """What it took to make a `Surface`."""

    doubled_faces: int
    degenerate_faces: int
    widest_gap_m: float


def components(count: int, one: Integers, other: Integers) -> Integers:
    """A number for each of ``count`` nodes, the same for those that the given links connect."""
    graph = coo_array((np.ones(len(one)), (one, other)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def nearest(
    among_m: Floats, points_m: Floats, count: int, reach_m: float = np.inf
) -> tuple[Floats, Integers]:
    """Each point's ``count`` nearest: how far, and which. Out of reach is ``len(among_m)``."""
    apart_m, near = KDTree(among_m).query(points_m, count, distance_upper_bound=reach_m)
    return np.reshape(apart_m, (-1, count)), np.reshape(near, (-1, count)).astype(np.int64)


def join_faces(triangles: Floats, hairline_m: float) -> tuple[Surface, Tidying]:
    """Weld the corners, also across hairline gaps, and drop the faces that add nothing."""
    points_m, faces = _welded(triangles.reshape(-1, 3))
    surface, doubled, degenerate = _tidied(points_m, faces.reshape(-1, 3))
    targets = _across_gaps(surface, hairline_m)
    widest_gap_m = float(np.linalg.norm(points_m[targets] - points_m, axis=1).max())
    if widest_gap_m:
        surface, also_doubled, also_degenerate = _tidied(points_m, targets[surface.faces])
        doubled, degenerate = doubled + also_doubled, degenerate + also_degenerate
    if len(needles := _loose_needles(surface, hairline_m)):
        surface = Surface(points_m, np.delete(surface.faces, needles, axis=0))
    return surface, Tidying(doubled, degenerate + len(needles), widest_gap_m)


def _welded(corners_m: Floats) -> tuple[Floats, Integers]:
    keys = np.zeros(len(corners_m), np.int64)
    for values_m in corners_m.T:
        cells = (values_m - values_m.min()) * ((2**_GRID_BITS - 1) / np.ptp(values_m))
        keys = keys << _GRID_BITS | np.rint(cells).astype(np.int64)
    _, first, numbers = np.unique(keys, return_index=True, return_inverse=True)
    return corners_m[first], numbers


def _tidied(points_m: Floats, faces: Integers) -> tuple[Surface, int, int]:
    a, b, c = (points_m[corner] for corner in faces.T)
    proper = faces[np.abs(np.cross(b - a, c - a)).sum(axis=1) >= 1e-13]
    low, middle, high = np.sort(proper, axis=1).T
    edges = np.unique(low * len(points_m) + middle, return_inverse=True)[1]
    single = proper[np.sort(np.unique(edges * len(points_m) + high, return_index=True)[1])]
    return Surface(points_m, single), len(proper) - len(single), len(faces) - len(proper)


def _loose_needles(surface: Surface, hairline_m: float) -> Integers:
    """Faces with two open sides so close together that they would pass a rim for a seam."""
    faces = np.flatnonzero(np.bincount(surface.open_sides // 3) > 1)
    corners_m = surface.points_m[surface.faces[faces]]
    spans_m = corners_m - np.roll(corners_m, 1, axis=1)
    longest_m = np.linalg.norm(spans_m, axis=2).max(axis=1)
    widths_m = np.linalg.norm(np.cross(spans_m[:, 0], spans_m[:, 1]), axis=1) / longest_m
    return np.extract(widths_m < np.minimum(hairline_m / 2, _NEEDLE * longest_m), faces)


def _across_gaps(surface: Surface, hairline_m: float) -> Integers:
    """For each point, the one that it becomes when open edges a hairline apart are joined."""
    points_m, targets = surface.points_m, np.arange(len(surface.points_m))
    ends = surface.ends(surface.open_sides)[:, :2]
    if not len(ends):
        return targets
    lengths_m = np.linalg.norm(points_m[ends[:, 0]] - points_m[ends[:, 1]], axis=1)
    reach_m = np.full(len(points_m), hairline_m)
    np.minimum.at(reach_m, ends, _FURTHEST_MOVE * lengths_m[:, None])
    corners = np.unique(ends)
    apart_m, near = nearest(points_m[corners], points_m[corners], 6, hairline_m)
    row, column = np.nonzero(apart_m < reach_m[corners, None])
    other = near[row, column]
    mutual = apart_m[row, column] < reach_m[corners[other]]
    groups = components(len(corners), row[mutual], other[mutual])
    targets[corners] = corners[np.unique(groups, return_index=True)[1]][groups]
    return targets
