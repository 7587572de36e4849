"""Each verdict of a sweep, on the plane of draught and GM."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from heelwise.report.drawing import COLOURS, titled_figure
from heelwise.report.sweep.summary import WORST_FIRST, grouped, judged_by_ship, worst_status
from heelwise.tasks.sweep.results import Row, RowStatus, Sweep

_MOST_PANELS = 48
_COLUMNS = 4
_PANEL_IN = (2.8, 2.5)
# Shapes differ too, for print in grey.
_MARKS: dict[RowStatus, dict[str, Any]] = {
    "pass": {"marker": "o", "color": COLOURS[0]},
    "no-failure": {"marker": "o", "color": COLOURS[0], "markerfacecolor": "white"},
    "fail": {"marker": "X", "color": COLOURS[1]},
    "not-applicable": {"marker": "_", "color": "0.5"},
    "not-assessed": {"marker": "^", "color": COLOURS[4]},
    "error": {"marker": "s", "color": COLOURS[6]},
}


def draw_verdicts(result: Sweep) -> Figure:
    """A panel for each ship and verdict that applies, and for the roll in all seas together."""
    panels = [
        (str(ship), str(id), own)
        for ship, rows in judged_by_ship(result).items()
        for id, own in grouped(rows, "id").items()
    ]
    applying = [each for each in panels if worst_status(each[2]) != "not-applicable"]
    panels = applying or panels
    shown = panels[:_MOST_PANELS]
    lines = math.ceil(len(shown) / _COLUMNS)
    columns = math.ceil(len(shown) / lines)
    several = len(result.ships) > 1
    title = "Verdicts by draught and GM"
    if len(panels) > len(shown):
        title += f": the first {len(shown)} of {len(panels)}"
    size_in = (max(_PANEL_IN[0] * columns, 6.0), _PANEL_IN[1] * lines + 1.2)
    figure = titled_figure(title if several else f"{result.ships[0].label}. {title}", size_in)
    for number, (ship, id, rows) in enumerate(shown, 1):
        axes = figure.add_subplot(lines, columns, number)
        names = [ship, id] if several else [id]
        axes.set_title("\n".join(textwrap.fill(each, 32, max_lines=2) for each in names), size=9)
        _mark(axes, rows)
    present = {row.status for _, _, rows in shown for row in rows}
    marks = [
        Line2D([], [], ls="", label=each, **_MARKS[each]) for each in _MARKS if each in present
    ]
    note = "Each mark is the worst over trims and sea states"
    figure.legend(handles=marks, loc="outside lower center", ncols=len(marks), title=note)
    return figure


def _mark(axes: Axes, rows: Sequence[Row]) -> None:
    places: dict[tuple[float, float], list[Row]] = {}
    for row in rows:
        if row.draught_m is not None and row.gm_m is not None:
            places.setdefault((row.draught_m, row.gm_m), []).append(row)
    worst = {place: worst_status(own) for place, own in places.items()}
    size = min(max(60 / math.sqrt(len(worst) or 1), 2), 7)
    for status in reversed(WORST_FIRST):
        if own := [place for place, each in worst.items() if each == status]:
            axes.plot(*zip(*own, strict=True), linestyle="", markersize=size, **_MARKS[status])
    unplaced = {row.point for row in rows if row.draught_m is None or row.gm_m is None}
    note = f" ({len(unplaced)} not afloat, not shown)" if unplaced else ""
    axes.set_xlabel(f"Draught, m{note}", size=9)
    axes.set_ylabel("GM, m", size=9)
    axes.tick_params(labelsize=8)
    axes.margins(0.08)
