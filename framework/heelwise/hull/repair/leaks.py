"""Cutting a closed-up mesh with planes, and refusing it if the sea gets in."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from heelwise.core.errors import InputError
from heelwise.core.units import Floats, Integers
from heelwise.hull.planes.loops import cut_segments
from heelwise.hull.planes.outlines import position
from heelwise.hull.repair.flooding import Plane, flood
from heelwise.hull.repair.rims import CRACK
from heelwise.hull.repair.surface import nearest

# Plating that is wet on both sides is a fin if it is flat. If it wraps more than this share of
# the hull's section, or of its profile, it is a shell with a hole in it.
_WRAPPED = (1e-3, 5e-3)
# Cells grow in number as the square of the lines in a plane, so cap these, in girths of the hull.
_TANGLE = 25
# The two halves of a lid may miss each other by this share of the height.
_LID_STEP = 0.05
# Where a plane leaks, what else to try: a move out of the seam that it may have fallen into, and a
# longer reach, since a seam met at a glancing angle looks wider than it is. Both are in hairlines.
_RETRIES = ((1.1, 1), (-1.1, 1), (0, 2 * CRACK), (CRACK, 2 * CRACK), (-CRACK, 2 * CRACK))


@dataclass(frozen=True, eq=False)
class Shell:
    """The faces of a mesh, then those that close its small holes, then its lids."""

    triangles: Floats
    sheet: Integers
    """For each face of the mesh itself, a number shared by all that join it edge to edge."""
    first_lid: int
    rims_m: Floats
    """Points along the rims that were left open."""
    bulwarks_m: list[Floats]
    bounds_m: Floats
    hairline_m: float
    cut_at_m: float

    def planes(self, axis: int, places_m: Floats) -> list[Plane]:
        """Stations (``axis`` 0) or buttocks (1). A leak in any is an `InputError`."""
        planes = self._cut(axis, places_m)
        for index, place_m in enumerate(places_m):
            leak_m = self._leak(planes[index], axis, place_m)
            if leak_m is None and not self._is_in_seam(planes, index):
                continue
            for move, reach in _RETRIES:
                moved_m = place_m + move * self.hairline_m
                (plane,) = self._cut(axis, np.array([moved_m]), reach)
                if plane.cells and self._leak(plane, axis, moved_m) is None:
                    planes[index] = replace(plane, crack_m=(reach > 1) * reach * self.hairline_m)
                    break
            else:
                if leak_m is not None:
                    raise self._refusal(leak_m)
        return planes

    @staticmethod
    def _is_in_seam(planes: list[Plane], index: int) -> bool:
        """Whether a plane encloses nothing though it has a neighbour that does."""
        around = planes[max(index - 1, 0) : index + 2]
        return not planes[index].cells and any(plane.cells for plane in around)

    def _cut(self, axis: int, places_m: Floats, reach: float = 1) -> list[Plane]:
        ends_m, faces, starts, stops = cut_segments(self.triangles, axis, places_m, self.cut_at_m)
        segments_m = ends_m.reshape(-1, 2, 2)
        lengths_m = np.append(0, np.linalg.norm(np.diff(segments_m, axis=1), axis=2).cumsum())
        girth_m = 2 * np.ptp(self.bounds_m, axis=0)[[1 - axis, 2]].sum()
        if (lengths_m[stops] - lengths_m[starts]).max() > _TANGLE * girth_m:
            raise InputError(
                "the mesh is a tangle of faces, with far more inside it than around it",
                "Export the outer shell alone, and check that the file is not corrupt",
            )
        step_m = _LID_STEP * (self.bounds_m[1, 2] - self.bounds_m[0, 2])
        reach_m = np.where(faces < self.first_lid, reach * self.hairline_m, step_m)
        return [
            flood(segments_m[own], faces[own], reach_m[own], self.hairline_m, self.cut_at_m)
            for own in map(slice, starts, stops)
        ]

    def _leak(self, plane: Plane, axis: int, place_m: float) -> Floats | None:
        """Points on the shell, in ship axes, where it has the sea on both sides."""
        pieces_m, faces = plane.pieces
        adrift = np.flatnonzero(plane.wet_sides.all(axis=0) & (faces < len(self.sheet)))
        points_m = np.insert(pieces_m[adrift], axis, place_m, axis=2)
        kept = np.ones(len(adrift), np.bool_)
        x_m, _, z_m = points_m.mean(axis=1).T
        for (aft_m, _, foot_m), (fore_m, _, _) in self.bulwarks_m:
            kept &= (
                (z_m < foot_m) | (x_m < aft_m - self.hairline_m) | (x_m > fore_m + self.hairline_m)
            )
        adrift, points_m = adrift[kept], points_m[kept]
        size_m = self.bounds_m[1] - self.bounds_m[0]
        most_m2 = _WRAPPED[axis] * size_m[1 - axis] * size_m[2]
        # Faces that have all come apart are each flat, but between them they wrap the hull.
        bounding_m = plane.lengths_m[plane.wet_sides.sum(axis=0) == 1].sum()
        if (
            plane.lengths_m[adrift].sum() > bounding_m
            and _wrapped_m2(pieces_m[adrift]) > 10 * most_m2
        ):
            return points_m.reshape(-1, 3)
        sheets = self.sheet[faces[adrift]]
        order = np.argsort(sheets)
        for start, stop in pairwise([*np.unique(sheets[order], return_index=True)[1], len(order)]):
            own = order[start:stop]
            if _wrapped_m2(pieces_m[adrift[own]]) > most_m2:
                return points_m[own].reshape(-1, 3)
        return None

    def _refusal(self, leak_m: Floats) -> InputError:
        # The ends of the wet plating lie on the rim of the hole, or else where a lid takes over.
        ends_m, uses = np.unique(leak_m.round(6), axis=0, return_counts=True)
        ends_m = ends_m[uses == 1] if (uses == 1).any() else ends_m
        if len(self.rims_m):
            apart_m = nearest(self.rims_m, ends_m, 1)[0][:, 0]
            ends_m = ends_m[apart_m <= apart_m.min() + 5 * self.hairline_m]
        return InputError(
            "the hull has a hole that is too large to close safely, with an edge at "
            + position(*ends_m[np.argmin(ends_m[:, 2])]),
            "Close it in the program that made the file. If it is in the deck, check up, or set "
            "cut_at_m below it",
        )


def _wrapped_m2(pieces_m: Floats) -> float:
    return shapely.LineString(pieces_m.reshape(-1, 2)).convex_hull.area
