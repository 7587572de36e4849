"""Judging each loading condition by the criteria."""

from collections.abc import Iterable, Sequence
from typing import Literal

from heelwise.case.schema import Case
from heelwise.checks.check import Check
from heelwise.checks.context import Context
from heelwise.checks.criterion import Criterion
from heelwise.checks.verdict import Verdict, verdict_on
from heelwise.core.errors import InputError, suggest
from heelwise.core.records import Record
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.results import CaseResult, Hydrostatics, head_of
from heelwise.tasks.study import Study


class AssessedCondition(Record):
    """The checks and verdicts of one loading condition."""

    name: str
    hydrostatics: Hydrostatics | None
    """None in a case with no hull."""
    warnings: tuple[str, ...]
    checks: tuple[Check, ...]
    verdicts: tuple[Verdict, ...]

    def check(self, id: str) -> Check:
        """The check with this id."""
        by_id = {check.id: check for check in self.checks}
        if id not in by_id:
            raise KeyError(f"no check has the id '{id}'. {suggest(id, by_id)}")
        return by_id[id]


class Assessment(CaseResult):
    """The result of `assess`."""

    kind: Literal["assessment"] = "assessment"
    conditions: tuple[AssessedCondition, ...]

    @property
    def passed(self) -> bool:
        """Whether every verdict is a pass or does not apply."""
        verdicts = (verdict for each in self.conditions for verdict in each.verdicts)
        return all(verdict.status in ("pass", "not-applicable") for verdict in verdicts)


def assess(
    case: Case,
    only: Sequence[str] | None = None,
    *,
    condition: str | None = None,
    solver: str | None = None,
    plugins: Iterable[PluginSource] = (),
) -> Assessment:
    """Run the criteria on every loading condition, or on the one named.

    ``only`` holds prefixes of check ids, and replaces the case's own list, as ``solver`` does
    its solver. ``plugins`` holds Python files, modules or objects that add to the installed hooks.
    """
    study = Study(case, plugins, solver)
    if only is None:
        try:
            chosen = study.rulebook.select(case.assess.only)
        except InputError as error:
            raise error.at(case.source, "assess.only") from None
    else:
        chosen = study.rulebook.select([only] if isinstance(only, str) else only)
    contexts = [study.context(each) for each in study.conditions(condition)]
    return Assessment(
        **head_of(study, provenance_of(study, (criterion for criterion, _ in chosen))),
        conditions=tuple(_assessed(study, context, chosen) for context in contexts),
    )


def _assessed(
    study: Study, context: Context, chosen: Sequence[tuple[Criterion, list[str]]]
) -> AssessedCondition:
    checks = [[context.check(id) for id in ids] for _, ids in chosen]
    return AssessedCondition(
        name=context.condition.name,
        hydrostatics=Hydrostatics.of(context.floating) if study.hull else None,
        warnings=(
            *(study.hull.warnings if study.hull else ()),
            *context.warnings,
            *study.seaway.warnings,
        ),
        checks=tuple(check for own in checks for check in own),
        verdicts=tuple(
            verdict_on(criterion, own) for (criterion, _), own in zip(chosen, checks, strict=True)
        ),
    )
