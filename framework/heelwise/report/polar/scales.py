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


def draw_key(
    paper: Paper, top_in: float, scale: Scale, limit_deg: float | None, has_gaps: bool
) -> None:
    band_in, high_in, bar_top_in = 0.46, 0.14, top_in + 0.2
    left_in = (paper.width_in - band_in * len(scale.colours)) / 2
    places_in = left_in + band_in * np.arange(len(scale.edges))
    paper.text(paper.width_in / 2, top_in + 0.08, scale.label, 8.5)
    for x_in, colour in zip(places_in, scale.colours, strict=False):
        paper.box(x_in, bar_top_in, band_in, high_in, fc=colour, ec=FAINT_INK, lw=0.4)
    for x_in, edge in zip(places_in, scale.edges, strict=True):
        paper.text(x_in, bar_top_in + high_in + 0.1, f"{edge:g}", 8)

    marks = [("Not computed", NOT_COMPUTED)] * has_gaps
    if limit_deg is not None:
        at_in = (float(np.interp(limit_deg, scale.edges, places_in)), bar_top_in)
        paper.shape(Path([(0, 0.02), (0, -high_in - 0.02)]), at_in, ec=INK, lw=2)
        inside = scale.colours[int(np.searchsorted(scale.edges, limit_deg, "right")) - 1]
        danger = (f"Danger: roll over {limit_deg:g}°", {**DANGER_EDGE, "lw": 1.6, "fc": inside})
        marks = [danger, ("Capsize", CAPSIZE), *marks]
    widths_in = [0.5 + 0.062 * len(label) for label, _ in marks]
    x_in = (paper.width_in - sum(widths_in) + 0.2) / 2
    for (label, style), width_in in zip(marks, widths_in, strict=True):
        paper.box(x_in, top_in + 0.61, 0.22, high_in, **style)
        paper.text(x_in + 0.29, top_in + 0.68, label, 8, ha="left")
        x_in += width_in
