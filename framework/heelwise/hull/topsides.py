"""A hull that ends short of its deck is marked as such, or raised with wall sides on request."""

from dataclasses import replace

import numpy as np

from heelwise.case.schema import HullFile
from heelwise.core.errors import InputError
from heelwise.hull.stations import Hull
from heelwise.hull.survey.lid import ROUNDING, Lid, top_amidships_m

_WELL_SHORT, _LOW_END = 0.95, 0.85
"""Of the depth. Sheer alone may take a deck edge some way below it."""


def with_topsides(hull: Hull, hull_file: HullFile, depth_m: float | None) -> Hull:
    """The hull as it is, marked as lacking topsides, or with the wall sides asked for."""
    cut_at_m = hull_file.cut_at_m
    if hull_file.wall_sides and (deck_m := cut_at_m or depth_m):
        hull = _with_wall_sides(hull, deck_m)
    if depth_m is None:
        return hull
    top_m = top_amidships_m(hull)
    if cut_at_m is not None and cut_at_m <= (1 + ROUNDING) * top_m:
        return hull
    if top_m >= _WELL_SHORT * depth_m:
        return _noting_low_ends(hull, depth_m) if hull.top_was_open else hull
    warning = (
        f"The hull ends at {top_m:.4g} m amidships, well below depth_m = {depth_m:g}, so nothing "
        "is computed in which water rises past that. Give the hull up to its deck, or set "
        "wall_sides = true in [hull] for vertical sides. If that top is the watertight deck, "
        "correct depth_m."
    )
    return replace(hull, lacks_topsides=True, warnings=(*hull.warnings, warning))


def _noting_low_ends(hull: Hull, depth_m: float) -> Hull:
    """A low end may be a quarterdeck as well as an omission, so the user must judge."""
    rim_m = Lid(hull).rim_m()
    if (lowest_m := rim_m.min()) >= _LOW_END * depth_m:
        return hull
    warning = (
        f"The file has no deck, and its sides end at {lowest_m:.4g} m near x = "
        f"{hull.station_x_m[rim_m.argmin()]:.4g} m, well below depth_m = {depth_m:g}. A "
        "watertight deck is assumed there. If the sides go higher, give them, or set "
        "wall_sides = true in [hull]."
    )
    return replace(hull, warnings=(*hull.warnings, warning))


def _with_wall_sides(hull: Hull, deck_m: float) -> Hull:
    """Stand a column on each edge of the lid. The walls that neighbours share cancel."""
    lid = Lid(hull)
    if lid.top_m >= deck_m - lid.rounding_m and not hull.top_was_open:
        return hull
    raised = lid.edges & (hull.edges_m[:, [1, 3]].max(axis=1) < deck_m - lid.rounding_m)
    if not raised.any():
        return hull
    y0, z0, y1, z1 = hull.edges_m[raised].T
    deck = np.full(len(y0), deck_m)
    columns_m = np.column_stack([y0, z0, y0, deck, y0, deck, y1, deck, y1, deck, y1, z1])
    counts = np.where(raised, 3, 1)
    edges_m = np.repeat(hull.edges_m, counts, axis=0)
    edges_m[np.repeat(raised, counts)] = columns_m.reshape(-1, 4)
    from_m = min(lid.top_m, float(np.median(z0)))
    repair = f"Raised wall sides from the hull's top at {from_m:.4g} m to a deck at {deck_m:g} m."
    warning = (
        f"Above {from_m:.4g} m the hull is assumed, not given: wall_sides = true raises vertical "
        f"sides to a flat deck at {deck_m:g} m. Real flare and overhangs are missing, so the "
        "change of stability in waves, and with it parametric roll, may be underrated. Give the "
        "hull up to its deck before relying on a pass."
    )
    walled = replace(
        hull,
        edges_m=edges_m,
        first_edge=np.concatenate([[0], np.cumsum(counts)])[hull.first_edge],
        repairs=(*hull.repairs, repair),
        warnings=(*hull.warnings, warning),
        top_was_open=False,
        lacks_topsides=False,
    )
    if top_amidships_m(walled) < deck_m - 2 * lid.rounding_m:
        raise InputError(
            f"the hull's top at {lid.top_m:.4g} m is not flat enough to carry wall sides",
            "Give the hull up to its deck, or remove wall_sides",
        )
    return walled
