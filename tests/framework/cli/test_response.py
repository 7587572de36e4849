import numpy as np
import pytest

import heelwise
from heelwise.report.response.files import files_of
from heelwise.tasks.response import ResponseCurves, response_curves
from ships import changed

FLAT_SOLVER = """
import numpy as np
from heelwise.plugin import RollResponses, RollSolver, hookimpl

class Flat(RollSolver):
    name = "flat"

    def solve(self, problems):
        return RollResponses(np.full(len(problems), 0.1), np.ones(len(problems), dtype=int))

@hookimpl
def heelwise_roll_solvers():
    return [Flat]
"""


@pytest.fixture(scope="module")
def case(container_ship):
    case = heelwise.load_case(container_ship)
    return changed(case, conditions=[case.conditions[0].model_dump(exclude_none=True)])


def test_the_solvers_agree_on_the_principal_resonance(case):
    (condition,) = response_curves(case, 3.0, frequency_ratios=[4.0, 2.1]).conditions
    integrated, averaged = condition.curves
    assert (integrated.solver, averaged.solver) == ("time-domain", "averaging")
    assert integrated.outcome == averaged.outcome == ("steady", "decayed")
    assert averaged.roll_deg == pytest.approx(integrated.roll_deg, rel=0.2)


@pytest.mark.parametrize(("heading_deg", "way"), [(0, 1), (180, -1)])
def test_the_frequency_is_negative_in_following_seas(case, heading_deg, way):
    result = response_curves(case, 1.0, speed_kn=10, heading_deg=heading_deg, frequency_ratios=[2])
    (condition,) = result.conditions
    natural_rad_s = 2 * np.pi / condition.hydrostatics.roll_period_s
    length_m = case.ship.lpp_m
    closing_m_s = np.sqrt(9.81 * length_m / (2 * np.pi)) + way * 10 * 1852 / 3600
    assert condition.encounter_frequency_rad_s == pytest.approx([way * 2 * natural_rad_s])
    assert condition.sailing_ratio * natural_rad_s == pytest.approx(
        2 * np.pi * closing_m_s / length_m
    )


def test_the_case_keeps_its_options_and_every_solver_is_excited(case):
    case = changed(case, models={"solver": {"name": "averaging", "fit_range_deg": 30}})
    result = response_curves(
        case, 0.5, heading_deg=90, frequency_ratios=[1.4], direct_excitation=True
    )
    assert result.solvers[0].options["fit_range_deg"] == 30
    averaged, integrated = result.conditions[0].curves
    assert integrated.outcome == averaged.outcome == ("steady",)  # without excitation it decays
    assert averaged.roll_deg == pytest.approx(integrated.roll_deg, rel=0.1)


def test_a_ship_that_cannot_stand_has_a_warning_and_no_curves(case):
    lolling = {"name": "loll", "draught_m": case.conditions[0].draught_m, "gm_m": -0.1}
    result = response_curves(changed(case, conditions=[lolling]), 3.0)
    assert result.conditions[0].curves == ()
    assert "cannot stand" in result.conditions[0].warnings[-1]
    assert list(files_of(result)) == ["response.json"]


def test_the_command_draws_every_installed_solver(run, container_ship, case, tmp_path):
    (plugin := tmp_path / "flat.py").write_text(FLAT_SOLVER)
    chosen = ("--condition", case.conditions[0].name, "--plugin", plugin, "--out", tmp_path / "out")
    ran = run("response", container_ship, "--wave-height", 3, *chosen)
    assert ran.status == 0
    assert ["flat", "0.00", "to", "4.00", "not", "known", "-", "-", "5.7", "0.00"] in [
        line.split() for line in ran.out.splitlines()
    ]
    written = {path.suffix: path for path in (tmp_path / "out").iterdir()}
    assert set(written) == {".json", ".png", ".svg"}
    result = ResponseCurves.model_validate_json(written[".json"].read_bytes())
    assert {each.name for each in result.solvers} == {"time-domain", "averaging", "flat"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((3, "--solvers", "averagin"), "averaging"),
        ((-1,), "wave_height_m"),
        (("nan",), "wave_height_m"),
        ((300,), "would break"),
        ((3, "--speed", -2), "speed_kn"),
    ],
)
def test_bad_input_is_refused(run, container_ship, arguments, message):
    ran = run("response", container_ship, "--wave-height", *arguments)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err
