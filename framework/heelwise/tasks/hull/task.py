"""Looking at a hull file before it has a case."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from pydantic import PositiveFloat

from heelwise.case.schema import Numerics
from heelwise.core.errors import InputError, MissingInputError
from heelwise.core.inputs import Input, validate
from heelwise.floating.rim import doubts_about_deck
from heelwise.hooks.discovery import PluginSource
from heelwise.hull.reading.placing import Placement
from heelwise.hull.stations import Hull
from heelwise.hull.survey.lid import ROUNDING, top_amidships_m
from heelwise.hull.survey.measures import keel_amidships_m, seems_to_end_short
from heelwise.hull.topsides import with_topsides
from heelwise.tasks.hull import doubts, tables
from heelwise.tasks.hull.results import Extents, HullInspection, HydrostaticRow
from heelwise.tasks.hull.source import HullOrPath, HullSource
from heelwise.tasks.provenance import core_versions, hashed

HEELS_DEG = (5, 10, 15, 20, 30, 40, 50, 60, 75, 90)
LITTLE_FREEBOARD = 0.2
"""Of the draught. A top that is no higher above the water may not be the deck."""
_MOST_ROWS = 12


class Particulars(Input):
    """What the user knows of the ship."""

    draught_m: PositiveFloat | None = None
    depth_m: PositiveFloat | None = None
    lpp_m: PositiveFloat | None = None

    @classmethod
    def of(
        cls, draught_m: float | None, depth_m: float | None, lpp_m: float | None
    ) -> "Particulars":
        known = validate(cls, {"draught_m": draught_m, "depth_m": depth_m, "lpp_m": lpp_m}, None)
        if known.draught_m and known.depth_m and known.draught_m >= known.depth_m:
            raise InputError(
                f"draught_m = {draught_m:g} is not below depth_m = {depth_m:g}",
                "Give the ship's own depth, even if the file ends at the waterline",
            )
        return known


def inspect_hull(
    hull: HullOrPath,
    draught_m: float,
    *,
    depth_m: float | None = None,
    lpp_m: float | None = None,
    plugins: Iterable[PluginSource] = (),
) -> HullInspection:
    """The extents, repairs, hydrostatics, cross curves and lines of a hull file.

    ``hull`` is a path, or a `HullFile` that says how it lies. ``depth_m`` is the height of the
    ship's deck: without it, an open or low top is not taken for one.
    """
    Particulars.of(draught_m, depth_m, lpp_m)
    source = HullSource(hull, plugins)
    keys = source.given
    if keys.wall_sides and not (depth_m or keys.cut_at_m):
        raise InputError("wall sides need a height", "Give the deck's height as depth_m")
    placement = source.placement(keys)
    warnings = list(doubts.size_doubts(source, placement, lpp_m))
    of_lie = list(doubts.lie_doubts(source, placement))
    try:
        sliced = _sliced(source, placement, draught_m, depth_m)
        extents = _extents(sliced, source, placement)
        asked = _row_at(sliced, draught_m, lpp_m)
        if asked is None:
            raise doubts.outside_the_hull(
                source, placement, f"a draught of {draught_m:g} m", extents.z_m
            )
    except InputError as error:
        # A wrong axis is the likelier news, whatever fault it led to.
        remedy = " If it lies rightly: ".join([*of_lie, error.remedy])
        raise InputError(error.cause, remedy, error.file or source.path, error.place) from None

    rows = sorted([asked, *_other_rows(sliced, extents, draught_m, lpp_m)], key=_draught_m)
    curves, of_curves = tables.cross_curves(sliced, rows, HEELS_DEG)
    warnings += [*of_lie, *doubts.draught_doubts(extents, placement, draught_m)]
    warnings += doubts.depth_doubts(extents, depth_m)
    warnings += [*sliced.warnings, *doubts_about_deck(sliced, draught_m), *of_curves]
    return HullInspection(
        source=hashed(source.path),
        versions=core_versions(),
        read_as=source.read_as(),
        draught_m=draught_m,
        volume_m3=asked.volume_m3,
        km_m=asked.km_m,
        repairs=sliced.repairs,
        warnings=tuple(warnings),
        extents=extents,
        hydrostatics=tuple(rows),
        cross_curves=curves,
        lines=tables.lines_plan(sliced, extents, draught_m),
    )


def _sliced(
    source: HullSource, placement: Placement, draught_m: float, depth_m: float | None
) -> Hull:
    keys = source.given
    low_m, high_m = source.bounds_m(placement)[:, 2]
    if keys.cut_at_m and keys.cut_at_m <= low_m:
        cut = f"cut_at_m = {keys.cut_at_m:g}"
        raise doubts.outside_the_hull(source, placement, cut, (low_m, high_m))
    hull = with_topsides(source.hull(keys, Numerics().stations), keys, depth_m)
    top_m = top_amidships_m(hull)
    is_cut = keys.cut_at_m is not None and keys.cut_at_m <= (1 + ROUNDING) * top_m
    if depth_m or (is_cut and top_m > (1 + ROUNDING) * draught_m):
        return hull
    is_low = top_m - draught_m <= LITTLE_FREEBOARD * draught_m
    return replace(hull, lacks_topsides=hull.top_was_open or is_low or seems_to_end_short(hull))


def _extents(hull: Hull, source: HullSource, placement: Placement) -> Extents:
    (starboard_m, low_m), (port_m, high_m) = (
        extreme(hull.edges_m[:, :2], axis=0) + 0.0 for extreme in (np.min, np.max)
    )
    return Extents(
        x_m=(source.bounds_m(placement)[:, 0] + 0.0).tolist(),
        y_m=(starboard_m, port_m),
        z_m=(low_m, high_m),
        keel_amidships_m=keel_amidships_m(hull),
        top_amidships_m=top_amidships_m(hull),
    )


def _row_at(hull: Hull, draught_m: float, lpp_m: float | None) -> HydrostaticRow | None:
    try:
        return tables.hydrostatic_row(hull, draught_m, lpp_m)
    except MissingInputError:
        return None


def _other_rows(
    hull: Hull, extents: Extents, draught_m: float, lpp_m: float | None
) -> Iterator[HydrostaticRow]:
    """At round draughts, up to half as deep again as the one asked for, and short of the top."""
    deepest_m = min(1.5 * draught_m, 0.99 * extents.top_amidships_m)
    if deepest_m <= 0:
        return
    decade = 10.0 ** math.floor(math.log10(deepest_m / _MOST_ROWS))
    step_m = next(n * decade for n in (1, 2, 5, 10) if deepest_m <= _MOST_ROWS * n * decade)
    for each_m in np.arange(step_m, deepest_m, step_m).round(12).tolist():
        if abs(each_m - draught_m) > step_m / 100 and (row := _row_at(hull, each_m, lpp_m)):
            yield row


def _draught_m(row: HydrostaticRow) -> float:
    return row.draught_m
