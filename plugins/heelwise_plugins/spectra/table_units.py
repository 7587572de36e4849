"""The units of a tabulated spectrum, as its header or an option states them. None is guessed."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from heelwise.plugin import Floats, Row

NameT = TypeVar("NameT", bound=str)

_AXES = {
    "hz": r"(?<![a-z])(hz|hertz)(?![a-z])",
    "rad/s": r"rad[/_ ]?s(ec)?(?![a-z])",
    "period": r"period|^t ?[(\[_]s(?![a-z])",
}
_DENSITY_UNIT = re.compile(r"m\^?2[^,;\\]*")
_DENSITY_NAME = re.compile(r"(s|e|density|energy|spectr[a-z]+)(?![a-z])")


@dataclass(frozen=True)
class Header:
    """The rows above a table's numbers."""

    rows: list[Row]

    @property
    def corner(self) -> str:
        """What heads the first column, in the last two rows, without any unit of density."""
        cells = [row.cell(0) for row in self.rows[-2:] if len(row.cells) > 1]
        return _DENSITY_UNIT.sub("", " ".join(cells).lower())

    @property
    def units(self) -> str:
        """All of its text, with units in one spelling: m^2/(Hz deg) becomes m2/hzdeg."""
        text = ",".join(cell for row in self.rows for cell in row.cells).lower()
        text = re.sub(r"(?<![a-z])[cm]m(?![a-z])", "?", text)  # or cm2 would pass for m2
        return re.sub(r"[ ^*.\u00b7(\[]", "", text).replace("\N{DEGREE SIGN}", "deg")


def stated(
    option: str, given: NameT | None, spellings: Mapping[NameT, str], text: str, row: Row
) -> NameT:
    """The one value that the header's ``text`` and the option agree on."""
    found = [name for name, pattern in spellings.items() if re.search(pattern, text)]
    if given and found and given not in found:
        raise row.error(
            f"the header says {found[0]}, but the option '{option}' says {given}",
            "Correct whichever is wrong",
        )
    if given is None and len(found) != 1:
        raise row.error(
            f"the header does not settle the table's {option.replace('_', ' ')}",
            f"Name it there, or set the option '{option}' to one of: {', '.join(spellings)}",
        )
    return given or found[0]


def axis_of(header: Header, body: list[Row], given: str | None) -> str:
    """What the first column holds."""
    for row in header.rows[-1:]:
        first, second = row.cell(0).lower(), row.cell(1).lower()
        is_axis = any(re.search(each, _DENSITY_UNIT.sub("", second)) for each in _AXES.values())
        if is_axis and _DENSITY_NAME.match(first):
            raise row.error("the density comes before the frequency", "Swap the two columns")
    return stated("axis", given, _AXES, header.corner, (header.rows or body[:1])[-1])


def frequencies_rad_s(body: list[Row], unit: str) -> Floats:
    """The first column, converted."""
    values: list[float] = []
    seen = set()
    for row in body:
        value = row.number(0)
        if value < 0 or (value == 0 and unit == "period") or value in seen:
            raise row.error(f"{value:g} is repeated or is not positive", "Correct it", 0)
        values.append(value)
        seen.add(value)
    given: Floats = np.array(values)
    if unit == "period":
        return math.tau / given
    return given * (math.tau if unit == "hz" else 1.0)


def density_at(row: Row, column: int) -> float:
    value = row.number(column)
    if value < 0 or value in (999, 9999):
        raise row.error(
            f"{value:g} is negative or marks a missing value", "Give the density", column
        )
    return value
