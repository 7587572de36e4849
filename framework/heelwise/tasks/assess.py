"""Judging each loading condition by the criteria."""

import os
from collections.abc import Collection, Iterable, Sequence
from concurrent.futures import Executor
from pathlib import PureWindowsPath
from typing import Any, Literal, Self

from pydantic import Field, JsonValue, model_validator
from pydantic_core import to_jsonable_python

from heelwise.case.schema import Case
from heelwise.checks.check import Check
from heelwise.checks.context import Context
from heelwise.checks.criterion import Criterion
from heelwise.checks.verdict import Verdict, verdict_on
from heelwise.core.errors import suggest
from heelwise.core.records import Record
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.provenance import Provenance, provenance_of
from heelwise.tasks.results import CaseResult, Hydrostatics, head_of
from heelwise.tasks.selection import chosen_checks, criteria_behind
from heelwise.tasks.study import Study

# The head of a result holds these tables of the case already.
_IN_THE_HEAD = {"format_version", "ship", "models", "areas", "criteria", "numerics", "assess"}


class RuleSet(Record):
    """A criterion that was run, so that a report needs no plugin."""

    id: str
    title: str
    passes_on: Literal["all", "any"]
    limits_loading: bool
    """Whether it bounds KG, as operational measures and notations do not."""
    check_ids: tuple[str, ...] = Field(min_length=1)


class AssessedCondition(Record):
    """The checks and verdicts of one loading condition."""

    name: str
    hydrostatics: Hydrostatics | None
    """None in a case with no hull, or if the waterline lies above the hull's top."""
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
    inputs: dict[str, JsonValue]
    """The case's other tables, with files by name alone. None for one that it does not give."""
    rule_sets: tuple[RuleSet, ...]
    conditions: tuple[AssessedCondition, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        rules = [rule.id for rule in self.rule_sets]
        checks = [id for rule in self.rule_sets for id in rule.check_ids]
        for each in self.conditions:
            found = [one.id for one in each.verdicts], [one.id for one in each.checks]
            if found != (rules, checks):
                raise ValueError(f"the checks of {each.name!r} are not those of the rule sets")
        return self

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
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Assessment:
    """Run the criteria on every loading condition, or on the one named.

    ``only`` holds prefixes of check ids, and replaces the case's own list, as ``solver`` does
    its solver of that kind. ``plugins`` holds Python files, modules or objects that add to the
    installed hooks. Simulations run on ``executor``, or else on this machine's cores, and resume
    from the pieces that they save in the folder ``checkpoint``.
    """
    study = Study(case, plugins, solver, farm=Farm(executor, checkpoint), either_solver=True)
    chosen = chosen_checks(study, only)
    contexts = [study.context(each) for each in study.conditions(condition)]
    conditions = tuple(_assessed(study, context, chosen) for context in contexts)
    provenance = provenance_of(study, criteria_behind(study, chosen))
    return Assessment(
        **head_of(study, provenance),
        inputs=_inputs_of(case, provenance),
        rule_sets=tuple(_rule_set(criterion, ids) for criterion, ids in chosen),
        conditions=conditions,
    )


def _rule_set(criterion: Criterion, check_ids: list[str]) -> RuleSet:
    return RuleSet(
        id=criterion.name,
        title=criterion.summary().rstrip(".") or criterion.name,
        passes_on=criterion.passes_on,
        limits_loading=criterion.limits_loading,
        check_ids=tuple(check_ids),
    )


def _inputs_of(case: Case, provenance: Provenance) -> dict[str, JsonValue]:
    given = case.model_dump(exclude=_IN_THE_HEAD, exclude_none=True)
    tables = to_jsonable_python(given, inf_nan_mode="strings", fallback=repr)
    files = {each.file for each in provenance.inputs}
    keys = (key for key in Case.model_fields if key not in _IN_THE_HEAD)
    return {key: _without_folders(tables.get(key), files) for key in keys}


def _without_folders(value: Any, files: Collection[str]) -> Any:
    """A plugin's options are not typed here, so a path is known by naming an input file."""
    if isinstance(value, dict):
        return {key: _without_folders(each, files) for key, each in value.items()}
    if isinstance(value, list):
        return [_without_folders(each, files) for each in value]
    # A Windows path takes either slash.
    if isinstance(value, str) and (name := PureWindowsPath(value).name) in files:
        return name
    return value


def _assessed(
    study: Study, context: Context, chosen: Sequence[tuple[Criterion, list[str]]]
) -> AssessedCondition:
    checks = [[context.check(id) for id in ids] for _, ids in chosen]
    return AssessedCondition(
        name=context.condition.name,
        hydrostatics=Hydrostatics.if_afloat(context),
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
