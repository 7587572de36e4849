"""Summing up the checks of one rule set."""

from collections.abc import Sequence

from heelwise.checks.check import Check, Status
from heelwise.checks.criterion import Criterion
from heelwise.core.records import Record

# The first status that any check has is the verdict.
_PRECEDENCE: dict[str, tuple[Status, ...]] = {
    "any": ("pass", "error", "fail", "not-assessed", "not-applicable"),
    "all": ("fail", "error", "not-assessed", "pass", "not-applicable"),
}
_PHRASES: dict[Status, str] = {
    "pass": "Passes",
    "fail": "Fails",
    "error": "Could not compute",
    "not-assessed": "Lacks input for",
    "not-applicable": "Is outside the scope of",
}
_ESTIMATES: dict[Status, str] = {
    "pass": "Passes {} by an estimate only, which does not count.",
    "fail": "Fails {} by an estimate.",
    "not-assessed": "An estimate leaves {} open.",
}


class Verdict(Record):
    """The outcome of one rule set in one loading condition."""

    id: str
    title: str
    status: Status
    reason: str


def verdict_on(criterion: Criterion, checks: Sequence[Check]) -> Verdict:
    """What was not run, or only estimated, never helps toward a pass."""

    def listed(ids: list[str]) -> str:
        return ", ".join(each.removeprefix(f"{criterion.name}.") for each in ids)

    by_status = {
        status: ids
        for status in _PRECEDENCE[criterion.passes_on]
        if (ids := [check.id for check in checks if check.status == status])
    }
    status = next(iter(by_status))
    estimates = {check.id: check.estimate for check in checks if check.estimate}
    reasons = [
        f"{_PHRASES[each]} {listed(formal)}."
        for each, ids in by_status.items()
        if (formal := [id for id in ids if id not in estimates])
    ]
    reasons += [_ESTIMATES[found].format(listed([id])) for id, found in estimates.items()]
    run = {check.id for check in checks}
    skipped = [each.id for each in criterion.clauses() if not (each.on_request or each.id in run)]
    if skipped:
        reasons.append(f"Not run: {listed(skipped)}.")
        if criterion.passes_on == "all" and status in ("pass", "not-applicable"):
            status = "not-assessed"
    if criterion.passes_on == "any" and status == "pass" and len(by_status) > 1:
        reasons.append("One pass is enough.")
    # A level that was not run might yet have passed.
    if status in criterion.meanings and (status == "pass" or not skipped):
        reasons.insert(0, criterion.meanings[status])
    title = criterion.summary().rstrip(".")
    return Verdict(id=criterion.name, title=title, status=status, reason=" ".join(reasons))
