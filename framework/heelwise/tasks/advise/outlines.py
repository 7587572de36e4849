"""Each zone over all the waves that are judged: its check, its map and its outline."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from heelwise.checks.check import Check, Status
from heelwise.checks.context import Context
from heelwise.checks.evidence import Table
from heelwise.checks.sailing import Sailing
from heelwise.core.units import Floats
from heelwise.tasks.advise.results import Ring, ZoneOutline
from heelwise.tasks.advise.roll import computed_roll_deg, roll_check
from heelwise.tasks.advise.situation import Situation
from heelwise.tasks.advise.zones import ZoneMap, ask, zone_check, zone_maps
from heelwise.tasks.study import Study

ROLL_ID = "computed.roll"
SPEED_STEP_KN = 0.5

_ROLL_NAMING = {"id": ROLL_ID, "title": "Computed roll", "clause": "ship.roll_limit_deg"}
_WORST_FIRST: tuple[Status, ...] = ("error", "fail", "not-assessed", "pass", "not-applicable")
_OUTLINE_HEADINGS_DEG = np.linspace(0, 360, 721)
_OUTLINE_SPEEDS = 121


@dataclass(frozen=True, eq=False)
class Grid:
    """Where ways out are sought: every half knot and every degree of turn from the ship's own."""

    speeds_kn: Floats
    headings_deg: Floats
    own: tuple[int, int]

    @classmethod
    def around(cls, situation: Situation, service_speed_kn: float) -> Self:
        speed_kn, heading_deg = situation.speed_kn, situation.heading_deg
        top_kn = math.floor(max(speed_kn, service_speed_kn, 4)) + 1
        steps_kn = np.arange(0, top_kn + SPEED_STEP_KN / 2, SPEED_STEP_KN)
        speeds_kn = np.union1d(steps_kn, [speed_kn, service_speed_kn])
        own = int(np.searchsorted(speeds_kn, speed_kn)), int(heading_deg)
        return cls(speeds_kn, heading_deg % 1 + np.arange(360.0), own)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.speeds_kn), len(self.headings_deg)


@dataclass(frozen=True, eq=False)
class Finding:
    check: Check
    map: ZoneMap
    outline: ZoneOutline


def zone_finding(
    study: Study, context: Context, situation: Situation, grid: Grid, id: str
) -> Finding:
    """A criterion's zone. It is the union of its zones in each wave."""
    hs_m, periods_s = situation.hs_m, situation.judged_s
    points = [Sailing.of(hs_m, t, situation.speed_kn, situation.heading_deg) for t in periods_s]
    check = _worst([zone_check(study, context, id, point) for point in points], periods_s)
    caution = study.rulebook.clauses[id][1].caution
    speeds_kn = np.linspace(0, grid.speeds_kn[-1], _OUTLINE_SPEEDS)
    inside = np.zeros(grid.shape, dtype=bool)
    depth = np.full((len(speeds_kn), len(_OUTLINE_HEADINGS_DEG)), -1.0)
    for period_s in periods_s:
        (own,) = zone_maps(study, context, hs_m, period_s, grid.speeds_kn, grid.headings_deg, [id])
        fine = Sailing.of(hs_m, period_s, speeds_kn, _OUTLINE_HEADINGS_DEG)
        drawn = ask(study, context, id, fine, lambda zone: zone.depth(depth.shape))
        if own.inside is None or _is_unknown(check):
            return _unknown(check, caution, own.fault)
        if not isinstance(drawn, Check):
            np.maximum(depth, drawn, out=depth)
        elif _is_unknown(drawn):
            return _unknown(check, caution, drawn.reason)
        elif drawn.status == "fail":
            depth[:] = 1.0
        inside |= own.inside
    rings = _rings(depth, speeds_kn, _OUTLINE_HEADINGS_DEG)
    outline = ZoneOutline(id=id, title=check.title, caution=caution, rings=rings)
    return Finding(check, ZoneMap(id, check.title, caution, inside), outline)


