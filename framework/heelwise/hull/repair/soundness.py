"""A quick test, in one pass, of whether a mesh is closed and wound one way."""

from dataclasses import dataclass

import numpy as np

from heelwise.core.compiling import compiled
from heelwise.core.units import Floats, Integers

_TICKS_PER_M = 1e6


@dataclass(frozen=True)
class Soundness:
    stray_edges_m: float
    """The length of the edges below the cut that no other face runs back along."""
    degenerate_faces: int
    volume_m3: float
    """Below the cut, if the mesh is closed. Faces wound inward count against it."""


def soundness_of(triangles: Floats, cut_at_m: float) -> Soundness:
    """How far a mesh in ship axes is from needing no repair."""
    buckets = np.zeros(1 << len(triangles).bit_length(), np.int64)
    names = triangles.view(np.int64)
    degenerate, volume_m3 = _tally_faces(triangles, names, cut_at_m, buckets)
    return Soundness(float(np.abs(buckets).sum()) / _TICKS_PER_M, degenerate, volume_m3)


@compiled
def _tally_faces(
    triangles: Floats, bits: Integers, cut_at_m: float, buckets: Integers
) -> tuple[int, float]:
    """Add each edge's length to a bucket chosen by its ends, so that opposite edges cancel."""
    degenerate, volume_m3 = 0, 0.0
    for face in range(len(triangles)):
        t = triangles[face]
        ux, uy, uz = t[1, 0] - t[0, 0], t[1, 1] - t[0, 1], t[1, 2] - t[0, 2]
        vx, vy, vz = t[2, 0] - t[0, 0], t[2, 1] - t[0, 1], t[2, 2] - t[0, 2]
        plan = ux * vy - uy * vx
        degenerate += abs(plan) + abs(uy * vz - uz * vy) + abs(uz * vx - ux * vz) < 1e-13
        a, b, c = t[0, 2], t[1, 2], t[2, 2]
        low, high = min(a, b, c), max(a, b, c)
        middle = a + b + c - low - high
        top = cut_at_m if cut_at_m < np.inf else 0.0
        # The mean over the face of its depth under the cut, where it is under it.
        depth = top - (a + b + c) / 3
        if low >= cut_at_m:
            continue
        if middle >= cut_at_m:
            depth = (top - low) ** 3 / (3 * (high - low) * (middle - low))
        elif high > cut_at_m:
            depth += (high - top) ** 3 / (3 * (high - low) * (high - middle))
        volume_m3 -= depth * plan / 2

        tail = 0
        for step in range(4):
            corner, before = step % 3, (step + 2) % 3
            head, squared = 0, 0.0
            for axis in range(3):
                word = bits[face, corner, axis] if t[corner, axis] else 0  # -0.0 is 0.0
                head = (head ^ word ^ (word >> 29)) * 6364136223846793005
                head ^= head >> 32
                squared += (t[corner, axis] - t[before, axis]) ** 2
            if step and min(t[corner, 2], t[before, 2]) < cut_at_m:
                ticks = int(np.sqrt(squared) * _TICKS_PER_M)
                buckets[(head + tail) & (len(buckets) - 1)] += ticks if head > tail else -ticks
            tail = head
    return degenerate, volume_m3
