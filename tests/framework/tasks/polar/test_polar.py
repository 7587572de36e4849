"""Polar charts: the map against roll solved case by case, and the ways to ask for them."""

import numpy as np
import pytest

import heelwise
from heelwise.plugin import KNOT_M_S, DirectionalSpectrum
from heelwise.seas.effective_wave import effective_wave
from heelwise.seas.sea_state import SeaState
from heelwise.testing import context
from heelwise_plugins.spectra.bretschneider import Bretschneider
from ships import BOX_CASE, changed, write_box

SPEEDS = range(0, 24, 3)
HEADINGS = range(0, 360, 15)


@pytest.fixture(scope="module")
def case(container_ship):
    case = heelwise.load_case(container_ship)
    return changed(case, conditions=case.conditions[:1])


@pytest.fixture(scope="module")
def charts(case):
    return heelwise.PolarCharts(case, SPEEDS, HEADINGS)


def roll_deg(result):
    return np.array(result.conditions[0].roll_deg)


def test_the_map_agrees_with_each_case_solved_itself(case):
    headings, speeds = np.array([0, 50, 110, 140, 180]), np.arange(0, 24, 1.5)
    charted = roll_deg(heelwise.polar(case, [5.0], [10.3], speeds, headings))[0, 0]
    wave = effective_wave(
        SeaState(Bretschneider(), 5.0, 10.3), 260.0, np.radians(headings), speeds * KNOT_M_S
    )
    signed = wave.encounter_frequency_rad_s.T * np.where(headings < 90, 1, -1)
    solved = context(case).roll(wave.height_m, signed, speeds[:, None] * KNOT_M_S)
    assert charted.max() > 25
    assert charted == pytest.approx(np.degrees(solved.amplitude_rad), abs=1.5)


def test_a_standard_chart_is_symmetric_and_a_calm_is_still(charts):
    calm, rough = roll_deg(charts.atlas([0, 6.5], [9.5]))[:, 0]
    assert not calm.any()
    assert rough[:, 1:] == pytest.approx(rough[:, :0:-1], abs=0.02)


def test_a_chart_does_not_depend_on_what_was_asked_before(case, charts):
    charts.atlas([3.0, 8.0], [8.0, 12.0])
    alone = heelwise.polar(case, [5.0], [10.0], [6], [165])
    assert roll_deg(charts.atlas([5.0], [10.0]))[0, 0, 2, 11] == roll_deg(alone).item()


