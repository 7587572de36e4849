"""Writing any result into a folder."""

import os
from importlib import import_module
from pathlib import Path

from heelwise.core.files.writing import write_files
from heelwise.core.records import Record

# By name, since each imports matplotlib or jinja2. Each module has a function files_of.
_MODULE_OF_KIND = {
    "assessment": "assessment.files",
    "limits": "limits.files",
    "freeboard": "freeboard.files",
    "tank-tuning": "tank.files",
    "gz": "gz.files",
    "hull": "hull.files",
    "polar": "polar.files",
    "advice": "advice.files",
    "simulation": "simulation.files",
    "sweep": "sweep.files",
    "bridge": "bridge.page",
    "response": "response.files",
    "roll-period": "roll_period.files",
    "roll-decay": "roll_period.files",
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
