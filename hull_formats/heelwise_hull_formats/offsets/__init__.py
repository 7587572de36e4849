"""Offset tables in CSV, text and xlsx: a list of points, or a grid of half-breadths."""

from pathlib import Path

from heelwise.plugin import InputError, Sections, read_table
from heelwise_hull_formats.offsets.grid import read_grid
from heelwise_hull_formats.offsets.layout import find_grid_header
from heelwise_hull_formats.offsets.options import OffsetOptions
from heelwise_hull_formats.offsets.point_list import find_list_header, is_bare_list, read_list
from heelwise_hull_formats.offsets.wholeness import require_whole_rows
from heelwise_hull_formats.records import opening_lines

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
        has_header = find_list_header(rows) is not None or find_grid_header(rows) is not None
        return has_header or is_bare_list(rows)

    def read(self, path: Path) -> Sections:
        rows = read_table(path, self.sheet)
        if (index := find_list_header(rows)) is not None or is_bare_list(rows):
            for key in sorted(self.model_fields_set - {"sheet", "units", "half"}):
                raise InputError(f"this is a list of points, but {key} is for grids", "Remove it")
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
