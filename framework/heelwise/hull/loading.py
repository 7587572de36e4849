"""From ``[hull]`` to a `Hull`: choose the importer, read, place, slice and check."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from heelwise.case.schema import METRES_PER_UNIT, HullFile, Ship
from heelwise.core.errors import InputError, suggest
from heelwise.core.inputs import validate
from heelwise.core.provider import blaming, broken
from heelwise.core.reading import require_file
from heelwise.core.units import Floats
from heelwise.hull.fit import require_fit, shape_bounds
from heelwise.hull.form import check_form
from heelwise.hull.importer import HullImporter
from heelwise.hull.placing import Placement
from heelwise.hull.shapes import Mesh, Section, Sections
from heelwise.hull.slicing import slice_hull
from heelwise.hull.stations import Hull

# No ship needs a larger coordinate in any unit, and products of such numbers still fit a float.
_LARGEST_COORDINATE = 1e12


def load_hull(
    hull_file: HullFile,
    importers: Mapping[str, type[HullImporter]],
    stations: int,
    ship: Ship | None = None,
    case_file: Path | None = None,
) -> Hull:
    """The hull in ship axes and metres, checked against ``ship`` if that is given."""
    shape = read_shape(choose_importer(hull_file, importers, case_file), hull_file.file)
    try:
        placement = Placement.of(hull_file, shape)
        placed = placement.place(shape)
        if ship is not None:
            require_fit(shape_bounds(placed), ship, placement)
        hull = slice_hull(placed, stations, hull_file.cut_at_m)
        return replace(hull, warnings=check_form(hull, ship, placement))
    except InputError as error:
        raise error.at(hull_file.file) from None


def choose_importer(
    hull_file: HullFile, importers: Mapping[str, type[HullImporter]], case_file: Path | None = None
) -> HullImporter:
    """The importer that ``format`` or else the suffix names, with its options from ``[hull]``."""
    options = hull_file.model_extra or {}
    try:
        importer = _importer_class(hull_file, importers, case_file)
    except InputError:
        # A misspelt ``format`` key is the likelier news.
        known = [key for importer in importers.values() for key in importer.model_fields]
        _require_known_keys(options, known, case_file)
        raise
    _require_known_keys(options, list(importer.model_fields), case_file)
    return validate(importer, options, case_file, ("hull",))


def read_shape(importer: HullImporter, path: Path) -> Mesh | Sections:
    """What the importer reads, checked to be well formed, finite and not empty."""
    require_file(path)
    try:
        with blaming(importer):
            shape = importer.read(path)
        return _well_formed(shape, importer)
    except InputError as error:
        raise error.at(path) from None


def _importer_class(
    hull_file: HullFile, importers: Mapping[str, type[HullImporter]], case_file: Path | None
) -> type[HullImporter]:
    if hull_file.format is not None:
        for name in (hull_file.format, hull_file.format.lower()):
            if name in importers:
                return importers[name]
        cause = f"there is no hull format '{hull_file.format}'"
        raise InputError(cause, suggest(hull_file.format, importers), case_file, "hull.format")

    file_name = hull_file.file.name.lower()
    names = sorted(
        name
        for name, importer in importers.items()
        if any(
            each.endswith(importer.suffixes) for each in (file_name, file_name.removesuffix(".gz"))
        )
    )
    if len(names) == 1:
        return importers[names[0]]
    require_file(hull_file.file)
    raise InputError(
        f"its suffix fits {'several hull formats' if names else 'no hull format'}",
        f"Set format to one of: {', '.join(names or sorted(importers))}",
        hull_file.file,
    )


def _require_known_keys(
    options: Mapping[str, object], importer_keys: list[str], case_file: Path | None
) -> None:
    for key in options:
        if key not in importer_keys:
            remedy = suggest(key, {*HullFile.model_fields, *importer_keys})
            raise InputError(f"unknown key '{key}'", remedy, case_file, f"hull.{key}")


def _well_formed(shape: object, importer: HullImporter) -> Mesh | Sections:
    if not isinstance(shape, Mesh | Sections):
        raise broken(importer, f"returned {type(shape).__name__}, not a Mesh or Sections")
    if shape.units not in (None, *METRES_PER_UNIT):
        raise broken(importer, f"returned the unknown unit {shape.units!r}")
    if isinstance(shape, Mesh):
        shape = replace(shape, triangles=_coordinates(shape.triangles, (3, 3), importer))
        is_empty = not len(shape.triangles)
    else:
        try:
            given = [(section.x, tuple(section.loops)) for section in shape.sections]
        except (AttributeError, TypeError):
            raise broken(importer, "returned Sections that do not hold Section objects") from None
        sections = tuple(
            Section(
                float(_coordinates([x], (), importer)[0]),
                tuple(_coordinates(loop, (2,), importer) for loop in loops),
            )
            for x, loops in given
        )
        shape = replace(shape, sections=sections)
        is_empty = not any(len(loop) for section in sections for loop in section.loops)
    if is_empty:
        raise InputError(
            f"the hull format '{importer.name}' found no surface in it",
            "Export the hull again, or set format if the file is of another kind",
        )
    return shape


def _coordinates(given: object, row: tuple[int, ...], importer: HullImporter) -> Floats:
    """``given`` as an array of any number of rows, each of shape ``row``."""
    try:
        array = np.asarray(given, np.float64)
    except (TypeError, ValueError):
        raise broken(importer, "returned coordinates that are not an array of numbers") from None
    if not array.size and row:
        return np.empty((0, *row))
    if array.shape[1:] != row or not array.size:
        raise broken(importer, f"returned an array shaped {array.shape}, with rows not {row}")
    if not (array.min() > -_LARGEST_COORDINATE and array.max() < _LARGEST_COORDINATE):
        raise InputError(
            f"the hull format '{importer.name}' read coordinates that are NaN, infinite or huge",
            "Export the hull again. If the file is sound, tell the author of that format's plugin",
        )
    return array
