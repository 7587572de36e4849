"""Tuning a tank, from Python and from the command line."""

import tomllib

import numpy as np
import pytest

import heelwise
from heelwise.tasks.study import Study
from heelwise.tasks.tank.task import tune_tank
from heelwise.testing import context
from ships import BOX_CASE, changed, write_box
from tanks import box_with_tank

LOADED = {"draught_m": 8, "kg_m": 7}


def test_the_pasted_heights_tune_every_condition(box_hull):
    periods = {'満載 "A"': 14.2, "b.c": 14.4}
    conditions = [{"name": k, "roll_period_s": v, **LOADED} for k, v in periods.items()]
    fitted = box_with_tank(box_hull)
    case = changed(fitted, conditions=conditions, devices=fitted.devices)
    result = tune_tank(case)
    assert [each.status for each in result.conditions] == ["tuned", "tuned"]
    pasted = changed(case, **tomllib.loads(result.toml))
    for name, period_s in periods.items():
        assert context(pasted, name).device_values["tank_period_s"] == pytest.approx(period_s, 1e-4)


def test_when_no_height_tunes_it_the_advised_duct_does(box_hull):
    condition = {**LOADED, "roll_period_s": 18}
    result = tune_tank(box_with_tank(box_hull, condition))
    (advice,) = result.conditions[0].advice
    assert (result.conditions[0].status, result.toml) == ("not-tuned", None)
    assert "No fluid height" in advice
    duct_m = float(advice.partition("duct_height_m = ")[2].split()[0])
    mended = context(box_with_tank(box_hull, condition, duct_height_m=duct_m))
    assert mended.device_values["tank_period_s"] == pytest.approx(18, 1e-3)


def test_the_plotted_response_is_what_the_solver_finds(box_hull):
    from heelwise.roll.response import RollModel

    models = {"damping": {"name": "coefficients", "alpha_per_s": 0.02}}
    case = changed(box_with_tank(box_hull, {**LOADED, "roll_period_s": 15.5}), models=models)
    response = tune_tank(case).conditions[0].response
    study = Study(case, direct_excitation=True)
    floating = study.floating(case.conditions[0])
    frequency = np.array(response.frequency_ratio[60:200:20]) * floating.roll_frequency_rad_s
    bare, fitted = (
        RollModel(floating, study.damping_model, study.solver, 2.5, devices)
        .respond_to(0.0, frequency, 0.0, 0.02)
        .amplitude_rad
        for devices in ((), study.devices)
    )
    ratio = np.divide(response.with_devices, response.without_devices)[60:200:20]
    assert fitted / bare == pytest.approx(ratio, rel=0.01)
    assert max(response.without_devices) == pytest.approx(0.5 / response.damping_ratio, rel=0.01)


def test_the_command_proposes_a_tank_that_can_be_pasted(run, tmp_path):
    path = write_box(tmp_path)
    ran = run("tune-tank", path, "--gm-loss-share", 0.15, "--out", tmp_path / "out")
    assert ran.status == 0
    assert (tmp_path / "out" / "tank-tuning_1_loaded.png").read_bytes().startswith(b"\x89PNG")
    path.write_text(BOX_CASE + ran.out[ran.out.index("[[devices]]") :])
    (tuned,) = run("tune-tank", path, "--json").json["conditions"]
    assert tuned["status"] == "tuned"
    assert tuned["values"]["gm_loss_m"] == pytest.approx(0.15 * 7 / 6, rel=1e-3)
    assert run("tune-tank", path, "--gm-loss-share", 0.15).status == 2


def test_a_ship_that_lolls_has_nothing_to_tune_to(run, tmp_path):
    ran = run("tune-tank", write_box(tmp_path, BOX_CASE.replace("kg_m = 7.0", "kg_m = 8.3")))
    assert ran.status == 3
    assert "no roll period" in ran.out


def test_a_tank_that_takes_all_of_gm_is_warned_of(box_hull):
    (found,) = tune_tank(box_with_tank(box_hull, {"draught_m": 8, "gm_m": 0.15})).conditions
    assert "would loll" in found.warnings[-1]
    assert found.response is None


@pytest.mark.parametrize("options", [{"gm_loss_share": 20}, {"device": "flume"}])
def test_a_bad_request_is_refused(tmp_path, options):
    with pytest.raises(heelwise.InputError, match=r"gm_loss_share|u-tube"):
        tune_tank(heelwise.load_case(write_box(tmp_path)), **options)
