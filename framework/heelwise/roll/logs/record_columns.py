"""Finding the time and roll columns of a roll record, and their units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import Field, PositiveInt, model_validator

from heelwise.core.errors import InputError
from heelwise.core.files.numerals import plain
from heelwise.core.files.tables import Row
from heelwise.core.inputs import Input

AngleUnit = Literal["deg", "rad"]

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\W\d_]+|[°/]")
_ROLL = {"roll", "heel", "phi", "φ", "ϕ", "rollangle"}
_VAGUE_ROLL = {"angle", "inclination"}
_NOT_ROLL = {"rate", "velocity", "vel", "acceleration", "acc", "period", "moment", "dot", "dps"}
_NOT_ROLL |= {"pitch", "yaw", "rudder", "trim", "max", "min", "rms", "std", "amplitude", "peak"}
_TIME = {"time", "t", "timestamp", "datetime", "utc", "clock", "elapsed", "epoch"}
_VAGUE_TIME = {"date", "seconds", "sec", "secs"}
ANGLE_UNITS: dict[str, AngleUnit] = {
    **dict.fromkeys(("deg", "degs", "degree", "degrees", "°"), "deg"),
    **dict.fromkeys(("rad", "rads", "radian", "radians"), "rad"),
}
SECONDS_IN = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1.0),
    **dict.fromkeys(("ms", "msec", "millis", "milliseconds"), 1e-3),
    **dict.fromkeys(("us", "μs", "microseconds"), 1e-6),
    **dict.fromkeys(("min", "mins", "minutes"), 60.0),
    **dict.fromkeys(("h", "hr", "hours"), 3600.0),
    **dict.fromkeys(("day", "days"), 86400.0),
}
_OTHER_ANGLE_UNITS = {"mrad", "mdeg", "cdeg", "arcmin", "gon", "grad", "v", "mv", "volts", "counts"}


class RecordLayout(Input):
    """What a record's header does not say. Columns go by name, or by number from one."""

    time_column: PositiveInt | str | None = None
    roll_column: PositiveInt | str | None = None
    sample_rate_hz: Annotated[float, Field(ge=1e-3, le=1e5)] | None = None
    angle_unit: AngleUnit | None = None

    @model_validator(mode="after")
    def _time_is_given_once(self) -> Self:
        if self.time_column is not None and self.sample_rate_hz is not None:
            raise ValueError("both a time column and a sample rate are given. Keep one of them")
        return self


@dataclass(frozen=True)
class Columns:
    rows: Sequence[Row]
    """Those below the header, without the repeats of it that joined logs have."""
    roll: int
    time: int | None
    angle_unit: AngleUnit | None
    seconds_in_unit: float


def option(name: str) -> str:
    """An option as the command line and the case file spell it."""
    return f"--{name.removesuffix('_hz').replace('_', '-')} ({name} in a case file)"


def find_columns(rows: Sequence[Row], layout: RecordLayout) -> Columns:
    first = _first_sample(rows)
    names = _names(rows[:first], layout)
    above = {row.cells for row in rows[:first]}
    body = [row for row in rows[first:] if row.cells not in above]
    width = max(len(names), *(len(row.cells) for row in body[:50]))
    named = len(names)
    names += [""] * (width - len(names))
    words = [_words(name) for name in names]
    angles = [set() if each & _NOT_ROLL or _is_rate(each) else each for each in words]
    roll = _chosen(layout.roll_column, names, body[0], "roll")
    if roll is None:
        roll = 0 if width == 1 else _named(angles, (_ROLL, _VAGUE_ROLL), names, body[0], "roll")
    time = _chosen(layout.time_column, names, body[0], "time")
    if time is None and layout.sample_rate_hz is None:
        others = [set() if index == roll else each for index, each in enumerate(words)]
        time = _named(others, (_TIME, _VAGUE_TIME), names, body[0], "time")
    if time == roll:
        raise body[0].error("time and roll are the same column", "Choose two columns", roll)
    if words[roll] & (_ROLL | _VAGUE_ROLL):
        _refuse_split_decimals(body, named, roll)
    unit = next((ANGLE_UNITS[word] for word in sorted(words[roll]) if word in ANGLE_UNITS), None)
    if words[roll] & _OTHER_ANGLE_UNITS or _is_rate(words[roll]):
        cause = f"{names[roll]!r} is not an angle in degrees or radians"
        raise InputError(cause, "Convert it, or choose another column", body[0].file)
    if unit and layout.angle_unit not in (None, unit):
        cause = f"the header {names[roll]!r} contradicts the unit '{layout.angle_unit}'"
        raise InputError(cause, "Correct one of them", body[0].file)
    seconds = [] if time is None else [SECONDS_IN[w] for w in words[time] if w in SECONDS_IN]
    return Columns(body, roll, time, unit or layout.angle_unit, min(seconds, default=1.0))


