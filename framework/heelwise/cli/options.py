"""The arguments and options that commands share."""

import math
from pathlib import Path
from typing import Annotated

import typer

from heelwise.core.errors import InputError

CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="The case file (TOML).")]
ConditionName = Annotated[
    str | None, typer.Option("--condition", metavar="NAME", help="Only this loading condition.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON.")]
OutFolder = Annotated[
    Path | None, typer.Option("--out", metavar="DIR", help="Also write files into this folder.")
]
PluginFiles = Annotated[
    list[Path] | None,
    typer.Option("--plugin", metavar="FILE.py", help="Run this plugin file too. May be repeated."),
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Exit with 1 if a verdict fails or is not assessed.")
]


def words(text: str, option: str) -> list[str]:
    """The items of a comma-separated list."""
    if items := [item.strip() for item in text.split(",") if item.strip()]:
        return items
    raise InputError("the list is empty", "Give values separated by commas", place=option)


def numbers(text: str, option: str) -> list[float]:
    """The finite numbers of a comma-separated list."""
    return [_number(word, option) for word in words(text, option)]


def _number(word: str, option: str) -> float:
    try:
        value = float(word)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        remedy = "Give numbers separated by commas, such as 10,20,32.5"
        raise InputError(f"{word!r} is not a number", remedy, place=option)
    return value
