"""Advice for the master: is this speed and course in a danger zone, and what is the way out?"""

import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from heelwise.case.schema import Case
from heelwise.checks.check import Check
from heelwise.checks.context import Context
from heelwise.checks.criterion import Criterion
from heelwise.checks.sailing import Sailing
from heelwise.checks.verdict import Verdict, verdict_on
from heelwise.core.errors import HeelwiseError, InputError
from heelwise.core.inputs import as_list
from heelwise.core.progress import tracked
from heelwise.floating.period import RollPeriod
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.advise.outlines import ROLL_ID, Finding, Grid, roll_finding, zone_finding
from heelwise.tasks.advise.results import Advice, AdvisedCondition, WaveJudged, WayOut
from heelwise.tasks.advise.roll import is_unstable
from heelwise.tasks.advise.situation import (
    ANGLES_DEG,
    SPEEDS_KN,
    Situation,
    as_observed,
    in_sea,
    require_within,
)
from heelwise.tasks.advise.ways import nearest_ways
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.results import Hydrostatics, head_of
from heelwise.tasks.sea import SeaSource, open_sea
from heelwise.tasks.study import Study

Chosen = Sequence[tuple[Criterion, list[str]]]


def advise(
    case: Case,
    speed_kn: float,
    heading_deg: float,
    *,
    hs_m: float | None = None,
    wave_period_s: float | None = None,
    encounter_period_s: float | None = None,
    wave_length_m: float | None = None,
    sea: SeaSource | None = None,
    sea_time: str | datetime | None = None,
    only: Sequence[str] = (),
    condition: str | None = None,
    solver: str | None = None,
    plugins: Iterable[PluginSource] = (),
) -> Advice:
    """Judge one speed and heading by every zone, and find the nearest ways out of them all.

    Give ``hs_m`` with the true or the timed period; ``heading_deg`` is then the angle of encounter
    (0 a head sea, 90 a sea from starboard). Or give a directional spectrum as ``sea``, or as the
    case's own; ``heading_deg`` is then the compass course. ``only`` holds prefixes of zones' ids.
    """
    study = Study(case, plugins, solver)
    require_within("a speed", speed_kn, SPEEDS_KN, "knots")
    require_within("a heading", heading_deg, ANGLES_DEG, "degrees")
    observed = (hs_m, wave_period_s, encounter_period_s, wave_length_m)
    by_eye = any(each is not None for each in observed)
    if by_eye and (sea is not None or sea_time is not None):
        raise InputError(
            "a spectrum sets its own height and period",
            "Give either --sea (and --sea-time), or --hs with a period",
        )
    if not by_eye and (spectrum := open_sea(study, sea, sea_time)):
        situation = in_sea(speed_kn, heading_deg, spectrum)
    else:
        situation = as_observed(speed_kn, heading_deg, *observed)
    chosen = study.rulebook.select(as_list(only), zones=True)
    contexts = [study.context(each) for each in study.conditions(condition)]
    grid = Grid.around(situation, case.ship.service_speed_kn)
    files = situation.sea.files if situation.sea else ()
    return Advice(
        **head_of(study, provenance_of(study, (criterion for criterion, _ in chosen), files)),
        speed_kn=speed_kn,
        heading_deg=situation.heading_deg,
        course_deg=situation.course_deg(situation.heading_deg),
        sea=situation.sea.label if situation.sea else None,
        sea_from_deg=situation.sea.from_deg if situation.sea else None,
        hs_m=situation.hs_m,
        wave_periods_s=situation.periods_s,
        waves=tuple(_wave(situation, period_s) for period_s in situation.periods_s),
        notes=(*situation.notes, *_notes(study, situation, chosen)),
        chart_speed_kn=grid.speeds_kn[-1],
        conditions=tuple(
            _advised(study, context, situation, grid, chosen)
            for context in tracked(contexts, "Advising")
        ),
    )