@pytest.mark.parametrize("from_deg", [0, 45, 345])
def test_a_standard_spectrum_measured_gives_the_standard_chart_turned(charts, from_deg):
    frequency, direction = np.geomspace(0.15, 4, 150), np.radians(np.arange(0, 360, 5))
    spread = Bretschneider().directional_density(
        5.0, 10.0, frequency, direction - np.radians(from_deg)
    )
    measured = charts.in_sea(DirectionalSpectrum(frequency, direction, spread))
    standard = np.roll(roll_deg(charts.atlas([5.0], [10.0])), from_deg // 15, axis=-1)
    assert measured.sea.hs_m == pytest.approx(5.0, rel=0.005)
    assert roll_deg(measured) == pytest.approx(standard, abs=1.0)


def test_the_worst_roll_covers_the_climate_whatever_periods_are_charted(charts):
    every = charts.atlas([4.5])
    one = charts.atlas([4.5], [3.5]).conditions[0]
    assert every.conditions[0].tz_s == tuple(np.arange(3.5, 19))
    assert one.worst_roll_deg == every.conditions[0].worst_roll_deg
    # With Hs 4.5 m the North Atlantic has no Tz of 3.5, 4.5 or 18.5 s.
    finely = roll_deg(charts.atlas([4.5], np.linspace(5.5, 17.5, 37)))[0].max(axis=0)
    assert (one.worst_roll_deg[0] >= roll_deg(every)[0, 2:-1].max(axis=0)).all()
    assert np.mean(np.abs(one.worst_roll_deg[0] - finely) > 2) < 0.05


def test_exceedance_sums_the_sea_states_over_the_limit(case):
    seas = context(case).seaway.sea_states
    heights, periods = np.unique(seas.hs_m), np.unique(seas.tz_s)
    result = heelwise.polar(case, heights, periods, [0, 8], [0, 150], exceedance=True)
    cells = roll_deg(result)[
        np.searchsorted(heights, seas.hs_m), np.searchsorted(periods, seas.tz_s)
    ]
    expected = np.tensordot(seas.weight, cells > 25, 1)
    assert expected.max() > 0.1
    assert np.array(result.conditions[0].exceedance) == pytest.approx(expected, abs=1e-9)


def test_long_crested_seas_at_a_regular_period_are_those_of_c2(case):
    condition = context(case)
    terms, *_, seas = (
        table.columns for table in condition.check("sgisc.parametric-roll.c2").tables
    )
    speed_kn, frequency = terms["speed_kn"][10], terms["encounter_frequency_rad_s"][10]
    heights, weights = np.array([seas["effective_height_m"], seas["weight"]])
    grid = np.linspace(0, 4, 81)
    roll = np.degrees(condition.roll(grid, -frequency, speed_kn * KNOT_M_S).amplitude_rad)
    asked = {"exceedance": True, "encounter": "regular", "long_crested": True}
    (charted,) = heelwise.polar(case, [1], [9], [speed_kn], [180], **asked).conditions
    expected = weights @ (np.interp(heights, grid, roll) > 25)
    assert charted.exceedance[0][0] == pytest.approx(expected, abs=0.01)


def test_keeping_pace_with_the_waves_holds_the_ship_on_the_crest(case):
    pace_kn = np.sqrt(9.81 * 260 / (2 * np.pi)) / KNOT_M_S
    result = heelwise.polar(case, [1.0, 14.0], [10.0], [pace_kn], [180], encounter="regular")
    assert roll_deg(result).ravel().tolist() == [0, 60]


def test_direct_excitation_rolls_the_ship_in_beam_seas_only(container_ship):
    stiff = heelwise.load_case(container_ship)
    asked = {"condition": "part load", "encounter": "regular", "direct_excitation": True}
    head, beam = roll_deg(heelwise.polar(stiff, [0.2], [10.0], [0], [0, 90], **asked)).ravel()
    condition = context(stiff, "part load")
    floating, k = condition.floating, 2 * np.pi / 260
    own, wave = floating.roll_frequency_rad_s, np.sqrt(9.81 * k)
    height = effective_wave(SeaState(Bretschneider(), 0.2, 10.0), 260, np.pi / 2, 0).height_m
    slope = height / 2 * k * floating.wave_slope_coefficient(wave)
    linear = slope * own**2 / np.hypot(own**2 - wave**2, 2 * condition.damping().alpha_per_s * wave)
    assert head == 0
    assert beam == pytest.approx(np.degrees(linear.item()), abs=0.015)


def test_other_gms_keep_the_gyradius(case):
    timed = changed(
        case, conditions=[{"name": "a", "draught_m": 12, "gm_m": 1, "roll_period_s": 30}]
    )
    result = heelwise.polar(timed, [2], [9], [0], [0], gm_m=[1, 4])
    assert [each.name for each in result.conditions] == ["a, GM 1 m", "a, GM 4 m"]
    assert [each.hydrostatics.roll_period_s for each in result.conditions] == pytest.approx(
        [30, 15]
    )


def test_the_command_nests_roll_by_hs_tz_speed_and_heading(run, container_ship):
    grid = ("--hs", "4.5", "--tz", "9,11", "--speeds", "0:10:5", "--headings", "0,90,135,180")
    (condition,) = run("polar", container_ship, *grid, "--condition", "full load", "--json").json[
        "conditions"
    ]
    assert np.shape(condition["roll_deg"]) == (1, 2, 3, 4)
    assert condition["speed_kn"] == [0, 5, 10]
    assert "Roll, deg" in run("polar", container_ship, *grid).out


def test_a_ship_with_no_gm_gets_no_chart(run, tmp_path):
    case = write_box(tmp_path, BOX_CASE.replace("kg_m = 7.0", "gm_m = -0.2"))
    ran = run("polar", case, "--hs", "3", "--json")
    assert ran.status == 3
    assert ran.json["conditions"][0]["roll_deg"] is None
    assert "GM -0.200 m" in ran.err


def test_direct_excitation_warns_that_it_misses_beam_seas(case):
    result = heelwise.polar(case, [8], [12], [0], [90], long_crested=True, direct_excitation=True)
    assert roll_deg(result).item() == 0
    assert "synchronous roll can be far greater" in result.conditions[0].warnings[0]


@pytest.mark.parametrize(("hs_m", "warned"), [(17, False), (18, True)])
def test_a_height_beyond_the_climate_warns(case, hs_m, warned):
    warnings = heelwise.polar(case, [hs_m], [12], [0], [90]).conditions[0].warnings
    assert any("highest class, 16.5 m" in each for each in warnings) == warned


def test_a_sea_too_steep_for_the_map_warns(run, tmp_path):
    ran = run("polar", write_box(tmp_path), "--hs", "20", "--tz", "7", "--speeds", "0")
    assert "Roll may be worse" in ran.err


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([], "--hs"),
        (["--hs", "-1"], "hs_m"),
        (["--hs", "3", "--tz", "0"], "tz_s"),
        (["--hs", "3", "--speeds", "-5"], "speeds_kn"),
        (["--hs", "3", "--speeds", "10:0:1"], "not a range"),
        (["--hs", "3", "--headings", "400"], "360"),
        (["--hs", "3", "--sea", "buoy.spec"], "either"),
        (["--hs", "3", "--solver", "time-domian"], "Did you mean 'time-domain'"),
        (["--hs", "3", "--speeds", "0:99:0.01"], "fewer"),
    ],
)
def test_bad_requests(run, tmp_path, arguments, expected):
    ran = run("polar", write_box(tmp_path), *arguments)
    assert (ran.status, ran.out) == (2, "")
    assert expected in ran.err


def test_the_averaging_solver_warns_of_what_it_cannot_see(case):
    def warnings(heading):
        return (
            heelwise.polar(case, [4], [10], [23], [heading], solver="averaging")
            .conditions[0]
            .warnings
        )

    assert warnings(0) == ()
    assert "too little roll" in warnings(180)[0]
