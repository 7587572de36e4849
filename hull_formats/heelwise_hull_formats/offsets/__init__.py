"""Offset tables in CSV, text and xlsx: a list of points, or a grid of half-breadths."""

from pathlib import Path

from heelwise.plugin import InputError, Row, Sections, read_table
from heelwise_hull_formats.offsets.grid import read_grid
from heelwise_hull_formats.offsets.labels import Cell
from heelwise_hull_formats.offsets.layout import find_grid_header
from heelwise_hull_formats.offsets.lines import is_empty
from heelwise_hull_formats.offsets.options import OffsetOptions
from heelwise_hull_formats.offsets.point_list import find_list_header, is_bare_list, read_list
from heelwise_hull_formats.offsets.wholeness import require_whole_rows
from heelwise_hull_formats.records import LARGEST, opening_lines

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
# A larger file is not parsed only to learn what it is.
_MOST_BYTES_TRIED = 2**22


class Offsets(OffsetOptions):
    """Offset table: a list of x, y, z, or half-breadths by station and waterline."""

    name = "offsets"
    suffixes = (".csv", ".tsv", ".txt", ".dat", ".prn", *_WORKBOOKS)

    @classmethod
    def recognises(cls, path: Path) -> bool | None:
        if not any(opening_lines(path)):
            return None if path.suffix.lower() in _WORKBOOKS else False
        if path.stat().st_size > _MOST_BYTES_TRIED:
            return None
        rows = read_table(path)
        if find_list_header(rows) is not None or is_bare_list(rows):
            return True
        return (index := find_grid_header(rows)) is not None and _are_offsets(rows[index + 1 :])

    def read(self, path: Path) -> Sections:
        rows = read_table(path, self.sheet)
        _refuse_huge_numbers(rows)
        if (index := find_list_header(rows)) is not None or is_bare_list(rows):
            if keys := self.model_dump(exclude={"sheet", "units", "half"}, exclude_none=True):
                cause = f"this is a list of points, but the option {min(keys)} is for grids"
                raise InputError(cause, "Leave it out")
            return read_list(rows, index, self)
        if (index := find_grid_header(rows)) is None:
            raise rows[0].error(
                "this offset table has no header",
                "Begin a list of points with x,y,z. Begin a grid of half-breadths with x, then the "
                "height of each waterline, such as 0.5 or 0.5m, or its number, such as WL1",
            )
        if self.half is False:
            raise rows[index].error("a grid holds half-breadths, but half = false", "Remove half")
        require_whole_rows(rows[index:])
        return read_grid(rows, index, self)


def _are_offsets(rows: list[Row]) -> bool:
    cells = [Cell(row, column) for row in rows[:20] for column in range(1, len(row.cells))]
    numbers = [cell.value is not None for cell in cells if not is_empty(cell)]
    return 2 * sum(numbers) >= len(numbers)


def _refuse_huge_numbers(rows: list[Row]) -> None:
    for row in rows:
        for column, text in enumerate(row.cells):
            if (len(text) > 12 or "e" in text.lower()) and abs(
                row.number_or_none(column) or 0
            ) > LARGEST:
                raise row.error(f"{text[:40]} is too large for an offset", "Correct it", column)
