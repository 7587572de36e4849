"""Compiled kernels that turn loops anticlockwise and find area that would be miscounted."""

import numpy as np

from heelwise.core.compiling import compiled
from heelwise.core.units import Floats, Integers


@compiled
def turn_anticlockwise(
    points_m: Floats, first_point: Integers, edges_m: Floats, areas_m2: Floats
) -> None:
    """Fill in one edge for each point, with its loop's inside to the left, and each loop's area."""
    for loop in range(len(areas_m2)):
        start, stop = first_point[loop], first_point[loop + 1]
        area, before = 0.0, stop - 1
        for point in range(start, stop):
            rise = points_m[point, 1] - points_m[before, 1]
            area += rise * (points_m[point, 0] + points_m[before, 0]) / 2
            before = point
        areas_m2[loop] = abs(area)
        for point in range(start, stop):
            tail, head = (before, point) if area >= 0 else (point, before)
            row = point if area >= 0 else start + stop - 1 - point
            for axis in range(2):
                edges_m[row, axis] = points_m[tail, axis]
                edges_m[row, 2 + axis] = points_m[head, axis]
            before = point


@compiled
def measure_miscounts(
    edges_m: Floats, first_edge: Integers, by_foot: Integers, work: Floats, found: Floats
) -> None:
    """Fill in, for each section, the area enclosed other than once, and y and z of its worst piece.

    ``by_foot`` sorts each section's edges by their lower end. A level line sweeps up each section,
    stopping wherever an edge begins or ends. Rows of ``work`` hold the edges that it crosses.
    """
    foot_y, foot_z, top_z, slope, sense, at_y = work[0], work[1], work[2], work[3], work[4], work[5]
    for section in range(len(found)):
        waiting, stop = first_edge[section], first_edge[section + 1]
        count, low, largest = 0, -np.inf, 0.0
        while waiting < stop or count:
            high = np.inf
            while waiting < stop:
                edge = edges_m[by_foot[waiting]]
                foot = 0 if edge[1] < edge[3] else 2
                if edge[foot + 1] > low:
                    high = edge[foot + 1]
                    break
                foot_y[count], foot_z[count] = edge[foot], edge[foot + 1]
                top_z[count], sense[count] = edge[3 - foot], foot - 1
                slope[count] = (edge[2] - edge[0]) / (edge[3] - edge[1])
                count, waiting = count + 1, waiting + 1
            for one in range(count - 1, -1, -1):
                if top_z[one] > low:
                    high = min(high, top_z[one])
                else:
                    count -= 1
                    for row in range(5):
                        work[row, one] = work[row, count]
            for share in (0.25, 0.75):  # edges may cross between two stops
                z = low + share * (high - low)
                for one in range(count):
                    at_y[one] = foot_y[one] + slope[one] * (z - foot_z[one])
                for one in range(count):
                    y, next_y, winding = at_y[one], np.inf, 0.0
                    for other in range(count):
                        if at_y[other] < y or (at_y[other] == y and other <= one):
                            winding += sense[other]
                        else:
                            next_y = min(next_y, at_y[other])
                    if (winding < 0 or winding > 1) and next_y < np.inf:
                        piece = (next_y - y) * (high - low) / 2
                        found[section, 0] += piece
                        if piece > largest:
                            largest = piece
                            found[section, 1], found[section, 2] = (y + next_y) / 2, z
            low = high
