"""What the headers of a table say: stations, waterlines and units, as yards write them."""

import re
from dataclasses import dataclass

from heelwise.plugin import LengthUnit, Row

METRES: dict[LengthUnit, float] = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}

_SPELLINGS: dict[LengthUnit, str] = {
    "mm": r"mm|millimet(?:re|er)s?",
    "cm": r"cm|centimet(?:re|er)s?",
    "m": r"m|met(?:re|er)s?",
    "ft": r"ft|feet|foot",
    "in": r"inch(?:es)?|in",
}
UNIT = "|".join(_SPELLINGS.values())
STATION = r"(?:stations?|stn|sta|st|sections?|sect?|frames?|frm?|ordinates?|ord)(?![a-z])"
WATERLINE = r"(?:water ?lines?|w\.? ?l|w/l)(?![a-z])"
_NUMBER = r"\d{1,12}(?:[.,]\d+)?|\.\d+"
_NAME = re.compile(rf"(?:({STATION})|({WATERLINE}))\.?(?:\s*no\b\.?)?", re.IGNORECASE)
_VALUE = re.compile(rf"([+-]?(?:{_NUMBER}))[\s_(\[]*({UNIT})?[.)\]]?")
_FRACTION = re.compile(r"(-)?(?:(\d{1,4})[ -])?(\d)/([248])")
_RANGE = re.compile(rf"({_NUMBER}) ?(?:-|~|to|\N{{EN DASH}}) ?({_NUMBER})")
_LIST = re.compile(r"\d{1,4}(?:\.\d+)?(?: ?[,&] ?\d{1,4}(?:\.\d+)?)+")
_BASELINE = re.compile(r"b\.?l\.?|base ?(?:line)?")
_UNIT_WORD = r"\bunits?\W+(?:are )?|(?:einheit|単位|单位|單位|단위)\W*"
_IN_TITLE = re.compile(rf"(?:\bin |{_UNIT_WORD}|[(\[])({UNIT})(?=\s*(?:$|[.,;)\]]|unless))")


@dataclass(frozen=True)
class Cell:
    row: Row
    column: int

    @property
    def text(self) -> str:
        return self.row.cell(self.column)

    @property
    def value(self) -> float | None:
        return self.row.number_or_none(self.column)


@dataclass(frozen=True)
class Label:
    """A station or a waterline."""

    values: tuple[float, ...] = ()
    """Several for a row that stands for several stations; none for a perpendicular."""
    axis: str | None = None
    """``x`` or ``z``, if the wording shows which."""
    is_number: bool = False
    """Whether it is worded as a number in a series rather than a distance."""
    unit: LengthUnit | None = None
    perpendicular: str | None = None


def unit_named(word: str | None) -> LengthUnit | None:
    return next((unit for unit, ways in _SPELLINGS.items() if re.fullmatch(ways, word or "")), None)


def units_in_titles(titles: list[Row]) -> LengthUnit | None:
    """The unit of a title such as "All dimensions in mm". Rows of particulars do not count."""
    lines = [" ".join(row.cells).lower() for row in titles if not _holds_numbers(row)]
    units = {unit_named(word) for line in lines for word in _IN_TITLE.findall(line)}
    return units.pop() if len(units) == 1 else None


def _holds_numbers(row: Row) -> bool:
    has_number = any(row.number_or_none(column) is not None for column in range(len(row.cells)))
    return has_number and not re.search("dimension|offset|breadths|unit", " ".join(row.cells), re.I)


def read_label(cell: Cell) -> Label | None:
    """None if the cell names no station or waterline."""
    if (value := cell.value) is not None:
        return Label((value,))
    # Normalised, the sign for a half has a fraction slash, and no space after the whole number.
    text = re.sub(r"(\d)\N{FRACTION SLASH}", r" \1/", cell.text[:60].lower()).strip()
    text = re.sub(r"^- ", "-", " ".join(text.split()))
    if _BASELINE.fullmatch(text):
        return Label((0.0,), "z")
    end = re.search(r"(?<![a-z])([af])\.? ?p\.?p?(?![a-z])", text)
    if end:
        rest = _NAME.sub("", text.replace(end[0], "")).strip(" ()/-=,:")
        if rest and not re.fullmatch(r"\d{1,4}", rest):
            return None
        return Label((float(rest),) if rest else (), "x", bool(rest), perpendicular=end[1])
    axis, is_number = None, False
    if coordinate := re.match(r"([xz]) ?[=:_]? ?(?=[-+.\d])", text):
        axis, text = coordinate[1], text[coordinate.end() :]
    elif name := _NAME.search(text):
        axis, is_number = "x" if name[1] else "z", True
        # The dash of "WL-1" is a hyphen, and that of "WL -1" a sign.
        text = (
            text[: name.start()] + re.sub(r"^[-_#:=]|^ [-#:=] ", "", text[name.end() :])
        ).strip()
    return _read_value(text, axis, is_number)


def _read_value(text: str, axis: str | None, is_number: bool) -> Label | None:
    if match := _VALUE.fullmatch(text):
        if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", match[1]):
            return None  # the comma may group thousands
        unit = unit_named(match[2])
        return Label((_number(match[1]),), axis, is_number and not unit, unit)
    if match := _FRACTION.fullmatch(text):
        value = int(match[2] or 0) + int(match[3]) / int(match[4])
        return Label((-value if match[1] else value,), axis, is_number=True)
    if axis != "z" and (match := _RANGE.fullmatch(text)):
        return Label((_number(match[1]), _number(match[2])), "x", is_number=True)
    if axis != "z" and _LIST.fullmatch(text):
        return Label(tuple(map(float, re.split("[,&]", text))), "x", is_number=True)
    return None


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def coordinate_named(text: str) -> tuple[str, str | None] | None:
    """The axis, and the word for its unit, of a header such as ``x_m`` or ``Height (mm)``."""
    names = r"(x|distance|position)|(y|half[ _-]?(?:breadth|beam|width)s?)|(z|heights?)"
    datum = r"(?: (?:from|above|fwd of) (?:ap|bl|cl|base ?(?:line)?))?"
    pattern = rf"(?:{names}){datum}(?:(?:[ _/(\[,]+|(?: in ))([a-z]+)[)\]]?)?"
    if not (match := re.fullmatch(pattern, text.lower())):
        return None
    return "x" if match[1] else "y" if match[2] else "z", match[4]


def units_in_corner(text: str) -> dict[str, LengthUnit]:
    """The units in a grid's corner by axis, as of ``x (m) / z (mm)``. Under ``""``, one of none."""
    names = rf"({STATION}|x(?![a-z]))|({WATERLINE}|z(?![a-z]))|(y(?![a-z])|breadths?)"
    units: dict[str, LengthUnit] = {}
    axis = ""
    for match in re.finditer(rf"(?<![a-z])(?:{names}|(?!in [a-z])({UNIT})(?![a-z]))", text.lower()):
        if unit := unit_named(match[4]):
            units[axis] = unit
        else:
            axis = "x" if match[1] else "z" if match[2] else "y"
    return units
