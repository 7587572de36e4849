"""The allowed ranges of GM and KG against draught."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence

from heelwise.case.schema import Case
from heelwise.core.progress import tracked
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.alike import one_of_a_kind
from heelwise.tasks.limits.grid import Waterline, waterlines
from heelwise.tasks.limits.results import (
    Band,
    CriterionBands,
    DraughtLimits,
    Edge,
    LeftOut,
    Limits,
    PlacedCondition,
    Unanswered,
)
from heelwise.tasks.limits.rules import Finding, Rule, choose_rules
from heelwise.tasks.limits.search import STEPS_A_METRE, End, Search
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.results import Hydrostatics, head_of
from heelwise.tasks.study import Study

Searches = Mapping[Waterline, Search]


def limits(
    case: Case,
    only: Sequence[str] | None = None,
    *,
    draughts_m: Iterable[float] | None = None,
    kg_m: Iterable[float] | None = None,
    gm_m: Iterable[float] | None = None,
    trim_m: float | None = None,
    condition: str | None = None,
    solver: str | None = None,
    plugins: Iterable[PluginSource] = (),
) -> Limits:
    """Scan ``kg_m`` (solid) or ``gm_m`` at each draught, and refine every edge to 0.01 m.

    A band or a gap narrower than the scan's step can be missed. ``only`` is as in `assess`; with
    no list, the criteria that limit the loading are used, less any that can be assessed nowhere.
    Trials inherit from the nearest loading condition on even keel, or from ``condition`` at its
    own trim, unless ``trim_m`` is given.
    """
    study = Study(case, plugins, solver)
    rules, named = choose_rules(study, only)
    lines = waterlines(study, condition, draughts_m, kg_m, gm_m, trim_m)
    searches = {line: Search(line.context_at) for line in lines}
    grid = [(line, each) for line in lines for each in line.scanned_gm_m]
    for line, each in tracked(grid, "Scanning the limits"):
        searches[line].try_at(each, rules)
    left_out = {} if named else _assessed_nowhere(rules, searches)
    used = [rule for rule in rules if rule not in left_out]
    for line in tracked(lines, "Refining the edges"):
        searches[line].refine(used)

    own = [study.context(each) for each in study.conditions(condition)]
    judged = [{rule.name: rule.judge(context) for rule in used} for context in own]
    findings = [
        *(each for search in searches.values() for r in used for each in search.found[r].values()),
        *(each for by_rule in judged for each in by_rule.values()),
    ]
    return Limits(
        **head_of(study, provenance_of(study, (rule.criterion for rule in used))),
        criteria={rule.name: rule.ids for rule in used},
        left_out=tuple(left_out.values()),
        unanswered=tuple(_unanswered(findings)),
        trial_warnings=(*study.seaway.warnings, *_warnings_in_bands(searches, used)),
        trim_m=lines[0].trim_m,
        resolution_m=1 / STEPS_A_METRE,
        draughts=tuple(_at_draught(line, search, used) for line, search in searches.items()),
        conditions=tuple(
            PlacedCondition(
                name=context.condition.name,
                hydrostatics=Hydrostatics.of(context.floating),
                allowed=all(each.allows for each in by_rule.values()),
                verdicts={name: each.status for name, each in by_rule.items()},
            )
            for context, by_rule in zip(own, judged, strict=True)
        ),
    )


def _assessed_nowhere(rules: Sequence[Rule], searches: Searches) -> dict[Rule, LeftOut]:
    left_out = {}
    for rule in rules:
        # To fail a ship with no GM takes no input, and so is no sign that the input is there.
        found = [
            finding
            for search in searches.values()
            for gm_m, finding in search.found[rule].items()
            if gm_m > 0 or finding.status != "fail"
        ]
        if {each.status for each in found} == {"not-assessed"}:
            checks = (check for each in found for check in each.checks.values())
            reasons = dict.fromkeys(why for status, why in checks if status == "not-assessed")
            left_out[rule] = LeftOut(id=rule.name, reason=" ".join(one_of_a_kind(reasons)))
    # With no criterion left, everything would be allowed.
    return left_out if len(left_out) < len(rules) else {}


def _at_draught(line: Waterline, search: Search, rules: Sequence[Rule]) -> DraughtLimits:
    return DraughtLimits(
        draught_m=line.draught_m,
        displacement_t=line.displacement_t,
        km_m=line.km_m,
        free_surface_m=line.free_surface_m,
        based_on=line.parent.condition.name,
        scanned_gm_m=tuple(line.scanned_gm_m),
        bands=tuple(_bands(line, search, rules)),
        criteria=tuple(
            CriterionBands(
                id=rule.name,
                bands=tuple(_bands(line, search, [rule])),
                unknown=tuple(search.unknown(rule)),
                scan=tuple(search.found[rule][each].status for each in line.scanned_gm_m),
            )
            for rule in rules
        ),
    )


def _bands(line: Waterline, search: Search, rules: Sequence[Rule]) -> Iterator[Band]:
    for span in search.allowed(rules):
        low, high = _edge(line, search, span.low, 1), _edge(line, search, span.high, -1)
        if low.gm_m <= high.gm_m and high.kg_m <= low.kg_m:  # else rounding left nothing of it
            yield Band(least_gm=low, greatest_gm=high)


def _edge(line: Waterline, search: Search, end: End, inward: int) -> Edge:
    """``inward`` is 1 if the band lies toward greater GM, and else -1."""
    corrected_m = line.km_m - end.gm_m
    edge = Edge(
        gm_m=_to_millimetres(end.gm_m, inward),
        kg_m=_to_millimetres(corrected_m - line.free_surface_m, -inward),
        corrected_kg_m=_to_millimetres(corrected_m, -inward),
        open=end.rule is None,
    )
    if end.rule is None:
        return edge
    inside, outside = (search.found[end.rule][each] for each in (end.gm_m, end.outside_gm_m))
    check = end.rule.governing_check(inside, outside)
    cause = {"check": check, "beyond": outside.status, "reason": outside.checks[check][1]}
    return edge.model_copy(update={"criterion": end.rule.name, **cause})


def _to_millimetres(metres: float, direction: int) -> float:
    return direction * math.ceil(round(direction * metres * 1000, 6)) / 1000 + 0.0


def _unanswered(findings: Iterable[Finding]) -> Iterator[Unanswered]:
    """A missing input is no news where another check allows the point. An error always is."""
    reasons: dict[tuple[str, str], list[str]] = {}
    for finding in findings:
        for id, (status, reason) in finding.checks.items():
            if status == "error" or (status == "not-assessed" and not finding.allows):
                reasons.setdefault((id, status), []).append(reason)
    for (id, kind), own in reasons.items():
        yield Unanswered.model_validate(
            {"check": id, "status": kind, "points": len(own), "reason": own[0]}
        )


def _warnings_in_bands(searches: Searches, rules: Sequence[Rule]) -> list[str]:
    places: dict[str, str] = {}
    for line, search in searches.items():
        spans = search.allowed(rules)
        for gm_m, warnings in sorted(search.warnings.items()):
            if any(span.low.gm_m <= gm_m <= span.high.gm_m for span in spans):
                for warning in warnings:
                    places.setdefault(warning, f"draught {line.draught_m:.2f} m, GM {gm_m:.2f} m")
    return [f"{each} (First met at {places[each]}.)" for each in one_of_a_kind(places)]
