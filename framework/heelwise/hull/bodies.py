"""The separate bodies of a mesh."""

import numpy as np

from heelwise.core.units import Floats, Integers


def label_bodies(triangles: Floats, weld_m: float) -> tuple[Integers, Integers]:
    """The body of each face, and the number of open edges of each body.

    Faces that share a corner, to within about ``weld_m``, belong to one body.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    corners = np.rint(triangles.reshape(-1, 3) / weld_m).astype(np.int64)
    order = np.lexsort(corners.T)
    vertices = np.empty(len(corners), np.int64)
    vertices[order] = np.cumsum(np.diff(corners[order], axis=0, prepend=corners[order[:1]]).any(1))
    count = int(vertices.max()) + 1

    tails = vertices.reshape(-1, 3)
    heads = np.roll(tails, 1, axis=1)
    keys = np.minimum(tails, heads) * count + np.maximum(tails, heads)
    edges, uses = np.unique(keys[tails != heads], return_counts=True)
    graph = coo_array((np.ones(len(edges)), np.divmod(edges, count)), shape=(count, count))
    bodies, body_of_vertex = connected_components(graph, directed=False)
    open_edges = np.bincount(body_of_vertex[edges[uses % 2 == 1] // count], minlength=bodies)
    return body_of_vertex[tails[:, 0]].astype(np.int64), open_edges
