"""Several solvers' response curves on one plot."""

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from heelwise.case.schema import Ship
from heelwise.report.drawing import COLOURS, titled_figure
from heelwise.tasks.response import ConditionResponse, SolverCurve

_MARKERS = {"bistable: may also stay quiet": "o", "unsettled": "^", "capsized": "x"}


def draw_response(ship: Ship, condition: ConditionResponse, situation: str) -> Figure:
    figure = titled_figure(f"{ship.name}: {condition.name}", (7.6, 5.0))
    axes = figure.add_subplot()
    ratio = np.array(condition.frequency_ratio)
    keys, marks = [], set()
    styles = zip(cycle(COLOURS), cycle(["-", "--", "-.", ":"]))
    for curve, (colour, dashes) in zip(condition.curves, styles, strict=False):
        keys += axes.plot(ratio, curve.roll_deg, color=colour, ls=dashes, label=curve.solver)
        marks |= _mark(axes, condition, curve, colour)
    keys += [
        Line2D([], [], color="0.2", ls="", marker=marker, mfc="white", ms=5, label=label)
        for label, marker in _MARKERS.items()
        if label in marks
    ]
    limit = f"roll limit, {ship.roll_limit_deg:g}°"
    keys.append(axes.axhline(ship.roll_limit_deg, color="0.35", lw=0.8, label=limit))
    if (sailing := condition.sailing_ratio) is not None and ratio[0] <= sailing <= ratio[-1]:
        keys.append(axes.axvline(sailing, color="0.2", ls=":", label="this speed and heading"))
    axes.set_title(situation, fontsize=9.5)
    axes.set_xlabel("Encounter frequency over natural roll frequency")
    axes.set_ylabel("Roll amplitude (degrees)")
    axes.margins(x=0, y=0.08)
    axes.set_ylim(bottom=0)
    axes.grid()
    figure.legend(keys, [str(key.get_label()) for key in keys], loc="outside lower center", ncols=3)
    return figure


def _mark(axes: Axes, condition: ConditionResponse, curve: SolverCurve, colour: str) -> set[str]:
    """Mark the points that are not plain steady roll, and say which marks were used."""
    outcome = np.array(curve.outcome)
    bistable = np.array(curve.bistable or np.zeros(len(outcome), dtype=bool))
    points = np.array([condition.frequency_ratio, curve.roll_deg])
    kinds = (bistable, outcome == "unsettled", outcome == "capsized")
    used = set()
    for (label, marker), chosen in zip(_MARKERS.items(), kinds, strict=True):
        if chosen.any():
            axes.plot(*points[:, chosen], color=colour, ls="", marker=marker, mfc="white", ms=4)
            used.add(label)
    return used
