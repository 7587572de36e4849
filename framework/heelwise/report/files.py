"""Writing any result into a folder."""

import os
from importlib import import_module
from pathlib import Path

from heelwise.core.records import Record
from heelwise.core.writing import write_files

# By name, since each imports matplotlib or jinja2. Each module has a function files_of.
_MODULE_OF_KIND = {
    "assessment": "assessment_files",
    "limits": "limits_files",
    "freeboard": "freeboard_files",
    "tank-tuning": "tank_files",
    "gz": "gz_files",
    "hull": "hull_files",
    "polar": "polar_files",
    "advice": "advice",
    "simulation": "simulation",
    "sweep": "sweep",
    "bridge": "bridge.page",
    "response": "response",
    "roll-period": "roll_period",
    "roll-decay": "roll_period",
}


def write_result(
    result: Record, folder: str | os.PathLike[str], *, froude: bool = False
) -> list[Path]:
    """Write what ``--out`` writes for this result, all or none, and return the paths.

    ``froude`` draws the radius of polar charts as Froude number.
    """
    if (kind := getattr(result, "kind", "")) not in _MODULE_OF_KIND:
        raise TypeError(f"a {type(result).__name__} has no files to write")
    files_of = import_module(f"heelwise.report.{_MODULE_OF_KIND[kind]}").files_of
    files = files_of(result, "froude") if froude and kind == "polar" else files_of(result)
    return write_files(Path(folder), files)
