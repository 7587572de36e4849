"""The example ships, and writing one into a user's folder."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import resources
from pathlib import Path

from heelwise.core.errors import InputError, suggest
from heelwise.core.files.reading import read_bytes
from heelwise.core.files.writing import write_files
from heelwise.examples import container_ship, fast_launch
from heelwise.examples.hull_form import HullForm

_HULL_PREAMBLE = """\
# Half of the hull, in sections: x forward from the aft perpendicular, z up from the baseline.
# Each loop runs from its bottom on the centreline, up the side and back to the centreline.
# A section may have several loops, such as a bulb and the stem above it.
"""


@dataclass(frozen=True)
class Example:
    """A ship's lines. Its case file lies beside this module, named after the example."""

    description: str
    form: HullForm
    stations_x_m: tuple[float, ...]
    tables: tuple[str, ...] = ()
    """Other files that the case file names, which lie beside it."""


EXAMPLES: Mapping[str, Example] = {
    "container-ship": Example(
        "A 260 m container ship, vulnerable to parametric roll at full load but not at part load",
        container_ship.FORM,
        container_ship.STATIONS_X_M,
    ),
    "fast-launch": Example(
        "A 20 m launch for 12 people, fast enough for pure loss of stability and surf-riding",
        fast_launch.FORM,
        fast_launch.STATIONS_X_M,
        tables=("fast-launch-coast.csv",),
    ),
}


def write_example(folder: str | os.PathLike[str], name: str = "container-ship") -> Path:
    """Write an example's case file, hull and tables into a folder, and return the case's path.

    If a different file has one of their names, nothing is written.
    """
    if name not in EXAMPLES:
        raise InputError(f"There is no example named {name!r}", suggest(name, EXAMPLES))
    folder, example, case_name = Path(folder), EXAMPLES[name], f"{name}.toml"
    packaged = resources.files("heelwise.examples")
    files = {file: (packaged / file).read_text("utf-8") for file in (case_name, *example.tables)}
    files[f"{name}.csv"] = _HULL_PREAMBLE + example.form.offsets_csv(example.stations_x_m)
    write_files(
        folder, {file: text for file, text in files.items() if _is_new(folder / file, text)}
    )
    return folder / case_name


def _is_new(path: Path, text: str) -> bool:
    """Whether the file has yet to be written. Other content in its place is an error."""
    if not os.path.lexists(path):
        return True
    if read_bytes(path).splitlines() != text.encode().splitlines():
        raise InputError(
            "exists already and differs from the example, so nothing was written",
            "Choose another folder, or move this file away",
            path,
        )
    return False
