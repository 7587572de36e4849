"""From ``[hull]`` to a `Hull`: read, place, mirror, mend, slice and check."""

from dataclasses import replace

from heelwise.case.schema import HullFile, Ship
from heelwise.core.errors import InputError
from heelwise.hull.importer import HullImporter
from heelwise.hull.reading.fit import require_fit, shape_bounds
from heelwise.hull.reading.placing import Placement
from heelwise.hull.reading.shape_reading import read_shape
from heelwise.hull.repair.halves import with_both_sides
from heelwise.hull.shapes import Mesh, Sections
from heelwise.hull.slicing import slice_hull
from heelwise.hull.stations import Hull
from heelwise.hull.survey.form import check_form
from heelwise.hull.survey.lid import ROUNDING, top_amidships_m
from heelwise.hull.topsides import with_topsides


def load_hull(
    hull_file: HullFile, importer: HullImporter, stations: int, ship: Ship | None = None
) -> Hull:
    """The hull in ship axes and metres, checked against ``ship`` if that is given."""
    return hull_of(read_shape(importer, hull_file.file), hull_file, stations, ship)


def hull_of(shape: Mesh | Sections, hull_file: HullFile, stations: int, ship: Ship | None) -> Hull:
    """As `load_hull`, for a file that has been read."""
    try:
        placement = Placement.of(hull_file, shape)
        placed = with_both_sides(placement.place(shape), ship)
        if ship is not None:
            require_fit(shape_bounds(placed), ship, placement)
        hull = slice_hull(placed, stations, hull_file.cut_at_m)
        if isinstance(shape, Sections) and shape.open_top:
            hull = _with_lid_noted(hull, hull_file.cut_at_m)
        hull = with_topsides(hull, hull_file, ship.depth_m if ship else None)
        hull = replace(
            hull,
            repairs=shape.notes + placed.notes + hull.repairs,
            warnings=shape.warnings + placed.warnings + hull.warnings,
        )
        return replace(hull, warnings=check_form(hull, ship, placement))
    except InputError as error:
        raise error.at(hull_file.file) from None


def _with_lid_noted(hull: Hull, cut_at_m: float | None) -> Hull:
    top_m = top_amidships_m(hull)
    if cut_at_m is not None and cut_at_m <= (1 + ROUNDING) * top_m:
        return hull
    repair = f"Closed the open tops of the sections straight across, at about z = {top_m:z.2f} m."
    return replace(hull, top_was_open=True, repairs=(*hull.repairs, repair))
