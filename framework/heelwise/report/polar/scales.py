"""The colours of the charts, and the key that explains them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.path import Path

from heelwise.report.polar.paper import FAINT_INK, INK, Paper

CAPSIZE_DEG = 60.0
CAPSIZE: dict[str, Any] = {"fc": "#1B1035", "ec": "white", "hatch": "xxxx"}
NOT_COMPUTED: dict[str, Any] = {"fc": "#D5D8DC", "ec": "#777777", "hatch": "////"}
DANGER_EDGE: dict[str, Any] = {"ec": "black", "capstyle": "round"}
KEY_HEIGHT_IN = 0.85
_SWATCH_IN = 0.14

Swatch = tuple[str, dict[str, Any]]
"""A label, and the style that it explains."""


@dataclass(frozen=True)
class Scale:
    """Colours that darken steadily, so that they read in grey and with any colour vision."""

    label: str
    edges: tuple[float, ...]
    colours: tuple[str, ...]


# Both follow Cynthia Brewer's sequential schemes, YlOrRd and PuBu, from nearly white.
ROLL = Scale(
    "Roll amplitude (degrees)",
    (0, 5, 10, 15, 20, 25, 30, 35, 40, CAPSIZE_DEG),
    (
        *("#FFFDEF", "#FFF0AE", "#FED976", "#FEB24C", "#FD8D3C"),
        *("#F5542C", "#DA1C1E", "#AE0326", "#780026"),
    ),
)
EXCEEDANCE = Scale(
    "Share of the time in the wave climate (%)",
    (0, 0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 100),
    (
        *("#FFFFFF", "#ECE7F2", "#D0D1E6", "#A6BDDB", "#74A9CF"),
        *("#3690C0", "#0570B0", "#04548A", "#023050"),
    ),
)


def draw_bar(
    paper: Paper, at_in: tuple[float, float], scale: Scale, limit: float | None, band_in: float
) -> None:
    """The colours and their levels, hung from the middle of their top, with a tick at the limit."""
    (middle_in, top_in), bar_top_in = at_in, at_in[1] + 0.2
    left_in = middle_in - band_in * len(scale.colours) / 2
    places_in = left_in + band_in * np.arange(len(scale.edges))
    paper.text(middle_in, top_in + 0.08, scale.label, 8.5)
    for x_in, colour in zip(places_in, scale.colours, strict=False):
        paper.box(x_in, bar_top_in, band_in, _SWATCH_IN, fc=colour, ec=FAINT_INK, lw=0.4)
    for x_in, edge in zip(places_in, scale.edges, strict=True):
        if edge < np.inf:
            paper.text(x_in, bar_top_in + _SWATCH_IN + 0.1, f"{edge:g}", 8)
    if limit is not None:
        tick_in = (float(np.interp(limit, scale.edges, places_in)), bar_top_in)
        paper.shape(Path([(0, 0.02), (0, -_SWATCH_IN - 0.02)]), tick_in, ec=INK, lw=2)


def draw_swatch(paper: Paper, x_in: float, top_in: float, swatch: Swatch) -> None:
    label, style = swatch
    paper.box(x_in, top_in, 0.22, _SWATCH_IN, **style)
    paper.text(x_in + 0.29, top_in + _SWATCH_IN / 2, label, 8, ha="left")


def roll_swatches(limit_deg: float) -> list[Swatch]:
    inside = ROLL.colours[int(np.searchsorted(ROLL.edges, limit_deg, "right")) - 1]
    danger = (f"Danger: roll over {limit_deg:g}°", {**DANGER_EDGE, "lw": 1.6, "fc": inside})
    return [danger, ("Capsize", CAPSIZE)]


def draw_key(
    paper: Paper, top_in: float, scale: Scale, limit_deg: float | None, has_gaps: bool
) -> None:
    draw_bar(paper, (paper.width_in / 2, top_in), scale, limit_deg, 0.46)
    marks = [] if limit_deg is None else roll_swatches(limit_deg)
    marks += [("Not computed", NOT_COMPUTED)] * has_gaps
    widths_in = [0.5 + 0.062 * len(label) for label, _ in marks]
    x_in = (paper.width_in - sum(widths_in) + 0.2) / 2
    for swatch, width_in in zip(marks, widths_in, strict=True):
        draw_swatch(paper, x_in, top_in + 0.61, swatch)
        x_in += width_in
