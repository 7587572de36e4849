"""A `Hull` from given sections, blended linearly between neighbours."""

from dataclasses import replace

import numpy as np

from heelwise.core.errors import InputError
from heelwise.core.units import Floats
from heelwise.hull.planes.loops import Loops
from heelwise.hull.planes.outlines import no_volume, overlap, solid_outlines
from heelwise.hull.planes.spacing import gauss_stations
from heelwise.hull.repair.wording import UNITED_LOOPS
from heelwise.hull.shapes import Section, Sections
from heelwise.hull.stations import Hull


def blend_sections(shape: Sections, cells: int, cut_at_m: float) -> Hull:
    """The hull of sections in ship axes, with no cell longer than its length over ``cells``."""
    sections = _aft_to_fore(shape.sections)
    section_x_m = np.array([section.x for section in sections], np.float64)
    loops = _loops(sections, shape.half, cut_at_m)
    outlines = solid_outlines(loops, len(sections))

    spans_m = np.diff(section_x_m)
    counts = np.ceil(spans_m * cells / spans_m.sum() * (1 - 1e-9)).astype(np.int64)
    cells_before = np.concatenate(([0], np.cumsum(counts)))
    x_m, length_m = gauss_stations(
        np.interp(np.arange(cells_before[-1] + 1), cells_before, section_x_m)
    )
    aft = np.repeat(np.arange(len(spans_m), dtype=np.int64), 2 * counts)
    fore_share = (x_m - section_x_m[aft]) / spans_m[aft]
    hull = Hull(
        section_x_m=section_x_m,
        edges_m=outlines.edges_m,
        first_edge=outlines.first_edge,
        station_x_m=np.repeat(x_m, 2),
        station_length_m=np.column_stack(
            (length_m * (1 - fore_share), length_m * fore_share)
        ).ravel(),
        station_section=np.column_stack((aft, aft + 1)).ravel(),
    )
    if where := overlap(outlines, section_x_m, hull.section_length_m):
        return _with_loops_united(hull, loops, where)
    if not outlines.areas_m2 @ hull.section_length_m > 0:
        raise no_volume()
    return hull


def _with_loops_united(hull: Hull, loops: Loops, where: str) -> Hull:
    from heelwise.hull.repair.regions import united

    if (outlines := united(loops, len(hull.section_x_m))) is None:
        raise InputError(
            f"a section overlaps or crosses itself near {where}",
            "List its points in order around the outline",
        )
    return replace(
        hull, edges_m=outlines.edges_m, first_edge=outlines.first_edge, repairs=(UNITED_LOOPS,)
    )


def _aft_to_fore(sections: tuple[Section, ...]) -> list[Section]:
    x_m = np.array([section.x for section in sections])
    places_m, repeats = np.unique(x_m, return_counts=True)
    if len(places_m) < 2:
        raise InputError("the hull has sections at fewer than two places", "Give both its ends")
    if (np.diff(x_m) <= 0).all():
        sections = sections[::-1]
    elif repeats.max() > 1 and (np.diff(x_m) < 0).any():
        raise InputError(
            f"it is unclear which of the sections at x = {places_m[repeats.argmax()]:g} m is aft",
            "List all the sections in order, from either end",
        )
    if repeats.max() > 2:
        raise InputError(
            f"there are {repeats.max()} sections at x = {places_m[repeats.argmax()]:g} m",
            "Give one, or two for a step",
        )
    return sorted(sections, key=lambda section: section.x)


def _loops(sections: list[Section], half: bool, cut_at_m: float) -> Loops:
    loops_m, owners = [], []
    for index, section in enumerate(sections):
        for given_m in section.loops:
            below_m = _below(np.asarray(given_m, np.float64).reshape(-1, 2), cut_at_m)
            if len(below_m) > 2 and np.ptp(below_m, axis=0).all():
                sides_m = _both_sides(below_m) if half else [below_m]
                loops_m += sides_m
                owners += [index] * len(sides_m)
    if not loops_m:
        raise no_volume()
    first_point = np.cumsum([0, *map(len, loops_m)], dtype=np.int64)
    return Loops(np.ascontiguousarray(np.concatenate(loops_m)), first_point, np.array(owners))


def _both_sides(loop_m: Floats) -> list[Floats]:
    """A loop and its mirror image, as one loop if they meet along the centreline."""
    on_centreline = loop_m[:, 0] == 0
    seams = np.flatnonzero(on_centreline & np.roll(on_centreline, 1))
    if not len(seams):
        return [loop_m, loop_m * (-1, 1)]
    longest = seams[np.argmax(np.abs(loop_m[seams, 1] - loop_m[seams - 1, 1]))]
    side_m = np.roll(loop_m, -longest, axis=0)
    return [np.concatenate((side_m, side_m[-2:0:-1] * (-1, 1)))]


def _below(loop_m: Floats, cut_at_m: float) -> Floats:
    """The part of a loop below the cut. Separate parts stay joined by lines along the cut."""
    is_below = loop_m[:, 1] < cut_at_m
    if is_below.all():
        return loop_m
    next_m = np.roll(loop_m, -1, axis=0)
    crosses = is_below != np.roll(is_below, -1)
    rise_m = np.where(crosses, next_m[:, 1] - loop_m[:, 1], 1.0)
    crossing_m = loop_m + ((cut_at_m - loop_m[:, 1]) / rise_m)[:, None] * (next_m - loop_m)
    crossing_m[:, 1] = cut_at_m
    kept_m: Floats = np.stack((loop_m, crossing_m), axis=1)[np.column_stack((is_below, crosses))]
    return kept_m
