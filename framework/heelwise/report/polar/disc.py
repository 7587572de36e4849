"""One polar chart: its colours, its danger zone, and the marks that say how to read it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from heelwise.core.units import Floats
from heelwise.report.polar.grid import HUB, Grid, on_disc
from heelwise.report.polar.paper import ALARM, FAINT_INK, Paper
from heelwise.report.polar.scales import CAPSIZE, CAPSIZE_DEG, DANGER_EDGE, NOT_COMPUTED, Scale

_SEA_BLUE = "#0060A0"
_SHIP = Path(
    [
        *((0, 0.82), (0.14, 0.64), (0.23, 0.32), (0.23, -0.6), (0.17, -0.76), (-0.17, -0.76)),
        *((-0.23, -0.6), (-0.23, 0.32), (-0.14, 0.64), (0, 0.82)),
    ],
    closed=True,
)
_INWARD_ARROW = np.array(
    [
        (0, 0),
        (0.36, 0.55),
        (0.12, 0.55),
        (0.12, 1),
        (-0.12, 1),
        (-0.12, 0.55),
        (-0.36, 0.55),
        (0, 0),
    ]
)
_SEAS = {0: "head sea", 90: "starboard", 180: "following sea", 270: "port"}
_POINTS = {0: "N", 90: "E", 180: "S", 270: "W"}
_LARGE_IN = 3.9
"""A chart at least this wide has room for all its labels."""


@dataclass(frozen=True)
class Dial:
    """What the directions and rings of a result's charts mean."""

    unit: str
    """A format for a ring's value."""
    unit_kn: float
    waves_from_deg: float | None
    """Given for a chart of compass courses."""


@dataclass(frozen=True)
class Disc:
    grid: Grid
    values: Floats
    scale: Scale
    limit_deg: float | None
    """Given for a chart of roll."""
    marks: tuple[tuple[Path, dict[str, Any]], ...] = ()
    """Areas and outlines to lay over the colours, each with its style."""


def draw_disc(
    paper: Paper, at_in: tuple[float, float], width_in: float, disc: Disc | None, dial: Dial
) -> None:
    """Fill a square about a centre. No ``disc`` is a chart that could not be computed."""
    large = width_in >= _LARGE_IN
    margin_in = (0.42 if large else 0.17) + (dial.waves_from_deg is not None) * width_in * 0.055
    radius_in = width_in / 2 - margin_in
    if disc is None or disc.grid.has_gaps:
        paper.shape(Path.unit_circle(), at_in, radius_in, **NOT_COMPUTED)
    if disc is None:
        plate = {"fc": "white", "ec": ALARM}
        paper.text(*at_in, "NOT COMPUTED", 11 if large else 8, color=ALARM, bbox=plate)
        return
    # Each colour covers all above its level, so that no hairline shows between two of them.
    areas = disc.grid.areas_above(disc.values, [-1, *disc.scale.edges[1:-1]])
    for area, colour in zip(areas, disc.scale.colours, strict=True):
        paper.shape(area, at_in, radius_in, fc=colour)
    if disc.limit_deg is not None and (capsized := disc.values > CAPSIZE_DEG - 1e-6).any():
        paper.shape(disc.grid.areas_above(capsized, [0.5])[0], at_in, radius_in, **CAPSIZE)
    for path, style in disc.marks:
        paper.shape(path, at_in, radius_in, **style)

    rings = _rings(disc.grid, dial, 6 if large else 3)
    paper.shape(_web(list(rings)), at_in, radius_in, ec="#666666", lw=0.35, alpha=0.6)
    paper.shape(Path.unit_circle(), at_in, radius_in, ec=FAINT_INK, lw=0.6)
    paper.shape(Path.unit_circle(), at_in, radius_in * HUB, fc="white", ec=FAINT_INK, lw=0.5)
    if dial.waves_from_deg is None:
        paper.shape(_SHIP, at_in, radius_in * HUB, fc="#44505C")
    else:
        _draw_waves(paper, at_in, radius_in, width_in, dial.waves_from_deg)
    if disc.limit_deg is not None and disc.values.max() > disc.limit_deg:
        edge = disc.grid.outline_above(disc.values, disc.limit_deg)
        paper.shape(edge, at_in, radius_in, lw=1.8 if large else 1.1, **DANGER_EDGE)
    _label_speeds(paper, at_in, radius_in, rings, large)
    _label_headings(paper, at_in, radius_in, dial, large)


