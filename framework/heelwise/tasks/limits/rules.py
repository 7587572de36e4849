"""Choosing the criteria of `limits`, and asking one of them about a trial condition."""

from collections.abc import Sequence
from dataclasses import dataclass

from heelwise.checks.check import Status
from heelwise.checks.context import Context
from heelwise.checks.criterion import Criterion
from heelwise.checks.verdict import verdict_on
from heelwise.core.errors import InputError
from heelwise.core.inputs import as_list
from heelwise.tasks.selection import chosen_checks
from heelwise.tasks.study import Study

_ALLOWED = ("pass", "not-applicable")


@dataclass(frozen=True)
class Finding:
    """A criterion's answer at one point, without the working that a whole grid could not hold."""

    status: Status
    check: str
    """The one that decided."""
    checks: dict[str, tuple[Status, str]]
    """The status and reason of each that ran."""

    @property
    def allows(self) -> bool:
        return self.status in _ALLOWED


@dataclass(frozen=True, eq=False)
class Rule:
    """A criterion, and those of its checks that count."""

    criterion: Criterion
    ids: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.criterion.name

    def judge(self, context: Context) -> Finding:
        """As `Context.verdict`, but by the chosen checks alone, and naming the one that decides."""
        checks = []
        for id in self.ids:
            checks.append(context.check(id))
            if checks[-1].status == ("pass" if self.criterion.passes_on == "any" else "fail"):
                break
        statuses = [each.status for each in checks]
        if set(statuses) <= set(_ALLOWED):
            status: Status = "pass" if "pass" in statuses else "not-applicable"
        else:
            status = verdict_on(self.criterion, checks).status
        deciding = [each.id for each in checks if each.status == status][-1]
        return Finding(status, deciding, {each.id: (each.status, each.reason) for each in checks})

    def governing_check(self, inside: Finding, outside: Finding) -> str:
        """Where one pass is enough, it is the last check that still passes."""
        last_hope = self.criterion.passes_on == "any" and inside.status == "pass"
        return inside.check if last_hope and outside.status == "fail" else outside.check


def choose_rules(study: Study, only: Sequence[str] | None) -> tuple[list[Rule], bool]:
    """The rules, and whether the user named them, here or in the case."""
    chosen = chosen_checks(study, only)
    names = study.case.assess.only if only is None else as_list(only)
    rules = [Rule(each, tuple(ids)) for each, ids in chosen if names or each.limits_loading]
    if not rules:
        raise InputError("no installed criterion limits the loading", "Name some with --only")
    return rules, bool(names)
