"""The IS Code worked by hand on a 100 by 20 by 16 m box, wall-sided up to 38.7 degrees."""

import csv
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise import testing
from heelwise_criteria.is_code import tables
from ships import BOX, case_of, write_prism

BM_M = 20**2 / (12 * 8)
WINDAGE = {"area_m2": 2000, "centre_m": 18, "draught_m": 8}
GENERAL = ("area-30", "area-40", "area-30-40", "gz-30", "max-gz-angle", "gm")


def box(hull, gm_m=1.0, floods_deg=None, particulars=BOX, condition=None, **more):
    openings = []
    if floods_deg is not None:
        z_m = 8 + 10 * math.tan(math.radians(floods_deg))
        openings = [{"name": "vent", "x_m": 50, "y_m": 10, "z_m": z_m}]
    condition = {"draught_m": 8.0, "gm_m": gm_m, **(condition or {})}
    more = {"windage": WINDAGE, "openings": openings, **more}
    return testing.context(case_of(hull, particulars, condition, **more))


def general(context):
    return {each: context.check(f"is-code.general.{each}") for each in GENERAL}


def area(heel_deg, gm_m=1.0):
    cos = math.cos(math.radians(heel_deg))
    return gm_m * (1 - cos) + BM_M / 2 * (cos + 1 / cos - 2)


def test_general_criteria_by_hand(box_hull):
    context = box(box_hull, floods_deg=35)
    heel = math.radians(35)
    gz_m = math.sin(heel) * (1 + BM_M / 2 * math.tan(heel) ** 2)
    expected = [area(30), area(35), area(35) - area(30), gz_m, 35, 1]
    assert [each.value for each in general(context).values()] == pytest.approx(expected, rel=1e-3)
    assert [each.limit for each in general(context).values()] == [0.055, 0.09, 0.03, 0.2, 25, 0.15]
    assert context.verdict("is-code.general") == "pass"


def test_flooding_under_30_degrees_cuts_the_curve(box_hull):
    checks = general(box(box_hull, floods_deg=20))
    assert checks["area-30"].value == checks["area-40"].value == pytest.approx(area(20), rel=1e-3)
    assert checks["area-30-40"].value == checks["gz-30"].value == 0
    assert [name for name in GENERAL if checks[name].status == "pass"] == ["area-30", "gm"]
    assert "'vent' floods at 20.0" in checks["gz-30"].reason


def test_weather_criterion_by_hand(box_hull):
    # l1 = 504 x 2000 x 14/(16 400 000 x 9.81) = 0.08772 m, which GZ meets at 4.955 degrees, and
    # l2 = 0.13157 m at 7.310. T = 2 x 0.3875 x 20 = 15.5 s, so s = 0.04625. X1 = 0.98, X2 = 1,
    # and r = 0.73 + 0.6 x (7.1667/8 - 1) = 0.6675: the roll is 18.769 degrees.
    context = box(box_hull, floods_deg=35)
    heel, areas = (context.check(f"is-code.weather.{each}") for each in ("steady-heel", "areas"))
    assert (heel.value, heel.limit) == pytest.approx((4.955, 16), abs=0.01)
    assert areas.values["roll_angle_deg"] == pytest.approx(18.769, abs=0.005)
    start = 4.955 - 18.769
    area_a = 0.13157 * math.radians(7.310 - start) - area(7.310) + area(start)
    area_b = area(35) - area(7.310) - 0.13157 * math.radians(35 - 7.310)
    assert (areas.limit, areas.value) == pytest.approx((area_a, area_b), rel=1e-3)
    assert context.verdict("is-code.weather") == "pass"
    assert not context.warnings
    assert box(box_hull, floods_deg=22).verdict("is-code.weather") == "fail"


@pytest.mark.parametrize(
    ("changes", "key", "expected"),
    [
        ({"particulars": {**BOX, "sharp_bilge": True}}, "k", 0.7),
        ({"bilge_keels": {"length_m": 40, "breadth_m": 0.5}}, "k", 0.88),
        ({"condition": {"roll_period_s": 12}}, "s", 0.065),
        ({"condition": {"roll_period_s": 12}}, "roll_period_source", "measured"),
        ({"condition": {"roll_gyradius_m": 9}}, "roll_period_s", 15.5),
        ({}, "area_b_to_deg", 50),
    ],
)
def test_what_sets_the_roll(box_hull, changes, key, expected):
    values = box(box_hull, **changes).check("is-code.weather.areas").values
    assert values[key] == pytest.approx(expected)


