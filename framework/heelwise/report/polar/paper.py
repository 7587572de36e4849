"""Text and shapes placed in inches from the top left corner.

Matplotlib's axes and automatic layout would take most of the time of an atlas, so none are used.
"""

import math
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from heelwise.report.fonts import wrapped
from heelwise.report.raster import Label

INK, FAINT_INK, ALARM = "#111111", "#555555", "#A50F15"
_LEADING = 1.35


def line_height_in(size_pt: float) -> float:
    return size_pt * _LEADING / 72


class Paper:
    """What is drawn later lies on top."""

    def __init__(self, width_in: float, height_in: float) -> None:
        self.width_in, self.height_in = width_in, height_in
        self.figure = Figure(figsize=(width_in, height_in))
        self._top = Affine2D()
        self._inches = self._top + self.figure.dpi_scale_trans
        self.cut_at(height_in)

    def cut_at(self, height_in: float) -> None:
        """Set the height, leaving all that is drawn where it is."""
        self.height_in = height_in
        self.figure.set_size_inches(self.width_in, height_in)
        self._top.clear().scale(1, -1).translate(0, height_in)

    def text(self, x_in: float, y_in: float, text: str, size_pt: float, **style: Any) -> None:
        """One line, whose capitals are centred on the place."""
        style = {"color": INK, "ha": "center", **style}
        turn_rad, drop_in = math.radians(style.get("rotation", 0)), size_pt * 0.36 / 72
        baseline = (x_in + drop_in * math.sin(turn_rad), y_in + drop_in * math.cos(turn_rad))
        label = Label(*baseline, text, size=size_pt, rotation_mode="anchor", **style)
        self._add(label, self._inches)

    def paragraph(
        self,
        x_in: float,
        top_in: float,
        width_in: float,
        text: str,
        size_pt: float,
        most_lines: int | None = None,
        **style: Any,
    ) -> float:
        """Wrapped text. Returns where it ends."""
        lines = wrapped(text, width_in, size_pt, style.get("weight") == "bold")
        if most_lines and len(lines) > most_lines:
            lines[most_lines - 1 :] = [lines[most_lines - 1][:-1] + "…"]
        step_in = line_height_in(size_pt)
        for index, line in enumerate(lines):
            self.text(x_in, top_in + (index + 0.5) * step_in, line, size_pt, **style)
        return top_in + len(lines) * step_in

    def shape(
        self, path: Path, at_in: tuple[float, float], size_in: float = 1.0, **style: Any
    ) -> None:
        """A path whose y points up, with its origin at a place and its unit ``size_in`` long."""
        if len(path):
            style = {"fc": "none", "ec": "none", "lw": 0, "joinstyle": "round", **style}
            placed = Affine2D().scale(size_in, -size_in).translate(*at_in)
            self._add(PathPatch(path, snap=False, **style), placed + self._inches)

    def box(self, x_in: float, top_in: float, wide_in: float, high_in: float, **style: Any) -> None:
        corners = [(0, 0), (wide_in, 0), (wide_in, -high_in), (0, -high_in), (0, 0)]
        self.shape(Path(corners, closed=True), (x_in, top_in), **style)

    def _add(self, artist: Artist, transform: Any) -> None:
        artist.set_transform(transform)
        artist.set_zorder(1)
        self.figure.add_artist(artist)
