"""Finding the allowed bands of GM at one draught: scan, then halve each step that holds an edge."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import groupby, pairwise
from typing import NamedTuple

from heelwise.checks.context import Context
from heelwise.tasks.limits.results import Unknown, UnknownRange
from heelwise.tasks.limits.rules import Finding, Rule

STEPS_A_METRE = 100
_PROBE_STEP_M, _PROBE_GROWTH = 0.015, 0.2
"""Inside a band the step is at most this, plus this share of the distance from the edge."""


class End(NamedTuple):
    """The last GM found to be allowed. With no rule, the scan ends there."""

    gm_m: float
    rule: Rule | None = None
    outside_gm_m: float = math.nan


class Span(NamedTuple):
    low: End
    high: End


class Search:
    """Keeps each rule's finding at every GM tried. ``context_at`` gives the trial at a GM."""

    def __init__(self, context_at: Callable[[float], Context]) -> None:
        self._context_at = context_at
        self.found: dict[Rule, dict[float, Finding]] = {}
        self.warnings: dict[float, list[str]] = {}

    def try_at(self, gm_m: float, rules: Sequence[Rule]) -> bool:
        """Ask the rules that have not yet been asked here, and say whether there were any."""
        if unasked := [rule for rule in rules if gm_m not in self.found.setdefault(rule, {})]:
            context = self._context_at(gm_m)
            for rule in unasked:
                self.found[rule][gm_m] = rule.judge(context)
            self.warnings.setdefault(gm_m, []).extend(context.warnings)
        return bool(unasked)

    def refine(self, rules: Sequence[Rule]) -> None:
        """Narrow every edge, probe inward from it, and put the ends of each band to every rule."""
        while True:
            for rule in rules:
                while sum(self.try_at(gm_m, [rule]) for gm_m in _middles(self._changes(rule))):
                    pass
            spans = self.allowed(rules)
            trials = [(gm_m, [r]) for r in rules for gm_m in _middles(self._near_edges(r, spans))]
            trials = trials or [(end.gm_m, list(rules)) for span in spans for end in span]
            if not sum(self.try_at(*trial) for trial in trials):
                return

    def allowed(self, rules: Sequence[Rule]) -> list[Span]:
        """What every one of these rules allows, in order of GM."""
        return reduce(_common, map(self._spans, rules))

    def unknown(self, rule: Rule) -> Iterator[UnknownRange]:
        found = self.found[rule]
        for status, run in groupby(sorted(found), lambda gm_m: found[gm_m].status):
            if status in ("not-assessed", "error"):
                points = list(run)
                kind: Unknown = "error" if status == "error" else "not-assessed"
                yield UnknownRange(status=kind, least_gm_m=points[0], greatest_gm_m=points[-1])

    def _changes(self, rule: Rule) -> Iterator[tuple[float, float]]:
        """The steps over which the answer changes."""
        found = self.found[rule]
        for low_m, high_m in pairwise(sorted(found)):
            low, high = found[low_m], found[high_m]
            # Between the failures of two different checks there may be room that both allow.
            if low.status != high.status or (not low.allows and low.check != high.check):
                yield low_m, high_m

    def _near_edges(self, rule: Rule, allowed: Sequence[Span]) -> Iterator[tuple[float, float]]:
        """The steps in the allowed bands that are too long for their distance from an edge.

        An index summed over a few speeds, as C2 is, is a sawtooth in GM: it crosses its limit
        several times, and the crossing that halving finds need not be the last.
        """
        edges_m = [end.gm_m for span in self._spans(rule) for end in span if end.rule]
        for low_m, high_m in pairwise(sorted(self.found[rule]) if edges_m else []):
            if any(low_m < span.high.gm_m and span.low.gm_m < high_m for span in allowed):
                distance_m = min(abs(each - edge) for each in (low_m, high_m) for edge in edges_m)
                if high_m - low_m > _PROBE_STEP_M + _PROBE_GROWTH * distance_m:
                    yield low_m, high_m

    def _spans(self, rule: Rule) -> list[Span]:
        found = self.found[rule]
        points = sorted(found)

        def end(inside: int, outside: int) -> End:
            if 0 <= outside < len(points):
                return End(points[inside], rule, points[outside])
            return End(points[inside])

        by_answer = groupby(range(len(points)), lambda index: found[points[index]].allows)
        runs = [list(run) for allows, run in by_answer if allows]
        return [Span(end(run[0], run[0] - 1), end(run[-1], run[-1] + 1)) for run in runs]


def _middles(steps: Iterable[tuple[float, float]]) -> list[float]:
    """To the centimetre, of the steps that hold one."""
    rounded = ((a, round((a + b) / 2 * STEPS_A_METRE) / STEPS_A_METRE, b) for a, b in steps)
    return [middle for low, middle, high in rounded if low < middle < high]


def _common(these: list[Span], those: list[Span]) -> list[Span]:
    """Where two ends coincide, a limit goes before the end of the scan."""
    overlaps = (
        Span(
            max(this.low, that.low, key=lambda end: (end.gm_m, end.rule is not None)),
            min(this.high, that.high, key=lambda end: (end.gm_m, end.rule is None)),
        )
        for this in these
        for that in those
    )
    return [span for span in overlaps if span.low.gm_m <= span.high.gm_m]