def _wave(situation: Situation, period_s: float) -> WaveJudged:
    point = Sailing.of(situation.hs_m, period_s, situation.speed_kn, situation.heading_deg)
    met_s = point.encounter_period_s.item()
    return WaveJudged(
        period_s=period_s,
        length_m=point.wave_length_m,
        encounter_period_s=met_s if math.isfinite(met_s) else None,
        judged=period_s in situation.judged_s,
    )


def _notes(study: Study, situation: Situation, chosen: Chosen) -> Iterator[str]:
    if not study.hull:
        yield "The case has no hull, so neither roll nor the GM on a crest is computed."
    elif situation.sea:
        yield "The computed roll uses the whole spectrum."
    else:
        yield (
            "The computed roll takes the wave period as the mean period T01 of a "
            f"{study.spectrum.name} spectrum."
        )
    if study.devices:
        yield "The ship is judged with its anti-roll tanks empty and its other devices off."
    run = {id for _, ids in chosen for id in ids}
    clauses = study.rulebook.clauses.items()
    if left_out := [id for id, (_, clause) in clauses if clause.is_zone and id not in run]:
        yield f"Left out of the checks and the ways out: {', '.join(left_out)}."


def _advised(
    study: Study, context: Context, situation: Situation, grid: Grid, chosen: Chosen
) -> AdvisedCondition:
    findings: list[Finding] = []
    verdicts = []
    for criterion, ids in chosen:
        own = [zone_finding(study, context, situation, grid, id) for id in ids]
        verdicts.append(_verdict(criterion, [each.check for each in own]))
        findings += own
    if context.has_hull or is_unstable(context):
        findings.append(roll_finding(study, context, situation, grid))
        roll = findings[-1].check
        verdicts.append(
            Verdict(id=ROLL_ID, title=roll.title, status=roll.status, reason=roll.reason)
        )
    maps = [each.map for each in findings]
    ways = nearest_ways(maps, situation, grid, context.ship.service_speed_kn)
    period = _roll_period(context)
    hull_warnings = study.hull.warnings if study.hull else ()
    return AdvisedCondition(
        name=context.condition.name,
        hydrostatics=Hydrostatics.of(context.floating) if context.has_hull else None,
        roll_period_s=period.period_s if period else None,
        roll_period_source=period.source if period else None,
        warnings=(*hull_warnings, *situation.warnings, *context.warnings),
        checks=tuple(each.check for each in findings),
        verdicts=tuple(verdicts),
        summary=_summary(findings, ways),
        ways_out=ways,
        zones=tuple(each.outline for each in findings),
    )


def _verdict(criterion: Criterion, checks: Sequence[Check]) -> Verdict:
    verdict = verdict_on(criterion, checks)
    cautions = "".join(f" Caution: {check.title}." for check in checks if check.caution)
    return verdict.model_copy(update={"reason": verdict.reason + cautions})


def _roll_period(context: Context) -> RollPeriod | None:
    try:
        return context.roll_period
    except HeelwiseError:
        return None  # the checks that need it say why


def _summary(findings: Sequence[Finding], ways: Sequence[WayOut]) -> str:
    def titles(of: Iterable[Finding]) -> str:
        return "; ".join(each.check.title for each in of)

    inside = titles(each for each in findings if each.check.status == "fail")
    unknown = titles(each for each in findings if each.map.inside is None and not each.map.caution)
    cautions = titles(
        each for each in findings if each.map.caution and (each.check.caution or each.map.fault)
    )
    sentences = [f"DANGER: {inside}."] if inside else []
    if unknown:
        sentences.append(f"NOT KNOWN: {unknown}. So no speed or course can be called safe.")
    elif not inside:
        sentences.append("Outside every danger zone that was checked.")
    elif not ways:
        sentences.append(
            "There is no way out: no course is clear, at any speed up to service speed."
        )
    if cautions:
        sentences.append(f"Caution: {cautions}.")
    return " ".join(sentences)
