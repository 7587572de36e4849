"""The physics of the solver for irregular seas, against spectra and the regular-wave solver."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import hilbert

import heelwise
import irregular_seas
from heelwise.plugin import FailureLevels, RollProblems, WaveLevers
from heelwise.seas.effective_wave import HIGHEST_THIRD, effective_wave
from heelwise.seas.sea_state import SeaState
from heelwise.testing import context
from heelwise_plugins.solvers.irregular.binning import encounter_spectra
from heelwise_plugins.solvers.irregular.solver import Irregular
from heelwise_plugins.solvers.irregular.waves import Encounter
from heelwise_plugins.solvers.time_domain import TimeDomain
from irregular_seas import CAPSIZE, linear, slope_spectrum, trial
from ships import case_of, changed
from tanks import TANK

ALPHA_PER_S = 0.02
LINEAR = {"damping": {"name": "coefficients", "alpha_per_s": ALPHA_PER_S}}


@pytest.fixture(scope="module")
def box(box_hull):
    return context(case_of(box_hull, models=LINEAR))


@pytest.fixture(scope="module")
def ship(container_ship):
    return context(heelwise.load_case(container_ship))


def pose(ship, *trials, levels=CAPSIZE):
    return ship._irregular.pose(trials, levels, 1)


def history(problems, **options):
    return Irregular(**options).history(problems, problems.each[0])


@pytest.mark.parametrize(
    ("heading_deg", "speed_m_s", "long_crested"),
    [(0, 0, True), (0, 8, False), (90, 5, False), (140, 9, False), (180, 12.5, False)],
)
def test_the_effective_wave_has_the_variance_and_period_of_its_spectrum(
    box, heading_deg, speed_m_s, long_crested
):
    asked = trial(3, 8, heading_deg, speed_m_s, 150 if heading_deg > 90 else 60)
    motion = history(linear(pose(box, asked)), long_crested=long_crested)
    sea = SeaState(box.seaway.spectrum, 3, 8)
    known = effective_wave(sea, 100, asked.heading_rad, speed_m_s, long_crested=long_crested)
    wave_m = motion.effective_wave_m
    crossings = np.count_nonzero((wave_m[:-1] < 0) & (wave_m[1:] >= 0))
    assert wave_m.var() == pytest.approx((known.height_m[0] / HIGHEST_THIRD) ** 2, rel=0.02)
    assert motion.time_s[-1] / crossings == pytest.approx(known.encounter_period_s[0, 0], rel=0.02)


def test_the_effective_wave_is_gaussian_and_never_repeats(box):
    wave_m = history(pose(box, trial(3, 8, 0, 0, 30))).effective_wave_m
    assert np.mean(wave_m**4) / wave_m.var() ** 2 == pytest.approx(3, abs=0.1)
    correlation = np.fft.irfft(np.abs(np.fft.rfft(wave_m, 2**20)) ** 2)[: len(wave_m)]
    assert np.abs(correlation[500:]).max() < 0.05 * correlation[0]


@pytest.mark.parametrize(("heading_deg", "speed_m_s"), [(90, 0), (0, 0), (50, 6), (150, 11)])
def test_a_linear_ship_has_the_spectral_roll_variance(box, heading_deg, speed_m_s):
    asked = trial(2, 9, heading_deg, speed_m_s, 150)
    slope, w = slope_spectrum(box, asked)
    w0 = box.floating.roll_frequency_rad_s
    variance = np.sum(slope * w0**4 / ((w0**2 - w**2) ** 2 + (2 * ALPHA_PER_S * w) ** 2))
    found = Irregular().expose(linear(pose(box, asked)))
    assert found.roll_deviation_rad[0] ** 2 == pytest.approx(variance, rel=0.05)


def test_lateral_acceleration_has_the_spectral_variance(box):
    asked = trial(2, 8, 90, 0, 60)
    slope, w = slope_spectrum(box, asked)
    w0, arm_m = box.floating.roll_frequency_rad_s, 30 - (8 + 7) / 2
    roll = slope * w0**4 / ((w0**2 - w**2) ** 2 + (2 * ALPHA_PER_S * w) ** 2)
    motion = history(linear(pose(box, asked, levels=replace(CAPSIZE, height_m=30.0))))
    expected = np.sum(roll * (9.81 + arm_m * w**2) ** 2)
    assert motion.acceleration_m_s2.var() == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize(("heading_deg", "speed_m_s"), [(40, 3), (-40, 3), (150, 20)])
def test_the_slope_lags_the_wave_by_a_quarter_period(box, heading_deg, speed_m_s):
    """The covariance of the slope with the wave's velocity, which overtaking reverses."""
    problems = pose(box, trial(3, 8, heading_deg, speed_m_s, 1))
    problem = problems.each[0]
    encounter, gain, slope = problems.transfer(problem)
    expected = -np.sum(problem.sea.variance_m2 * gain * slope * encounter)
    waves, samples = Encounter.of(problem, 100, True), 2**14
    stretches = waves.stretches(1, samples, 12.0)
    wave, slope = np.hstack([part[:, :-1] for _ in range(40) for part in next(stretches)])
    velocity = np.gradient(wave, waves.block_s / samples)
    assert np.mean(velocity * slope) == pytest.approx(expected, rel=0.05)


def test_a_wave_that_keeps_pace_with_the_ship_keeps_its_variance():
    frequency = math.sqrt(math.tau * 9.81 / 100)
    sea = np.array([frequency]), np.array([1e-6]), np.array([[2.0]])
    spectra = encounter_spectra.py_func(
        sea, np.zeros(1), 1, np.array([math.pi]), 9.81 / frequency, 100.0, 0.003, 50
    )
    assert spectra[0] == pytest.approx([2.0] + [0.0] * 49, abs=1e-9)


