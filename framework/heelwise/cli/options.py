"""The arguments and options that commands share."""

import math
from pathlib import Path
from typing import Annotated

import typer

from heelwise.core.errors import InputError

_LONGEST_RANGE = 10_000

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
Solver = Annotated[
    str | None, typer.Option("--solver", metavar="NAME", help="In place of the case's roll solver.")
]
SeaFile = Annotated[
    Path | None,
    typer.Option("--sea", metavar="FILE", help="A measured or forecast directional spectrum."),
]
SeaTime = Annotated[
    str | None,
    typer.Option("--sea-time", metavar="TIME", help="Its record, in UTC.  [default: the latest]"),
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
    """The finite numbers of a comma-separated list, in which 0:20:5 stands for 0,5,10,15,20."""
    return [number for word in words(text, option) for number in _range(word, option)]


def optional_numbers(text: str | None, option: str) -> list[float] | None:
    return None if text is None else numbers(text, option)


def _range(word: str, option: str) -> list[float]:
    if word.count(":") != 2:
        return [_number(word, option)]
    first, last, step = (_number(part, option) for part in word.split(":"))
    if not (step > 0 and 0 <= (steps := (last - first) / step) <= _LONGEST_RANGE):
        remedy = f"Give first:last:step, ascending, for at most {_LONGEST_RANGE} values"
        raise InputError(f"{word!r} is not a range", remedy, place=option)
    return [round(first + index * step, 9) for index in range(int(steps + 1e-9) + 1)]


def _number(word: str, option: str) -> float:
    try:
        value = float(word)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        remedy = "Give numbers separated by commas, such as 10,20,32.5"
        raise InputError(f"{word!r} is not a number", remedy, place=option)
    return value
