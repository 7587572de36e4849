"""The lines of a sliced hull: its sections, waterlines and buttocks."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from heelwise.core.units import Floats
from heelwise.hull.stations import Hull

Point = tuple[float, float]
Span = tuple[float, float]
Line = tuple[Point, ...]


def section_lines(hull: Hull, section: int, tolerance_m: float) -> tuple[Line, ...]:
    """Lines of (y, z)."""
    edges_m = hull.edges_m[hull.first_edge[section] : hull.first_edge[section + 1]]
    return _joined((((y0, z0), (y1, z1)) for y0, z0, y1, z1 in edges_m.tolist()), tolerance_m)


def plane_lines(hull: Hull, axis: int, at_m: float, tolerance_m: float) -> tuple[Line, ...]:
    """The buttock at a y (``axis`` 1) as lines of (x, z), or the waterline at a z as (x, y)."""
    x_m = hull.section_x_m.tolist()
    cuts = list(zip([x_m[0], *x_m, x_m[-1]], [[], *spans(hull, axis, at_m), []], strict=True))
    return _joined(
        (link for aft, fore in pairwise(cuts) for link in _links(*aft, *fore)), tolerance_m
    )


def spans(hull: Hull, axis: int, at_m: float) -> list[list[Span]]:
    """By section, the ascending stretches of a buttock or a waterline that are inside the hull."""
    across, along = hull.edges_m[:, axis - 1 :: 2], hull.edges_m[:, 2 - axis :: 2]
    crossing = np.flatnonzero((across[:, 0] < at_m) != (across[:, 1] < at_m))
    (a0, a1), (b0, b1) = across[crossing].T, along[crossing].T
    places_m = b0 + (b1 - b0) * (at_m - a0) / (a1 - a0)
    by_section = np.split(places_m, np.searchsorted(crossing, hull.first_edge[1:-1]))
    ordered = (sorted(each.tolist()) for each in by_section)
    return [list(zip(each[::2], each[1::2], strict=False)) for each in ordered]


def _links(
    aft_m: float, aft: list[Span], fore_m: float, fore: list[Span]
) -> Iterator[tuple[Point, Point]]:
    """The outline between two sections, anticlockwise: spans that overlap are one body."""
    ends = sorted((*span, side) for side, each in enumerate((aft, fore)) for span in each)
    groups: list[tuple[list[Span], list[Span]]] = []
    reach = -np.inf
    for low, high, side in ends:
        if low > reach:
            groups.append(([], []))
        groups[-1][side].append((low, high))
        reach = max(reach, high)
    for behind, ahead in groups:
        if aft_m != fore_m:  # a body that the other section lacks tapers to a point there
            middle = ((behind + ahead)[0][0] + (behind + ahead)[0][1]) / 2
            behind, ahead = behind or [(middle, middle)], ahead or [(middle, middle)]
        ring = [(fore_m, each) for span in ahead for each in span]
        ring += [(aft_m, each) for span in behind for each in span][::-1]
        # Every other side of the ring is a span itself, and lies inside the hull.
        yield from zip(ring[1::2], [*ring[2::2], ring[0]], strict=True)


def _joined(links: Iterable[tuple[Point, Point]], tolerance_m: float) -> tuple[Line, ...]:
    following: dict[Point, list[Point]] = defaultdict(list)
    for start, end in links:
        following[start].append(end)
    decimals = int(np.ceil(-np.log10(tolerance_m)))
    lines = []
    for start in list(following):
        while following[start]:
            line = [start]
            while following[line[-1]]:
                line.append(following[line[-1]].pop())
            kept = _simplified(np.array(line), tolerance_m).round(decimals) + 0.0
            lines.append(tuple((first, second) for first, second in kept.tolist()))
    return tuple(lines)


def _simplified(points: Floats, tolerance_m: float) -> Floats:
    """Douglas and Peucker's method: drop the points that lie on a line between those kept."""
    keep = np.zeros(len(points), dtype=bool)
    keep[[0, -1]] = True
    pending = [(0, len(points) - 1)]
    while pending:
        first, last = pending.pop()
        if last - first < 2:
            continue
        chord, offsets = points[last] - points[first], points[first + 1 : last] - points[first]
        shares = np.clip(offsets @ chord / max(chord @ chord, tolerance_m**2), 0, 1)
        misses_m = np.hypot(*(offsets - shares[:, None] * chord).T)
        if misses_m.max() > tolerance_m:
            farthest = first + 1 + int(misses_m.argmax())
            keep[farthest] = True
            pending += [(first, farthest), (farthest, last)]
    return points[keep]
