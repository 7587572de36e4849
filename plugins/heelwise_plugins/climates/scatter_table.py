"""A user's own scatter table, in CSV or xlsx."""

import math
import re
from typing import Literal

import numpy as np

from heelwise.plugin import Climate, InputError, InputPath, ScatterTable, read_table
from heelwise_plugins.climates.classes import middles
from heelwise_plugins.climates.scatter_grid import Grid, find_grid

Period = Literal["tz", "tp", "t01", "te"]


def _word(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z0-9])(?:{pattern})(?![a-z0-9])", re.IGNORECASE)


# "Mean period" and "Tm" are left out: each is in use for three of these.
_PERIODS: dict[Period, re.Pattern[str]] = {
    "tz": _word(r"t_?z|t_?m?0?2|zero[- ]?(?:up|down)?[- ]?crossing"),
    "tp": _word(r"t_?p|t_?peak|peak[ _](?:wave[ _])?period"),
    "t01": _word(r"t_?m?0?1"),
    "te": _word(r"t_?e|t_?0m1|t_?m_?10|t_?m?-1,?0?|energy[ _]period"),
}
_ANY_PERIOD = _word("|".join([*(each.pattern for each in _PERIODS.values()), "period|t_?m?"]))
_HEIGHT = _word(r"h_?s|h_?m_?[0o]|h_?sig|h1/3|swh|height|h")
_NOT_METRES = _word("ft|feet|foot|cm")
_PERCENT_TOLERANCE = 2.0


class UsersScatterTable(Climate):
    """Your own table of sea states in CSV or xlsx, by Hs and any kind of period."""

    name = "scatter-table"

    file: InputPath
    sheet: str | None = None
    period: Period | None = None
    """The kind of period, where the header does not name it."""
    rows: Literal["hs", "period"] | None = None
    """What the rows are by, where the header does not show it."""

    def scatter_table(self) -> ScatterTable:
        grid = find_grid(read_table(self.file, self.sheet))
        if unit := _NOT_METRES.search(f"{grid.corner} {grid.above} {grid.beside}"):
            raise grid.header.error(f"the heights are in {unit[0]}", "Give them in metres")
        kind = self._period_kind(grid)
        heights, periods, counts = grid.rows, grid.columns, grid.counts
        if (self.rows or _rows_by(grid)) == "period":
            heights, periods, counts = periods, heights, counts.T
        if not counts.any():
            raise InputError("no sea state occurs in the table", "Fill in its counts", self.file)
        hs_m, period_s = np.array(middles(heights)), np.array(middles(periods))
        share = counts / counts.sum()
        self._refuse_crossed_axes(grid, hs_m @ share.sum(axis=1), period_s @ share.sum(axis=0))
        warnings = [
            f"{self.file.name}: the open class '{each.text}' holds {part:.2%} of the time, and "
            f"is taken as {middle:g} m. Divide it into closed classes if higher seas occur."
            for each, middle, part in zip(heights, hs_m, share.sum(axis=1), strict=True)
            if part and each.high == math.inf
        ]
        if _is_in_percent(grid) and abs(counts.sum() - 100) > _PERCENT_TOLERANCE:
            warnings.append(
                f"{self.file.name}: the percentages add up to {counts.sum():.4g}, more than "
                f"{_PERCENT_TOLERANCE:g} from 100, and are scaled to it. Check for missing rows."
            )
        rows, columns = np.argsort(hs_m), np.argsort(period_s)
        return ScatterTable(
            hs_m[rows], period_s[columns], kind, counts[rows][:, columns], tuple(warnings)
        )

    def _period_kind(self, grid: Grid) -> Period:
        named = _kinds_in(grid.corner) or _kinds_in(f"{grid.above} {grid.beside}")
        if self.period and named and self.period not in named:
            raise grid.header.error(
                f"the header names the period {' and '.join(named)}, but the option says "
                f"{self.period}",
                "Correct whichever is wrong",
            )
        if self.period is None and len(named) != 1:
            raise grid.header.error(
                f"the header names {'more than one' if named else 'no'} kind of period",
                "Write it in the corner, as in 'Hs/Tz', or set the option period to "
                '"tz" (zero-crossing), "tp" (peak), "t01" (mean) or "te" (energy)',
            )
        return self.period or named[0]

    def _refuse_crossed_axes(self, grid: Grid, mean_hs_m: float, mean_period_s: float) -> None:
        # No sea area's mean height in metres comes near its mean period in seconds.
        if mean_hs_m > mean_period_s:
            raise grid.header.error(
                f"read this way round, the mean Hs is {mean_hs_m:.3g} m and the mean period "
                f"{mean_period_s:.3g} s, which is too steep for any sea area",
                'Set the option rows to "hs" or "period", and give metres and seconds',
            )


def _kinds_in(text: str) -> list[Period]:
    return [kind for kind, pattern in _PERIODS.items() if pattern.search(text)]


def _rows_by(grid: Grid) -> str:
    """What is named first beside the rows or in the corner; else what is not named above."""
    for text in (grid.beside, grid.corner):
        height, period = _HEIGHT.search(text), _ANY_PERIOD.search(text)
        if height or period:
            return "hs" if height and (not period or height.start() < period.start()) else "period"
    return "period" if _HEIGHT.search(grid.above) and not _ANY_PERIOD.search(grid.above) else "hs"


def _is_in_percent(grid: Grid) -> bool:
    """A workbook keeps 12 % as 0.12, so a total near 1 is a whole too."""
    cells = [grid.corner, grid.above, *(cell for each in grid.rows for cell in each.row.cells[:2])]
    is_whole = abs(100 * grid.counts.sum() - 100) <= _PERCENT_TOLERANCE
    return not is_whole and any("%" in text or "percent" in text.lower() for text in cells)
