"""Drawing the plots that checks carry as data."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from heelwise.checks.evidence import LinePlot, MapPlot
from heelwise.report.drawing import COLOUR_MAP, titled_figure
from heelwise.report.fonts import wrapped

_TEXT_PT = 10
_MOST_LINES = 3
_MOST_LABELS_INSIDE = 4


def draw(
    plot: LinePlot | MapPlot, heading: str, size_in: tuple[float, float] = (7.2, 4.6)
) -> Figure:
    width_in, height_in = size_in
    figure = titled_figure("", size_in)
    figure.suptitle(_fitted(heading, width_in - 0.3, 11, bold=True), size=11, weight="bold")
    axes = figure.add_subplot(
        xlabel=_fitted(plot.x_label, width_in - 1.5), ylabel=_fitted(plot.y_label, height_in - 1)
    )
    # With its height given, matplotlib does not lay out every tick to place the title.
    axes.set_title(_fitted(plot.title, width_in - 1.2, 11), y=1)
    if isinstance(plot, LinePlot):
        _draw_lines(figure, axes, plot)
    else:
        _draw_map(figure, axes, plot)
    return figure


def text_of(plot: LinePlot | MapPlot) -> str:
    """All that is written on the plot, for the choice of fonts."""
    more = [each.label for each in plot.curves] if isinstance(plot, LinePlot) else [plot.z_label]
    return " ".join([plot.title, plot.x_label, plot.y_label, *more])


def _fitted(text: str, width_in: float, size_pt: float = _TEXT_PT, bold: bool = False) -> str:
    lines = wrapped(text, width_in, size_pt, bold)
    return "\n".join(lines[:_MOST_LINES]) + "…" * (len(lines) > _MOST_LINES)


def _draw_lines(figure: Figure, axes: Axes, plot: LinePlot) -> None:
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
    if all(len(curve.x) > 1 for curve in plot.curves):
        axes.margins(x=0)
    axes.grid()
    # Given outright, as matplotlib hides a line's own label if it begins with an underscore.
    labels = [_fitted(curve.label, figure.get_figwidth() / 2 - 0.4) for curve in plot.curves]
    if len(lines) > _MOST_LABELS_INSIDE:
        figure.legend(lines, labels, loc="outside lower center", ncols=2, fontsize="small")
    else:
        axes.legend(lines, labels, fontsize="small", frameon=True, edgecolor="none")


def _draw_map(figure: Figure, axes: Axes, plot: MapPlot) -> None:
    z = np.array(plot.z)
    shown = np.clip(z, plot.levels[0], plot.levels[-1])
    bands = axes.contourf(plot.x, plot.y, shown, levels=plot.levels, cmap=COLOUR_MAP)
    scale = figure.colorbar(bands, label=_fitted(plot.z_label, figure.get_figheight() - 1))
    if plot.limit is not None:
        scale.ax.axhline(plot.limit, color="black", linewidth=1.8)
        if z.min() < plot.limit < z.max():
            outline = axes.contour(plot.x, plot.y, z, [plot.limit], colors="black", linewidths=1.8)
            axes.clabel(outline, fmt="%g")
