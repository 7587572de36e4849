"""Drawing the plots that checks carry as data.

The margins are worked out from the lines of text: matplotlib's own layout would double the time.
"""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, ScalarFormatter, StrMethodFormatter

from heelwise.checks.evidence import LinePlot, MapPlot
from heelwise.report.drawing import COLOUR_MAP
from heelwise.report.fonts import wrapped

_MOST_LINES = 3
_MOST_LABELS_INSIDE = 4
_LINE_IN = 0.19
_TICKS_IN = 0.65
"""Room for the widest number on a vertical axis."""
_PLAIN_POWERS = (-3, 6)
_SCALE_IN = 0.15


def draw(
    plot: LinePlot | MapPlot, heading: str, size_in: tuple[float, float] = (7.2, 4.6)
) -> Figure:
    """A legend of many curves goes below the plot, and adds to its height."""
    width_in, height_in = size_in
    heading = _fitted(heading, width_in - 0.3, 11, bold=True)
    title = _fitted(plot.title, width_in - 0.4, 10.5)
    x_label, y_label = _fitted(plot.x_label, width_in - 1.4), _fitted(plot.y_label, height_in - 1)
    is_map = isinstance(plot, MapPlot)
    z_label = _fitted(plot.z_label, height_in - 1) if isinstance(plot, MapPlot) else ""
    labels = [_fitted(each, width_in / 2 - 0.7, 8.5) for each in _curve_labels(plot)]
    columns = (labels[: (len(labels) + 1) // 2], labels[(len(labels) + 1) // 2 :])
    legend_in = max(sum(map(_height_in, each)) for each in columns) + 0.1
    legend_in *= len(labels) > _MOST_LABELS_INSIDE

    figure = Figure(figsize=(width_in, height_in := height_in + legend_in))
    figure.suptitle(heading, y=1 - 0.08 / height_in, size=11, weight="bold")
    title_top = 1 - (0.12 + _height_in(heading)) / height_in
    figure.text(0.5, title_top, title, size=10.5, ha="center", va="top")
    right_in = 2 * _SCALE_IN + _TICKS_IN + _height_in(z_label) if is_map else 0.3
    left, right = (_TICKS_IN + _height_in(y_label)) / width_in, 1 - right_in / width_in
    bottom = (legend_in + 0.34 + _height_in(x_label)) / height_in
    top = title_top - (0.16 + _height_in(title)) / height_in
    axes = figure.add_axes((left, bottom, right - left, top - bottom))
    axes.set(xlabel=x_label, ylabel=y_label)
    axes.ticklabel_format(scilimits=_PLAIN_POWERS)
    # With its height given, matplotlib does not lay out every tick to place the empty title.
    axes.set_title("", y=1)
    if isinstance(plot, LinePlot):
        _draw_lines(figure, axes, plot, labels)
    else:
        step = _SCALE_IN / width_in
        scale = figure.add_axes((right + step, bottom, step, top - bottom))
        _draw_map(figure, axes, scale, plot, z_label)
    return figure


def text_of(plot: LinePlot | MapPlot) -> str:
    """All that is written on the plot, for the choice of fonts."""
    z_label = plot.z_label if isinstance(plot, MapPlot) else ""
    return " ".join([plot.title, plot.x_label, plot.y_label, z_label, *_curve_labels(plot)])


def _curve_labels(plot: LinePlot | MapPlot) -> list[str]:
    return [curve.label for curve in plot.curves] if isinstance(plot, LinePlot) else []


def _fitted(text: str, width_in: float, size_pt: float = 10, bold: bool = False) -> str:
    lines = wrapped(text, width_in, size_pt, bold)
    return "\n".join(lines[:_MOST_LINES]) + "…" * (len(lines) > _MOST_LINES)


def _height_in(text: str) -> float:
    return _LINE_IN * (text.count("\n") + 1)


def _draw_lines(figure: Figure, axes: Axes, plot: LinePlot, labels: list[str]) -> None:
    lines = [
        axes.plot(
            curve.x,
            curve.y,
            linestyle="--" if curve.dashed else "-",
            marker="o" if len(curve.x) == 1 else "",
            clip_on=False,
        )[0]
        for curve in plot.curves
    ]
    if plot.log_y:
        axes.set_yscale("log")
        low, high = np.log10(axes.get_ylim())
        axes.set_ylim(10 ** np.floor(low), 10 ** np.ceil(high))
        # The default labels are mathtext, which is off so that users' text stays text.
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.yaxis.set_minor_formatter(NullFormatter())
    if axes.get_ylim()[0] < 0 < axes.get_ylim()[1]:
        axes.axhline(0, color="0.3", linewidth=0.8)
    axes.margins(x=0)
    axes.grid()
    # Given outright, as matplotlib hides a line's own label if it begins with an underscore.
    if len(lines) > _MOST_LABELS_INSIDE:
        figure.legend(lines, labels, loc="lower center", ncols=2, fontsize=8.5)
    else:
        axes.legend(lines, labels, fontsize=8.5, frameon=True, edgecolor="none")


def _draw_map(figure: Figure, axes: Axes, scale: Axes, plot: MapPlot, z_label: str) -> None:
    z = np.array(plot.z)
    shown = np.clip(z, plot.levels[0], plot.levels[-1])
    bands = axes.contourf(plot.x, plot.y, shown, levels=plot.levels, cmap=COLOUR_MAP)
    numbers = ScalarFormatter()
    numbers.set_powerlimits(_PLAIN_POWERS)
    figure.colorbar(bands, cax=scale, label=z_label, format=numbers)
    if plot.limit is not None:
        scale.axhline(plot.limit, color="black", linewidth=1.8)
        if z.min() < plot.limit < z.max():
            outline = axes.contour(plot.x, plot.y, z, [plot.limit], colors="black", linewidths=1.8)
            axes.clabel(outline, fmt="%g")
