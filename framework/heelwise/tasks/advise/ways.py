"""The ways out from the ship's own speed and heading."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from heelwise.checks.zone import Mask
from heelwise.tasks.advise.outlines import Grid
from heelwise.tasks.advise.results import Change, WayOut
from heelwise.tasks.advise.situation import Situation, bearing
from heelwise.tasks.advise.ways_out import DEGREES_PER_KNOT, ways_out
from heelwise.tasks.advise.zones import ZoneMap, unsafe_cells


def nearest_ways(
    maps: Sequence[ZoneMap], situation: Situation, grid: Grid, top_speed_kn: float
) -> tuple[WayOut, ...]:
    """At most one of each kind of change, the nearest first."""

    def distance(way: WayOut) -> float:
        return math.hypot((way.speed_kn - situation.speed_kn) * DEGREES_PER_KNOT, way.turn_deg)

    return tuple(sorted(_ways(maps, situation, grid, top_speed_kn), key=distance))


def _ways(
    maps: Sequence[ZoneMap], situation: Situation, grid: Grid, top_speed_kn: float
) -> Iterator[WayOut]:
    unsafe, (row, column) = unsafe_cells(maps, grid.shape), grid.own
    if not unsafe[row, column]:
        return
    found, own_kn = (
        ways_out(unsafe, grid.speeds_kn, grid.headings_deg, top_speed_kn),
        situation.speed_kn,
    )
    options: dict[Change, tuple[float, float]] = {
        "slower": (found.slower_kn[grid.own], 0.0),
        "faster": (found.faster_kn[grid.own], 0.0),
        "port": (own_kn, -found.port_deg[grid.own]),
        "starboard": (own_kn, found.starboard_deg[grid.own]),
        "both": (found.both_kn[grid.own], found.both_turn_deg[grid.own]),
    }
    for change, (speed_kn, turn_deg) in options.items():
        if math.isnan(speed_kn + turn_deg):
            continue
        turn = round(turn_deg)
        if change == "both" and (speed_kn == own_kn or not turn):
            continue
        cell = int(np.searchsorted(grid.speeds_kn, speed_kn)), (column - turn) % 360
        heading_deg = bearing(situation.heading_deg - turn)
        yield WayOut(
            change=change,
            speed_kn=speed_kn,
            heading_deg=heading_deg,
            turn_deg=turn,
            course_deg=situation.course_deg(heading_deg),
            room=_room(change, unsafe, grid, cell, top_speed_kn),
            crosses=_crossed(maps, grid, cell[0], turn),
            cautions=tuple(
                m.id for m in maps if m.caution and (m.inside is None or m.inside[cell])
            ),
        )


def _room(
    change: Change, unsafe: Mask, grid: Grid, cell: tuple[int, int], top_speed_kn: float
) -> float | None:
    row, column = cell
    if change == "both":
        return None
    if change in ("port", "starboard"):
        onward = column + np.arange(360) * (1 if change == "port" else -1)
        return float(unsafe[row, onward % 360].argmax() - 1)
    beyond = slice(row, None, 1 if change == "faster" else -1)
    speeds_kn = grid.speeds_kn[beyond]
    blocked = unsafe[beyond, column] | (speeds_kn > max(top_speed_kn, speeds_kn[0]))
    return round(float(abs(speeds_kn[np.r_[blocked, True].argmax() - 1] - speeds_kn[0])), 9)


def _crossed(maps: Sequence[ZoneMap], grid: Grid, end_row: int, turn_deg: int) -> tuple[str, ...]:
    """On a way along which speed and heading change steadily together."""
    row, column = grid.own
    steps = max(abs(end_row - row), abs(turn_deg)) + 1
    rows, columns = np.linspace(grid.own, (end_row, column - turn_deg), steps).round().astype(int).T
    return tuple(
        each.id
        for each in maps
        if not each.caution
        and each.inside is not None
        and not each.inside[row, column]
        and each.inside[rows, columns % 360].any()
    )
