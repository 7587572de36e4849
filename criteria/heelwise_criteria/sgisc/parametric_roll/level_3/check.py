"""How the three criteria make one check, and when that is only an estimate."""

import math
from collections.abc import Callable

from heelwise.plugin import Check, Context, FailureLevels, MissingInputError, Table
from heelwise_criteria.sgisc.parametric_roll.level_3.design import deterministic, probabilistic
from heelwise_criteria.sgisc.parametric_roll.level_3.finding import Finding
from heelwise_criteria.sgisc.parametric_roll.level_3.full import full
from heelwise_criteria.sgisc.parametric_roll.level_3.options import Level3Options, Method

_Judge = Callable[[Context, Level3Options, FailureLevels], Finding]
_MOST_THOROUGH_FIRST: dict[Method, tuple[str, _Judge]] = {
    "full": ("Full probabilistic", full),
    "probabilistic": ("Design situations, probabilistic", probabilistic),
    "deterministic": ("Design situations, deterministic", deterministic),
}
_OUTCOMES = {"pass": "met", "fail": "not met", "not-assessed": "open"}


def direct_assessment(context: Context, options: Level3Options) -> Check:
    """The check of a ship that is stable in calm water."""
    if context.flooding and context.flooding.angle_rad == 0:
        return Check.failed(f"The opening '{context.flooding.opening}' is under water upright.")
    levels = context.failure_levels(
        options.l3_failure_roll_deg, options.l3_failure_acceleration_m_s2
    )
    findings = {
        title: _found(judge, context, options, levels)
        for method, (title, judge) in _MOST_THOROUGH_FIRST.items()
        if method in options.l3_criteria
    }
    checks = {title: each.check for title, each in findings.items()}
    deciding, solver = _deciding(findings), context.irregular_solver
    reasons = [f"{deciding}: {_OUTCOMES[checks[deciding].status]}. {checks[deciding].reason}"]
    reasons += [_in_brief(title, each) for title, each in checks.items() if title != deciding]
    bare = {"reason": " ".join(reasons), "values": {}, "tables": (), "plots": ()}
    basis = {
        "decided_by": deciding,
        "solver": solver.name,
        "solver_motions": ", ".join(solver.degrees_of_freedom),
        "solver_models_devices": solver.models_devices,
        "failure_roll_deg": math.degrees(levels.roll_rad),
        "failure_acceleration_m_s2": levels.acceleration_m_s2,
        "seed": options.l3_seed,
    }
    check = checks[deciding].model_copy(update=bare).showing(basis, [_summary(checks)])
    for each in checks.values():
        check = check.showing(each.values, each.tables, each.plots)
    shortfalls = _shortfalls(context, levels)
    return check.estimated(f"{'; and '.join(shortfalls)}.") if shortfalls else check


def _found(
    judge: _Judge, context: Context, options: Level3Options, levels: FailureLevels
) -> Finding:
    """A climate may have no design sea states, and still serve the full criterion."""
    try:
        return judge(context, options, levels)
    except MissingInputError as error:
        return Finding(Check.not_assessed(str(error)))


def _deciding(findings: dict[str, Finding]) -> str:
    """The most thorough criterion that is settled: the simpler ones only stand in for it.

    None of them clears a ship that a more thorough one, though open, puts over its limit.
    """
    doubting = ""
    for title, each in findings.items():
        if each.check.status == "fail":
            return title
        if each.check.status == "pass":
            return doubting or title
        if each.leans_to_fail:
            doubting = doubting or title
    return next(iter(findings))


def _shortfalls(context: Context, levels: FailureLevels) -> list[str]:
    """What keeps this from being a formal assessment."""
    solver, found = context.irregular_solver, []
    if lacking := solver.missing_motions:
        found.append(
            f"the solver '{solver.name}' lacks {' and '.join(lacking)}, which a formal assessment "
            "needs"
        )
    if levels.acceleration_m_s2 is None:
        found.append("acceleration is not judged without [[crew_positions]]")
    return found


def _in_brief(title: str, check: Check) -> str:
    outcome = f"{title}: {_OUTCOMES[check.status]}"
    if check.value is None:
        return f"{outcome}. {check.reason}"
    if check.unit:
        return f"{outcome} (upper bound {check.value:.2e} a second, against {check.limit:.2e})."
    return f"{outcome} ({check.value:.0%} of the failure level, against {check.limit:.0%})."


def _summary(checks: dict[str, Check]) -> Table:
    own = checks.values()
    return Table(
        "The criteria, the most thorough first",
        {
            "criterion": list(checks),
            "outcome": [_OUTCOMES[each.status] for each in own],
            "value": [each.value for each in own],
            "limit": [each.limit for each in own],
            "unit": [each.unit for each in own],
            "finding": [each.reason for each in own],
        },
    )
