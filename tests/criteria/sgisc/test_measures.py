"""Operational measures, against the assessment repeated by hand."""

import numpy as np
import pytest

import heelwise
from heelwise.testing import context
from ships import BOX, case_of, changed

MODE, MEASURES = "sgisc.parametric-roll", "measures.parametric-roll"


@pytest.fixture(scope="module")
def case(container_ship):
    return heelwise.load_case(container_ship)


@pytest.fixture(scope="module")
def vulnerable(case):
    return context(case)


def climate_up_to(seas, hs_m, folder):
    heights, periods = np.unique(seas.hs_m[seas.hs_m < hs_m]), np.unique(seas.tz_s)
    weights = dict(zip(zip(seas.hs_m, seas.tz_s, strict=True), 1e6 * seas.weight, strict=True))
    rows = [[hs, *(weights.get((hs, tz), 0) for tz in periods)] for hs in heights]
    file = folder / f"up-to-{hs_m}.csv"
    file.write_text("\n".join(",".join(map(str, row)) for row in [["Hs_m\\Tz_s", *periods], *rows]))
    return {"name": "scatter-table", "file": file}


def test_the_maximum_hs_is_the_highest_cut_of_the_climate_that_passes(case, vulnerable, tmp_path):
    check, seas = vulnerable.check(f"{MEASURES}.max-hs"), vulnerable.seaway.sea_states
    top_m = check.values["maximum_hs_m"]
    verdicts = [
        context(changed(case, models={"climate": climate_up_to(seas, hs_m, tmp_path)})).verdict(
            MODE
        )
        for hs_m in (top_m, top_m + 1)
    ]
    assert verdicts == ["pass", "fail"]
    assert check.value == pytest.approx(seas.weight[seas.hs_m > top_m].sum())


def test_an_area_limit_passes_only_where_the_mode_does(case, vulnerable, tmp_path):
    rough = {"name": "ocean", "climate": "iacs-rec34-2001"}
    mild = {"name": "bay", "climate": climate_up_to(vulnerable.seaway.sea_states, 2, tmp_path)}
    checks = [
        context(changed(case, areas=areas)).check(f"{MEASURES}.area")
        for areas in ([], [rough], [rough, mild])
    ]
    assert [check.status for check in checks] == ["not-assessed", "fail", "pass"]
    assert "[[areas]]" in checks[0].reason
    assert checks[2].reason == "Not vulnerable in: bay."


def test_guidance_closes_each_speed_that_rolls_in_head_or_following_seas(vulnerable):
    terms, roll, _, waves, seas = (each.columns for each in vulnerable.check(f"{MODE}.c2").tables)
    runs = np.transpose(list(roll.values())[2:])
    heavy = np.array(
        [np.interp(seas["effective_height_m"], waves["height_m"], run) > 25 for run in runs]
    )
    speeds = np.array(terms["speed_kn"]).round(6)
    shares = [
        heavy[speeds == speeds[np.abs(speeds - speed).argmin()]].any(axis=0)
        @ np.array(seas["weight"])
        for speed in np.linspace(0, speeds.max(), 2000)
    ]
    check = vulnerable.check(f"{MEASURES}.guidance")
    assert check.value == pytest.approx(np.mean(shares), rel=0.005)
    assert all(" to " in ranges for ranges in check.tables[0].columns["speeds_to_avoid_kn"])


def test_a_sound_condition_needs_no_measure_and_an_unstable_one_has_none(case, box_hull):
    assert context(case, "part load").verdict(MEASURES) == "not-applicable"
    lolling = context(case_of(box_hull, condition={"draught_m": 8, "gm_m": -0.1}))
    assert lolling.verdict(MEASURES) == "fail"


def test_measures_leave_the_mode_itself_as_it_was(case):
    alone, after = context(case), context(case)
    after.check(f"{MEASURES}.max-hs")
    assert after.check(f"{MODE}.c2") == alone.check(f"{MODE}.c2")


def test_guidance_does_not_clear_a_gm_at_which_c2_distrusts_its_own_roll(case):
    tender = [{"name": "tender", "draught_m": 10, "trim_m": -3, "gm_m": 0.04}]
    check = context(changed(case, conditions=tender)).check(f"{MEASURES}.guidance")
    assert check.value < check.limit
    assert check.status == "fail"
    assert "GM under 0.05 m" in check.reason


@pytest.mark.parametrize("mode", ["dead-ship", "pure-loss"])
def test_a_ship_that_the_rule_leaves_out_is_not_called_invulnerable(box_hull, mode):
    ship = BOX | {"low_weather_deck": True, "service_speed_kn": 20}
    check = context(case_of(box_hull, ship)).check(f"measures.{mode}.area")
    assert check.status == "not-applicable"
    assert "does not cover" in check.reason
