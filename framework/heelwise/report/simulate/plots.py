"""A simulation's time history with a close-up of its build-up, and its maxima."""

import textwrap

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from heelwise.core.units import Floats
from heelwise.report.drawing import COLOURS, titled_figure
from heelwise.report.simulate import wording
from heelwise.tasks.simulate.results import (
    ConditionSimulation,
    Levels,
    Repeats,
    Simulation,
    Stretch,
)

_WAVE, _FAILURE, _ACCELERATION, _ROLL = *COLOURS[:3], "0.1"
_PERIODS_BEFORE, _PERIODS_AFTER = 10, 3
_LEVEL_IN_VIEW = 0.2
"""A level is drawn once the motion reaches this share of it. Further off, it would dwarf it."""
_MOST_VECTOR_MARKS = 1000
_FOCUS = {
    "first-failure": "the first failure",
    "largest-roll": "the largest roll",
    "start": "the largest roll of this stretch",
}


def draw_history(
    result: Simulation, condition: ConditionSimulation, levels: Levels, history: Stretch
) -> Figure:
    """A row for each quantity: the whole stretch on the left, and the build-up on the right."""
    rows = [
        ("Effective wave (m)", history.effective_wave_m, _WAVE, None),
        ("Roll (degrees)", history.roll_deg, _ROLL, levels.roll_deg),
    ]
    if history.acceleration_m_s2:
        label = "Lateral acceleration\n(m/s²)"
        rows.append((label, history.acceleration_m_s2, _ACCELERATION, levels.acceleration_m_s2))
    figure = _figure(result, condition, levels, (10.5, 2.4 + 1.75 * len(rows)))
    shares = {"width_ratios": (1.7, 1), "height_ratios": (1, 1.6, 1.1)[: len(rows)]}
    panels = figure.subplots(len(rows), 2, sharex="col", sharey="row", gridspec_kw=shares)
    time_s = np.array(history.time_s)
    start_s, end_s = _close_up_s(condition, history)
    first, last = np.searchsorted(time_s, (start_s, end_s))
    near = slice(first, last + 1)
    for (whole, close), (label, series, colour, level) in zip(panels, rows, strict=True):
        values = np.array(series)
        _trace(whole, time_s, values, history, 60.0, color=colour, lw=0.45)
        _trace(close, time_s[near], values[near], history, 1.0, color=colour, lw=1.1)
        whole.axvspan(start_s / 60, end_s / 60, color="0.88", lw=0, zorder=0)
        whole.set_ylabel(label)
        reach = float(np.abs(values).max())
        if level and reach >= _LEVEL_IN_VIEW * level:
            reach = max(reach, level)
            for axes in (whole, close):
                axes.axhline(level, color=_FAILURE, ls="--", lw=0.9, label="failure level")
                axes.axhline(-level, color=_FAILURE, ls="--", lw=0.9)
        whole.set_ylim(np.array([-1.12, 1.12]) * max(reach, 0.01))
    count = len(condition.repeats.time_s) if condition.repeats else 1
    panels[0, 0].set_title(f"Repeat {history.repeat} of {count}", loc="left", fontsize=10)
    panels[0, 1].set_title(f"Shaded: up to {_FOCUS[history.focus]}", loc="left", fontsize=10)
    panels[-1, 0].set_xlabel("Time (minutes)")
    panels[-1, 1].set_xlabel("Time (s)")
    figure.align_ylabels()
    _key(figure)
    return figure


