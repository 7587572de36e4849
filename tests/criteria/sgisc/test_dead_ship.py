"""The dead ship condition on a box, against closed forms and a simulation in time."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, optimize, signal

from heelwise import testing
from heelwise.plugin import Damping
from heelwise_criteria.sgisc.dead_ship import wind
from heelwise_criteria.sgisc.dead_ship.beam_roll import beam_roll, resonance_grid
from heelwise_criteria.sgisc.dead_ship.index import FREQUENCIES, Assumptions, failures
from ships import BOX, case_of

BM_M = 20**2 / (12 * 8)
WEIGHT_N = 16_000 * 1025 * 9.81
WINDAGE = {"area_m2": 2000, "centre_m": 18, "draught_m": 8}
DAMPING = {"name": "coefficients", "alpha_per_s": 0.01, "beta": 0.1, "gamma_s": 0.5}
L1, L2 = "sgisc.dead-ship.l1", "sgisc.dead-ship.l2"


def box(hull, gm_m=1.0, floods_deg=30, particulars=BOX, **more):
    z_m = 8 + 10 * math.tan(math.radians(floods_deg))
    openings = [{"name": "vent", "x_m": 50, "y_m": 10, "z_m": z_m}]
    more = {"windage": WINDAGE, "openings": openings, "models": {"damping": DAMPING}, **more}
    return testing.context(case_of(hull, particulars, {"draught_m": 8.0, "gm_m": gm_m}, **more))


def row(table, **keys):
    rows = (
        dict(zip(table.columns, each, strict=True))
        for each in zip(*table.columns.values(), strict=True)
    )
    return next(each for each in rows if keys.items() <= each.items())


def test_level_1_is_the_weather_criterion_with_a_longer_table(box_hull):
    stiff, tender = box(box_hull), box(box_hull, gm_m=0.25)
    weather = stiff.check("is-code.weather.areas")
    assert (stiff.check(L1).value, stiff.check(L1).limit) == (weather.value, weather.limit)
    assert tender.check(L1).values["s"] == 0.02
    assert tender.check("is-code.weather.areas").values["s"] == 0.035


def test_level_1_needs_the_steady_heel_too(box_hull):
    check = box(box_hull, gm_m=0.1, floods_deg=60).check(L1)
    assert check.value > check.limit
    assert check.status == "fail"
    assert check.values["steady_heel_deg"] > 16


def test_the_mean_wind_by_hand(box_hull):
    speed_m_s = (8.5 / 0.06717) ** (2 / 3)
    lever_m = 0.5 * 1.222 * speed_m_s**2 * 1.22 * 2000 * 14 / WEIGHT_N

    def residual_m(heel):
        return math.sin(heel) * (1 + BM_M / 2 * math.tan(heel) ** 2) - lever_m

    heel = optimize.brentq(residual_m, 0, 0.5)
    gm_m = (residual_m(heel + 1e-6) - residual_m(heel - 1e-6)) / 2e-6
    areas = [integrate.quad(residual_m, heel, side * math.pi / 6)[0] for side in (-1, 1)]
    found = row(box(box_hull).check(L2).tables[0], hs_m=8.5)
    assert found["lever_m"] == pytest.approx(lever_m)
    assert found["heel_deg"] == pytest.approx(math.degrees(heel), abs=0.01)
    assert found["residual_gm_m"] == pytest.approx(gm_m, rel=3e-3)
    ranges_deg = [found["windward_range_deg"], found["leeward_range_deg"]]
    assert ranges_deg == pytest.approx(np.degrees(np.sqrt(2 * np.array(areas) / gm_m)), rel=2e-3)


def test_roll_against_a_linear_simulation_in_time(box_hull):
    context = box(box_hull)
    winds, seas = context.check(L2).tables
    blow, sea = row(winds, hs_m=8.5), row(seas, hs_m=8.5, tz_s=10.5)
    states = context.seaway.sea_states
    (cell,) = np.flatnonzero((states.hs_m == 8.5) & (states.tz_s == 10.5))
    w0, mu, speed = context.floating.roll_frequency_rad_s, sea["damping_per_s"], blow["wind_m_s"]
    count, step_s = 20_000, 0.1
    w = 2 * np.pi * np.fft.rfftfreq(count, step_s)[1:]
    waves = context.seaway.seas[cell].density(w)
    slope = context.floating.wave_slope_coefficient(w) ** 2 * w**4 / 9.81**2 * waves
    x = 600 * w / (np.pi * speed)
    gusts = 4 * 0.003 * speed**2 / w * x**2 / (1 + x**2) ** (4 / 3)
    gusts *= (1.222 * speed * 1.22 * 2000 * 14 / WEIGHT_N) ** 2
    phases = np.exp(2j * np.pi * np.random.default_rng(4).random(len(w)))

    def variances(density, numerator):
        """Of the response and its rate, over one repeat of the forcing after the start has died."""
        force = np.fft.irfft(np.append(0, np.sqrt(2 * density * w[0]) * phases)) * count / 2
        force = np.concatenate([force[-4000:], force])
        ship = (numerator, [1, 2 * mu, w0**2 * blow["residual_gm_m"]])
        roll = signal.lsim(ship, force, step_s * np.arange(len(force)))[1]
        return np.array([roll[-count:].var(), np.gradient(roll, step_s)[-count:].var()])

    by_gusts = variances(gusts, [w0**2])
    m0, m2 = variances(slope, [-1, -2 * mu, 0]) + by_gusts
    velocity = math.sqrt((variances(slope, [w0**2]) + by_gusts)[1])
    period_s = 2 * np.pi * math.sqrt(m0 / m2)
    assert sea["roll_deviation_deg"] == pytest.approx(math.degrees(math.sqrt(m0)), rel=2e-3)
    assert sea["roll_tz_s"] == pytest.approx(period_s, rel=2e-3)
    assert mu == pytest.approx(0.01 + 0.0798 * velocity + 0.75 * velocity**2, rel=2e-3)
    ranges = np.radians([blow["windward_range_deg"], blow["leeward_range_deg"]])
    rate = np.exp(-(ranges**2) / (2 * m0)).sum() / period_s
    assert sea["short_term_index"] == pytest.approx(1 - math.exp(-3600 * rate), rel=0.03)


@given(st.floats(0.05, 2), st.floats(-3.9, -1))
def test_the_grid_resolves_any_resonance(w0, log_ratio):
    # Under white noise of unit density, the variance is pi w0^2/(4 mu).
    mu = w0 * 10**log_ratio
    w, band = (each[None] for each in resonance_grid(w0, 12.0, FREQUENCIES))
    roll = beam_roll(w, 0 * band, band, w0, np.array([w0]), Damping(alpha_per_s=mu))
    assert roll.m0_rad2 == pytest.approx(np.pi * w0**2 / (4 * mu), rel=1e-3)


@pytest.mark.parametrize("speed_m_s", [3.8, 40])
def test_the_grid_resolves_the_gusts(speed_m_s):
    w, band = resonance_grid(0.3, 2.0, FREQUENCIES)
    x = 600 * 2.0 / (np.pi * speed_m_s)
    variance = 6 * 0.003 * speed_m_s**2 * (1 - (1 + x**2) ** (-1 / 3))
    assert wind.gust_density(speed_m_s, w) @ band == pytest.approx(variance, rel=1e-3)


@pytest.mark.parametrize("spectrum", ["bretschneider", "jonswap"])
@pytest.mark.parametrize("damping", [DAMPING, {"name": "coefficients", "alpha_per_s": 0.001}])
def test_halving_the_frequency_step_changes_nothing(box_hull, spectrum, damping):
    context = box(box_hull, models={"damping": damping, "spectrum": spectrum})
    usual = Assumptions(1.222 * 1.22, math.radians(50), 3600)
    finer = failures(context, replace(usual, frequencies=2 * FREQUENCIES)).short_term_index
    index = context.seaway.sea_states.weight @ finer
    assert index > 1e-3
    assert context.check(L2).value == pytest.approx(index, rel=2e-3)


def test_a_ship_that_the_mean_wind_floods_fails_for_certain(box_hull):
    check = box(box_hull, floods_deg=-1).check(L2)
    assert check.value == pytest.approx(1)
    assert "From Hs 0.5 m the mean wind alone" in check.reason


@settings(max_examples=12)
@given(st.floats(-1, 8), st.floats(1, 70), st.floats(800, 30_000))
def test_every_condition_gets_a_pass_or_a_failure(box_hull, gm_m, floods_deg, area_m2):
    context = box(box_hull, gm_m, floods_deg, windage={**WINDAGE, "area_m2": area_m2})
    allowed = {"pass", "fail"} if gm_m > 0 else {"fail"}
    assert {context.check(L1).status, context.check(L2).status} <= allowed


def test_application_comes_before_the_inputs(box_hull):
    low = box(box_hull, particulars={**BOX, "low_weather_deck": True}, windage=None)
    assert low.verdict("sgisc.dead-ship") == "not-applicable"
    bare = box(box_hull, windage=None)
    assert bare.verdict("sgisc.dead-ship") == bare.verdict("measures.dead-ship") == "not-assessed"
    assert "[windage]" in bare.check(L2).reason


def test_a_sheltered_area_is_the_measure(box_hull, tmp_path):
    (tmp_path / "bay.csv").write_text("Hs/Tz,3.5,4.5\n0.5,60,20\n1.5,5,15\n")
    areas = [{"name": "bay", "climate": {"name": "scatter-table", "file": tmp_path / "bay.csv"}}]
    context = box(box_hull, floods_deg=14, areas=areas)
    assert context.verdict("sgisc.dead-ship") == "fail"
    assert context.check("measures.dead-ship.area").reason == "Not vulnerable in: bay."
