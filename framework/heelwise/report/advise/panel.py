"""The words beside the chart of advice."""

import textwrap
from collections.abc import Iterator
from typing import Any

from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.text import Text

from heelwise.report import wording
from heelwise.report.advise.wording import roll_period_phrase, wave_phrase, way_phrase
from heelwise.tasks.advise.results import Advice, AdvisedCondition

_LINE_POINTS = 560
"""Characters to the line, times the size of the type."""
_DANGER_RED = "#A32A00"


def write_panel(panel: Axes, result: Advice, condition: AdvisedCondition, legend: Legend) -> None:
    """The verdict and the ways out, then as much of the background as fits above the legend."""
    panel.set_axis_off()
    failed = any(check.status == "fail" for check in condition.checks)
    colour = _DANGER_RED if failed else "black"
    last = _below(panel, panel.text(0, 1, ""), condition.summary, 0, 11, weight="bold", c=colour)
    if condition.ways_out:
        last = _below(panel, last, "Nearest ways out", 9, 10, weight="bold")
    size = 10 if len(condition.ways_out) < 4 else 9
    for number, way in enumerate(condition.ways_out, 1):
        order = way_phrase(result, condition, way)
        last = _below(panel, last, f"{number}  {order}", 3, size, indent="    ")
    floor = legend.get_window_extent().y1
    for index, fact in enumerate(_background(result, condition)):
        last = _below(panel, last, fact, 3 if index else 9, 8, c="0.2")
        if last.get_window_extent().y0 < floor:
            last.remove()
            break


def _background(result: Advice, condition: AdvisedCondition) -> Iterator[str]:
    if count := len(condition.warnings):
        yield f"Read the {f'{count} warnings' if count > 1 else 'warning'} given with this advice."
    if result.sea:
        yield f"Sea: {result.sea}."
    for wave in result.waves if result.hs_m else ():
        yield f"Wave {wave_phrase(wave)}."
    yield roll_period_phrase(condition)
    yield from (f"Changed option, {change}." for change in wording.changed_thresholds(result))
    yield from result.notes
    for check in condition.checks:
        if check.status not in ("pass", "not-applicable"):
            yield f"{check.title}. {check.reason}"


def _below(
    panel: Axes, above: Text, text: str, gap_pt: float, size: float, indent: str = "", **style: Any
) -> Text:
    width = int(_LINE_POINTS / size * (0.88 if "weight" in style else 1))
    lines = textwrap.fill(text, width, subsequent_indent=indent, max_lines=8)
    placing: dict[str, Any] = {"xycoords": above, "textcoords": "offset points", "va": "top"}
    return panel.annotate(lines, (0, 0), (0, -gap_pt), size=size, **placing, **style)
