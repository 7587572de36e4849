"""Tables in CSV, similar text and xlsx, as people and spreadsheets save them."""

import math
import re
from dataclasses import dataclass, replace
from pathlib import Path

from heelwise.core.errors import InputError
from heelwise.core.files.decoding import decode
from heelwise.core.files.delimited import COMMENT, split_text, trimmed
from heelwise.core.files.numerals import (
    DECIMAL_COMMA,
    EITHER_WAY,
    NUMBER,
    Mark,
    mark_shown_by_grouping,
    plain,
    ungrouped,
)
from heelwise.core.files.reading import read_up_to
from heelwise.core.files.spreadsheets import is_workbook, place_in_sheet, read_sheet

MOST_TABLE_BYTES = 128 * 2**20

_STATED_MARK = re.compile(r'^[ \t"]*# *decimal *[:=] *(point|comma)', re.IGNORECASE | re.MULTILINE)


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
        return float(text) if NUMBER.fullmatch(text) and math.isfinite(float(text)) else None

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

    In text, cells are separated by tabs, semicolons, commas or spaces. Full-width characters and
    dashes become ASCII, and thousands lose their grouping. A code page is guessed with no warning,
    since no number can differ by it. A workbook with several tables needs the name of a sheet.
    """
    content = read_up_to(MOST_TABLE_BYTES, path)
    if is_workbook(content):
        sheet, grid = read_sheet(content, path, sheet)
        separator, text = "", "\n".join(cells[0] for cells in grid.values())
        split = {
            number: trimmed(map(plain, cells))
            for number, cells in grid.items()
            if not COMMENT.match(",".join(cells))
        }
    elif sheet is None:
        text = plain(decode(content, path, errors="replace").text)
        separator, split = split_text(text, path)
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
    return _with_decimal_mark(rows, _stated_mark(text), separator)


def _stated_mark(text: str) -> Mark | None:
    if found := _STATED_MARK.search(text):
        return "." if found[1].lower() == "point" else ","
    return None


def _with_decimal_mark(rows: list[Row], stated: Mark | None, separator: str) -> list[Row]:
    """The rows, with the one decimal mark that the whole table bears out."""
    if stated == "," and separator == "," and not any("," in "".join(row.cells) for row in rows):
        raise rows[0].error(
            "commas cannot both separate the cells and mark decimals",
            "Separate the cells with semicolons, or begin a single column with the line 'sep=;'",
        )
    # A spreadsheet's own numbers have a point, whatever its text cells have.
    grouping = stated or mark_shown_by_grouping(cell for row in rows for cell in row.cells)
    if grouping and (separator or grouping == "."):
        rows = [
            replace(row, cells=tuple(ungrouped(cell, grouping) for cell in row.cells))
            for row in rows
        ]
    commas, points = _marked(rows, ",", DECIMAL_COMMA), _marked(rows, ".", NUMBER)
    if (commas and (points or grouping == ".")) or (points and grouping == ","):
        row, column = (commas or points)[0]
        other = "comma" if not commas else "point"
        raise row.error(
            f"{row.cell(column)[:40]!r} is in doubt, since the table has the {other} as a decimal "
            "mark too",
            "Write every number with the same decimal mark and no grouping",
            column,
        )
    marked = commas or points
    is_in_doubt = marked and all(EITHER_WAY.fullmatch(row.cell(column)) for row, column in marked)
    if is_in_doubt and not grouping and (commas or _points_may_group(rows, points, separator)):
        row, column = marked[0]
        raise row.error(
            f"the {'comma' if commas else 'point'} in {row.cell(column)!r} may be a decimal mark "
            "or may group thousands",
            "Add the line '# decimal: point' or '# decimal: comma' above the table",
            column,
        )
    return [replace(row, decimal_comma=True) for row in rows] if commas else rows


def _marked(rows: list[Row], mark: Mark, number: re.Pattern[str]) -> list[tuple[Row, int]]:
    return [
        (row, column)
        for row in rows
        for column, cell in enumerate(row.cells)
        if mark in cell and number.fullmatch(cell)
    ]


def _points_may_group(rows: list[Row], points: list[tuple[Row, int]], separator: str) -> bool:
    """Semicolons come from lands of the decimal comma. Other text needs a sign, as 850 by 1.200."""
    if separator in ("", ",", ";"):
        return separator == ";"
    first_line, columns = points[0][0].line, {column for _, column in points}
    return any(
        (cell.isdecimal() and len(cell) in (2, 3) and column in columns and row.line >= first_line)
        for row in rows
        for column, cell in enumerate(row.cells)
    )