def test_a_low_deck_edge_limits_the_steady_heel(box_hull):
    check = box(box_hull, condition={"draught_m": 14.0}).check("is-code.weather.steady-heel")
    assert check.limit == pytest.approx(0.8 * math.degrees(math.atan(0.2)), abs=0.03)


def test_ranges_are_warned_of(box_hull):
    context = box(box_hull, gm_m=0.5, condition={"draught_m": 4.0})
    context.check("is-code.weather.areas")
    text = " ".join(context.warnings)
    assert all(each in text for each in ("B/d is 5.00", "KG/d - 1 is 1.46", "period is 25.2 s"))


def test_without_windage_only_the_general_criteria_pass(box_hull):
    context = box(box_hull, windage=None)
    assert context.verdict("is-code.general") == "pass"
    assert context.verdict("is-code.weather") == "not-assessed"
    assert "[windage]" in context.check("is-code.weather.areas").reason


def test_loll_fails_and_is_named(box_hull):
    context = box(box_hull, gm_m=-0.1)
    for name in ("general.gm", "weather.steady-heel", "weather.areas"):
        check = context.check(f"is-code.{name}")
        assert check.status == "fail"
        assert "lolls to" in check.reason
        loll_deg = math.degrees(math.atan(math.sqrt(2 * 0.1 / BM_M)))
        assert check.values["loll_angle_deg"] == pytest.approx(loll_deg, abs=0.05)
    assert general(context)["area-30"].value == pytest.approx(area(30, -0.1), rel=2e-3)


def test_a_wind_that_gz_never_matches_fails(box_hull):
    context = box(box_hull, windage={**WINDAGE, "area_m2": 90_000})
    assert "capsizes" in context.check("is-code.weather.steady-heel").reason
    assert context.check("is-code.weather.areas").status == "fail"


@pytest.mark.parametrize(("gm_m", "counts"), [(4.7, True), (2.5, False)])
def test_a_second_hump_counts_only_if_the_ship_reaches_it(tmp_path, gm_m, counts):
    trunk = [(10, 0), (10, 5), (2, 5), (2, 11), (10, 11), (10, 25)]
    hull = write_prism(tmp_path / "trunk.obj", trunk)
    condition = {"draught_m": 4.0, "gm_m": gm_m}
    context = box(hull, particulars={**BOX, "depth_m": 5.0}, condition=condition)
    heels_deg = np.arange(1, 90)
    gz_m = context.floating.gz_m(np.radians(heels_deg))
    assert heels_deg[gz_m.argmax()] > 40
    assert (gz_m[:50].min() > 0) == counts
    assert (general(context)["max-gz-angle"].status == "pass") == counts
    assert any("first hump" in each for each in context.warnings) == counts


@given(st.floats(-6, 6), st.floats(2, 15.5), st.none() | st.floats(-5, 60))
def test_every_condition_gets_a_pass_or_a_failure(box_hull, gm_m, draught_m, floods_deg):
    windage = {**WINDAGE, "centre_m": 25}
    context = box(box_hull, gm_m, floods_deg, condition={"draught_m": draught_m}, windage=windage)
    weather = [context.check(f"is-code.weather.{each}") for each in ("steady-heel", "areas")]
    assert {each.status for each in (*general(context).values(), *weather)} <= {"pass", "fail"}


def test_the_tables_are_the_published_ones(shared):
    functions = {
        "X1": tables.breadth_factor,
        "X2": tables.fullness_factor,
        "k": tables.keel_factor,
        "s_IS_Code": tables.steepness,
        "s_extended": tables.extended_steepness,
    }
    text = (shared / "tables" / "weather_criterion_tables.csv").read_text()
    for row in csv.DictReader(text.splitlines()):
        assert functions[row["factor"]](float(row["x"])) == float(row["value"])
    assert (tables.steepness(40), tables.extended_steepness(40)) == (0.035, 0.02)
