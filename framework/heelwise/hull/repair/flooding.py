"""What is solid in one plane through a damaged mesh: all that the sea cannot reach."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from heelwise.core.units import Floats, Integers
from heelwise.hull.repair.rims import in_pieces

# None points up, where a cut leaves the outline open, and none runs along a usual seam.
_RAY_ANGLES = (-0.03, -0.83, -1.49, -2.27, -3.09)
_BESIDE = 1e-3  # of a hairline
_PIECES_ACROSS = 40


@dataclass(frozen=True, eq=False)
class Plane:
    """The segments in which a plane meets a mesh, and the cells that they enclose."""

    segments_m: Floats
    """Pairs of (across, z), with the front of the face to the right."""
    faces: Integers
    cells: list[shapely.Polygon]
    hairline_m: float
    crack_m: float = 0.0
    """The reach that it took to close the outline, if a hairline was not enough."""

    @cached_property
    def enclosed(self) -> BaseGeometry:
        enclosed = shapely.union_all(self.cells)
        shapely.prepare(enclosed)
        return enclosed

    @cached_property
    def pieces(self) -> tuple[Floats, Integers]:
        """The segments cut short, since a long one may be wet only in part; and their faces."""
        size_m = np.ptp(self.segments_m, axis=(0, 1)).max() if len(self.faces) else 1.0
        pieces_m, segment = in_pieces(self.segments_m, size_m / _PIECES_ACROSS)
        return pieces_m, self.faces[segment]

    @cached_property
    def wet_sides(self) -> Integers:
        """For each piece, 1 or 0 for whether the sea is at its front, and at its back."""
        middles_m, spans_m = self.pieces[0].mean(axis=1), np.diff(self.pieces[0], axis=1)[:, 0]
        step_m = spans_m[:, ::-1] * (1, -1) * (_BESIDE * self.hairline_m / self.lengths_m[:, None])
        sides = [
            ~shapely.intersects_xy(self.enclosed, *(middles_m + sign * step_m).T)
            for sign in (1, -1)
        ]
        return np.array(sides, np.int64)

    @cached_property
    def lengths_m(self) -> Floats:
        lengths_m: Floats = np.linalg.norm(np.diff(self.pieces[0], axis=1)[:, 0], axis=1)
        return lengths_m

    def is_inside(self, point_m: Floats, outward: Integers) -> bool:
        """Whether most rays from a point leave the shell more often than they enter it.

        ``outward`` is 1 for a face with the sea in front, -1 behind, and 0 if it is no shell.
        """
        y_m, z_m = (self.segments_m - point_m).T
        senses, votes = outward[self.faces], 0
        for angle in _RAY_ANGLES:
            along_m = y_m * np.cos(angle) + z_m * np.sin(angle)
            left_m = z_m * np.cos(angle) - y_m * np.sin(angle)
            leaving = (left_m[1] > 0).astype(np.int64) - (left_m[0] > 0)
            ahead = leaving * (along_m[0] * left_m[1] - along_m[1] * left_m[0]) > 0
            votes += (leaving * senses)[ahead].sum() > 0
        return bool(2 * votes > len(_RAY_ANGLES))


def flood(
    segments_m: Floats,
    faces: Integers,
    reach_m: Floats,
    hairline_m: float,
    cut_at_m: float,
) -> Plane:
    """Join each loose end to what lies within its segment's ``reach_m``, and find the cells."""
    has_length = np.abs(segments_m[:, 0] - segments_m[:, 1]).sum(axis=1) > 1e-9 * hairline_m
    if not has_length.any():
        return Plane(segments_m[has_length], faces[has_length], [], hairline_m)
    chains = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(segments_m)))
    lines = [*chains, *_bridges(segments_m, reach_m, chains, hairline_m)]
    if segments_m[..., 1].max() > cut_at_m - hairline_m:
        deck_m = min(cut_at_m, segments_m[..., 1].max())
        sides_m = segments_m[..., 0].min() - 1, segments_m[..., 0].max() + 1
        lines.append(shapely.LineString([(y_m, deck_m) for y_m in sides_m]))
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines))))
    return Plane(segments_m[has_length], faces[has_length], list(cells), hairline_m)


def _bridges(
    segments_m: Floats, reach_m: Floats, chains: NDArray[np.object_], hairline_m: float
) -> list[BaseGeometry]:
    ends_m = segments_m.reshape(-1, 2)
    _, first, uses = np.unique(
        ends_m[:, 0] + 1j * ends_m[:, 1], return_index=True, return_counts=True
    )
    if not len(loose := first[uses != 2]):
        return []
    least_reach_m = reach_m.min()
    points, reach_m = shapely.points(ends_m[loose]), reach_m[loose // 2]
    one, other = shapely.STRtree(points).query(points, "dwithin", reach_m)
    mutual = (one < other) & (shapely.distance(points[one], points[other]) <= reach_m[other])
    between_m = np.stack((ends_m[loose[one[mutual]]], ends_m[loose[other[mutual]]]), axis=1)

    one, other = shapely.STRtree(chains).query(points, "dwithin", least_reach_m)
    onto_m = shapely.get_coordinates(shapely.shortest_line(points[one], chains[other]))
    onto_m = onto_m.reshape(-1, 2, 2)
    onto_m = onto_m[(onto_m[:, 0] != onto_m[:, 1]).any(axis=1)]
    # Rounding could leave a bridge just short of the line that it aims at.
    spans_m = onto_m[:, 1] - onto_m[:, 0]
    onto_m[:, 1] += spans_m * (1e-5 * hairline_m / np.linalg.norm(spans_m, axis=1, keepdims=True))
    return [shapely.LineString(bridge_m) for bridge_m in (*between_m, *onto_m)]
