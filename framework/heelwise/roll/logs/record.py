"""A record of roll against time, read from a table and cleaned."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter1d, median_filter

from heelwise.core.errors import InputError
from heelwise.core.files.tables import Row, read_table
from heelwise.core.units import Floats
from heelwise.roll.logs.record_columns import Columns, RecordLayout, find_columns, option
from heelwise.roll.logs.record_times import times_s

_FEWEST_SAMPLES = 20
_MISSING = {"", "nan", "na", "n/a", "#n/a", "null", "none", "nil", "mm", "missing", "err", "inf"}
_LARGEST_ROLL_DEG = 90.0
"""Anything larger is a missing-value mark, such as -999 or 99.9."""
_NEIGHBOURHOOD = 31
"""The samples against which a spike is judged."""


@dataclass(frozen=True)
class RollRecord:
    """Times rise from zero, perhaps unevenly. Warnings say what was left out."""

    file: Path
    time_s: Floats
    roll_deg: Floats
    warnings: tuple[str, ...] = ()

    @property
    def step_s(self) -> float:
        return float(np.median(np.diff(self.time_s)))

    def refusal(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self.file)


def read_roll_record(path: Path, layout: RecordLayout) -> RollRecord:
    columns = find_columns(read_table(path), layout)
    rows = columns.rows
    roll_deg = _in_degrees(np.array([_angle(row, columns.roll) for row in rows]), columns, path)
    present = np.flatnonzero(np.isfinite(roll_deg))
    _require_samples(len(present), path)
    timed = [rows[index] for index in present.tolist()]
    if layout.sample_rate_hz or columns.time is None:
        # Lines are counted, since in a single column a missing value is an empty line.
        lines = np.array([row.line for row in timed]) // np.diff([r.line for r in rows]).min()
        time_s = (lines if len(timed[0].cells) == 1 else present) / (layout.sample_rate_hz or 1.0)
    else:
        time_s = times_s(timed, columns.time, columns.seconds_in_unit)
    time_s, roll_deg = _in_order(time_s, roll_deg[present], timed)
    _require_samples(len(time_s), path)
    good = _without_spikes(time_s, roll_deg)
    left_out = {
        "with no value": len(rows) - len(present),
        "with a repeated time": len(present) - len(time_s),
        "as spikes": len(time_s) - len(good),
    }
    counts = ", ".join(f"{count} {why}" for why, count in left_out.items() if count)
    warning = (
        f"Of the {len(rows)} samples in {path.name}, some were left out: {counts}. If they are "
        "many, check the sensor and the logger."
    )
    time_s = time_s[good]
    return RollRecord(path, time_s - time_s[0], roll_deg[good], (warning,) if counts else ())


def _require_samples(count: int, path: Path) -> None:
    if count < _FEWEST_SAMPLES:
        raise InputError(
            f"the record is too short: it holds {count} usable samples",
            "A log at sea needs 30 roll cycles or more (10 minutes at a period of 20 s), and a "
            "decay test needs 4",
            path,
        )


def _angle(row: Row, column: int) -> float:
    if row.cell(column).lower().strip("-\N{EN DASH}\N{EM DASH}*?.") in _MISSING:
        return math.nan
    return row.number(column)


def _in_degrees(values: Floats, columns: Columns, path: Path) -> Floats:
    ordinary = np.abs(values[np.abs(values) < _LARGEST_ROLL_DEG])
    # A ship does not roll to 90 degrees, so larger numbers cannot be radians.
    if columns.angle_unit is None and np.mean(np.append(ordinary, 0) > math.pi / 2) < 0.05:
        raise InputError(
            "the roll could be in degrees or in radians",
            f"Put the unit in the header, as in roll_deg, or give {option('angle_unit')}",
            path,
        )
    marks = ~(np.abs(values) < (math.pi / 2 if columns.angle_unit == "rad" else _LARGEST_ROLL_DEG))
    beyond = np.unique(values[marks & np.isfinite(values)])
    if len(beyond) > max(3, 0.02 * len(values)):
        raise InputError(
            f"{len(beyond)} different values of roll are beyond {_LARGEST_ROLL_DEG:g} degrees",
            "Check the column and its unit, and write roll with a sign, about zero",
            path,
        )
    kept = np.where(marks, np.nan, values)
    return np.degrees(kept) if columns.angle_unit == "rad" else kept


def _in_order(time_s: Floats, roll_deg: Floats, rows: Sequence[Row]) -> tuple[Floats, Floats]:
    """One sample for each time, oldest first."""
    _, firsts = np.unique(np.column_stack([time_s, roll_deg]), axis=0, return_index=True)
    order = np.sort(firsts)
    if np.mean(np.sign(np.append(np.diff(time_s[order]), 0))) < 0:
        order = order[::-1]
    steps = np.diff(time_s[order])
    if (steps < 0).any():
        raise rows[order[1 + int(np.argmax(steps < 0))]].error(
            "the time goes backwards here", "Sort the rows, or give each record its own file"
        )
    if (steps == 0).sum() > 0.2 * len(steps):
        raise rows[order[1 + int(np.argmax(steps == 0))]].error(
            "many samples share a time, so the times are written too coarsely",
            f"Write fractions of a second, or give {option('sample_rate_hz')}",
        )
    order = order[np.append(True, steps > 0)]
    return time_s[order], roll_deg[order]


def _without_spikes(time_s: Floats, roll_deg: Floats) -> NDArray[np.intp]:
    """The samples that lie near the cubic through their four neighbours."""
    good = np.arange(len(time_s))
    for _ in range(6):
        time, roll = time_s[good], roll_deg[good]
        own = np.arange(len(good))
        window = np.clip(own - 2, 0, len(good) - 5)[:, None] + np.arange(5)
        near = window[window != own[:, None]].reshape(-1, 4)
        lag = time[near] - time[:, None]
        weights = np.ones_like(lag)
        for one in range(4):
            for other in set(range(4)) - {one}:
                weights[:, one] *= lag[:, other] / (lag[:, other] - lag[:, one])
        # Scaled so that noise gives the same miss everywhere, beside a gap too.
        miss = np.abs(roll - (weights * roll[near]).sum(1)) / np.sqrt(1 + (weights**2).sum(1))
        swing = np.abs(roll - np.median(roll))
        limit = np.maximum(
            10 * median_filter(miss, _NEIGHBOURHOOD),
            0.3 * np.maximum(median_filter(swing, _NEIGHBOURHOOD), np.percentile(swing, 90)),
        )
        spikes = (miss > limit) & (miss >= maximum_filter1d(miss, 5))
        if not spikes.any() or len(good) - spikes.sum() < _FEWEST_SAMPLES:
            break
        good = good[~spikes]
    return good
