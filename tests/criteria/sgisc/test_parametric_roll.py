"""Parametric roll, worked by hand."""

import math

import numpy as np
import pytest

import heelwise
from heelwise.testing import context
from heelwise_criteria.sgisc.parametric_roll.c1_waves import climate_waves
from ships import BOX, case_of, changed, write_prism

ROLL = "sgisc.parametric-roll"


def level_1(case):
    return context(case).check(f"{ROLL}.l1")


@pytest.fixture(scope="module")
def flared(tmp_path_factory):
    """A prism whose breadth is 12 + z."""
    return write_prism(tmp_path_factory.mktemp("flared") / "flared.obj", [(6, 0), (14, 16)])


FLARED = {**BOX, "breadth_m": 28.0}


@pytest.mark.parametrize(
    ("draught", "full", "low", "high"),
    [(8.0, 8.0, 7.165, 8.835), (3.5, 12.0, 3.0, 4.335), (2.0, 12.0, 2.0, 2.835)],
)
def test_level_1_on_a_flared_prism(flared, draught, full, low, high):
    case = case_of(flared, {**FLARED, "full_draught_m": full}, {"draught_m": draught, "gm_m": 1.5})
    check = level_1(case)
    area = (12 + draught / 2) * draught
    variation = ((12 + high) ** 3 - (12 + low) ** 3) / 12 / (2 * area)
    assert (check.values["low_draught_m"], check.values["high_draught_m"]) == pytest.approx(
        (low, high)
    )
    assert check.value == pytest.approx(variation / 1.5)
    assert check.values["flare_ratio"] == pytest.approx((12 + (draught + 16) / 2) / (12 + draught))


@pytest.mark.parametrize("trim_m", [0.0, 0.8])
def test_a_high_waterline_at_the_deck_keeps_its_waterplane(flared, trim_m):
    check = level_1(case_of(flared, FLARED, {"draught_m": 15.5, "trim_m": trim_m, "gm_m": 4.0}))
    assert check.values["high_draught_m"] == 16
    assert check.values["high_inertia_m4"] == pytest.approx(100 * 28**3 / 12, rel=0.005)


def test_a_hull_that_ends_under_the_high_waterline_is_no_pass(flared):
    short = case_of(flared, {**FLARED, "depth_m": 16.5}, {"draught_m": 15.5, "gm_m": 4.0})
    assert level_1(short).status == "error"


def test_wall_sides_meet_the_flare_condition_and_tumblehome_does_not(box_hull, tmp_path):
    assert level_1(case_of(box_hull)).status == "pass"
    check = level_1(case_of(write_prism(tmp_path / "t.obj", [(10, 0), (10, 8), (8, 16)])))
    assert (check.status, check.values["flare_ratio"]) == ("fail", 0.9)
    assert check.value < check.limit


@pytest.mark.parametrize(
    ("chine_m", "keel_m", "expected"),
    [
        (1.0, 0.0, 0.17),
        (1.0, 0.5, 0.17 + 0.425 * 2),
        (1.0, 2.0, 0.17 + 0.425 * 4),
        (math.sqrt(8), 0.5, 0.17 + (10.625 * 0.95 - 9.775) * 2),
        (4.0, 0.5, 0.17 + 0.2125 * 2),
    ],
)
def test_r_pr_follows_the_keels_and_the_full_load_midship_section(
    tmp_path, chine_m, keel_m, expected
):
    hull = write_prism(tmp_path / "h.obj", [(10 - chine_m, 0), (10, chine_m), (10, 16)])
    case = case_of(
        hull,
        {**BOX, "full_draught_m": 8.0},
        {"draught_m": 5.0, "gm_m": 1.0},
        bilge_keels={"length_m": 40.0, "breadth_m": keel_m},
    )
    assert level_1(case).limit == pytest.approx(expected)


def test_r_pr_of_a_sharp_bilge(box_hull):
    assert level_1(case_of(box_hull, {**BOX, "sharp_bilge": True})).limit == 1.87


def test_the_climate_gives_the_published_waves_of_c1(box_hull, shared):
    table = np.loadtxt(shared / "tables/parametric_roll_c1_waves.csv", delimiter=",", skiprows=1)
    weight, length_m, height_m = climate_waves(context(case_of(box_hull)))
    assert weight == pytest.approx(table[:, 0], abs=1e-6)
    assert length_m == pytest.approx(table[:, 1], rel=1e-4)
    assert height_m == pytest.approx(table[:, 2], abs=1e-3)


@pytest.fixture(scope="module")
def vulnerable(container_ship):
    return context(heelwise.load_case(container_ship))


def test_c1_can_be_added_up_from_its_table(vulnerable):
    check = vulnerable.check(f"{ROLL}.c1")
    columns = check.tables[0].columns
    failing = [
        weight
        for weight, ratio, speed_kn in zip(
            columns["weight"], columns["ratio"], columns["resonant_speed_kn"], strict=True
        )
        if (ratio is None or ratio >= check.values["r_pr"])
        and speed_kn <= check.values["service_speed_kn"]
    ]
    assert check.value == pytest.approx(sum(failing))
    assert check.value > 0


def test_c2_can_be_added_up_from_its_tables(vulnerable):
    check = vulnerable.check(f"{ROLL}.c2")
    terms, roll, _, waves, seas = (table.columns for table in check.tables)
    shares = [
        np.dot(np.interp(seas["effective_height_m"], waves["height_m"], run) > 25, seas["weight"])
        for run in zip(*list(roll.values())[2:], strict=True)
    ]
    assert shares == pytest.approx(terms["share_over_limit"])
    assert check.value == pytest.approx((sum(shares) - (shares[12] + shares[13]) / 2) / 25)
    assert terms["speed_kn"][12:14] == (0, 0)


def test_a_ship_that_cannot_move_has_only_the_term_at_rest(container_ship, vulnerable):
    case = heelwise.load_case(container_ship)
    moored = changed(case, ship={**case.ship.model_dump(), "service_speed_kn": 0})
    at_rest = vulnerable.check(f"{ROLL}.c2").tables[0].columns["share_over_limit"][12:14]
    assert context(moored).check(f"{ROLL}.c2").value == pytest.approx(np.mean(at_rest))


def test_lower_lashing_angle_raises_c2(container_ship, vulnerable):
    case = heelwise.load_case(container_ship)
    case = changed(case, ship={**case.ship.model_dump(), "roll_limit_deg": 15})
    assert context(case).check(f"{ROLL}.c2").value > vulnerable.check(f"{ROLL}.c2").value


def test_a_ship_that_capsizes_in_calm_water_is_never_cleared(box_hull):
    awash = case_of(box_hull, condition={"draught_m": 15.7, "gm_m": 0.3})
    (condition,) = heelwise.assess(awash, [ROLL]).conditions
    assert {check.status for check in condition.checks} == {"fail"}
    assert any("GZ vanishes by 5 degrees" in warning for warning in condition.warnings)


def test_c2_does_not_clear_a_vanishing_gm(container_ship):
    tender = [{"name": "tender", "draught_m": 12.5, "gm_m": 0.0001}]
    condition = context(changed(heelwise.load_case(container_ship), conditions=tender))
    assert condition.check(f"{ROLL}.c2").status == "fail"


def test_a_light_condition_standing_in_for_the_full_load_warns(box_hull):
    light = case_of(box_hull, condition={"draught_m": 4.0, "gm_m": 2.0})
    (warning,) = heelwise.assess(light, [f"{ROLL}.l1"]).conditions[0].warnings
    assert "full_draught_m" in warning
