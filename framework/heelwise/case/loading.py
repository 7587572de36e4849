"""From a TOML file to a `Case`."""

import os
from pathlib import Path
from typing import Any

import tomli

from heelwise.case.schema import CASE_FORMAT_VERSION, Case
from heelwise.core.errors import InputError
from heelwise.core.inputs import validate
from heelwise.core.reading import read_text


def load_case(file: str | os.PathLike[str]) -> Case:
    """Read and check a case file. Files that it names are relative to it; it never runs code."""
    path = Path(file)
    tables = read_toml(path)
    version = tables.get("format_version", CASE_FORMAT_VERSION)
    if isinstance(version, int) and version > CASE_FORMAT_VERSION:
        raise InputError(
            f"the file has format {version}, and this release reads up to {CASE_FORMAT_VERSION}",
            "Upgrade Heelwise",
            path,
            "format_version",
        )
    case = validate(Case, tables, path)
    case._source = path
    return case


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        tables = tomli.loads(text)
    except tomli.TOMLDecodeError as error:
        line = "".join(text.split("\n")[error.lineno - 1 : error.lineno]).strip()
        raise InputError(
            f"this is not valid TOML ({error.msg}): {line!r:.80}",
            _remedy(line),
            path,
            f"line {error.lineno}, column {error.colno}",
        ) from None
    except (RecursionError, ValueError) as error:
        raise InputError(f"this is not valid TOML ({error})", "Correct it", path) from None
    if not tables:
        raise InputError("the file is empty", "Run 'heelwise example' to see a case file", path)
    return tables


def _remedy(line: str) -> str:
    if "\\" in line:
        return "Write paths with / in place of \\, or put them in single quotes"
    if any(quote in line for quote in "\u201c\u201d\u2018\u2019"):
        return 'Use straight quotes (")'
    return 'Write each key once, as key = value, with text in "quotes" and a point for decimals'
