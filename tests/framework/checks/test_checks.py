"""Checks and verdicts: what could not be computed is never a pass."""

import math

import numpy as np
import pytest

import heelwise
from heelwise.plugin import Check, Criterion, Curve, LinePlot, Table, clause, hookimpl
from ships import case_of, changed


def plugin_of(*clauses, mode="all"):
    """A plugin whose criterion "acme" has these functions as its clauses a, b, ..."""
    body = {
        letter: clause(letter, "Part 1")(lambda self, context, make=make: make(context))
        for letter, make in zip("abc", clauses, strict=False)
    }
    criterion = type(
        "Acme", (Criterion,), {"__module__": __name__, "name": "acme", "passes_on": mode, **body}
    )

    class Plugin:
        @hookimpl
        def heelwise_criteria(self):
            return [criterion]

    return Plugin()


def passing(context):
    return Check.at_least(context.floating.gm_m, 0.15, "m")


def failing(context):
    return Check.at_most(context.floating.gm_m, 0.15, "m")


def raising(context):
    return 1 / 0


def lacking(context):
    return Check.not_assessed("Add the key.")


def excluded(context):
    return Check.not_applicable("Too short.")


@pytest.fixture
def judge(box_hull):
    def judge(*clauses, mode="all", only=("acme",)):
        plugins = [plugin_of(*clauses, mode=mode)]
        return heelwise.assess(case_of(box_hull), only, plugins=plugins).conditions[0]

    return judge


def test_a_check_records_required_actual_and_margin(judge):
    first, second = judge(passing, failing).checks
    assert (first.id, first.clause, first.status, first.unit) == ("acme.a", "Part 1", "pass", "m")
    assert first.margin == pytest.approx(4 + 400 / 96 - 7 - 0.15)
    assert (second.status, second.margin) == ("fail", -first.margin)


def test_a_value_on_the_limit_passes():
    assert Check.at_most(1.0, 1.0).status == Check.at_least(1.0, 1.0).status == "pass"


def test_a_side_condition_overrules_the_value():
    check = Check.at_most(1.0, 2.0).provided(False, "No flare.")
    assert (check.status, check.value, check.margin, check.reason) == ("fail", 1, None, "No flare.")


@pytest.mark.parametrize(
    ("fault", "reason"),
    [
        (raising, "ZeroDivisionError"),
        (lambda _: Check.at_most(math.nan, 1), "value is nan"),
        (lambda _: Check.at_least(math.inf, 1), "value is inf"),
        (lambda _: Check.at_most(0, 1).showing({"x_m": np.float64("nan")}), "x_m is nan"),
        (lambda _: Check.at_most(0, 1).showing(tables=[Table("t", {"a": [1], "b": []})]), "length"),
        (lambda _: Check.at_most(np.zeros(2), 1), "ambiguous"),
        (lambda _: True, "not a Check"),
        (lambda _: exit(0), "SystemExit"),
    ],
)
def test_a_faulty_clause_is_an_error_that_names_it_and_the_others_run(judge, fault, reason):
    condition = judge(fault, passing)
    assert [check.status for check in condition.checks] == ["error", "pass"]
    assert "'acme'" in condition.checks[0].reason
    assert reason in condition.checks[0].reason
    assert condition.verdicts[0].status == "error"


@pytest.mark.parametrize(
    ("clauses", "if_all", "if_any"),
    [
        ((passing, passing), "pass", "pass"),
        ((passing, failing), "fail", "pass"),
        ((passing, lacking), "not-assessed", "pass"),
        ((failing, raising), "fail", "error"),
        ((failing, lacking), "fail", "fail"),
        ((lacking, excluded), "not-assessed", "not-assessed"),
        ((passing, excluded), "pass", "pass"),
        ((excluded, excluded), "not-applicable", "not-applicable"),
    ],
)
def test_verdicts(judge, clauses, if_all, if_any):
    assert judge(*clauses).verdicts[0].status == if_all
    assert judge(*clauses, mode="any").verdicts[0].status == if_any


def test_part_of_a_rule_set_cannot_pass_it(judge):
    (verdict,) = judge(passing, failing, only=["acme.a"]).verdicts
    assert (verdict.status, verdict.reason) == ("not-assessed", "Passes a. Not run: b.")


def test_a_clause_can_read_another_criterion(judge):
    def stricter(context):
        return Check.at_most(context.check("sgisc.parametric-roll.l1").value, 0.1)

    (check,) = judge(stricter).checks
    assert check.value == pytest.approx(0, abs=1e-9)


def test_a_clause_that_depends_on_itself_is_an_error(judge):
    (check,) = judge(lambda context: context.check("acme.a")).checks
    assert (check.status, check.reason) == ("error", "The check 'acme.a' depends on itself.")


def test_a_slow_clause_runs_only_when_named_in_full(box_hull):
    class Slow(Criterion):
        name = "slow"
        quick = clause("quick")(lambda self, context: passing(context))
        long = clause("long", on_request=True)(lambda self, context: passing(context))

    class Plugin:
        heelwise_criteria = hookimpl(lambda self: [Slow])

    def ids(only):
        result = heelwise.assess(case_of(box_hull), only, plugins=[Plugin()])
        return [check.id for check in result.conditions[0].checks]

    assert ids(["slow"]) == ["slow.quick"]
    assert ids(["slow.long"]) == ["slow.long"]


def test_without_a_hull_a_check_is_not_assessed(box_hull):
    result = heelwise.assess(changed(case_of(box_hull), hull=None), ["sgisc.parametric-roll"])
    assert {check.status for check in result.conditions[0].checks} == {"not-assessed"}
    assert "[hull]" in result.conditions[0].checks[0].reason
    assert not result.passed


def test_numpy_working_is_stored_as_plain_json(judge):
    def shown(context):
        plot = LinePlot(title="t", x_label="x", y_label="y", curves=[Curve("c", np.ones(1), [2])])
        values = {"count": np.int64(3), "holds": np.True_, "size_m": np.float32(0.5)}
        return passing(context).showing(values, [Table("t", {"a": np.arange(2)})], [plot])

    (check,) = judge(shown).checks
    assert '"values":{"count":3,"holds":true,"size_m":0.5}' in check.model_dump_json()
    assert Check.model_validate_json(check.model_dump_json()) == check