def roll_finding(study: Study, context: Context, situation: Situation, grid: Grid) -> Finding:
    """Where the computed roll is over the ship's limit."""
    limit_deg = context.ship.roll_limit_deg
    roll_deg = computed_roll_deg(study, context, situation, grid.speeds_kn, grid.headings_deg)
    if isinstance(roll_deg, Check):
        check, excess_deg = roll_deg, np.ones(grid.shape)
    else:
        checks = [roll_check(study, context, float(each[grid.own])) for each in roll_deg]
        check, excess_deg = _worst(checks, situation.judged_s), roll_deg.max(axis=0) - limit_deg
    check = check.model_copy(update=_ROLL_NAMING)
    if _is_unknown(check):
        return _unknown(check, False, check.reason)
    edges_deg = np.r_[0, grid.headings_deg[grid.headings_deg > 0], 360]
    closed = np.array([np.interp(edges_deg, grid.headings_deg, r, period=360) for r in excess_deg])
    title = f"Computed roll over {limit_deg:g}\N{DEGREE SIGN}"
    rings = _rings(closed, grid.speeds_kn, edges_deg)
    outline = ZoneOutline(id=ROLL_ID, title=title, caution=False, rings=rings)
    return Finding(check, ZoneMap(ROLL_ID, title, False, excess_deg > 0), outline)


def _is_unknown(check: Check) -> bool:
    return check.status in ("not-assessed", "error")


def _unknown(check: Check, caution: bool, fault: str) -> Finding:
    if not _is_unknown(check) and check.status != "fail":
        naming = {"id": check.id, "title": check.title, "clause": check.clause}
        check = Check(status="error", reason=fault).model_copy(update=naming)
    elif check.status == "fail":
        reason = f"{check.reason} The rest of the zone could not be computed. {fault}"
        check = check.model_copy(update={"reason": reason})
    return Finding(
        check,
        ZoneMap(check.id, check.title, caution, None, fault or check.reason),
        ZoneOutline(id=check.id, title=check.title, caution=caution, rings=None),
    )


def _worst(checks: Sequence[Check], periods_s: Sequence[float]) -> Check:
    """Of one check in each wave. Margins are weighed against their limits, as units may differ."""

    def rank(index: int) -> tuple[int, bool, float]:
        check = checks[index]
        share = math.inf if check.margin is None else check.margin / (abs(check.limit or 0) or 1)
        return _WORST_FIRST.index(check.status), not check.caution, round(share, 9)

    index = min(range(len(checks)), key=rank)
    check = checks[index].showing({"wave_period_s": periods_s[index]})
    if len(checks) == 1:
        return check
    columns = {"wave_period_s": list(periods_s)} | {
        name: [getattr(each, name) for each in checks]
        for name in ("status", "value", "limit", "unit", "reason")
    }
    if len({(each.reason, round(each.value or 0, 9)) for each in checks}) > 1:
        reason = f"Worst in the {periods_s[index]:.2f} s wave. {check.reason}"
        check = check.model_copy(update={"reason": reason})
    return check.showing(tables=[Table("In each wave", columns)])


def _rings(depth: Floats, speeds_kn: Floats, headings_deg: Floats) -> tuple[Ring, ...]:
    """The outlines of where ``depth`` is positive, without the points along their straights."""
    from contourpy import contour_generator

    contours = contour_generator(headings_deg, speeds_kn, depth, fill_type="OuterOffset")
    rings = []
    for points, offsets in zip(*contours.filled(0.0, math.inf), strict=True):
        for ring in np.split(np.round(np.asarray(points), 2), np.asarray(offsets)[1:-1]):
            ring = ring[np.r_[True, np.diff(ring, axis=0).any(axis=1)]]
            if len(ring) > 3:
                straight = ((ring[:-2] == ring[1:-1]) & (ring[1:-1] == ring[2:])).any(axis=1)
                rings.append(tuple(map(tuple, ring[np.r_[True, ~straight, True]].tolist())))
    return tuple(rings)