def regular_roll_rad(ship, height_m, encounter_rad_s):
    """From the time-domain solver, in a regular wave that rises and falls amidships as Grim's."""
    floating, heel_rad = ship.floating, np.radians(np.linspace(0, 60, 25))
    signed_m = np.outer([0, height_m], np.cos(np.arange(32) / 32 * math.tau))
    wave = np.abs(signed_m), None, np.where(signed_m < 0, ship.ship.lpp_m / 2, 0)
    gz_m, gm_m = floating.gz_m(heel_rad, *wave), floating.gm_in_wave_m(*wave)
    levers, damping = WaveLevers(np.array([0, height_m]), heel_rad, gz_m, gm_m), ship.damping()
    values = 1, encounter_rad_s, damping.alpha_per_s, damping.beta, damping.gamma_s, 0.0
    arrays = (np.array([each]) for each in values)
    problems = RollProblems(floating.roll_frequency_rad_s, floating.gm_m, levers, *arrays)
    return TimeDomain().solve(problems).amplitude_rad[0]


def test_a_very_narrow_spectrum_gives_the_regular_wave_amplitude(container_ship):
    """Its envelope changes so slowly that the roll follows that in a regular wave as high."""
    damping = {"name": "coefficients", "alpha_per_s": 0.01, "gamma_s": 6.0}
    case = changed(
        heelwise.load_case(container_ship), models={"spectrum": "narrow", "damping": damping}
    )
    ship = context(case, plugins=[irregular_seas])
    number = math.tau / ship.ship.lpp_m
    frequency, encounter = math.sqrt(9.81 * number), 2.1 * ship.floating.roll_frequency_rad_s
    speed_m_s = (encounter - frequency) / number
    asked = trial(6, math.tau / frequency, 0 if speed_m_s > 0 else 180, abs(speed_m_s), 200)
    motion = history(pose(ship, asked), long_crested=True)
    cycle = round(ship.floating.roll_period_s / motion.time_s[1]) + 1
    whole = len(motion.time_s) // cycle * cycle
    height_m = 2 * np.abs(hilbert(motion.effective_wave_m))[:whole].reshape(-1, cycle).mean(axis=1)
    roll_rad = np.abs(motion.roll_rad[:whole]).reshape(-1, cycle).max(axis=1)
    for regular_m in (6.0, 7.5):
        found = np.median(roll_rad[np.abs(height_m - regular_m) < 0.25])
        regular = regular_roll_rad(ship, regular_m, encounter)
        assert regular > math.radians(10)
        assert found == pytest.approx(regular, rel=0.02)


def test_parametric_roll_starts_in_long_crested_head_seas(ship):
    problems = pose(ship, trial(8, 11, 0, 0, 6), trial(0.5, 11, 0, 0, 6))
    for options in ({"long_crested": True}, {"direct_excitation": False}):
        rough, calm = np.degrees(Irregular(**options).expose(problems).max_roll_rad)
        assert rough > 20
        assert calm < 1.5


def test_the_table_holds_gz_on_the_crest_and_in_the_trough(ship):
    levers, heel_rad = pose(ship).levers, np.radians([3.0, -17.0, 33.0])
    for amplitude_m, crest_m in ((3.1, 0.0), (-3.1, ship.ship.lpp_m / 2)):
        direct = ship.floating.gz_m(heel_rad, 6.2, crest_m=crest_m)
        assert levers.gz(amplitude_m, heel_rad) == pytest.approx(direct, abs=0.003)
    assert levers.gz(1e3, 0.2) == levers.gz(levers.amplitude_m[-1], 0.2)


def test_halving_the_time_step_changes_little(ship):
    problems = pose(ship, trial(7, 11, 0, 0, 10), trial(7, 9, 80, 6, 10))
    problems = replace(problems, levels=FailureLevels(math.radians(60), None, 40.0))
    coarse, fine = (Irregular(steps_per_period=each).expose(problems) for each in (20, 40))
    for name in ("max_roll_rad", "roll_deviation_rad", "max_acceleration_m_s2"):
        assert getattr(coarse, name) == pytest.approx(getattr(fine, name), rel=0.01)


def with_tank(box_hull, **options):
    return context(case_of(box_hull, devices=[TANK | options], models=LINEAR))


def test_the_tank_gives_its_linear_response(box_hull):
    frozen, asked = with_tank(box_hull), trial(0.5, 9, 90, 0, 100)
    slope, w = slope_spectrum(frozen, asked)
    expected = np.sum(slope * frozen._fitted().linear_response(w, ALPHA_PER_S) ** 2)
    still, working = (
        Irregular().expose(linear(pose(each, asked))).roll_deviation_rad[0] ** 2
        for each in (frozen, frozen.with_devices())
    )
    assert working == pytest.approx(expected, rel=0.05)
    assert working < 0.8 * still


def test_a_tank_at_its_stops_does_less(box_hull):
    def deviation(ship, **options):
        problems = linear(pose(ship, trial(5, 10, 90, 0, 10)))
        return Irregular(**options).expose(problems).roll_deviation_rad[0]

    free, tight, jammed = (
        with_tank(box_hull, headroom_m=each).with_devices() for each in (3.0, 0.3, 1e-3)
    )
    still = deviation(with_tank(box_hull))
    assert deviation(free) < 0.95 * deviation(tight) < 0.95 * still
    assert deviation(jammed) == pytest.approx(still, rel=0.02)
    assert deviation(tight) == pytest.approx(deviation(tight, steps_per_period=40), rel=0.005)
