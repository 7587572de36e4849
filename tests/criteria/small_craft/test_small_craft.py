"""The reserve freeboard of small craft, worked by hand."""

import csv
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import heelwise
from heelwise.tasks.freeboard import freeboard
from heelwise_criteria.small_craft.rule import required_reserve_m
from ships import case_of, changed, write_loft

BOAT = {"lpp_m": 10.0, "breadth_m": 3.0, "depth_m": 1.2}
PEAK_OVER_ZERO_CROSSING = (1.25 * math.pi) ** 0.25


def only(result):
    return result.conditions[0].check


def steepness(hs_m, peak_s):
    return hs_m * 2 * math.pi / (9.81 * (0.88 * peak_s) ** 2)


@pytest.fixture
def scatter(tmp_path):
    def scatter(text):
        (tmp_path / "seas.csv").write_text(text)
        return tmp_path / "seas.csv"

    return scatter


@pytest.fixture
def boat(tmp_path):
    def boat(decks_m=(1.2, 1.2, 1.2), trim_m=0.0, **tables):
        rings = [
            [(x, 1.5, 0), (x, 1.5, z), (x, -1.5, z), (x, -1.5, 0)]
            for x, z in zip((0, 5, 10), decks_m, strict=True)
        ]
        hull = write_loft(tmp_path / "boat.obj", rings)
        return case_of(hull, BOAT, {"draught_m": 0.8, "trim_m": trim_m, "kg_m": 0.7}, **tables)

    return boat


@given(st.floats(2, 23.9))
def test_the_rule_and_the_proposal(length_m):
    assert freeboard(length_m).required_m == pytest.approx(length_m / 40)
    assert freeboard(length_m, waves="proposal").required_m == pytest.approx(0.0195 * length_m)


@given(st.floats(1, 10))
def test_the_reserve_is_the_crest_above_the_mean_level_along_the_craft(ratio):
    x_m = np.linspace(-5, 5, 2001)
    surface_m = 0.04 * 10 * ratio / 2 * np.cos(2 * np.pi * x_m / (10 * ratio))
    expected_m = surface_m.max() - np.trapezoid(surface_m, x_m) / 10
    assert required_reserve_m(10, 0.04, 10 * ratio) == pytest.approx(expected_m, rel=1e-5)


def test_every_area_is_as_published(shared):
    with (shared / "tables" / "japan_coastal_steepness.csv").open() as stream:
        rows = list(csv.DictReader(stream))
    assert len(rows) == 37
    for row in rows:
        by_name = freeboard(10, waves=row["name"], offshore_nm=4)
        assert by_name.required_m == pytest.approx(5 * float(row["at_4_nm"]))
        steepest = max(float(row[f"at_{nm}_nm"] or 0) for nm in (2, 3, 4, 5))
        assert freeboard(10, waves=int(row["area"])).required_m == pytest.approx(5 * steepest)


@pytest.mark.parametrize("name", ["genkai nada", "GENKAI-NADA", "26", 26, "\uff12\uff16"])
def test_an_area_is_found_however_it_is_spelt(name):
    assert only(freeboard(10, waves=name)).values["steepness"] == 0.039


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"waves": "Off Shikoku", "offshore_nm": 5}, "steeper 2 nm offshore (0.036)"),
        ({"offshore_nm": 5}, "offshore_nm has no effect"),
        ({"waves": 0.04, "sheltered": True}, "sheltered has no effect"),
    ],
)
def test_warnings(options, warning):
    (given,) = freeboard(10, **options).conditions[0].warnings
    assert warning in given


@pytest.mark.parametrize(
    ("length_m", "options", "status"),
    [
        (24, {}, "not-applicable"),
        (10, {"people": 13, "reserve_m": 1}, "not-applicable"),
        (10, {"people": 12, "reserve_m": 0.25}, "pass"),
        (10, {"reserve_m": 0.249}, "fail"),
        (10, {"reserve_m": 0}, "fail"),
        (23.9, {}, "not-assessed"),
    ],
)
def test_scope_and_status(length_m, options, status):
    assert only(freeboard(length_m, **options)).status == status


@pytest.mark.parametrize(
    ("decks_m", "trim_m", "least_m"),
    [
        ((1.2, 1.2, 1.2), 0.0, 0.4),
        ((1.2, 1.2, 1.2), -0.4, 0.2),
        ((1.0, 1.2, 1.6), 0.1, 0.15),
        ((1.5, 1.2, 1.6), 0.4, 0.4),
        ((1.4, 1.4, 1.4), 0.0, 0.4),
    ],
)
def test_the_least_freeboard_follows_sheer_and_trim(boat, decks_m, trim_m, least_m):
    check = only(freeboard(boat(decks_m, trim_m)))
    assert check.value == pytest.approx(least_m, abs=0.002)
    assert check.status == ("pass" if least_m > 0.25 else "fail")


def test_with_no_hull_the_deck_is_level(boat):
    assert only(freeboard(changed(boat(trim_m=-0.4), hull=None))).value == pytest.approx(0.2)


def test_steepness_from_a_class_of_a_scatter_table(scatter):
    file = scatter("Hs/Tp,4,6,8\n0.5,3,1,0\n2.0,0,1,3\n3.0,0,0,5\n")
    for options, expected in [({}, steepness(2, 7.5)), ({"sheltered": True}, steepness(0.5, 4.5))]:
        check = only(freeboard(10, scatter=file, **options))
        assert check.values["steepness"] == pytest.approx(expected, rel=1e-3)


def test_steepness_between_two_classes_by_zero_crossing_period(scatter):
    file = scatter("Hs/T,4,6\n1-2,9,0\n2-3,0,1\n")
    check = only(freeboard(10, scatter=file, period="tz"))
    expected = steepness(2, 5 * PEAK_OVER_ZERO_CROSSING)
    assert check.values["steepness"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    "rows", ["0.5,1,1\n1.0,1,1", "1.0,1,1\n2.0,0,0\n3.0,1,1", "2.5,1,1\n3,1,1"]
)
def test_a_table_with_no_seas_at_the_height_is_refused(scatter, rows):
    with pytest.raises(heelwise.InputError, match=r"seas\.csv.*no seas in a class at Hs 2 m"):
        freeboard(10, scatter=scatter(f"Hs/Tp,6,8\n{rows}\n"))


def test_a_case_chooses_one_of_its_areas(boat, scatter):
    climate = {"name": "scatter-table", "file": scatter("Hs/Tp,6,8\n1,1,0\n2,1,1\n")}
    case = boat(
        areas=[{"name": "home", "climate": climate}],
        criteria={"small-craft": {"waves": "climate", "climate_area": "home"}},
    )
    check = heelwise.assess(case, ["small-craft"]).conditions[0].checks[0]
    assert check.limit == pytest.approx(5 * steepness(2, 7), rel=1e-3)
    assert freeboard(case, waves="rule").required_m == pytest.approx(0.25)
    with pytest.raises(heelwise.InputError, match="Choose from: home"):
        freeboard(case, climate_area="away")
