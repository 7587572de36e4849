"""Pure loss of stability, worked by hand."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import heelwise
from heelwise.testing import context
from heelwise_criteria.sgisc.pure_loss.angles import (
    angles_in_waves,
    steady_heel_deg,
    vanishing_angle_deg,
)
from ships import BOX, case_of, changed, write_prism

MODE = "sgisc.pure-loss"
FAST = {**BOX, "service_speed_kn": 24.0}
FROUDE = 24 * 1852 / 3600 / math.sqrt(9.81 * 100)
HEEL_DEG = np.linspace(0, 90, 361)


def checks(case):
    there = context(case)
    return there.check(f"{MODE}.l1"), there.check(f"{MODE}.l2")


def through(*points):
    return np.interp(HEEL_DEG, *zip((0, 0), *points, strict=True))


@pytest.mark.parametrize(
    ("gz_m", "vanishing", "heel"),
    [
        pytest.param(through((20, 0.4), (60, -0.4)), 40, 5, id="ordinary"),
        pytest.param(through((10, -0.1), (30, 0.3), (50, -0.1)), 45, 20, id="loll"),
        pytest.param(through((5, 0.05), (15, -0.05), (40, 0.45)), 10, 22.5, id="two humps"),
        pytest.param(through((10, 0.2), (20, 0.05), (40, 0.5), (80, -0.5)), 60, 5, id="a dip"),
        pytest.param(through((90, 0.9)), 90, 10, id="positive to the end"),
        pytest.param(through((10, 0.05), (30, -0.05)), 20, 180, id="under the lever"),
        pytest.param(through((90, -1)), 0, 180, id="never positive"),
    ],
)
def test_the_angles_of_a_curve(gz_m, vanishing, heel):
    assert vanishing_angle_deg(HEEL_DEG, gz_m) == pytest.approx(vanishing)
    assert steady_heel_deg(HEEL_DEG, gz_m, 0.1) == pytest.approx(heel)


def test_with_no_lever_the_ship_lies_upright_or_at_its_loll():
    curves = np.array([through((20, 0.4)), through((10, -0.1), (30, 0.3))])
    assert steady_heel_deg(HEEL_DEG, curves, 0.0) == pytest.approx([0, 15])


@given(st.lists(st.floats(-1, 1), min_size=6, max_size=6), st.floats(0, 1), st.floats(0, 1))
def test_a_greater_lever_never_heels_less(levers_m, lever_m, more_m):
    gz_m = through(*zip(range(15, 91, 15), levers_m, strict=True))
    less, more = (steady_heel_deg(HEEL_DEG, gz_m, each) for each in (lever_m, lever_m + more_m))
    assert less <= more + 1e-9


def test_level_1_on_a_flared_prism(tmp_path):
    hull = write_prism(tmp_path / "flared.obj", [(6, 0), (14, 16)])  # 12 + z wide
    loading = {"draught_m": 8.0, "kg_m": 5.5, "free_surface_m": 0.3}
    check, _ = checks(case_of(hull, {**FAST, "breadth_m": 28.0}, loading))
    area, moment, low = 16 * 8, 6 * 8**2 + 8**3 / 3, 8 - 100 * 0.0334 / 2
    assert check.value == pytest.approx((moment + (12 + low) ** 3 / 12) / area - 5.8)
    assert (check.status, check.limit, check.unit) == ("pass", 0.05, "m")


def test_level_1_cannot_clear_tumblehome(tmp_path):
    check, _ = checks(case_of(write_prism(tmp_path / "t.obj", [(10, 0), (10, 8), (8, 16)]), FAST))
    assert (check.status, check.value > check.limit) == ("fail", True)


def test_the_heel_of_a_box_follows_the_wall_sided_formula(box_hull):
    """A wave of amplitude a raises B by a^2/(4 d). Amidships, its crest does not trim the box."""
    angles = angles_in_waves(context(case_of(box_hull, FAST)), 8.0)
    heel, bm_m = math.radians(angles.steady_heel_deg[2, 0]), 20**2 / (12 * 8)
    gm_m = 4 + (1 / math.cos(heel)) ** 2 / (4 * 8) + bm_m - 7
    gz_m = math.sin(heel) * (gm_m + bm_m * math.tan(heel) ** 2 / 2)
    assert gz_m == pytest.approx(8 * 0.02 * 8 * FROUDE**2, rel=0.003)


@pytest.mark.parametrize(("kg_m", "beyond"), [(8.1, False), (5.0, True)])
def test_stability_is_followed_past_60_degrees(tmp_path, kg_m, beyond):
    hull = write_prism(tmp_path / "box.obj", [(10, 0), (10, 15)])
    case = case_of(hull, {**FAST, "depth_m": 15.0}, {"draught_m": 8.0, "kg_m": kg_m})
    calm = {name: column[0] for name, column in checks(case)[1].tables[0].columns.items()}
    gz_m = context(case).floating.gz_m(math.radians(calm["vanishing_angle_deg"]))
    assert calm["vanishing_angle_deg"] > 60
    assert calm["vanishes_further_out"] == beyond
    assert gz_m > 0 if beyond else abs(gz_m) < 0.002


def test_a_passenger_ship_may_heel_less(box_hull):
    tender = {"draught_m": 8.0, "gm_m": 0.8}
    cargo, ferry = (
        checks(case_of(box_hull, {**FAST, "passenger": each}, tender))[1] for each in (False, True)
    )
    assert (cargo.values["heel_limit_deg"], ferry.values["heel_limit_deg"]) == (25, 15)
    assert (cargo.status, ferry.status) == ("pass", "fail")
    assert ferry.values["cr1"] == cargo.values["cr1"]


@pytest.mark.parametrize("ship", [BOX, {**FAST, "low_weather_deck": True}])
def test_the_rule_of_application_needs_no_hull(box_hull, ship):
    found = checks(changed(case_of(box_hull, ship), hull=None))
    assert [each.status for each in found] == ["not-applicable"] * 2


def test_a_fast_ship_needs_its_hull(box_hull):
    for check in checks(changed(case_of(box_hull, FAST), hull=None)):
        assert (check.status, "[hull]" in check.reason) == ("not-assessed", True)


@pytest.mark.parametrize("gm_m", [0.0, -0.3])
def test_a_lolling_ship_fails_and_no_measure_helps(box_hull, gm_m):
    case = case_of(box_hull, FAST, {"draught_m": 8.0, "gm_m": gm_m})
    result = heelwise.assess(case, only=[MODE, "measures.pure-loss"])
    assert {each.status for each in result.conditions[0].checks} == {"fail"}


def test_guidance_avoids_high_speed_in_following_seas(box_hull):
    ship, tender = {**FAST, "passenger": True}, {"draught_m": 8.0, "gm_m": 0.8}
    options = {MODE: {"l1_least_gm_m": 1.0}}
    there = context(case_of(box_hull, ship, tender, criteria=options))
    level_2, guidance = there.check(f"{MODE}.l2"), there.check("measures.pure-loss.guidance")
    assert level_2.values["cr1"] == 0
    assert guidance.value == pytest.approx(level_2.values["cr2"] * (1 - 0.24 / FROUDE) / 2)
    assert "Avoid 14.6 kn or more" in guidance.reason
