"""Splitting a mesh's polygons into triangles."""

import numpy as np

from heelwise.plugin import Floats, InputError, Integers
from heelwise_hull_formats.mesh_files import cut_short, limit_triangles

# Clipping ears costs the square of the count of corners.
_MOST_CORNERS = 5000


def triangles_of(points: Floats, corners: Integers, sizes: Integers) -> Floats:
    """``corners`` indexes ``points``, polygon after polygon. Each has three or more."""
    limit_triangles(len(corners) - 2 * len(sizes))
    if sizes.max(initial=0) > _MOST_CORNERS:
        raise InputError(
            f"a face has {sizes.max()} corners, and the limit is {_MOST_CORNERS}",
            "Export the mesh as triangles",
        )
    starts = np.cumsum(sizes) - sizes
    clipped = [
        triangle
        for start, size in zip(starts[sizes > 4], sizes[sizes > 4], strict=True)
        for triangle in _clip_ears(corners[start : start + size].tolist(), points)
    ]
    return np.concatenate(
        (
            points[corners[starts[sizes == 3, None] + np.arange(3)]],
            points[np.array(clipped, np.int64).reshape(-1, 3)],
            _halved(points[corners[starts[sizes == 4, None] + np.arange(4)]]),
        )
    )


def require_last_corner(corners: Integers, sizes: Integers) -> None:
    """For text that stops at an index, with no line end: lost digits would name a far vertex."""
    last, others = corners[-1], corners[-sizes[-1] : -1]
    faces = np.repeat(np.arange(len(sizes)), sizes)
    is_joined = len(np.intersect1d(faces[corners == last], faces[np.isin(corners, others)])) > 1
    if 10 * last <= corners.max() and not is_joined and len(sizes) > 1:
        raise cut_short("its last vertex number has lost digits")


def split_panels(panels: Floats) -> Floats:
    """Triangles of panels shaped (count, 4 corners, xyz), where a triangle repeats a corner."""
    triangles = _halved(panels)
    repeats = (triangles == np.roll(triangles, 1, axis=1)).all(axis=2).any(axis=1)
    return np.compress(np.logical_not(repeats), triangles, axis=0)


def _halved(quads: Floats) -> Floats:
    """Split quadrilaterals along the shorter diagonal, unless that lies outside.

    The choice rests on shape alone, so that the two sides of a hull are split alike.
    """
    turned = np.roll(quads, 1, axis=1)
    scores = []
    for a, b, c, d in (quads.swapaxes(0, 1), turned.swapaxes(0, 1)):
        is_inside = (np.cross(b - a, c - a) * np.cross(c - a, d - a)).sum(axis=1) >= 0
        scores.append(np.where(is_inside, ((c - a) ** 2).sum(axis=1), np.inf))
    chosen = np.where((scores[0] <= scores[1])[:, None, None], quads, turned)
    return np.concatenate((chosen[:, [0, 1, 2]], chosen[:, [0, 2, 3]]))


def _clip_ears(face: list[int], points: Floats) -> list[list[int]]:
    """Split a polygon by clipping ears, since a fan would spill over a concave one."""
    flat = _flattened(points[face].tolist())
    left, triangles = list(range(len(face))), []
    at = misses = 0
    while len(left) > 3 and misses < len(left):
        at %= len(left)
        ear = [left[at - 1], left[at], left[(at + 1) % len(left)]]
        if _is_ear([flat[corner] for corner in ear], [flat[corner] for corner in left]):
            triangles.append(ear)
            del left[at]
            misses = 0
        else:
            misses += 1
        at += 1
    # What has no ear has no area, or crosses itself, which the engine finds.
    triangles += [[left[0], left[i], left[i + 1]] for i in range(1, len(left) - 1)]
    return [[face[corner] for corner in triangle] for triangle in triangles]


def _flattened(polygon: list[list[float]]) -> list[complex]:
    """The polygon, anticlockwise, in the coordinate plane where it is largest."""
    views = [[complex(p[i], p[j]) for p in polygon] for i in range(3) for j in range(3) if i != j]
    return max(views, key=lambda view: sum(map(_turn, [view[0]] * len(view), view, view[1:])))


def _is_ear(ear: list[complex], others: list[complex]) -> bool:
    a, b, c = ear
    return _turn(a, b, c) > 0 and not any(
        p not in ear and _turn(a, b, p) >= 0 and _turn(b, c, p) >= 0 and _turn(c, a, p) >= 0
        for p in others
    )


def _turn(a: complex, b: complex, c: complex) -> float:
    """Twice the triangle's area, positive if it runs anticlockwise."""
    return ((b - a).conjugate() * (c - a)).imag
