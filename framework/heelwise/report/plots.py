"""Drawing the plots that checks carry as data."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from heelwise.checks.evidence import LinePlot, MapPlot
from heelwise.report.drawing import COLOUR_MAP, titled_figure


def draw(plot: LinePlot | MapPlot, heading: str) -> Figure:
    figure = titled_figure(heading)
    axes = figure.add_subplot(title=plot.title, xlabel=plot.x_label, ylabel=plot.y_label)
    if isinstance(plot, LinePlot):
        _draw_lines(axes, plot)
    else:
        _draw_map(figure, axes, plot)
    return figure


def _draw_lines(axes: Axes, plot: LinePlot) -> None:
    lines = [
        axes.plot(
            curve.x,
            curve.y,
            linestyle="--" if curve.dashed else "-",
            marker="o" if len(curve.x) == 1 else "",
        )[0]
        for curve in plot.curves
    ]
    if axes.get_ylim()[0] < 0 < axes.get_ylim()[1]:
        axes.axhline(0, color="0.3", linewidth=0.8)
    axes.margins(x=0)
    axes.grid()
    # Given outright, as matplotlib hides a line's own label if it begins with an underscore.
    axes.legend(lines, [curve.label for curve in plot.curves])


def _draw_map(figure: Figure, axes: Axes, plot: MapPlot) -> None:
    z = np.array(plot.z)
    shown = np.clip(z, plot.levels[0], plot.levels[-1])
    bands = axes.contourf(plot.x, plot.y, shown, levels=plot.levels, cmap=COLOUR_MAP)
    scale = figure.colorbar(bands, label=plot.z_label)
    if plot.limit is not None:
        scale.ax.axhline(plot.limit, color="black", linewidth=1.8)
        if z.min() < plot.limit < z.max():
            outline = axes.contour(plot.x, plot.y, z, [plot.limit], colors="black", linewidths=1.8)
            axes.clabel(outline, fmt="%g")