def draw_maxima(
    result: Simulation, condition: ConditionSimulation, levels: Levels, repeats: Repeats
) -> Figure:
    """The largest roll of each repeat, and the share of whole repeats that reach each roll."""
    figure = _figure(result, condition, levels, (10.5, 5.0))
    by_repeat, spread = figure.subplots(1, 2, sharey=True, width_ratios=(1.7, 1))
    roll_deg, failed = np.array(repeats.max_roll_deg), np.array(repeats.failures) > 0
    number, is_dense = np.arange(1, len(roll_deg) + 1), len(roll_deg) > _MOST_VECTOR_MARKS
    kinds = [(~failed, "o", _WAVE, "no failure"), (failed, "x", _FAILURE, "with a failure")]
    for chosen, marker, colour, label in kinds:
        if chosen.any():
            (marks,) = by_repeat.plot(number[chosen], roll_deg[chosen], marker, label=label)
            marks.set(color=colour, markersize=1.5 if is_dense else 4.5, rasterized=is_dense)
    whole_deg = np.sort(roll_deg[np.array(repeats.time_s) >= 0.99 * repeats.time_s[0]])[::-1]
    shares = np.arange(1, len(whole_deg) + 1) / len(whole_deg)
    spread.step(shares, whole_deg, where="pre", color=_WAVE, marker="." * (len(shares) < 50))
    for axes in (by_repeat, spread):
        if roll_deg.max() >= _LEVEL_IN_VIEW * levels.roll_deg:
            axes.axhline(levels.roll_deg, color=_FAILURE, ls="--", lw=0.9, label="failure level")
        if (mean_deg := condition.mean_3_hour_max_roll_deg) is not None:
            axes.axhline(mean_deg, color=_ROLL, ls=":", lw=1, label=f"mean, {mean_deg:.1f}°")
        axes.grid()
    by_repeat.xaxis.set_major_locator(MaxNLocator(integer=True))
    by_repeat.set(xlabel="Repeat", ylabel="Largest roll in 3 hours (degrees)")
    by_repeat.set_ylim(0, max(1.05 * by_repeat.get_ylim()[1], 0.01))
    if len(shares) >= 10:
        spread.set_xscale("log")
        spread.xaxis.set_major_formatter("{x:g}")
        spread.tick_params(axis="x", which="minor", labelbottom=False)
    spread.set_xlabel("Share of repeats that roll this far")
    _key(figure)
    return figure


def _figure(
    result: Simulation, condition: ConditionSimulation, levels: Levels, size_in: tuple[float, float]
) -> Figure:
    """With a caption, so that the picture stands alone."""
    figure = titled_figure(f"{result.ship.name}: {condition.name}", size_in)
    caption = " ".join(
        [
            f"{wording.situation(result)}.",
            wording.failure(levels),
            wording.rate(condition),
            wording.scope(result),
            *wording.changed_options(result),
        ]
    )
    figure.supxlabel(textwrap.fill(caption, 160, max_lines=6), x=0.01, ha="left", fontsize=8.5)
    return figure


def _close_up_s(condition: ConditionSimulation, history: Stretch) -> tuple[float, float]:
    period_s = (condition.hydrostatics and condition.hydrostatics.roll_period_s) or 20.0
    after_s = 0.0 if history.focus == "first-failure" else _PERIODS_AFTER * period_s
    return (
        max(history.focus_time_s - _PERIODS_BEFORE * period_s, history.time_s[0]),
        min(history.focus_time_s + after_s, history.time_s[-1]),
    )


def _trace(
    axes: Axes,
    time_s: Floats,
    values: Floats,
    history: Stretch,
    unit_s: float,
    color: str,
    lw: float,
) -> None:
    """The line is broken at each failure, since another run follows."""
    failure_s = np.array(history.failure_time_s)
    failure_s = failure_s[(failure_s >= time_s[0]) & (failure_s <= time_s[-1])]
    breaks = np.searchsorted(time_s, failure_s, side="right")
    gapped_s, gapped = (np.insert(each, breaks, np.nan) for each in (time_s, values))
    axes.plot(gapped_s / unit_s, gapped, color=color, lw=lw)
    if len(failure_s):
        label = "failure, then a new run in fresh waves"
        (marks,) = axes.plot(failure_s / unit_s, values[breaks - 1], "x", label=label)
        marks.set(color=_FAILURE, markersize=6, markeredgewidth=1.5)
    axes.margins(x=0.015)
    axes.grid(axis="y")


def _key(figure: Figure) -> None:
    keys: dict[str, Artist] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        keys.update(zip(labels, handles, strict=True))
    if keys:
        figure.axes[0].legend(
            keys.values(),
            keys,
            loc="lower right",
            bbox_to_anchor=(1, 1),
            ncols=4,
            fontsize=8.5,
            borderaxespad=0.1,
        )
