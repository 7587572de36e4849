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
_LOCKED_PART = "EncryptedPackage".encode("utf-16-le")
_OTHER_KINDS = {"content.xml": "an OpenDocument (.ods)", "xl/workbook.bin": "a binary (.xlsb)"}
_FORMULA = re.compile(rb"<(\w+:)?f[\s>/]")
_NUMERIC = re.compile(r"[-+]?\d[\d., ]*(e[-+]?\d+)?", re.IGNORECASE)
_FEWEST_NUMBERS = 4
"""A sheet with fewer holds notes, and no table."""
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP_MARK, _OLD_OR_LOCKED_MARK))


def place_in_sheet(sheet: str, row: int, column: int | None) -> str:
    """A row, or a cell as spreadsheets name it. Both are counted from one."""
    from openpyxl.utils import get_column_letter

    spot = f"row {row}" if column is None else f"cell {get_column_letter(column)}{row}"
    return f"sheet {sheet!r}, {spot}"


def read_sheet(content: bytes, path: Path, name: str | None) -> tuple[str, dict[int, list[str]]]:
    """The name of a sheet, and its rows by number. With no name, it is the one visible table.

    As in a saved CSV file, a formula gives its last result and merged cells give their value once.
    """
    values, formulas = _workbooks(content, path)
    sheet = _chosen(formulas.worksheets, name, path)
    filled, results = _filled(sheet), values[sheet.title]
    height = max((cell.row for cell in filled), default=0)
    if height * max((cell.column for cell in filled), default=0) > MOST_CELLS:
        raise _too_large(path)
    rows: dict[int, list[str]] = {}
    for source in sorted(filled, key=lambda cell: (cell.row, cell.column)):
        cell = results.cell(source.row, source.column)
        # A result that is empty text has the type "str".
        if source.data_type == "f" and cell.value is None and cell.data_type != "str":
            raise InputError(
                "this formula has never been calculated",
                "Open the workbook in a spreadsheet program and save it",
                path,
                place_in_sheet(sheet.title, cell.row, cell.column),
            )
        row = rows.setdefault(cell.row, [])
        row += [""] * (cell.column - 1 - len(row)) + [_text(cell.value)]
    return sheet.title, rows


def _workbooks(content: bytes, path: Path) -> tuple[Any, Any]:
    """The workbook with its formulas' results, and with the formulas."""
    from openpyxl import load_workbook

    if content.startswith(_OLD_OR_LOCKED_MARK):
        if _LOCKED_PART in content:
            raise InputError("the workbook is locked with a password", "Save it without one", path)
        raise _other_kind("an old Excel (.xls)", path)
    try:
        parts = _parts(content, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which hold no values
            values = load_workbook(BytesIO(content), data_only=True)
            has_formulas = any(map(_FORMULA.search, parts))
            return values, load_workbook(BytesIO(content)) if has_formulas else values
    except InputError:
        raise
    except Exception:  # openpyxl documents none of the many errors that damage causes
        raise InputError(
            "this is not an xlsx workbook, or it is damaged", "Save it as xlsx or CSV", path
        ) from None


def _parts(content: bytes, path: Path) -> list[bytes]:
    """The files in a workbook, if it is of a kind and size to be loaded."""
    from openpyxl.worksheet.cell_range import CellRange

    with ZipFile(BytesIO(content)) as archive:
        for name in _OTHER_KINDS.keys() & archive.namelist():
            raise _other_kind(_OTHER_KINDS[name], path)
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise _too_large(path)
        parts = [archive.read(part) for part in archive.infolist()]
    # Loading makes an object of every cell in a merged range.
    sizes = [CellRange(span.decode()).size for part in parts for span in _MERGED.findall(part)]
    if sum(size["rows"] * size["columns"] for size in sizes) > MOST_CELLS // 10:
        raise _too_large(path)
    return parts


def _chosen(sheets: list[Any], name: str | None, path: Path) -> Any:
    if name is not None:
        for sheet in sheets:
            if sheet.title.casefold() == name.casefold():
                return sheet
        titles = [sheet.title for sheet in sheets]
        raise InputError(f"no sheet is named {name!r}", suggest(name, titles), path)
    in_use = [sheet for sheet in sheets if sheet.sheet_state == "visible" and _filled(sheet)]
    in_use = [sheet for sheet in in_use if _holds_a_table(sheet)] or in_use
    if len(in_use) > 1:
        raise InputError(
            f"the workbook has several sheets: {', '.join(repr(each.title) for each in in_use)}",
            "Name one with the option 'sheet', or save it in a file of its own",
            path,
        )
    if not in_use:
        raise InputError("the workbook holds no table", "Check the path, or save it again", path)
    return in_use[0]


def _filled(sheet: Any) -> list[Any]:
    # The public iterators create every empty cell up to the last one that has a format.
    return [cell for cell in sheet._cells.values() if cell.value is not None]


def _holds_a_table(sheet: Any) -> bool:
    numbers = (
        cell.data_type in "nf" or _NUMERIC.fullmatch(str(cell.value).strip())
        for cell in _filled(sheet)
    )
    return sum(map(bool, numbers)) >= _FEWEST_NUMBERS


def _other_kind(kind: str, path: Path) -> InputError:
    return InputError(f"this is {kind} file, which is not read", "Save it as xlsx or CSV", path)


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
