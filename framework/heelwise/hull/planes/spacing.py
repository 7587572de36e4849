"""Where the stations go: two Gauss nodes in each cell along the ship, with no step in a cell."""

import numpy as np

from heelwise.core.units import Floats
from heelwise.hull.planes.cutting import survey_faces

_GAUSS_NODES = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
_BINS_PER_CELL = 16
# The share of cells that goes where the section changes fast, as at a raked transom or a bulb.
_ADAPTIVE_SHARE = 0.3
# The smallest step, as a share of the area of all faces seen from ahead and astern.
_SMALLEST_STEP = 1e-3


def gauss_stations(cell_edges_m: Floats) -> tuple[Floats, Floats]:
    """The x of the stations in these cells, and the length that each stands for."""
    widths_m = np.diff(cell_edges_m)
    x_m = cell_edges_m[:-1, None] + widths_m[:, None] * _GAUSS_NODES
    return x_m.ravel(), np.repeat(widths_m / 2, 2)


def mesh_cell_edges(
    triangles: Floats, aft_m: float, fore_m: float, cut_at_m: float, cells: int
) -> Floats:
    """The edges of about ``cells`` cells, with one on each end and on each step of the mesh."""
    bins = cells * _BINS_PER_CELL
    sloping_m2, square_m2, square_moment_m3 = np.zeros((3, bins))
    survey_faces(triangles, aft_m, fore_m, cut_at_m, sloping_m2, square_m2, square_moment_m3)

    largest = np.argsort(-square_m2)[:cells]
    steps = largest[square_m2[largest] > _SMALLEST_STEP * (sloping_m2.sum() + square_m2.sum())]
    steps_m = np.sort(square_moment_m3[steps] / square_m2[steps])
    margin_m = 1e-5 * (fore_m - aft_m)
    apart = (np.diff(steps_m, prepend=aft_m) > margin_m) & (steps_m < fore_m - margin_m)
    breaks_m = np.concatenate(([aft_m], steps_m[apart], [fore_m]))

    # Cells take equal parts of this measure, which grows with length and with change of section.
    bin_edges_m = np.linspace(aft_m, fore_m, bins + 1)
    measure = np.linspace(0, 1 - _ADAPTIVE_SHARE, bins + 1)
    if (all_sloping_m2 := sloping_m2.sum()) > _SMALLEST_STEP * square_m2.sum():
        measure[1:] += _ADAPTIVE_SHARE * np.cumsum(sloping_m2) / all_sloping_m2
    at_breaks = np.interp(breaks_m, bin_edges_m, measure)
    counts = np.maximum(1, np.rint(np.diff(at_breaks) * cells / measure[-1]))
    cells_before = np.concatenate(([0], np.cumsum(counts)))
    at_edges = np.interp(np.arange(cells_before[-1] + 1), cells_before, at_breaks)
    return np.interp(at_edges, measure, bin_edges_m)
