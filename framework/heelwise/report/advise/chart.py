"""One polar chart of all the zones, with the ship and its ways out. Draw it in `house_style`."""

import itertools
import math
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Patch, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from heelwise.core.units import Floats
from heelwise.report.advise import wording
from heelwise.report.advise.panel import write_panel
from heelwise.report.advise.wording import DEGREE
from heelwise.tasks.advise.results import Advice, AdvisedCondition, Ring, WayOut, ZoneOutline

# Okabe and Ito's colours, each with a hatch of its own, so that grey print serves too.
_DANGER_STYLES = (
    ("#D55E00", "xxx"),
    ("#009E73", "||"),
    ("#E69F00", "--"),
    ("#CC79A7", "\\\\\\"),
    ("#0072B2", "//"),
    ("#56B4E9", "o"),
    ("#882255", "++"),
    ("#332288", "*"),
)
_CAUTION_STYLE = ("0.35", "..")
_DANGER_TINT = "#FAE3D0"
_SIDES = {0: "Head sea", 90: "From\nstarboard", 180: "Following sea", 270: "From\nport"}
_HALO = [withStroke(linewidth=3.5, foreground="white")]
_UNKNOWN_GREY = "0.85"


def draw_advice(result: Advice, condition: AdvisedCondition) -> Figure:
    figure = Figure(figsize=(12.4, 8.2))
    title = textwrap.shorten(f"{result.ship.name}: {condition.name}", 95, placeholder=" ...")
    figure.text(0.025, 0.955, title, fontsize=15, fontweight="bold")
    figure.text(0.025, 0.92, wording.situation_phrase(result), fontsize=12)
    chart = figure.add_axes((0.01, 0.01, 0.61, 0.89), aspect="equal")
    _compass(chart, result, condition)
    keys = _zones(chart, condition)
    _ship(chart, result, condition.ways_out)
    panel = figure.add_axes((0.64, 0.02, 0.35, 0.89))
    write_panel(panel, result, condition, _legend(panel, condition, keys))
    return figure


def _xy(heading_deg: ArrayLike, speed_kn: ArrayLike) -> Floats:
    angle = np.radians(heading_deg)
    return np.stack([np.sin(angle) * speed_kn, np.cos(angle) * speed_kn], axis=-1)


def _track(corners: ArrayLike) -> Floats:
    """Points at most a degree apart along a line of (heading, speed), which bends on the chart."""
    points = np.asarray(corners, dtype=float)
    pieces = [
        np.linspace(start, end, math.ceil(abs(end[0] - start[0])) or 1, endpoint=False)
        for start, end in itertools.pairwise(points)
    ]
    return np.concatenate([*pieces, points[-1:]])


def _compass(chart: Axes, result: Advice, condition: AdvisedCondition) -> None:
    top_kn = result.chart_speed_kn
    chart.set(xlim=(-1.27 * top_kn, 1.27 * top_kn), ylim=(-1.2 * top_kn, 1.2 * top_kn))
    chart.set_axis_off()
    # White means clear, which nothing is while a danger zone is unknown.
    if _has_unknown_danger(condition):
        chart.add_patch(Circle((0, 0), top_kn, color=_UNKNOWN_GREY, zorder=0))
    chart.add_patch(Circle((0, 0), top_kn, fill=False, color="0.2", zorder=4))
    faint: dict[str, Any] = {"color": "0.45", "linewidth": 0.4, "zorder": 3}
    centred: dict[str, Any] = {"ha": "center", "va": "center", "zorder": 5}
    for speed_kn in MaxNLocator(6, steps=[1, 2, 5, 10], integer=True).tick_values(0, top_kn):
        if 0 < speed_kn < top_kn:
            chart.add_patch(Circle((0, 0), speed_kn, fill=False, **faint))
            x, y = _xy(345 if result.heading_deg < 180 else 15, speed_kn)
            chart.text(x, y, f"{speed_kn:g} kn", fontsize=9, path_effects=_HALO, **centred)
    for heading in range(0, 360, 10):
        inner_kn = top_kn if heading % 30 else 0
        chart.plot(*_xy([heading] * 2, [inner_kn, 1.015 * top_kn]).T, **faint)
    for heading in range(0, 360, 30):
        label = f"{heading}{DEGREE}"
        if result.sea_from_deg is not None:
            label += f"\nco. {round(result.sea_from_deg - heading) % 360:03d}"
        if heading in _SIDES:
            label = f"{_SIDES[heading]}\n{label}"
        x, y = _xy(heading, top_kn * (1.14 if heading % 180 else 1.11))
        chart.text(x, y, label, fontsize=9.5, **centred)


