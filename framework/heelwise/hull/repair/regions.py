"""From plane regions to `Outlines`, and the union of a section's overlapping loops."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from heelwise.hull.planes.loops import Loops
from heelwise.hull.planes.outlines import STICKING_OUT, Outlines


def outlines_of(regions: Sequence[BaseGeometry]) -> Outlines:
    """The edges of one region for each section."""
    polygons, section = shapely.get_parts(shapely.orient_polygons(regions), return_index=True)
    rings, polygon = shapely.get_rings(polygons, return_index=True)
    points_m, ring = shapely.get_coordinates(rings, return_index=True)
    is_edge = ring[:-1] == ring[1:]
    counts = np.bincount(section[polygon[ring[1:][is_edge]]], minlength=len(regions))
    return Outlines(
        edges_m=np.hstack((points_m[:-1], points_m[1:]))[is_edge],
        first_edge=np.concatenate(([0], np.cumsum(counts))),
        areas_m2=shapely.area(regions),
    )


def united(loops: Loops, sections: int) -> Outlines | None:
    """Sections whose loops overlap or are doubled. None if a loop crosses itself."""
    regions: list[BaseGeometry] = [shapely.Polygon()] * sections
    given = [shapely.Polygon(loops.points_m[a:b]) for a, b in pairwise(loops.first_point)]
    valid = shapely.make_valid(given, method="structure", keep_collapsed=False)
    if not np.allclose(shapely.area(valid), shapely.area(given), rtol=STICKING_OUT):
        return None
    for section in np.unique(loops.section):
        larger: list[tuple[BaseGeometry, bool]] = []
        for loop in sorted(valid[loops.section == section], key=lambda loop: -loop.area):
            slack_m2 = STICKING_OUT * loop.area
            around = [each for each in larger if loop.difference(each[0]).area <= slack_m2]
            if around and around[-1][0].area <= loop.area + slack_m2:
                continue
            is_solid = not (around and around[-1][1])
            larger.append((loop, is_solid))
            region = regions[section]
            regions[section] = region.union(loop) if is_solid else region.difference(loop)
    return outlines_of(regions)
