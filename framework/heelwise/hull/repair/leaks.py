"""Cutting a closed-up mesh with planes, and refusing it if the sea gets in."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree

from heelwise.core.errors import InputError
from heelwise.core.units import Floats, Integers
from heelwise.hull.loops import cut_segments
from heelwise.hull.outlines import position
from heelwise.hull.repair.flooding import Plane, flood

# Plating that is wet on both sides is a fin if it is flat. If it wraps more than this share of
# the hull's section, or of its profile, it is a shell with a hole in it.
_WRAPPED = (1e-3, 5e-3)
# The two halves of a lid may miss each other by this share of the height.
_LID_STEP = 0.05
# A plane that meets a seam at a glancing angle sees its gap much wider than it is.
_GLANCING = (1, 5)
# Where else to try, in hairlines, if a plane falls into a seam.
_NUDGES = (1.1, -1.1, 2.3)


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
            if leak_m is None and planes[index].cells:
                continue
            for moved_m in place_m + self.hairline_m * np.array(_NUDGES):
                (plane,) = self._cut(axis, np.array([moved_m]))
                if plane.cells and self._leak(plane, axis, moved_m) is None:
                    planes[index] = plane
                    break
            else:
                if leak_m is not None:
                    raise self._refusal(leak_m)
        return planes

    def _cut(self, axis: int, places_m: Floats) -> list[Plane]:
        ends_m, faces, starts, stops = cut_segments(self.triangles, axis, places_m, self.cut_at_m)
        segments_m = ends_m.reshape(-1, 2, 2)
        step_m = _LID_STEP * (self.bounds_m[1, 2] - self.bounds_m[0, 2])
        reach_m = np.where(faces < self.first_lid, _GLANCING[axis] * self.hairline_m, step_m)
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
        sheets = self.sheet[faces[adrift]]
        order = np.argsort(sheets)
        for start, stop in pairwise([*np.unique(sheets[order], return_index=True)[1], len(order)]):
            own = order[start:stop]
            wrapped = shapely.LineString(pieces_m[adrift[own]].reshape(-1, 2)).convex_hull
            if wrapped.area > most_m2:
                return points_m[own].reshape(-1, 3)
        return None

    def _refusal(self, leak_m: Floats) -> InputError:
        # The ends of the wet plating lie on the rim of the hole, or else where a lid takes over.
        ends_m, uses = np.unique(leak_m.round(6), axis=0, return_counts=True)
        ends_m = ends_m[uses == 1] if (uses == 1).any() else ends_m
        if len(self.rims_m):
            apart_m = KDTree(self.rims_m).query(ends_m)[0]
            ends_m = ends_m[apart_m <= apart_m.min() + 5 * self.hairline_m]
        return InputError(
            "the hull has a hole that is too large to close safely, with an edge at "
            + position(*ends_m[np.argmin(ends_m[:, 2])]),
            "Close it in the program that made the file. If it is in the deck, check up, or set "
            "cut_at_m below it",
        )
