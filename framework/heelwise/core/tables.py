"""Tables in CSV, similar text and xlsx, as people and spreadsheets save them."""

import csv
import math
import re
import unicodedata
from dataclasses import dataclass, replace
from pathlib import Path

from heelwise.core.errors import InputError
from heelwise.core.reading import decode_text, read_bytes
from heelwise.core.spreadsheets import is_workbook, place_in_sheet, read_sheet

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[+-]?\d*,\d+(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_PERHAPS_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)
_SEPARATOR_HINT = re.compile(r"sep=(.)", re.IGNORECASE)
# A spreadsheet's error, such as #DIV/0!, is a faulty cell and no comment.
_COMMENT = re.compile(r'[ \t,;"]*#(?!N/A|[A-Z/0]+[!?])')
_QUOTED = re.compile(r'"[^"]*"')


@dataclass(frozen=True)
class Row:
    """One line of a table. Its cells are trimmed, and empty ones at the end are dropped."""

    file: Path
    line: int
    cells: tuple[str, ...]
    decimal_comma: bool = False
    sheet: str | None = None
    margin: int = 0
    """How many empty columns of the file lie before the first cell."""

    def cell(self, column: int) -> str:
        """The text in a column, counted from zero; empty beyond the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""

    def number_or_none(self, column: int) -> float | None:
        """The finite number in a column, or None if anything else is there."""
        text = self.cell(column)
        if self.decimal_comma:
            text = text.replace(",", ".")
        return float(text) if _NUMBER.fullmatch(text) and math.isfinite(float(text)) else None

    def number(self, column: int) -> float:
        """The finite number in a column, or else an `InputError` that points at the cell."""
        if (value := self.number_or_none(column)) is not None:
            return value
        text = self.cell(column)
        cause = f"{text[:40]!r} is not a number" if text else "a number is missing"
        raise self.error(cause, "Write a plain number, such as 1234.5", column)

    def error(self, cause: str, remedy: str, column: int | None = None) -> InputError:
        """An error that points at this row, or at one of its cells."""
        in_file = None if column is None else self.margin + column + 1
        if self.sheet is None:
            place = f"line {self.line}" + ("" if in_file is None else f", column {in_file}")
        else:
            place = place_in_sheet(self.sheet, self.line, in_file)
        return InputError(cause, remedy, self.file, place)


def read_table(path: Path, sheet: str | None = None) -> list[Row]:
    """The rows of a table, without empty rows, empty leading columns and ``#`` comment lines.

    In text, cells are separated by tabs, semicolons, commas or spaces, and each row is one line.
    Letters that are not valid Unicode become U+FFFD, which leaves numbers and keywords whole.
    An xlsx workbook with several sheets in use needs the name of one.
    """
    content = read_bytes(path)
    if is_workbook(content):
        sheet, grid = read_sheet(content, path, sheet)
        split = {
            number: _trimmed([_plain(cell) for cell in cells])
            for number, cells in enumerate(grid, start=1)
            if not _COMMENT.match(",".join(cells))
        }
    elif sheet is None:
        split = _split_text(_plain(decode_text(content, path, errors="replace")), path)
    else:
        raise InputError("a sheet is named, but this is no workbook", "Leave 'sheet' out", path)
    split = {number: cells for number, cells in split.items() if cells}
    if not split:
        raise InputError("the file holds no table", "Check the path, or save it again", path)
    margin = min(next(i for i, cell in enumerate(cells) if cell) for cells in split.values())
    rows = [
        Row(path, number, cells[margin:], sheet=sheet, margin=margin)
        for number, cells in split.items()
    ]
    if _has_decimal_commas(rows):
        return [replace(row, decimal_comma=True) for row in rows]
    return rows


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-")


def _split_text(text: str, path: Path) -> dict[int, tuple[str, ...]]:
    lines = {
        number: line
        for number, line in enumerate(text.split("\n"), start=1)
        if line.strip(' \t,;"') and not _COMMENT.match(line)
    }
    if lines and (hint := _SEPARATOR_HINT.fullmatch(lines[min(lines)].strip(' "'))):
        del lines[min(lines)]
        separator = hint[1]
    else:
        separator = _separator(list(lines.values()))
    return {number: _cells(line, separator, path, number) for number, line in lines.items()}


def _separator(lines: list[str]) -> str:
    """The first that most lines hold. Commas come late, since they may be decimal marks."""
    bare = [_QUOTED.sub("", line).strip(" ") for line in lines]
    for separator in ";\t,":
        fields = [[cell for cell in line.split(separator) if cell.strip()] for line in bare]
        # Tabs that only pad a table of commas separate nothing.
        padding = separator == "\t" and any(cell.endswith(",") for row in fields for cell in row)
        if not padding and 2 * sum(separator in line for line in bare) > len(bare):
            return separator
    return " "


def _cells(line: str, separator: str, path: Path, number: int) -> tuple[str, ...]:
    if separator == " ":
        line = line.replace("\t", " ").strip()
    try:
        found = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except (csv.Error, ValueError):
        raise InputError(
            "this is not a row of a table", "Save the table as CSV", path, f"line {number}"
        ) from None
    return _trimmed(found)


def _trimmed(found: list[str]) -> tuple[str, ...]:
    cells = [cell.strip() for cell in found]
    while cells and not cells[-1]:
        cells.pop()
    return tuple(cells)


def _has_decimal_commas(rows: list[Row]) -> bool:
    cells = [(row, column, cell) for row in rows for column, cell in enumerate(row.cells)]
    with_comma = [each for each in cells if "," in each[2] and _DECIMAL_COMMA.fullmatch(each[2])]
    if not with_comma:
        return False
    has_points = any("." in cell and _NUMBER.fullmatch(cell) for *_, cell in cells)
    if has_points or all(_PERHAPS_THOUSANDS.fullmatch(cell) for *_, cell in with_comma):
        row, column, cell = with_comma[0]
        raise row.error(
            f"the comma in {cell[:40]!r} may be a decimal mark or may group thousands",
            "Write every number with a decimal point and no grouping",
            column,
        )
    return True