def _rings(grid: Grid, dial: Dial, most: int) -> dict[float, str]:
    """Round speeds, as labels by radius. The outermost carries the unit."""
    rim = grid.rim_kn / dial.unit_kn
    ticks = np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(0, rim))
    *inner, outer = ticks[(ticks >= 0) & (ticks <= rim * (1 + 1e-9))]
    labels = {value: f"{value:g}" for value in inner} | {outer: dial.unit.format(outer)}
    return {float(grid.radius(value * dial.unit_kn)): label for value, label in labels.items()}


def _web(radii: list[float]) -> Path:
    spokes = (Path(on_disc(heading, np.array([HUB, 1]))) for heading in range(0, 360, 30))
    return Path.make_compound_path(*spokes, *(Path.circle(radius=each) for each in radii[1:]))


def _label_speeds(
    paper: Paper, at_in: tuple[float, float], radius_in: float, rings: dict[float, str], large: bool
) -> None:
    # Towards the beam, where parametric roll is rarest and a label hides least.
    plate = {"fc": "white", "ec": "none", "alpha": 0.85, "pad": 0.7}
    for radius, label in list(rings.items())[0 if large else 1 :]:
        place = _place(at_in, 75 if large else 60, radius * radius_in)
        paper.text(*place, label, 8 if large else 6, bbox=plate)


def _label_headings(
    paper: Paper, at_in: tuple[float, float], radius_in: float, dial: Dial, large: bool
) -> None:
    compass = dial.waves_from_deg is not None
    for heading in range(0, 360, 30 if large else 90):
        sideways = abs(np.sin(np.radians(heading)))
        gap_in = 0.13 + 0.09 * sideways if large else 0.08
        x_in, y_in = _place(at_in, heading, radius_in + gap_in)
        label = _POINTS.get(heading, f"{heading:03d}°") if compass else f"{heading}°"
        weight = "bold" if compass and heading in _POINTS else "normal"
        turn_deg = 0 if large or compass else {90: -90, 270: 90}.get(heading, 0)
        paper.text(x_in, y_in, label, 9 if large else 6.5, weight=weight, rotation=turn_deg)
        if large and not compass and heading in _SEAS:
            x_in += {90: 0.13, 270: -0.02}.get(heading, 0)
            y_in += 0.16 if heading else -0.16
            paper.text(x_in, y_in, _SEAS[heading], 8, color=FAINT_INK)


def _draw_waves(
    paper: Paper, at_in: tuple[float, float], radius_in: float, width_in: float, from_deg: float
) -> None:
    """Arrows that fly with the waves: one beyond the labels, and one in the hub."""
    across, along = on_disc(from_deg + 90, 1), on_disc(from_deg, 1)
    arrow = Path(_INWARD_ARROW @ np.array([across, along]), closed=True)
    length_in = width_in * 0.06
    paper.shape(arrow, _place(at_in, from_deg, width_in / 2 - length_in), length_in, fc=_SEA_BLUE)
    length_in = 1.5 * HUB * radius_in
    paper.shape(arrow, _place(at_in, from_deg, -length_in / 2), length_in, fc=_SEA_BLUE)


def _place(at_in: tuple[float, float], heading_deg: float, far_in: float) -> tuple[float, float]:
    right_in, up_in = on_disc(heading_deg, far_in)
    return at_in[0] + right_in, at_in[1] - up_in
