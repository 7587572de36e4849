"""The sections of a mesh that is not one closed, evenly wound surface."""

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from heelwise.core.units import Floats, Integers
from heelwise.hull.planes.outlines import no_volume
from heelwise.hull.planes.spacing import gauss_stations, mesh_cell_edges
from heelwise.hull.repair import wording
from heelwise.hull.repair.closing import close_openings
from heelwise.hull.repair.flooding import Plane
from heelwise.hull.repair.leaks import Shell
from heelwise.hull.repair.rays import Rays
from heelwise.hull.repair.regions import outlines_of
from heelwise.hull.repair.rims import find_rims, in_pieces
from heelwise.hull.repair.surface import components, join_faces
from heelwise.hull.stations import Hull

# Stations cannot see a hole that faces along the ship. Buttocks can.
_BUTTOCKS = (np.arange(16) + 0.47) / 16
# A patch is shell, and no plate, if this share of its wet area is wet on the same side alone.
_ONE_SIDED = 0.7


def mend_mesh(
    triangles: Floats, bounds_m: Floats, hairline_m: float, cells: int, cut_at_m: float
) -> Hull:
    """The hull that a mesh encloses once it is mended, with the repairs listed."""
    surface, tidying = join_faces(triangles, hairline_m)
    if not len(surface.faces):
        raise no_volume()
    rims = find_rims(surface, hairline_m)
    closures = close_openings(surface.triangles, rims, bounds_m, hairline_m, cut_at_m)
    patch, winding = surface.patches()
    left_open_m = rims.corners_m[~np.isin(rims.rim, closures.lidded), :2]
    shell = Shell(
        triangles=np.concatenate((surface.triangles, *closures.patches_m, *closures.lids_m)),
        sheet=components(patch.max() + 1, *patch[rims.seams].T)[patch],
        first_lid=len(patch) + sum(map(len, closures.patches_m)),
        rims_m=in_pieces(left_open_m, 5 * hairline_m)[0].mean(axis=1),
        bulwarks_m=closures.bulwarks_m,
        bounds_m=bounds_m,
        hairline_m=hairline_m,
        cut_at_m=cut_at_m,
    )
    (aft_m, starboard_m, _), (fore_m, port_m, _) = bounds_m
    x_m, length_m = gauss_stations(mesh_cell_edges(shell.triangles, aft_m, fore_m, cut_at_m, cells))
    stations = shell.planes(0, x_m)
    buttocks = shell.planes(1, starboard_m + (port_m - starboard_m) * _BUTTOCKS)

    added = np.arange(len(shell.triangles) - len(patch))
    outward = _outward(
        [*stations, *buttocks],
        np.concatenate((length_m, np.full(len(buttocks), (port_m - starboard_m) / len(buttocks)))),
        np.concatenate((patch, patch.max() + 1 + added)),
        np.concatenate((winding, np.ones_like(added))),
    )
    lengthwise = Rays(shell.triangles, 0)
    solids = [_solid(plane, outward, lengthwise) for plane in stations]
    outlines = outlines_of(solids)
    if not outlines.areas_m2 @ length_m > 1e-6 * np.prod(bounds_m[1] - bounds_m[0]):
        raise no_volume()
    gap_m = max(tidying.widest_gap_m, rims.widest_seam_m)
    repairs = (
        *wording.dropped(tidying.doubled_faces, "doubled"),
        *wording.dropped(tidying.degenerate_faces, "degenerate"),
        *wording.turned(int((outward[: len(patch)] < 0).sum()), len(patch)),
        *(wording.seams(gap_m) if gap_m or len(rims.seams) else ()),
        *wording.cracks(max(plane.crack_m for plane in (*stations, *buttocks))),
        *closures.repairs,
        *_left_out(stations, solids, buttocks, outward[: len(patch)]),
    )
    hull = outlines.at_stations(x_m, length_m)
    return replace(hull, repairs=repairs, top_was_open=closures.top_was_open)


def _outward(planes: list[Plane], widths_m: Floats, patch: Integers, winding: Integers) -> Integers:
    """For each face, 1 if its patch has the sea in front, -1 if behind, and 0 if both or none."""
    faces = np.concatenate([plane.pieces[1] for plane in planes])
    front_m2, back_m2 = np.hstack(
        [
            plane.wet_sides * plane.lengths_m * width_m
            for plane, width_m in zip(planes, widths_m, strict=True)
        ]
    )
    net_m2 = np.bincount(patch[faces], (front_m2 - back_m2) * winding[faces], patch.max() + 1)
    wet_m2 = np.bincount(patch[faces], np.maximum(front_m2, back_m2), patch.max() + 1)
    senses = np.sign(net_m2).astype(np.int64) * (np.abs(net_m2) > _ONE_SIDED * wet_m2)
    return senses[patch] * winding


def _solid(plane: Plane, outward: Integers, lengthwise: Rays) -> BaseGeometry:
    """The cells of a station, less those that the sea reaches from ahead or astern."""
    if len(plane.cells) < 2:
        return plane.enclosed
    rings = shapely.get_rings(shapely.get_parts(plane.enclosed))
    shore = shapely.multilinestrings(rings)
    sea = []
    for cell in plane.cells:
        if cell.area < plane.hairline_m * cell.length / 2:  # a sliver in a seam
            continue
        point_m = shapely.get_coordinates(cell.representative_point())[0]
        if shapely.length(cell.intersection(shore)) > cell.length / 2:
            continue
        is_tunnel = cell.disjoint(shore) and not len(lengthwise.hits_m(np.insert(point_m, 0, 0)))
        if is_tunnel or not plane.is_inside(point_m, outward):
            sea.append(cell)
    return plane.enclosed.difference(shapely.union_all(sea)) if sea else plane.enclosed


def _left_out(
    stations: list[Plane], solids: list[BaseGeometry], buttocks: list[Plane], outward: Integers
) -> list[str]:
    """Sentences on the faces that bound nothing, with the sea on neither side or on both."""
    regions = [*solids, *(plane.enclosed for plane in buttocks)]
    found = set()
    for index, (plane, region) in enumerate(zip([*stations, *buttocks], regions, strict=True)):
        pieces_m, faces = plane.pieces
        wet_sides = plane.wet_sides.sum(axis=0)
        own = np.flatnonzero((wet_sides != 1) & (faces < len(outward)))
        if index >= len(stations):  # these planes have not been cleared of tunnels
            own = own[outward[faces[own]] == 0]
        if plane.lengths_m[own].sum() < 5 * plane.hairline_m:
            continue
        shore = shapely.multilinestrings(shapely.get_rings(shapely.get_parts(region)))
        shapely.prepare(shore)
        middles = shapely.points(pieces_m[own].mean(axis=1))
        clear = own[~shapely.dwithin(shore, middles, 2 * plane.hairline_m)]
        found |= set(wet_sides[clear])
    return [wording.INNER_FACES] * (0 in found) + [wording.PLATES] * (2 in found)
