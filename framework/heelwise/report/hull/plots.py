"""The pictures of `inspect_hull`: a lines plan, and cross curves."""

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from heelwise.report.drawing import COLOURS, titled_figure
from heelwise.report.hull.terminal import placing_phrase
from heelwise.tasks.hull.results import Cut, HullInspection

_FORE, _AFT, _WATER, _FAINT = COLOURS[2], COLOURS[1], COLOURS[0], "0.55"
_WIDTH_IN = 11.0


def lines_plan(result: HullInspection) -> Figure:
    """Both sides of every section are drawn, since a bad repair may spoil only one."""
    extents = result.extents
    length_m, breadth_m = np.ptp(extents.x_m), np.ptp(extents.y_m)
    height_m = np.ptp([*extents.z_m, 0.0])
    heights_in = [
        np.clip(size, 0.9, 3.6)
        for size in (
            5 * height_m / breadth_m,
            10.5 * height_m / length_m,
            10.5 * breadth_m / length_m,
        )
    ]
    title = f"{result.source.file}: {placing_phrase(result)}"
    figure = titled_figure(title, (_WIDTH_IN, sum(heights_in) + 3.0))
    panels = figure.subplot_mosaic("AF;PP;WW", height_ratios=heights_in)
    _body_plan(panels["A"], panels["F"], result)
    _profile(panels["P"], result)
    _waterlines(panels["W"], result)
    for axes in panels.values():
        axes.margins(0.02, 0.06)
        axes.set_aspect("equal", adjustable="datalim")
    keys = [
        Line2D([], [], color=_WATER, label=f"Draught {result.draught_m:g} m"),
        Line2D([], [], color="black", lw=0.7, ls="-.", label="Baseline and centreline"),
    ]
    figure.legend(handles=keys, loc="outside lower center", ncols=2)
    return figure


def _body_plan(aft: Axes, fore: Axes, result: HullInspection) -> None:
    middle_m = np.mean(result.extents.x_m)
    for cut in result.lines.sections:
        _draw(*((fore, cut, _FORE) if cut.at_m > middle_m else (aft, cut, _AFT)))
    for axes, body in ((aft, "Afterbody"), (fore, "Forebody")):
        _levels(axes, result)
        axes.axvline(0, color="black", lw=0.7, ls="-.")
        axes.update_datalim(np.transpose([result.extents.y_m, result.extents.z_m]))
        axes.set(title=body, xlabel="y (m), to port", ylabel="z (m)")


def _profile(axes: Axes, result: HullInspection) -> None:
    profile, *buttocks = result.lines.buttocks
    for cut in buttocks:
        _draw(axes, cut, _FAINT)
    _draw(axes, profile, "black", 1.2)
    _levels(axes, result)
    axes.set(title="Profile and buttocks: the bow should be on the right", ylabel="z (m)")


def _waterlines(axes: Axes, result: HullInspection) -> None:
    for cut in result.lines.waterlines:
        afloat = cut.at_m == result.draught_m
        _draw(axes, cut, _WATER if afloat else _FAINT, 1.6 if afloat else 0.7)
    axes.axhline(0, color="black", lw=0.7, ls="-.")
    axes.set(title="Waterlines", xlabel="x (m), forward", ylabel="y (m)")


def _levels(axes: Axes, result: HullInspection) -> None:
    axes.axhline(result.draught_m, color=_WATER, lw=1.4)
    axes.axhline(0, color="black", lw=0.7, ls="-.")


def _draw(axes: Axes, cut: Cut, colour: str, width_pt: float = 0.7) -> None:
    axes.add_collection(LineCollection(cut.lines_m, colors=colour, linewidths=width_pt))


def cross_curves(result: HullInspection) -> Figure:
    curves = result.cross_curves
    figure = titled_figure(f"{result.source.file}: cross curves, with free trim")
    axes = figure.subplots()
    colours = matplotlib.colormaps["viridis"](np.linspace(0, 0.9, len(curves.heel_deg)))
    by_heel_m = np.array(curves.kn_m, dtype=float).T
    for heel, kn_m, colour in zip(curves.heel_deg, by_heel_m, colours, strict=True):
        if np.isfinite(kn_m).any():
            axes.plot(curves.displacement_t, kn_m, ".-", color=colour, label=f"{heel:g}°")
    if axes.lines:
        figure.legend(title="Heel", loc="outside right center", reverse=True)
    if np.isnan(by_heel_m).any():
        axes.set_title("Values that could not be computed are left out: see the warnings")
    axes.set(xlabel="Displacement (t)", ylabel="KN (m)")
    axes.grid()
    return figure
