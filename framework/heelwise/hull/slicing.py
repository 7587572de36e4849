"""From a shape in ship axes to a `Hull`."""

import numpy as np

from heelwise.core.errors import InputError
from heelwise.core.units import Floats, Integers
from heelwise.hull.blending import blend_sections
from heelwise.hull.bodies import Bodies
from heelwise.hull.loops import Cuts, cut_mesh, mesh_bounds
from heelwise.hull.outlines import no_volume, position, require_solid, solid_outlines
from heelwise.hull.shapes import Mesh, Sections
from heelwise.hull.spacing import gauss_stations, mesh_cell_edges
from heelwise.hull.stations import Hull

# The widest gap that is closed, as a share of the hull's breadth or height, whichever is more.
_HAIRLINE = 2e-3
# Gaps under this share of a hairline are rounding, and not worth a word.
_ROUNDING = 1e-2
# Corners nearer than this share of a hairline are one.
_WELD = 1e-3
# Stations cannot see a hole that faces along the ship, such as an open transom. Buttocks can.
_BUTTOCKS = (np.arange(12) + 0.5) / 12


def slice_hull(shape: Mesh | Sections, stations: int, cut_at_m: float | None = None) -> Hull:
    """The hull of a shape in ship axes and metres, sampled at about ``stations`` places.

    ``cut_at_m`` closes it with a flat deck. A shape that is open below that height, or that
    overlaps itself, is an `InputError`: whatever mends such shapes must run before this.
    """
    cells = max(1, (stations + 1) // 2)
    deck_m = np.inf if cut_at_m is None else float(cut_at_m)
    if isinstance(shape, Sections):
        return blend_sections(shape, cells, deck_m)
    return _slice_mesh(np.require(shape.triangles, np.float64, ["C", "W"]), cells, deck_m)


def _slice_mesh(triangles: Floats, cells: int, cut_at_m: float) -> Hull:
    low_m, high_m = bounds_m = mesh_bounds(triangles, cut_at_m)
    size_m = high_m - low_m
    if not size_m.min() > 1e-9 * abs(size_m.max()):
        raise no_volume()
    hairline_m = _HAIRLINE * size_m[1:].max()

    x_m, length_m = gauss_stations(mesh_cell_edges(triangles, low_m[0], high_m[0], cut_at_m, cells))
    bodies = Bodies(triangles, _WELD * hairline_m)
    cuts = cut_mesh(triangles, 0, x_m, cut_at_m, hairline_m, bodies)
    _require_closed(cuts, bounds_m, hairline_m)
    buttocks = cut_mesh(triangles, 1, low_m[1] + size_m[1] * _BUTTOCKS, cut_at_m, hairline_m)
    # A plane that meets a seam at a glancing angle sees its gap much wider than it is.
    if len(buttocks.gaps_m) and buttocks.gaps_m.max() > 10 * hairline_m:
        _require_closed(buttocks, bounds_m, hairline_m)

    def bodies_of(loops: Integers) -> Integers:
        faces = cuts.face_of_loop[loops]
        inner, outer = np.split(bodies.of_face[faces], 2)
        if len(doubtful := np.flatnonzero((inner != outer) & np.isin(inner, bodies.open_ones))):
            raise InputError(
                f"a loose surface lies inside the hull near "
                f"{position(*triangles[faces[doubtful[0]]].mean(axis=0))}, and may or may not be "
                "open to the sea",
                "Remove it, or join it to the hull if it is a tunnel or a recess",
            )
        return bodies.of_face[faces]

    outlines = solid_outlines(cuts.loops, len(x_m), bodies_of)
    require_solid(outlines, x_m, length_m)
    repairs = []
    if cuts.widest_closed_gap_m > _ROUNDING * hairline_m:
        repairs.append(f"Closed hairline gaps of up to {1000 * cuts.widest_closed_gap_m:.2g} mm.")
    if outlines.has_inner_bodies:
        repairs.append("Left out the parts of separate bodies that lie inside the hull.")
    return Hull(
        section_x_m=x_m,
        edges_m=outlines.edges_m,
        first_edge=outlines.first_edge,
        station_x_m=x_m,
        station_length_m=length_m,
        station_section=np.arange(len(x_m), dtype=np.int64),
        repairs=tuple(repairs),
    )


def _require_closed(cuts: Cuts, bounds_m: Floats, hairline_m: float) -> None:
    if len(cuts.forks_m):
        raise InputError(
            f"bodies overlap or share whole faces near {position(*cuts.forks_m[0])}",
            "Unite them, and remove doubled faces and inner decks",
        )
    if not len(cuts.gaps_m):
        return
    _, y_m, z_m = cuts.loose_ends_m.T
    where = position(*cuts.loose_ends_m[np.argmax(cuts.gaps_m)])
    if np.abs(bounds_m[:, 1]).min() <= hairline_m and np.median(np.abs(y_m)) <= hairline_m:
        raise InputError(
            f"this is half a hull, open along the centreline, as at {where}",
            "Mirror it in the program that made it, and export both sides",
        )
    remedy = "Close the surface, and remove doubled faces and plates of no thickness"
    if z_m.min() > bounds_m[:, 2].mean():
        where = position(*cuts.loose_ends_m[np.argmin(z_m)])
        highest_cut_m = np.floor(100 * (z_m.min() + _ROUNDING * hairline_m)) / 100
        remedy += f". If this is an open deck, set cut_at_m to {highest_cut_m:g} or less"
    raise InputError(f"the hull is open, or has a loose face, at {where}", remedy)
