"""Finding the classes and counts of a scatter table among titles, sums and notes."""

import re
from dataclasses import dataclass

import numpy as np

from heelwise.plugin import Floats, InputError, Row
from heelwise_plugins.climates.classes import Class, class_at

_STATISTIC = re.compile(
    r"(?<![a-z])(sums?|tot(als?)?|all|mean|average|avg|median|min(imum)?|max(imum)?|std|"
    r"a?c?cum[a-z]*|exceed[a-z]*|p\d\d?|percent[a-z]*|count|marginal)(?![a-z])|^[%\u03a3\u2211]$",
    re.IGNORECASE,
)
_NOTHING = re.compile(r"[-\u2010-\u2015]*|\.")
_PERCENT = re.compile(r"(\d+(?:[.,]\d+)?)\s*%")


@dataclass(frozen=True, eq=False)
class Grid:
    """A table as it lies in its file, before its axes are known."""

    header: Row
    corner: str
    """The text to the left of the columns' classes."""
    above: str
    beside: str
    """The text to the left of the rows' classes."""
    rows: list[Class]
    columns: list[Class]
    counts: Floats


def find_grid(table: list[Row]) -> Grid:
    start = next((index for index, row in enumerate(table) if _is_header(row)), None)
    if start is None or class_at(table[start], 0):
        raise InputError(
            "no row of classes heads the table",
            "Put 'Hs/Tz' or the like in the corner, the periods beside it and the heights below",
            table[0].file,
        )
    header, body = table[start], table[start + 1 :]
    columns = [found for i in range(len(header.cells)) if (found := class_at(header, i))]
    first = columns[0].column
    label = next((i for i in range(first) if any(class_at(row, i) for row in body)), None)
    if label is None:
        raise header.error("no classes lie below the corner", "Begin each row with its class")
    rows = [found for row in body if (found := _row_class(row, label, columns))]
    _refuse_stray_columns(header, label, rows, columns)
    counts = [[_count(each.row, column.column) for column in columns] for each in rows]
    return Grid(
        header=header,
        corner=" ".join(header.cells[:first]),
        above=" ".join(cell for row in table[:start] for cell in row.cells),
        beside=" ".join(cell for row in body for cell in row.cells[:label]),
        rows=rows,
        columns=columns,
        counts=np.array(counts),
    )


def _is_header(row: Row) -> bool:
    return any(class_at(row, i) and class_at(row, i + 1) for i in range(1, len(row.cells)))


def _row_class(row: Row, label: int, columns: list[Class]) -> Class | None:
    """A row's class, or None for a note or a statistic. No counts are dropped in silence."""
    if found := class_at(row, label):
        return found
    has_numbers = any(_has_number(row, each.column) for each in columns)
    if has_numbers and not _STATISTIC.search(" ".join(row.cells[: label + 1]).strip()):
        raise _neither(row, label, "row")
    return None


def _refuse_stray_columns(header: Row, label: int, rows: list[Class], columns: list[Class]) -> None:
    known = {each.column for each in columns}
    for column in range(label + 1, max(len(each.row.cells) for each in rows)):
        is_stray = column not in known and not _STATISTIC.search(header.cell(column))
        if is_stray and any(_has_number(each.row, column) for each in rows):
            raise _neither(header, column, "column")


def _has_number(row: Row, column: int) -> bool:
    return row.number_or_none(column) is not None or bool(_PERCENT.fullmatch(row.cell(column)))


def _neither(row: Row, column: int, line: str) -> InputError:
    return row.error(
        f"{row.cell(column)[:40]!r} heads a {line} of numbers, but is neither a class nor a sum",
        f"Write a class as 1.5, 1-2 or <2, head the {line} 'Sum' to leave it out, or remove it",
        column,
    )


def _count(row: Row, column: int) -> float:
    if _NOTHING.fullmatch(row.cell(column)):
        return 0.0
    if percent := _PERCENT.fullmatch(row.cell(column)):
        return float(percent[1].replace(",", "."))
    if (count := row.number(column)) < 0:
        raise row.error(f"{count:g} is negative", "Give a count or a percentage", column)
    return count
