"""The cells of one sheet of an xlsx workbook, as text."""

import re
import warnings
from datetime import date, time
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from heelwise.core.errors import InputError, suggest

MOST_UNPACKED_BYTES = 50 * 2**20
MOST_CELLS = 2_000_000

_ZIP_MARK = b"PK\x03\x04"
_OLD_OR_LOCKED_MARK = b"\xd0\xcf\x11\xe0"
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP_MARK, _OLD_OR_LOCKED_MARK))


def place_in_sheet(sheet: str, row: int, column: int | None) -> str:
    """A row, or a cell as spreadsheets name it. Both are counted from one."""
    from openpyxl.utils import get_column_letter

    spot = f"row {row}" if column is None else f"cell {get_column_letter(column)}{row}"
    return f"sheet {sheet!r}, {spot}"


def read_sheet(content: bytes, path: Path, name: str | None) -> tuple[str, list[list[str]]]:
    """The name and rows of a sheet. Without a name, it must be the only visible one in use.

    As in a saved CSV file, a formula gives its last result and merged cells give their value once.
    """
    values, formulas = _workbooks(content, path)
    sheet = _chosen(formulas.worksheets, name, path)
    if _is_vast(sheet):
        raise _too_large(path)
    rows = []
    for written in sheet.iter_rows():
        cells = [values[sheet.title].cell(cell.row, cell.column) for cell in written]
        for source, cell in zip(written, cells, strict=True):
            # A result that is empty text has the type "str".
            if source.data_type == "f" and cell.value is None and cell.data_type != "str":
                raise InputError(
                    "this formula has never been calculated",
                    "Open the workbook in a spreadsheet program and save it",
                    path,
                    place_in_sheet(sheet.title, cell.row, cell.column),
                )
        rows.append([_text(cell.value) for cell in cells])
    return sheet.title, rows


def _workbooks(content: bytes, path: Path) -> tuple[Any, Any]:
    """The workbook with its formulas' results, and with the formulas."""
    from openpyxl import load_workbook

    try:
        _refuse_large(content, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which hold no values
            return load_workbook(BytesIO(content), data_only=True), load_workbook(BytesIO(content))
    except InputError:
        raise
    except Exception:  # openpyxl documents none of the many errors that damage causes
        raise InputError(
            "this is not an xlsx workbook, or it is damaged or locked with a password",
            "Save it as xlsx without a password, or as CSV",
            path,
        ) from None


def _refuse_large(content: bytes, path: Path) -> None:
    from openpyxl.worksheet.cell_range import CellRange

    with ZipFile(BytesIO(content)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES:
            raise _too_large(path)
        # Loading makes an object of every cell in a merged range.
        spans = [span for part in parts for span in _MERGED.findall(archive.read(part))]
    sizes = [CellRange(span.decode()).size for span in spans]
    if sum(size["rows"] * size["columns"] for size in sizes) > MOST_CELLS // 10:
        raise _too_large(path)


def _chosen(sheets: list[Any], name: str | None, path: Path) -> Any:
    by_name = {sheet.title: sheet for sheet in sheets}
    if name is not None:
        if name not in by_name:
            raise InputError(f"no sheet is named {name!r}", suggest(name, by_name), path)
        return by_name[name]
    in_use = [sheet for sheet in sheets if sheet.sheet_state == "visible" and _is_used(sheet)]
    if len(in_use) > 1:
        raise InputError(
            f"the workbook has several sheets: {', '.join(repr(each.title) for each in in_use)}",
            "Name one with the option 'sheet', or save it in a file of its own",
            path,
        )
    if not in_use:
        raise InputError("the workbook holds no table", "Check the path, or save it again", path)
    return in_use[0]


def _is_vast(sheet: Any) -> bool:
    return bool(sheet.max_row * sheet.max_column > MOST_CELLS)


def _is_used(sheet: Any) -> bool:
    return _is_vast(sheet) or any(value is not None for row in sheet.values for value in row)


def _text(value: object) -> str:
    if isinstance(value, date | time):
        return value.isoformat()
    return "" if value is None else " ".join(str(value).split())


def _too_large(path: Path) -> InputError:
    return InputError(
        f"the workbook is too large: the limits are {MOST_UNPACKED_BYTES // 2**20} MiB unpacked, "
        f"{MOST_CELLS} cells in a sheet and {MOST_CELLS // 10} merged cells",
        "Copy the table alone to a new workbook, or save it as CSV",
        path,
    )
