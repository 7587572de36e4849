"""The times of a roll record: numbers, clock times or timestamps."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime

import numpy as np

from heelwise.core.files.tables import Row
from heelwise.core.units import Floats
from heelwise.roll.logs.record_columns import option

_DAY_S = 86400.0
_CLOCK = re.compile(
    r"(?:(?P<date>.*?)[ T]+)?(?P<hours>\d+):(?P<minutes>[0-5]\d):(?P<seconds>[0-6]\d(?:[.,]\d+)?)"
    r" ?(?:(?P<half>[AP])M|Z|UTC)?",
    re.IGNORECASE | re.ASCII,
)
_MINUTES = re.compile(r"([0-5]?\d):([0-5]\d[.,]\d+)", re.ASCII)
_ISO = re.compile(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d", re.ASCII)


def times_s(rows: Sequence[Row], column: int, seconds_in_unit: float) -> Floats:
    """Seconds from the first row. Every row is written as the first is."""
    if rows[0].number_or_none(column) is not None:
        numbers = np.array([row.number(column) for row in rows])
        step = abs(np.median(np.diff(numbers))) * seconds_in_unit
        if 20_000 < numbers[0] < 80_000 and 0 < step < 1e-4:
            raise rows[0].error(
                "the times look like a spreadsheet's dates, which count days",
                "Put their unit in the header, as in time_days",
                column,
            )
        return np.asarray((numbers - numbers[0]) * seconds_in_unit)
    first = rows[0].cell(column)
    if _ISO.match(first) and not first.upper().endswith("M"):
        stamps = [_timestamp(row, column) for row in rows]
        return np.array([(stamp - stamps[0]).total_seconds() for stamp in stamps])
    if _MINUTES.fullmatch(first):
        seconds = np.unwrap([_minutes_s(row, column) for row in rows], period=3600.0)
    else:
        dates, clock_s = zip(*(_clock(row, column) for row in rows), strict=True)
        seconds = np.unwrap(clock_s, period=_DAY_S)
        # 01/02 may be either month, so a new date is taken only as a break in the record.
        new_date = np.array(dates[1:]) != np.array(dates[:-1])
        seconds[1:] += _DAY_S * np.cumsum(new_date & (np.abs(np.diff(clock_s)) < _DAY_S / 2))
    return np.asarray(seconds - seconds[0])


def _timestamp(row: Row, column: int) -> datetime:
    try:
        stamp = datetime.fromisoformat(row.cell(column).upper().replace("UTC", "").strip())
    except ValueError:
        raise _not_a_time(row, column) from None
    return stamp if stamp.tzinfo else stamp.replace(tzinfo=UTC)


def _minutes_s(row: Row, column: int) -> float:
    """Minutes and seconds, as a spreadsheet shows a time with fractions of a second."""
    if not (found := _MINUTES.fullmatch(row.cell(column))):
        raise _not_a_time(row, column)
    return 60 * int(found[1]) + float(found[2].replace(",", "."))


def _clock(row: Row, column: int) -> tuple[str, float]:
    if not (found := _CLOCK.fullmatch(row.cell(column))):
        raise _not_a_time(row, column)
    hours = int(found["hours"])
    if found["half"]:
        hours = hours % 12 + 12 * (found["half"].upper() == "P")
    seconds = float(found["seconds"].replace(",", "."))
    return found["date"] or "", 3600 * hours + 60 * int(found["minutes"]) + seconds


def _not_a_time(row: Row, column: int) -> Exception:
    return row.error(
        f"{row.cell(column)[:40]!r} is not a time to the second",
        "Write all times as seconds, as 14:05:30.5 or as 2026-03-01T14:05:30.5Z, or give "
        + option("sample_rate_hz"),
        column,
    )
