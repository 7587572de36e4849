"""Where on the disc a chart's numbers lie, and which parts of it were never computed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from contourpy import FillType, contour_generator
from matplotlib.path import Path
from numpy.typing import ArrayLike

from heelwise.core.units import Floats

HUB = 0.15
"""The radius of zero speed. Roll at rest depends on the heading, which a point could not show."""
WIDEST_GAP_DEG = 15.0
"""A resonance could hide in a wider gap between headings, so colour is not drawn across it."""
_ARC_STEP_DEG = 5.0
_LONE_HALF_WIDTH_DEG = 2.5
_LONE_HALF_WIDTH_KN = 0.5
"""How far the colour of a heading or speed without neighbours reaches to each side."""
_RIM_AT_REST_KN = 5.0


@dataclass(frozen=True)
class _Run:
    """Neighbouring places along one axis, with the column of numbers that each takes."""

    places: Floats
    columns: list[int]


class Grid:
    """Speeds and headings in any order, laid on a disc of radius 1 with 0 degrees up."""

    def __init__(
        self,
        speed_kn: Sequence[float],
        heading_deg: Sequence[float],
        symmetric: bool,
        widest_gap_kn: float,
    ) -> None:
        headings = np.round(heading_deg, 6) % 360
        given = [(float(heading), column) for column, heading in enumerate(headings)]
        if symmetric:
            mirrored = ((round(-heading % 360, 6), column) for heading, column in given)
            given += [each for each in mirrored if not np.isclose(headings, each[0]).any()]
        angles = sorted({heading for heading, _ in given})
        speeds = sorted(set(speed_kn))
        self._columns = [[column for at, column in given if at == angle] for angle in angles]
        self._rows = [[row for row, at in enumerate(speed_kn) if at == speed] for speed in speeds]
        self._sectors = _sectors(angles)
        top_kn = speeds[-1] or _RIM_AT_REST_KN
        half_width_kn = min(0.1 * top_kn, _LONE_HALF_WIDTH_KN)
        self._rings = [
            _Run(np.maximum(ring.places, 0), ring.columns)
            for ring in _runs(speeds, range(len(speeds)), widest_gap_kn, half_width_kn)
        ]
        self.rim_kn = max(top_kn, float(self._rings[-1].places[-1]))
        self._round = bool(np.isclose(np.ptp(self._sectors[0].places), 360))
        spans_kn = self._rings[0].places[[0, -1]].tolist()
        self.has_gaps = not self._round or spans_kn != [0, self.rim_kn]

    def radius(self, speed_kn: ArrayLike) -> Floats:
        return np.asarray(HUB + (1 - HUB) * np.divide(speed_kn, self.rim_kn))

    def areas_above(self, chart: ArrayLike, levels: Sequence[float]) -> list[Path]:
        """For each level, the part of the disc where the chart exceeds it."""
        return [
            Path.make_compound_path(*(Path(on_disc(*loop.T), closed=True) for loop in loops))
            for loops in self._loops(chart, levels)
        ]

    def outline_above(self, chart: ArrayLike, level: float) -> Path:
        """The edge of such a part, along the rim too, but not where the circle was cut open."""
        edges = []
        for loop in self._loops(chart, [level])[0]:
            codes = np.full(len(loop), Path.LINETO)
            codes[0] = Path.MOVETO
            if self._round:
                for cut_deg in self._sectors[0].places[[0, -1]]:
                    on_cut = np.abs(loop[:, 0] - cut_deg) < 1e-9
                    codes[1:][on_cut[1:] & on_cut[:-1]] = Path.MOVETO
            edges.append(Path(on_disc(*loop.T), codes))
        return Path.make_compound_path(*edges)

    def _loops(self, chart: ArrayLike, levels: Sequence[float]) -> list[list[Floats]]:
        """For each level, closed loops of heading and radius. Holes run the other way round."""
        loops: list[list[Floats]] = [[] for _ in levels]
        for heading_deg, radius, values in self._blocks(np.asarray(chart, dtype=float)):
            contours = contour_generator(
                heading_deg, radius, values, fill_type=FillType.OuterOffset
            )
            for found, level in zip(loops, levels, strict=True):
                if values.max() > level:
                    for points, starts in zip(*contours.filled(level, np.inf), strict=True):
                        found += np.split(np.asarray(points), np.asarray(starts)[1:-1])
        return loops

    def _ordered(self, chart: Floats) -> Floats:
        # Where a place was given twice, as 0 and 360 are, the worse value counts.
        chart = np.maximum.reduceat(chart[np.concatenate(self._rows)], _starts(self._rows))
        chart = chart[:, np.concatenate(self._columns)]
        return np.maximum.reduceat(chart, _starts(self._columns), axis=1)

    def _blocks(self, chart: Floats) -> Iterator[tuple[Floats, Floats, Floats]]:
        chart = self._ordered(chart)
        for sector in self._sectors:
            # Extra headings between far ones keep the arcs round.
            steps = np.ceil(np.diff(sector.places) / _ARC_STEP_DEG - 1e-9).astype(int)
            knots = np.concatenate([[0], np.cumsum(np.maximum(steps, 1))])
            fine = np.arange(knots[-1] + 1)
            values = np.array([np.interp(fine, knots, row) for row in chart[:, sector.columns]])
            heading_deg = np.interp(fine, knots, sector.places)
            for ring in self._rings:
                yield heading_deg, self.radius(ring.places), values[ring.columns]


class Cells(Grid):
    """Each number fills the cell round its own place, and nothing is blended between two."""

    def _blocks(self, chart: Floats) -> Iterator[tuple[Floats, Floats, Floats]]:
        chart = self._ordered(chart)
        for sector in self._sectors:
            heading_deg, columns = _stepped(sector, _ARC_STEP_DEG / 2)
            for ring in self._rings:
                speed_kn, rows = _stepped(ring, np.inf)
                yield heading_deg, self.radius(speed_kn), chart[np.ix_(rows, columns)]


def _stepped(run: _Run, longest_step: float) -> tuple[Floats, list[int]]:
    """Places that reach almost to each edge of each cell, and the column of each."""
    places, gaps = run.places, np.diff(run.places)
    firsts, lasts = [places[0], *(places[1:] - 0.4999 * gaps)], [*(places[:-1] + 0.4999 * gaps)]
    cells = [
        np.linspace(first, last, 2 + int((last - first) / longest_step))
        for first, last in zip(firsts, [*lasts, places[-1]], strict=True)
    ]
    return np.concatenate(cells), np.repeat(run.columns, [len(cell) for cell in cells]).tolist()


def on_disc(heading_deg: ArrayLike, radius: ArrayLike) -> Floats:
    """Points as x and y, with headings clockwise from the top."""
    angle_rad = np.radians(heading_deg)
    return np.stack([np.sin(angle_rad) * radius, np.cos(angle_rad) * radius], axis=-1)


def _starts(groups: list[list[int]]) -> list[int]:
    return [0, *np.cumsum([len(group) for group in groups[:-1]], dtype=int)]


def _sectors(angles_deg: list[float]) -> list[_Run]:
    count = len(angles_deg)
    twice = [*angles_deg, *(angle + 360 for angle in angles_deg)]
    gaps = np.diff(twice[: count + 1])
    if gaps.max() <= WIDEST_GAP_DEG + 1e-6:
        return [_Run(np.array(twice[: count + 1]), [*range(count), 0])]
    first = int(gaps.argmax()) + 1
    columns = [index % count for index in range(first, first + count)]
    return _runs(twice[first : first + count], columns, WIDEST_GAP_DEG, _LONE_HALF_WIDTH_DEG)


def _runs(
    places: Sequence[float], columns: Sequence[int], widest_gap: float, half_width: float
) -> list[_Run]:
    """Rising places, split at wide gaps. One that stands alone is widened so that it shows."""
    cuts = np.flatnonzero(np.diff(places) > widest_gap + 1e-6) + 1
    return [
        _Run(run, own.tolist())
        if len(run) > 1
        else _Run(run + np.array([-half_width, half_width]), own.tolist() * 2)
        for run, own in zip(
            np.split(np.array(places, dtype=float), cuts),
            np.split(np.array(columns), cuts),
            strict=True,
        )
    ]