def _refuse_split_decimals(body: Sequence[Row], named: int, roll: int) -> None:
    """Between commas, 1,98 falls into two cells, and the first would pass for the roll."""
    for row in body:
        if row.cell(named).isdecimal() and row.cell(roll).lstrip("+-").isdecimal():
            if any("." in each.cell(roll) or "," in each.cell(roll) for each in body) and all(
                len(each.cells) > named for each in body
            ):
                return  # a column with no name
            raise row.error(
                "this row has more cells than the header, so a comma may be a decimal mark",
                "Name every column, write decimals with a point, or begin the file with 'sep=;'",
            )


def _words(name: str) -> set[str]:
    return {word.lower() for word in _WORD.findall(name)}


def _is_rate(words: set[str]) -> bool:
    return bool(words & {"s", "sec"} and words & ANGLE_UNITS.keys())


def _first_sample(rows: Sequence[Row]) -> int:
    """The first row that starts a run of rows with numbers, and is not a label with a value."""

    def has_number(row: Row) -> bool:
        return any(row.number_or_none(column) is not None for column in range(len(row.cells)))

    for index, row in enumerate(rows):
        if all(map(has_number, rows[index : index + 3])) and has_number(row):
            ahead = rows[min(index + 30, len(rows) - 1)]
            if not row.cell(0)[:1].isalpha() or ahead.cell(0)[:1].isalpha():
                # Samples above it may lack their values.
                while index and rows[index - 1].cell(0)[:1].isdigit():
                    if _words(" ".join(rows[index - 1].cells)) & (_ROLL | _VAGUE_ROLL):
                        break
                    index -= 1
                return index
    raise InputError("the file holds no columns of numbers", "Give time and roll", rows[0].file)


def _names(above: Sequence[Row], layout: RecordLayout) -> list[str]:
    """The header, joined to a row of units under it."""
    if not above:
        return []
    header, units = above[-1], {*ANGLE_UNITS, *SECONDS_IN}
    only_units = any(_words(cell) and _words(cell) <= units for cell in header.cells)
    only_units |= all(cell[:1] in ("(", "[", "-", "") for cell in header.cells)
    names_roll = _words(" ".join(header.cells)) & (_ROLL | _VAGUE_ROLL)
    if len(above) > 1 and only_units and not names_roll and layout.roll_column not in header.cells:
        return [f"{name} {header.cell(i)}".strip() for i, name in enumerate(above[-2].cells)]
    names: list[str] = []
    for cell in header.cells:
        # Where spaces separate the cells, "time (s)" arrives as two.
        if names and cell[:1] in ("(", "["):
            names[-1] += f" {cell}"
        else:
            names.append(cell)
    return names


def _chosen(choice: int | str | None, names: list[str], row: Row, role: str) -> int | None:
    if choice is None:
        return None
    text = plain(str(choice)).strip().casefold()
    if text.isdecimal() and 1 <= int(text) <= len(names):
        return int(text) - 1
    exact = [index for index, name in enumerate(names) if name.casefold() == text]
    starts = re.compile(re.escape(text) + r"[\s_(\[]")
    found = exact or [index for index, name in enumerate(names) if starts.match(name.casefold())]
    if len(found) != 1:
        how_many = "several columns are" if found else "no column is"
        raise _which(f"{how_many} called {choice!r}", names, row, role)
    return found[0]


def _named(
    words: list[set[str]], ranks: Sequence[set[str]], names: list[str], row: Row, role: str
) -> int:
    for known in ranks:
        found = [index for index, each in enumerate(words) if each & known]
        if len(found) == 1:
            return found[0]
        if found:
            raise _which(f"{len(found)} columns could be the {role}", names, row, role)
    raise _which(f"no header names a {role} column", names, row, role)


def _which(cause: str, names: list[str], row: Row, role: str) -> InputError:
    listed = ", ".join(f"{i} = {name or row.cell(i - 1)!r:.40}" for i, name in enumerate(names, 1))
    remedy = f"Choose with {option(f'{role}_column')} from {listed:.400}"
    if role == "time":
        remedy += f", or give {option('sample_rate_hz')}"
    return InputError(cause, remedy, row.file)
