"""Where lines along an axis meet a mesh."""

from functools import cached_property

import numpy as np

from heelwise.core.units import Floats


class Rays:
    """For a few rays: each costs a pass over the faces."""

    def __init__(self, triangles: Floats, axis: int) -> None:
        self._triangles = triangles
        self._axis = axis
        self._across = [other for other in range(3) if other != axis]

    @cached_property
    def _boxes_m(self) -> list[tuple[Floats, Floats]]:
        corners = (self._triangles[:, :, axis].T for axis in self._across)
        return [
            (np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c))
            for a, b, c in corners
        ]

    def hits_m(self, point_m: Floats) -> Floats:
        """The distances from a point to the faces in line with it, negative for those behind."""
        (low_u, high_u), (low_v, high_v) = self._boxes_m
        at_u, at_v = point_m[self._across]
        near = (low_u <= at_u) & (at_u <= high_u) & (low_v <= at_v) & (at_v <= high_v)
        corners_m = self._triangles[near] - point_m
        u, v = (np.roll(corners_m[..., axis], -1, axis=1) for axis in self._across)
        weights = u * np.roll(v, -1, axis=1) - v * np.roll(u, -1, axis=1)
        totals = weights.sum(axis=1)
        hit = (weights * totals[:, None] >= 0).all(axis=1) & (totals != 0)
        distances_m: Floats = (weights * corners_m[..., self._axis]).sum(axis=1)[hit] / totals[hit]
        return distances_m
