"""Asking an importer for its shape, and checking what it gives."""

from dataclasses import replace
from operator import length_hint
from pathlib import Path

import numpy as np
from pydantic import ValidationError

from heelwise.case.schema import METRES_PER_UNIT, HullFile
from heelwise.core.errors import InputError
from heelwise.core.files.reading import require_file
from heelwise.core.provider import blaming, broken
from heelwise.core.units import Floats
from heelwise.hull.importer import HullImporter
from heelwise.hull.shapes import Mesh, Section, Sections

# No ship needs a larger coordinate in any unit, and products of such numbers still fit a float.
_LARGEST_COORDINATE = 1e12
MOST_TRIANGLES = 10_000_000


def read_shape(importer: HullImporter, path: Path) -> Mesh | Sections:
    """What the importer reads, checked to be well formed, finite and not empty."""
    require_file(path)
    try:
        with blaming(importer):
            shape = importer.read(path)
        return _well_formed(shape, importer)
    except InputError as error:
        raise error.at(path) from None


def _well_formed(shape: object, importer: HullImporter) -> Mesh | Sections:
    if not isinstance(shape, Mesh | Sections):
        raise broken(importer, f"returned {type(shape).__name__}, not a Mesh or Sections")
    if shape.units not in (None, *METRES_PER_UNIT):
        raise broken(importer, f"returned the unknown unit {shape.units!r}")
    try:
        stated = HullFile(file=Path(), bow=shape.bow, up=shape.up, origin=shape.origin)
    except ValidationError:
        place = f"bow = {shape.bow!r:.20}, up = {shape.up!r:.20} and origin = {shape.origin!r:.60}"
        raise broken(importer, f"returned {place}, which place no hull") from None
    shape = replace(shape, bow=stated.bow, up=stated.up, origin=stated.origin)
    if isinstance(shape, Mesh):
        _require_few_enough(shape.triangles)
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


def _require_few_enough(triangles: object) -> None:
    if (count := length_hint(triangles)) > MOST_TRIANGLES:
        raise InputError(
            f"the mesh has {count:,} triangles, and at most {MOST_TRIANGLES:,} are accepted",
            "Export it more coarsely: 100,000 triangles are plenty",
        )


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
