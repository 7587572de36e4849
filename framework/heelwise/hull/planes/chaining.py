"""Compiled kernels that chain segments in a plane into loops. Points are (across, z)."""

from heelwise.core.compiling import compiled
from heelwise.core.units import Floats, Integers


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
            other = table[slot]
            apart = abs(ends_m[other, 0] - y) + abs(ends_m[other, 1] - z)
            if apart < grid_m:
                break
            slot = (slot + 1) & (size - 1)
        if table[slot] < 0:
            table[slot] = end
        nodes[end] = table[slot]


@compiled
def chain_loops(
    all_ends_m: Floats,
    starts: Integers,
    stops: Integers,
    cut_at_m: float,
    weld_m: float,
    work: Integers,
    points_m: Floats,
    loops: Integers,
) -> int:
    """Chain each plane's segments, head to tail, into loops, and count the loops.

    A chain with both ends at the cut is a loop too. Rows of ``loops`` get the plane, and where the
    loop stops in ``points_m``. The count is -1 if a chain forks or ends anywhere else.
    """
    table, nodes, leaving, arriving = work[0], work[1], work[2], work[3]
    loop_count = point_count = 0
    for plane in range(len(starts)):
        ends_m = all_ends_m[2 * starts[plane] : 2 * stops[plane]]
        _weld(ends_m, weld_m, table, nodes)
        for node in range(len(ends_m)):
            leaving[node] = arriving[node] = -1
        for end in range(0, len(ends_m), 2):
            tail, head = nodes[end], nodes[end + 1]
            if tail != head:
                if leaving[tail] >= 0 or arriving[head] >= 0:
                    return -1
                leaving[tail], arriving[head] = head, tail
        for node in range(len(ends_m)):
            if (leaving[node] < 0) != (arriving[node] < 0) and ends_m[node, 1] < cut_at_m - weld_m:
                return -1

        for turn in range(2 * len(ends_m)):  # chains from the cut first, then closed loops
            node = turn if turn < len(ends_m) else turn - len(ends_m)
            if leaving[node] < 0 or (turn == node and arriving[node] >= 0):
                continue
            first = node
            while node >= 0:
                points_m[point_count, 0] = ends_m[node, 0]
                points_m[point_count, 1] = ends_m[node, 1]
                point_count += 1
                following = leaving[node]
                leaving[node] = -1
                node = -1 if following == first else following
            loops[loop_count, 0], loops[loop_count, 1] = plane, point_count
            loop_count += 1
    return loop_count
