"""The separate bodies of a mesh, which matter only where they touch or lie inside each other."""

from functools import cached_property

import numpy as np

from heelwise.core.units import Floats, Integers


def label_points(points_m: Floats, weld_m: float) -> Integers:
    """A number for each row, the same for rows that agree to within about ``weld_m``."""
    cells = np.rint(points_m / weld_m).astype(np.int64)
    order = np.lexsort(cells.T)
    labels = np.empty(len(cells), np.int64)
    labels[order] = np.cumsum(np.diff(cells[order], axis=0, prepend=cells[order[:1]]).any(axis=1))
    return labels


class Bodies:
    """Faces belong to one body if they share an edge that no third face has. Found on first use."""

    def __init__(self, triangles: Floats, weld_m: float) -> None:
        self._triangles = triangles
        self._weld_m = weld_m

    @cached_property
    def _edge_uses(self) -> tuple[Integers, Integers]:
        """An edge's number and a face that has it, for each such pair, in order of edge."""
        tails = label_points(self._triangles.reshape(-1, 3), self._weld_m).reshape(-1, 3)
        heads = np.roll(tails, 1, axis=1)
        faces = np.flatnonzero((tails != heads).all(axis=1))
        keys = (np.minimum(tails, heads) * tails.size + np.maximum(tails, heads))[faces].ravel()
        order = np.argsort(keys)
        return np.cumsum(np.diff(keys[order], prepend=-1) > 0), faces[order // 3]

    @cached_property
    def of_face(self) -> Integers:
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        edges, faces = self._edge_uses
        pairs = faces[np.bincount(edges)[edges] == 2].reshape(-1, 2)
        count = len(self._triangles)
        graph = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
        return connected_components(graph, directed=False)[1].astype(np.int64)

    @cached_property
    def open_ones(self) -> Integers:
        """The bodies that are not closed by themselves."""
        edges, faces = self._edge_uses
        count = len(self._triangles)
        keys, uses = np.unique(edges * count + self.of_face[faces], return_counts=True)
        return np.unique(keys[uses % 2 == 1] % count)
