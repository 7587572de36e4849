"""An assessment by rule set, in the order in which every report gives it."""

from dataclasses import dataclass

from heelwise.checks.check import Check, Status
from heelwise.checks.verdict import Verdict
from heelwise.tasks.assess import AssessedCondition, Assessment, RuleSet

_LONGEST_LEVEL = 16


@dataclass(frozen=True)
class Outcome:
    """What one rule set found in one condition."""

    rule: RuleSet
    verdict: Verdict
    checks: tuple[Check, ...]
    is_main: bool
    """Whether it, or a rule set of the same family, bounds the loading."""

    @property
    def sole_reason(self) -> str | None:
        """The reason, if it is all that the checks have to say: they then fold into one line."""
        first = self.checks[0]
        alike = all(
            (each.status, each.reason) == (self.verdict.status, first.reason)
            and each.value is None
            and not (each.caution or each.estimate)
            for each in self.checks
        )
        return first.reason if alike else None

    @property
    def shares_working(self) -> bool:
        """Whether the first check's working is that of all."""
        first, *others = ((each.values, each.tables, each.plots) for each in self.checks)
        return all(each == first for each in others)

    @property
    def deciding(self) -> list[Check]:
        """The checks that passed where one is enough, or else those that kept it from passing."""
        status, one_is_enough = self.verdict.status, self.rule.passes_on == "any"
        found = [each for each in self.checks if each.status == status]
        if status == "pass":
            return found if one_is_enough else []
        return found if len(found) < len(self.checks) and status != "not-applicable" else []

    @property
    def estimate(self) -> Status | None:
        """What the estimates found, if the verdict rests on nothing else."""
        found = [each.estimate for each in self.checks if each.status == self.verdict.status]
        return found[0] if len(set(found)) == 1 else None

    def short_id(self, check: Check) -> str:
        return check.id.removeprefix(f"{self.rule.id}.")

    def level(self, check: Check) -> str:
        """A short name: the "Level 1" of the title "Level 1: ...", or else the end of the id."""
        head, colon, _ = check.title.partition(":")
        is_level = colon and len(head) <= _LONGEST_LEVEL and self.rule.passes_on == "any"
        return (head if is_level else self.short_id(check)) + " (estimate)" * bool(check.estimate)


def outcomes_of(result: Assessment, condition: AssessedCondition) -> list[Outcome]:
    """Those that bound the loading come before measures and notations."""
    main = {_family(rule) for rule in result.rule_sets if rule.limits_loading}
    outcomes = (
        Outcome(rule, verdict, tuple(map(condition.check, rule.check_ids)), _family(rule) in main)
        for rule, verdict in zip(result.rule_sets, condition.verdicts, strict=True)
    )
    return sorted(outcomes, key=lambda each: not each.is_main)


def _family(rule: RuleSet) -> str:
    return rule.id.partition(".")[0]
