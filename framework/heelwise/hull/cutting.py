"""Compiled kernels that cut a mesh with planes and chain the pieces into loops.

The planes are normal to ``axis``, which is x or y. Points in a plane are (across, z).
"""

import numpy as np

from heelwise.core.compiling import compiled
from heelwise.core.units import Floats, Integers

# Ends nearer than this share of the widest gap that may be closed are the same point.
_WELD = 1e-5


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

    A corner on a plane counts as behind it, so every crossing has exactly two ends.
    """
    across = 1 - axis
    for face in range(len(triangles)):
        t = triangles[face]
        for plane in range(spans[face, 0], spans[face, 1]):
            at, first = planes_m[plane], 2 * next_free[plane]
            end = first
            for corner in range(3):
                a, b = corner, (corner + 1) % 3
                if t[a, axis] > t[b, axis]:  # both faces of an edge must find the very same point
                    a, b = b, a
                if t[a, axis] <= at < t[b, axis]:
                    share = (at - t[a, axis]) / (t[b, axis] - t[a, axis])
                    ends_m[end, 0] = t[a, across] + share * (t[b, across] - t[a, across])
                    ends_m[end, 1] = t[a, 2] + share * (t[b, 2] - t[a, 2])
                    end += 1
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


@compiled
def _weld(ends_m: Floats, grid_m: float, table: Integers, nodes: Integers) -> None:
    """Name the node at each end by the first end that lies there."""
    size = 16
    while size < 2 * len(ends_m):
        size *= 2
    for slot in range(size):
        table[slot] = -1
    for end in range(len(ends_m)):
        y, z = ends_m[end, 0], ends_m[end, 1]
        slot = ((int(y / grid_m) * 73856093 + int(z / grid_m) * 19349663) >> 4) & (size - 1)
        while table[slot] >= 0:
            if abs(ends_m[table[slot], 0] - y) + abs(ends_m[table[slot], 1] - z) < grid_m:
                break
            slot = (slot + 1) & (size - 1)
        if table[slot] < 0:
            table[slot] = end
        nodes[end] = table[slot]


@compiled
def _bridge_gaps(
    ends_m: Floats,
    cut_at_m: float,
    hairline_m: float,
    nodes: Integers,
    loose: Integers,
    odd: Integers,
    report_m: Floats,
) -> int:
    """Join loose nodes that are a hairline apart by new segments, and return the count of ends.

    ``loose`` marks the nodes that stay loose. For ``report_m``, see `chain_loops`.
    """
    ends = len(ends_m)
    for node in range(ends):
        loose[node] = 0
    for end in range(ends):
        loose[nodes[end]] ^= 1
    count = 0
    for node in range(ends):
        if loose[node] and ends_m[node, 1] < cut_at_m:
            odd[count] = node
            count += 1
    for index in range(count):
        node = odd[index]
        if not loose[node]:
            continue
        y, z = ends_m[node, 0], ends_m[node, 1]
        nearest, squared = node, np.inf
        for other in odd[:count]:
            distance = (ends_m[other, 0] - y) ** 2 + (ends_m[other, 1] - z) ** 2
            if distance < squared and loose[other] and other != node:
                nearest, squared = other, distance
        gap = np.sqrt(squared)
        if gap <= hairline_m:
            nodes[ends], nodes[ends + 1] = node, nearest
            ends += 2
            loose[node] = loose[nearest] = 0
            report_m[0] = max(report_m[0], gap)
        elif z < cut_at_m - hairline_m and z < report_m[3]:
            report_m[1], report_m[2], report_m[3] = gap, y, z
    return ends


@compiled
def chain_loops(
    all_ends_m: Floats,
    faces: Integers,
    starts: Integers,
    stops: Integers,
    cut_at_m: float,
    hairline_m: float,
    work: Integers,
    points_m: Floats,
    loops: Integers,
    reports_m: Floats,
) -> int:
    """Chain each plane's segments into loops that pass no point twice, and count the loops.

    A chain with both ends at the cut is a loop too. Rows of ``loops`` get the plane, one of the
    loop's faces, and where it stops in ``points_m``. Rows of ``reports_m`` get the widest gap
    closed, then the gap, across and z at the lowest loose end; that z must come in as infinity.
    """
    table, nodes, loose, odd = work[0], work[1], work[2], work[3]
    # Each node has a linked list of the ends that meet there. End ``e ^ 1`` is opposite ``e``.
    first_end, next_end, used, path, place = work[4], work[5], work[6], work[7], work[8]
    loop_count = point_count = 0
    for plane in range(len(starts)):
        ends_m = all_ends_m[2 * starts[plane] : 2 * stops[plane]]
        _weld(ends_m, _WELD * hairline_m, table, nodes)
        ends = _bridge_gaps(ends_m, cut_at_m, hairline_m, nodes, loose, odd, reports_m[plane])
        for node in range(len(ends_m)):
            first_end[node] = place[node] = -1
            loose[node] |= ends_m[node, 1] >= cut_at_m
        for end in range(ends):
            used[end] = nodes[end] == nodes[end ^ 1]
            next_end[end] = first_end[nodes[end]]
            first_end[nodes[end]] = end

        for turn in range(2 * ends):  # chains from loose ends first, then closed loops
            end = turn if turn < ends else turn - ends
            if used[end] or (turn < ends and not loose[nodes[end]]):
                continue
            path[0], place[nodes[end]], length = nodes[end], 0, 1
            while end >= 0:
                used[end] = used[end ^ 1] = 1
                behind, node = nodes[end], nodes[end ^ 1]
                begin = place[node]
                if begin < 0:
                    path[length], place[node] = node, length
                    length += 1
                    begin = 0 if loose[node] else length
                if length - begin > 2:
                    for step in range(begin, length):
                        points_m[point_count, 0] = ends_m[path[step], 0]
                        points_m[point_count, 1] = ends_m[path[step], 1]
                        point_count += 1
                    loops[loop_count, 0] = plane
                    loops[loop_count, 1] = faces[starts[plane] + node // 2]
                    loops[loop_count, 2] = point_count
                    loop_count += 1
                while length > begin + 1:
                    length -= 1
                    place[path[length]] = -1
                end, candidate = -1, -1 if loose[node] else first_end[node]
                while candidate >= 0:
                    # Turning straight back would make a doubled body vanish unnoticed.
                    if not used[candidate] and (end < 0 or nodes[candidate ^ 1] != behind):
                        end = candidate
                    candidate = next_end[candidate]
            for step in range(length):
                place[path[step]] = -1
    return loop_count
