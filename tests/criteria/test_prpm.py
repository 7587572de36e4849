"""Evidence for the PRPM notations."""

import numpy as np
import pytest

import heelwise
from heelwise.testing import context
from ships import changed


@pytest.fixture(scope="module")
def case(container_ship):
    return heelwise.load_case(container_ship)


def test_design_needs_every_condition_whichever_is_asked_for(case):
    (sound,) = heelwise.assess(case, ["prpm.design"], condition="part load").conditions
    (check,) = sound.checks
    assert (check.status, check.value, check.reason) == ("fail", 1, "Vulnerable: full load.")
    assert check.tables[0].columns["parametric_roll_passes"] == ("none", "l1, c1, c2")
    assert (
        context(changed(case, conditions=case.conditions[1:], devices=[]))
        .check("prpm.design")
        .status
        == "pass"
    )


def test_the_device_is_judged_by_c2_with_its_loss_of_gm(case):
    full_load = context(case)
    check = full_load.check("prpm.device")
    columns = check.tables[0].columns
    assert check.status == "pass"
    assert check.value == max(columns["value_with"])
    assert columns["value_with"][0] < check.limit < columns["value_without"][0]
    assert columns["gm_with_m"][0] < columns["gm_without_m"][0]
    without, working, _ = check.plots[0].curves
    assert max(working.y) < max(without.y)


def test_without_a_device_there_is_no_evidence_for_one(case):
    check = context(changed(case, devices=[])).check("prpm.device")
    assert check.status == "not-assessed"
    assert "[[devices]]" in check.reason


def test_the_time_to_avoid_is_the_mean_of_the_polar_charts(case):
    speeds, headings = np.arange(0.5, 23), np.arange(5, 180, 10)
    charts = heelwise.polar(
        case, [1], [9], speeds, headings, exceedance=True, condition="full load"
    )
    expected = np.mean(charts.conditions[0].exceedance)
    assert context(case).check("prpm.operation").value == pytest.approx(expected, rel=0.1)


def test_one_unstable_condition_fails_every_notation(case):
    lolling = {"name": "loll", "draught_m": 12.0, "gm_m": -0.1}
    sound = context(
        changed(case, conditions=[*case.conditions, lolling], devices=case.devices), "part load"
    )
    statuses = {sound.check(f"prpm.{each}").status for each in ("design", "device", "operation")}
    assert statuses == {"fail"}


@pytest.mark.parametrize("gm_m", [0.02, 0.04])
def test_charts_cannot_clear_a_ship_with_next_to_no_gm(case, gm_m):
    tender = {"name": "tender", "draught_m": 12.5, "gm_m": gm_m}
    check = context(changed(case, conditions=[tender], devices=[])).check("prpm.operation")
    assert check.status == "fail"


def test_a_tank_that_costs_the_is_code_is_warned_of(case):
    full_load, part_load = case.conditions
    tender = full_load.model_copy(update={"gm_m": 0.6, "kg_m": None})
    subject = context(changed(case, conditions=[tender, part_load], devices=case.devices))
    subject.check("prpm.device")
    assert any("fails is-code.weather" in each for each in subject.warnings)