def _zones(chart: Axes, condition: AdvisedCondition) -> list[Patch]:
    """Draw each zone, and return the keys of those that appear."""
    styles, keys = itertools.cycle(_DANGER_STYLES), []
    drawn: dict[tuple[bool, tuple[Ring, ...]], Patch] = {}
    for zone in condition.zones:
        # Taken even by a zone that is absent, so that each keeps its look from sea to sea.
        colour, hatch = _CAUTION_STYLE if zone.caution else next(styles)
        if not zone.rings:
            continue
        name = textwrap.shorten(zone.title, 44) + (" (caution)" if zone.caution else "")
        if twin := drawn.get((zone.caution, zone.rings)):
            twin.set_label(f"{twin.get_label()},\n{name}")
            continue
        _zone(chart, zone, colour, hatch)
        tint = "none" if zone.caution else _DANGER_TINT
        line = "--" if zone.caution else "-"
        keys.append(Patch(facecolor=tint, edgecolor=colour, hatch=hatch, ls=line, label=name))
        drawn[zone.caution, zone.rings] = keys[-1]
    return keys


def _zone(chart: Axes, zone: ZoneOutline, colour: str, hatch: str) -> None:
    tracks = [_track(ring) for ring in zone.rings or ()]
    area = Path.make_compound_path(*(Path(_xy(*track.T), closed=True) for track in tracks))
    if not zone.caution:
        chart.add_patch(PathPatch(area, facecolor=_DANGER_TINT, linewidth=0, zorder=1))
    faded = to_rgba(colour, 0.9)
    chart.add_patch(PathPatch(area, fill=False, edgecolor=faded, hatch=hatch, lw=0, zorder=2))
    for track in tracks:
        # Where a zone spans the head sea, it is cut there, and the cut is no edge.
        on_cut = track[:, 0] % 360 == 0
        cuts = np.flatnonzero(on_cut[1:] & on_cut[:-1]) + 1
        x, y = np.insert(_xy(*track.T), cuts, np.nan, axis=0).T
        chart.plot(x, y, "--" if zone.caution else "-", color=colour, linewidth=1.7, zorder=3)


def _ship(chart: Axes, result: Advice, ways: Sequence[WayOut]) -> None:
    here = result.heading_deg, result.speed_kn
    taken = [_xy(*here)]
    for way in ways:
        track = _xy(*_track([here, (here[0] - way.turn_deg, way.speed_kn)]).T)
        chart.plot(*track.T, color="black", lw=1.8, zorder=6, path_effects=_HALO)
        chart.plot(*track[-1], "o", color="white", mec="black", mew=1.6, markersize=7, zorder=9)
        taken.append(track[-1])
    for number, end in enumerate(taken[1:], 1):
        spots = end + _xy(np.arange(0, 360, 15), 0.065 * result.chart_speed_kn)
        # The number goes where it is least crowded by the other marks.
        spot = spots[
            (1 / (np.linalg.norm(spots[:, None] - taken, axis=2) + 1e-9) ** 2).sum(axis=1).argmin()
        ]
        badge = {"boxstyle": "circle,pad=0.22", "facecolor": "white", "linewidth": 1.3}
        x, y = spot
        chart.text(
            x, y, str(number), ha="center", va="center", weight="bold", bbox=badge, zorder=10
        )
        taken.append(spot)
    chart.plot(*taken[0], **_ship_marker(24), zorder=8)


def _ship_marker(size: float) -> dict[str, Any]:
    outline = [(0, 1), (0.42, 0.35), (0.42, -1), (-0.42, -1), (-0.42, 0.35), (0, 1)]
    hull = Path(outline, closed=True)
    return {"marker": hull, "ms": size, "color": "black", "mec": "white", "mew": 1.5, "ls": ""}


def _legend(panel: Axes, condition: AdvisedCondition, keys: list[Patch]) -> Legend:
    if _has_unknown_danger(condition):
        rest = Patch(facecolor=_UNKNOWN_GREY, edgecolor="0.2", label="Not known to be safe")
    else:
        rest = Patch(facecolor="white", edgecolor="0.2", label="Outside the danger zones")
    ship = Line2D([], [], label="The ship now (bow up, radius is speed)", **_ship_marker(15))
    return panel.legend(
        handles=[ship, rest, *keys],
        loc="lower left",
        fontsize=9,
        borderaxespad=0,
        handlelength=3.2,
        handleheight=1.5,
    )


def _has_unknown_danger(condition: AdvisedCondition) -> bool:
    return any(zone.rings is None and not zone.caution for zone in condition.zones)
