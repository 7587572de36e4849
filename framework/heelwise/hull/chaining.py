"""Compiled kernels that chain segments in a plane into loops. Points are (across, z)."""

import numpy as np

from heelwise.core.compiling import compiled
from heelwise.core.units import Floats, Integers

# Ends nearer than this share of the widest gap that may be closed are the same point.
WELD = 1e-5


@compiled
def _weld(ends_m: Floats, tags: Integers, grid_m: float, table: Integers, nodes: Integers) -> None:
    """Name the node at each end by the first end that lies there and has the same tag."""
    size = 16
    while size < 2 * len(ends_m):
        size *= 2
    for slot in range(size):
        table[slot] = -1
    for end in range(len(ends_m)):
        y, z = ends_m[end, 0], ends_m[end, 1]
        slot = ((int(y / grid_m) * 73856093 + int(z / grid_m) * 19349663) >> 4) & (size - 1)
        while table[slot] >= 0:
            other = table[slot]
            apart = abs(ends_m[other, 0] - y) + abs(ends_m[other, 1] - z)
            if apart < grid_m and tags[other] == tags[end]:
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
    all_tags: Integers,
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
    The last column gets 1 if four or more segments meet anywhere.
    """
    table, nodes, loose, odd = work[0], work[1], work[2], work[3]
    # Each node has a linked list of the ends that meet there. End ``e ^ 1`` is opposite ``e``.
    first_end, next_end, used, path, place = work[4], work[5], work[6], work[7], work[8]
    meeting = work[9]
    loop_count = point_count = 0
    for plane in range(len(starts)):
        ends_m = all_ends_m[2 * starts[plane] : 2 * stops[plane]]
        _weld(ends_m, all_tags[2 * starts[plane] :], WELD * hairline_m, table, nodes)
        ends = _bridge_gaps(ends_m, cut_at_m, hairline_m, nodes, loose, odd, reports_m[plane])
        for node in range(len(ends_m)):
            first_end[node] = place[node] = -1
            meeting[node] = 0
            loose[node] |= ends_m[node, 1] >= cut_at_m
        for end in range(ends):
            used[end] = nodes[end] == nodes[end ^ 1]
            next_end[end] = first_end[nodes[end]]
            first_end[nodes[end]] = end
            meeting[nodes[end]] += end < len(ends_m) and not used[end]
            if meeting[nodes[end]] > 3:
                reports_m[plane, 4] = 1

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
                    segment = (end if end < len(ends_m) else node) // 2  # a bridge has no face
                    loops[loop_count, 1] = faces[starts[plane] + segment]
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
