"""From a shape in ship axes to a `Hull`."""

from dataclasses import replace

import numpy as np

from heelwise.core.units import Floats
from heelwise.hull.blending import blend_sections
from heelwise.hull.planes.loops import mesh_bounds, station_loops
from heelwise.hull.planes.outlines import no_volume, overlap, solid_outlines
from heelwise.hull.planes.spacing import gauss_stations, mesh_cell_edges
from heelwise.hull.repair import wording
from heelwise.hull.repair.soundness import soundness_of
from heelwise.hull.shapes import Mesh, Sections
from heelwise.hull.stations import Hull

# Shares of the hull's breadth or height, whichever is more: the widest gap that is closed, the
# distance within which points are one, and the length of open edge that can hide nothing.
_HAIRLINE = 2e-3
_WELD = 2e-8
_STRAY_EDGES = 0.05
# Stations give the volume of the faces to well within this share, unless a body is inside out.
_SAME_VOLUME = 2e-3


def slice_hull(shape: Mesh | Sections, stations: int, cut_at_m: float | None = None) -> Hull:
    """The hull of a shape in ship axes and metres, sampled at about ``stations`` places.

    ``cut_at_m`` closes it with a flat deck. What can be mended is, and is listed in the hull's
    repairs. What cannot is an `InputError`.
    """
    cells = max(1, (stations + 1) // 2)
    deck_m = np.inf if cut_at_m is None else float(cut_at_m)
    if isinstance(shape, Sections):
        return blend_sections(shape, cells, deck_m)
    triangles = np.require(shape.triangles, np.float64, ["C", "W"])
    bounds_m = mesh_bounds(triangles, deck_m)
    size_m = bounds_m[1] - bounds_m[0]
    if not size_m.min() > 1e-9 * abs(size_m.max()):
        raise no_volume()
    if hull := _slice_if_sound(triangles, bounds_m, cells, deck_m):
        return hull

    from heelwise.hull.repair.mending import mend_mesh  # its libraries are slow to import

    return mend_mesh(triangles, bounds_m, _HAIRLINE * size_m[1:].max(), cells, deck_m)


def _slice_if_sound(
    triangles: Floats, bounds_m: Floats, cells: int, cut_at_m: float
) -> Hull | None:
    """The quick way, for closed bodies that are wound alike and stand clear of one another."""
    size_m = (bounds_m[1, 1:] - bounds_m[0, 1:]).max()
    soundness = soundness_of(triangles, cut_at_m)
    if soundness.stray_edges_m > _STRAY_EDGES * size_m:
        return None
    aft_m, fore_m = bounds_m[:, 0]
    x_m, length_m = gauss_stations(mesh_cell_edges(triangles, aft_m, fore_m, cut_at_m, cells))
    loops = station_loops(triangles, x_m, cut_at_m, _WELD * size_m)
    if loops is None:
        return None
    outlines = solid_outlines(loops, len(x_m))
    miss_m3 = outlines.areas_m2 @ length_m - abs(soundness.volume_m3)
    if not abs(miss_m3) < _SAME_VOLUME * abs(soundness.volume_m3):
        return None
    if outlines.has_holes or overlap(outlines, x_m, length_m):
        return None
    repairs = (
        *wording.dropped(soundness.degenerate_faces, "degenerate"),
        *wording.turned(len(triangles) * (soundness.volume_m3 < 0), len(triangles)),
        *wording.stray_edges(soundness.stray_edges_m),
    )
    return replace(outlines.at_stations(x_m, length_m), repairs=repairs)
