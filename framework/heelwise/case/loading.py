"""From a TOML file to a `Case`."""

import os
from pathlib import Path

from heelwise.case.schema import CASE_FORMAT_VERSION, Case
from heelwise.case.toml_text import read_toml, read_toml_and_doubts
from heelwise.core.errors import InputError
from heelwise.core.inputs import validate

__all__ = ["load_case", "read_toml"]


def load_case(file: str | os.PathLike[str]) -> Case:
    """Read and check a case file. Files that it names are relative to it; it never runs code."""
    path = Path(file)
    tables, doubts = read_toml_and_doubts(path)
    version = tables.get("format_version", CASE_FORMAT_VERSION)
    if isinstance(version, int) and version > CASE_FORMAT_VERSION:
        raise InputError(
            f"the file has format {version}, and this release reads up to {CASE_FORMAT_VERSION}",
            "Upgrade Heelwise",
            path,
            "format_version",
        )
    case = validate(Case, tables, path)
    case._source, case._doubts = path, doubts
    return case
