"""Between them the examples exercise every criterion, and tell the stories their files tell."""

import pytest

import heelwise
from heelwise.examples.catalogue import EXAMPLES
from heelwise.tasks.study import Study


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    return [heelwise.load_case(heelwise.write_example(folder, name)) for name in EXAMPLES]


@pytest.fixture(scope="module")
def assessed(cases):
    return {each.name: each for case in cases for each in heelwise.assess(case).conditions}


@pytest.fixture(scope="module")
def checks(assessed):
    return [check for each in assessed.values() for check in each.checks]


def test_every_installed_check_is_judged_somewhere_with_a_value(cases, checks):
    installed = {
        id
        for id, (_, clause) in Study(cases[0], (), None).rulebook.clauses.items()
        if not (clause.is_zone or clause.on_request)
    }
    judged = {
        check.id
        for check in checks
        if check.status in ("pass", "fail")
        # An area limit has no one value, but a table of its areas.
        and (check.tables if check.id.endswith(".area") else check.value is not None)
    }
    assert "sgisc.surf-riding.l2" in installed
    assert installed - judged == set()


def test_nothing_is_an_error(checks):
    assert [check.reason for check in checks if check.status == "error"] == []


@pytest.mark.parametrize(
    ("condition", "failed"),
    [
        ("full load", {"sgisc.parametric-roll"}),
        ("part load", set()),
        ("departure", {"sgisc.acceleration", "sgisc.surf-riding"}),
    ],
)
def test_the_working_conditions_meet_the_is_code_and_fail_these_modes(assessed, condition, failed):
    verdicts = {each.id: each.status for each in assessed[condition].verdicts}
    assert verdicts["is-code.general"] == verdicts["is-code.weather"] == "pass"
    modes = {name: status for name, status in verdicts.items() if name.startswith("sgisc.")}
    assert {name for name, status in modes.items() if status == "fail"} == failed


def test_the_iced_launch_has_ample_gm_and_is_unsafe(assessed):
    iced = assessed["iced arrival"]
    assert iced.check("is-code.general.gm").margin > 0.5
    for id in ("is-code.general.gz-30", "is-code.weather.areas", "sgisc.pure-loss.l2"):
        assert iced.check(id).status == "fail"


def test_the_tank_is_tuned_to_full_load_and_cures_it(assessed):
    full = assessed["full load"]
    device, gm_m = full.check("prpm.device"), full.hydrostatics.gm_m
    assert device.values["tank_period_s"] == pytest.approx(0.8 * 40 / gm_m**0.5, rel=0.002)
    assert device.values["gm_loss_m"] == pytest.approx(gm_m / 5, rel=0.01)
    assert device.value < 0.8 * device.limit
