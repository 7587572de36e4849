"""The conformance check of a hull format."""

import os
import random
import tempfile
from contextlib import suppress
from pathlib import Path

import numpy as np

from heelwise.case.schema import HullFile
from heelwise.core.errors import InputError
from heelwise.core.files.reading import read_bytes
from heelwise.hooks.registry import Registry
from heelwise.hull.importer import HullImporter
from heelwise.hull.reading.choosing import choose_importer
from heelwise.hull.reading.shape_reading import read_shape
from heelwise.hull.shapes import Mesh, Sections
from heelwise.testing.examining import admitted, examining, require, require_repeatable

_STATIONS = 160
_VOLUME_TOLERANCE = 0.01
_NOT_HULLS = {
    "an empty file": b"",
    "a file of prose": b"Minutes of the meeting\nThe launch is put off until spring.\n",
    "a file of random bytes": random.Random(0).randbytes(2000),
}
_CUTS = (0.02, 0.31, 0.5, 0.77)


def check_hull_importer(
    importer: HullImporter | type[HullImporter],
    sample: str | os.PathLike[str] | HullFile,
    *,
    draught_m: float | None = None,
    volume_m3: float | None = None,
) -> None:
    """It is chosen for ``sample`` and makes a hull of it, and bad files give `InputError`.

    ``sample`` is a sound file, as a `HullFile` if it needs units or axes. ``volume_m3`` is what it
    is known to displace at ``draught_m``, and must be met within 1 %.
    """
    if (draught_m is None) != (volume_m3 is None):
        raise TypeError("give draught_m and volume_m3 together")
    importer, plugins = admitted(importer, HullImporter, "heelwise_hull_importers")
    hull_file = sample if isinstance(sample, HullFile) else HullFile(file=Path(sample))
    options = {name: getattr(importer, name) for name in importer.model_fields_set}
    hull_file = hull_file.model_copy(update=options)
    with examining(importer, "to take the sample's options"):
        named = hull_file.model_copy(update={"format": importer.name})
        importer = choose_importer(named, {importer.name: type(importer)})
    _check_sample(importer, hull_file)
    with examining(importer, "to be chosen for the sample by its suffixes and recognises()"):
        offered = Registry(plugins).hull_importers
        chosen = choose_importer(hull_file, offered)
        denies = importer.recognises(hull_file.file) is False
    require(
        importer,
        type(chosen) is type(importer) and not denies,
        "is not chosen for the sample. List its suffix, and let recognises() know its content",
    )
    if draught_m is not None and volume_m3 is not None:
        from heelwise.tasks.hull.task import inspect_hull  # imports numba

        with examining(importer, f"to float the sample at {draught_m:g} m"):
            found_m3 = inspect_hull(hull_file, draught_m, plugins=plugins).volume_m3
        require(
            importer,
            abs(found_m3 - volume_m3) <= _VOLUME_TOLERANCE * volume_m3,
            f"gives the sample a volume of {found_m3:.6g} m3, not {volume_m3:.6g}. Check the units "
            "and origin that it states, and whether it gives one side or both",
        )
    with tempfile.TemporaryDirectory() as folder:
        _check_bad_files(importer, read_bytes(hull_file.file), Path(folder), hull_file.file.name)


def _check_sample(importer: HullImporter, hull_file: HullFile) -> None:
    from heelwise.hull.loading import hull_of  # imports numba

    with examining(importer, "on the sample"):
        shape, again = (read_shape(importer, hull_file.file) for _ in range(2))
    require_repeatable(importer, np.array_equal(_coordinates(shape), _coordinates(again)))
    with examining(importer, "to make a hull of the sample"):
        hull_of(shape, hull_file, _STATIONS, None)


def _check_bad_files(importer: HullImporter, sound: bytes, folder: Path, name: str) -> None:
    cut = {f"the sample cut off at {cut:.0%}": sound[: int(cut * len(sound))] for cut in _CUTS}
    for number, (what, content) in enumerate((_NOT_HULLS | cut).items()):
        path = folder / f"{number}-{name}"  # a new name each, in case the importer caches
        path.write_bytes(content)
        claimed = refused = False
        with examining(importer, f"on {what}, which needs InputError(cause, remedy, path)"):
            with suppress(InputError):
                claimed = bool(importer.recognises(path))
            try:
                read_shape(importer, path)
            except InputError:
                refused = True
        # Not every format can tell that its end is missing.
        if what in _NOT_HULLS:
            require(importer, refused, f"reads a hull from {what}. Raise InputError")
            require(importer, not claimed, f"recognises {what} as its own. Return False or None")


def _coordinates(shape: Mesh | Sections) -> list[float]:
    if isinstance(shape, Mesh):
        return list(shape.triangles.ravel())
    return [n for each in shape.sections for loop in each.loops for n in (each.x, *loop.ravel())]
