"""Compiled kernels that measure a mesh and cut it with planes.

The planes are normal to ``axis``, which is x or y. Points in a plane are (across, z).
"""

import numpy as np

from heelwise.core.compiling import compiled
from heelwise.core.units import Floats, Integers


@compiled
def measure_bounds(triangles: Floats, cut_at_m: float, bounds_m: Floats) -> None:
    """Widen ``bounds_m``, rows of lowest and highest xyz, to hold the mesh below the cut."""
    for face in range(len(triangles)):
        for corner in range(3):
            z = triangles[face, corner, 2]
            if z >= cut_at_m:
                continue
            for other in range(3):
                other_z = triangles[face, other, 2]
                if other != corner and other_z < cut_at_m:
                    continue
                share = 0.0 if other == corner else (cut_at_m - z) / (other_z - z)
                for axis in range(3):
                    start = triangles[face, corner, axis]
                    value = start + share * (triangles[face, other, axis] - start)
                    bounds_m[0, axis] = min(bounds_m[0, axis], value)
                    bounds_m[1, axis] = max(bounds_m[1, axis], value)


@compiled
def survey_faces(
    triangles: Floats,
    aft_m: float,
    fore_m: float,
    cut_at_m: float,
    sloping_m2: Floats,
    square_m2: Floats,
    square_moment_m3: Floats,
) -> None:
    """Add each face's area, as seen from ahead, to even bins along x.

    Faces square to x go to ``square_m2``, with their moment about x = 0; the rest are spread.
    """
    bins = len(sloping_m2)
    per_m = bins / (fore_m - aft_m)
    for face in range(len(triangles)):
        t = triangles[face]
        low, high = min(t[0, 2], t[1, 2], t[2, 2]), max(t[0, 2], t[1, 2], t[2, 2])
        if low >= cut_at_m:
            continue
        area = 0.5 * abs(
            (t[1, 1] - t[0, 1]) * (t[2, 2] - t[0, 2]) - (t[2, 1] - t[0, 1]) * (t[1, 2] - t[0, 2])
        )
        if high > cut_at_m:
            area *= (cut_at_m - low) / (high - low)
        start, end = min(t[0, 0], t[1, 0], t[2, 0]), max(t[0, 0], t[1, 0], t[2, 0])
        first = min(max(int((start - aft_m) * per_m), 0), bins - 1)
        last = min(max(int((end - aft_m) * per_m), 0), bins - 1)
        if end - start < min(1 / per_m, 0.05 * np.sqrt(area)):
            square_m2[first] += area
            square_moment_m3[first] += area * (start + end) / 2
        else:
            for index in range(first, last + 1):
                sloping_m2[index] += area / (last + 1 - first)


@compiled
def _planes_before(planes_m: Floats, value: float) -> int:
    low, high = 0, len(planes_m)
    while low < high:
        middle = (low + high) // 2
        if planes_m[middle] < value:
            low = middle + 1
        else:
            high = middle
    return low


@compiled
def count_crossings(
    triangles: Floats, axis: int, planes_m: Floats, spans: Integers, counts: Integers
) -> None:
    """Fill in the range of planes that each face crosses, and count the faces on each plane."""
    for face in range(len(triangles)):
        a, b, c = triangles[face, 0, axis], triangles[face, 1, axis], triangles[face, 2, axis]
        spans[face, 0] = _planes_before(planes_m, min(a, b, c))
        spans[face, 1] = _planes_before(planes_m, max(a, b, c))
        for plane in range(spans[face, 0], spans[face, 1]):
            counts[plane] += 1


@compiled
def cut_faces(
    triangles: Floats,
    axis: int,
    planes_m: Floats,
    spans: Integers,
    cut_at_m: float,
    next_free: Integers,
    ends_m: Floats,
    faces: Integers,
) -> None:
    """Write each crossing below the cut as two rows of ``ends_m``, at its plane's ``next_free``.

    A corner on a plane counts as behind it, so every crossing has exactly two ends. It runs with
    the front of its face to the right.
    """
    across = 1 - axis
    for face in range(len(triangles)):
        t = triangles[face]
        for plane in range(spans[face, 0], spans[face, 1]):
            at, first = planes_m[plane], 2 * next_free[plane]
            for corner in range(3):
                a, b = corner, (corner + 1) % 3
                end = first + 1 - axis
                if t[a, axis] > t[b, axis]:  # both faces of an edge must find the very same point
                    a, b, end = b, a, first + axis
                if t[a, axis] <= at < t[b, axis]:
                    share = (at - t[a, axis]) / (t[b, axis] - t[a, axis])
                    ends_m[end, 0] = t[a, across] + share * (t[b, across] - t[a, across])
                    ends_m[end, 1] = t[a, 2] + share * (t[b, 2] - t[a, 2])
            low = first if ends_m[first, 1] < ends_m[first + 1, 1] else first + 1
            high = low ^ 1
            if ends_m[low, 1] >= cut_at_m:
                continue
            if ends_m[high, 1] > cut_at_m:
                share = (cut_at_m - ends_m[low, 1]) / (ends_m[high, 1] - ends_m[low, 1])
                ends_m[high, 0] = ends_m[low, 0] + share * (ends_m[high, 0] - ends_m[low, 0])
                ends_m[high, 1] = cut_at_m
            faces[next_free[plane]] = face
            next_free[plane] += 1
