"""Writing any result into a folder."""

import os
from importlib import import_module
from pathlib import Path

from heelwise.core.files.writing import write_files
from heelwise.core.records import Record
from heelwise.tasks.stored import RECORD_OF_KIND


def write_result(
    result: Record, folder: str | os.PathLike[str], *, froude: bool = False
) -> list[Path]:
    """Write what ``--out`` writes for this result, all or none, and return the paths.

    ``froude`` draws the radius of polar charts as Froude number.
    """
    if (kind := getattr(result, "kind", "")) not in RECORD_OF_KIND:
        raise TypeError(f"a {type(result).__name__} has no files to write")
    # A report's folder is named after its task, and is imported late as it needs matplotlib.
    task = RECORD_OF_KIND[kind].partition(".")[0]
    files_of = import_module(f"heelwise.report.{task}.files").files_of
    files = files_of(result, "froude") if froude and kind == "polar" else files_of(result)
    return write_files(Path(folder), files)
