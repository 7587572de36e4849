"""CSV that a spreadsheet opens rightly: text stays text, and numbers stay numbers."""

import csv
import io
from collections.abc import Iterable, Sequence

_BYTE_ORDER_MARK = "\ufeff"
"""Without it, Excel reads the file in the computer's own code page."""
# Japanese Excel takes the full-width forms as the start of a formula too.
_FORMULA_STARTS = (*"=+-@", "\uff1d", "\uff0b", "\uff0d", "\uff20")


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A table, to be written as UTF-8. None is an empty cell, and numbers keep all their digits.

    Text that a spreadsheet would run as a formula gets an apostrophe in front. So pass numbers as
    numbers, rounded if need be, and never as text.
    """
    stream = io.StringIO()
    stream.write(_BYTE_ORDER_MARK)
    writer = csv.writer(stream)
    writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    return stream.getvalue()


def _cell(value: object) -> object:
    if not isinstance(value, str):
        return value
    runs = value.lstrip().startswith(_FORMULA_STARTS) or value.startswith(("\t", "\r", "\n"))
    return f"'{value}" if runs else value
