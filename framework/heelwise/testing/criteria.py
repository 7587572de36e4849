"""Trying a criterion: by hand on a context, or by the conformance check."""

from collections.abc import Iterable, Sequence

from heelwise.case.schema import Case, Condition
from heelwise.checks.check import Check
from heelwise.checks.context import Context
from heelwise.checks.criterion import Clause, Criterion
from heelwise.checks.sailing import Sailing
from heelwise.checks.verdict import verdict_on
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.advise.zones import zone_check, zone_maps
from heelwise.tasks.study import Study
from heelwise.testing.examining import admitted, examining, require, require_repeatable
from heelwise.testing.ships import box_barge, container_ship, fast_launch

_SPEEDS_KN, _HEADINGS_DEG = (0.0, 12.0, 24.0), (0.0, 90.0, 150.0, 180.0)
_HS_M, _WAVE_PERIOD_S = 6.0, 8.0
_LOLLING_KG_M = 8.6
"""The barge's GM is then -0.43 m."""
_CRASH = "Tell the plugin's author"


def context(
    case: Case, condition: str | None = None, *, plugins: Iterable[PluginSource] = ()
) -> Context:
    """What a criterion is given for the named loading condition, or for the first.

    Call a clause on it directly, and a fault shows its traceback.
    """
    study = Study(case, plugins)
    return study.context(study.conditions(condition)[0])


def check_criterion(
    criterion: Criterion | type[Criterion],
    case: Case | None = None,
    *,
    plugins: Iterable[PluginSource] = (),
) -> None:
    """Its clauses compute, repeat, agree with their figures, and pass nothing for want of input.

    It is tried on ``case``, or else on the ready ships, and on a barge with negative GM and with
    no hull. Clauses that run only on request are left out. ``plugins`` are others that it calls on.
    """
    criterion, sources = admitted(criterion, Criterion, "heelwise_criteria", plugins)
    clauses = [clause for clause in criterion.clauses() if not clause.on_request]

    def judged(ship: Case, order: int = 1, must_compute: bool = True) -> list[Check]:
        study = Study(_with_options(ship, criterion), sources)
        return [
            check
            for condition in (ship.conditions if case else ship.conditions[:1])[::order]
            for clause in clauses[::order]
            for check in [_sound_check(criterion, clause, study, condition, must_compute)]
        ][::order]

    first, *others = [case] if case else [box_barge(), container_ship(), fast_launch()]
    require_repeatable(criterion, judged(first) == judged(first, order=-1))
    for ship in others:
        judged(ship)
    lolling = _renamed(box_barge(kg_m=_LOLLING_KG_M), "Box barge with negative GM")
    bare = _renamed(lolling, "Box barge with no hull").model_copy(update={"hull": None})
    known, unknown = judged(lolling, must_compute=False), judged(bare)
    _require_no_pass_for_want_of_input(criterion, known, unknown)


def _require_no_pass_for_want_of_input(
    criterion: Criterion, known: Sequence[Check], unknown: Sequence[Check]
) -> None:
    remedy = "Let MissingInputError through, or return Check.not_assessed"
    for with_hull, without in zip(known, unknown, strict=True):
        require(
            criterion,
            not (with_hull.status == "fail" and without.status == "pass"),
            f"fails a barge in '{without.id}', and passes it once its hull is left out. {remedy}",
        )
    if unknown and criterion.limits_loading and not criterion.clauses()[0].is_zone:
        require(
            criterion,
            verdict_on(criterion, unknown).status != "pass",
            f"passes a ship whose hull and GM are unknown. {remedy}. If the rule does not depend "
            "on KG, set limits_loading = False",
        )


def _sound_check(
    criterion: Criterion, clause: Clause, study: Study, condition: Condition, must_compute: bool
) -> Check:
    where = f"in '{clause.id}', for the condition {condition.name!r} of {study.case.ship.name!r}"
    given = study.context(condition)
    with examining(criterion, where):
        if clause.is_zone:
            checks, mapped = _over_a_grid(study, given, clause)
        else:
            checks, mapped = [given.check(clause.id)], None
    for check in checks:
        crashed = _CRASH in check.reason
        require(
            criterion,
            check.status != "error" or not (must_compute or crashed),
            f"ends in an error {where}: {check.reason.removesuffix(f' {_CRASH}.')} To see the "
            "traceback, call the clause on heelwise.testing.context(case)",
        )
        require(
            criterion,
            check.reason or check.value is not None,
            f"gives neither a value nor a reason {where}. Say why it is '{check.status}'",
        )
        require(
            criterion,
            clause.is_zone or check.status != "pass" or _meets_its_limit(check),
            f"passes {check.value} against the limit {check.comparison} {check.limit} {where}. "
            "Build the check with Check.at_least or Check.at_most",
        )
    if clause.is_zone and checks[0].status != "not-assessed" and checks[0].status != "error":
        require(
            criterion,
            mapped == [check.status == "fail" or check.caution for check in checks],
            f"gives one zone point by point and another, or none, over a grid {where}. Use NumPy "
            "operations that broadcast over the speeds and headings",
        )
    return checks[-1]


def _over_a_grid(
    study: Study, given: Context, clause: Clause
) -> tuple[list[Check], list[bool] | None]:
    """A zone's check at each point, and where it lies when all are asked for at once."""
    sea = (_HS_M, _WAVE_PERIOD_S)
    points = [Sailing.of(*sea, speed, heading) for speed in _SPEEDS_KN for heading in _HEADINGS_DEG]
    inside = zone_maps(study, given, *sea, _SPEEDS_KN, _HEADINGS_DEG, [clause.id])[0].inside
    checks = [zone_check(study, given, clause.id, point) for point in points]
    return checks, None if inside is None else inside.ravel().tolist()


def _meets_its_limit(check: Check) -> bool:
    if check.value is None or check.limit is None or check.comparison is None:
        return True
    return check.value <= check.limit if check.comparison == "<=" else check.value >= check.limit


def _with_options(case: Case, criterion: Criterion) -> Case:
    """The options that the criterion was given come before the case's own."""
    given = {name: getattr(criterion, name) for name in criterion.model_fields_set}
    options = case.criteria.get(criterion.name, {}) | given
    return case.model_copy(update={"criteria": case.criteria | {criterion.name: options}})


def _renamed(case: Case, name: str) -> Case:
    return case.model_copy(update={"ship": case.ship.model_copy(update={"name": name})})
