"""`simulate`: its figures against its own history and the chi-squared table, and bad input."""

import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.stats import chi2

import heelwise
from heelwise.plugin import IrregularSolver, hookimpl
from heelwise.roll.irregular.trials import Exposures, History
from heelwise.tasks.simulate.history import MOST_SAMPLES, stretch_of, telling_repeat
from ships import changed


@pytest.fixture(scope="module")
def case(container_ship):
    return heelwise.load_case(container_ship)


def tender(case, hs_m=7.0, tz_s=10.5, **options):
    return heelwise.simulate(case, hs_m, tz_s, condition="full load", **options).conditions[0]


def test_no_failure_gives_a_bound_and_no_rate(case):
    found = tender(case, 1.0, hours=4)
    assert (found.failures, found.failure_rate_per_s) == (0, None)
    assert found.failure_rate_bounds_per_s == pytest.approx((0, -math.log(0.025) / 14400), 1e-3)
    assert found.repeats.time_s == pytest.approx((10800, 3600), abs=2)
    assert found.mean_3_hour_max_roll_deg == found.repeats.max_roll_deg[0]


def test_failures_give_a_rate_within_chi_squared_bounds_and_the_first_is_shown(case):
    found = tender(case, hours=9, roll_limit_deg=15)
    count, history = found.failures, found.history
    assert count > 3
    assert found.failure_rate_per_s == pytest.approx(count / (9 * 3600), 1e-3)
    bounds = chi2.ppf([0.025, 0.975], [2 * count, 2 * count + 2]) / (2 * found.time_s)
    assert found.failure_rate_bounds_per_s == pytest.approx(bounds)
    assert (history.focus, history.focus_time_s) == ("first-failure", history.failure_time_s[0])
    first_past_s = history.time_s[np.argmax(np.abs(history.roll_deg) >= 15)]
    assert first_past_s == pytest.approx(history.focus_time_s, abs=2)


def test_the_figures_are_those_of_the_history(case):
    found = tender(case, 4.0, heading_deg=60, hours=1)
    history = found.history
    assert found.max_roll_deg == pytest.approx(np.abs(history.roll_deg).max(), 0.01)
    assert found.roll_deviation_deg == pytest.approx(np.std(history.roll_deg), 0.01)
    largest_m_s2 = np.abs(history.acceleration_m_s2).max()
    assert found.max_acceleration_m_s2 == pytest.approx(largest_m_s2, 0.01)


def test_more_hours_add_repeats_and_keep_the_worst_history(case):
    short, long = (tender(case, 3.0, hours=hours) for hours in (6, 60))
    assert long.repeats.max_roll_deg[:2] == short.repeats.max_roll_deg
    assert len(set(long.repeats.max_roll_deg)) == 20
    assert len(long.history.time_s) == len(short.history.time_s)
    assert np.abs(long.history.roll_deg).max() == pytest.approx(long.max_roll_deg, 0.01)


def test_a_seed_gives_the_same_numbers_on_any_executor(case):
    with ThreadPoolExecutor(2) as executor:
        shared_out = tender(case, hours=7, seed=5, executor=executor)
    assert shared_out == tender(case, hours=7, seed=5)
    assert shared_out.roll_deviation_deg != tender(case, hours=7, seed=6).roll_deviation_deg


def test_a_tuned_tank_lessens_roll(case):
    held, working = (tender(case, 5.0, hours=6, devices=each) for each in (False, True))
    assert working.roll_deviation_deg < held.roll_deviation_deg / 2


class Swinging(IrregularSolver):
    """Rolls as a sine, of 0.1 rad in the first repeat and 0.2 rad in the second."""

    name = "swinging"
    degrees_of_freedom = ("heave", "roll", "pitch")

    def history(self, problems, problem):
        time_s = np.arange(problem.trial.duration_s + 1)
        roll_rad = 0.1 * (1 + problem.trial.repeat) * np.sin(math.tau * time_s / 20)
        return History(time_s, 0 * time_s, roll_rad, 10 * roll_rad, np.zeros(0))


class SwingingPlugin:
    @hookimpl
    def heelwise_roll_solvers(self):
        return [Swinging]


def test_another_solver_is_summed_up_by_time_and_its_scope_repeated(case):
    options = {"solver": "swinging", "plugins": [SwingingPlugin()], "condition": "full load"}
    result = heelwise.simulate(case, 5.0, 9.0, hours=4, **options)
    (found,) = result.conditions
    assert (result.estimate, result.solver.degrees_of_freedom) == (
        False,
        ("heave", "roll", "pitch"),
    )
    variance = (3 * 0.1**2 + 1 * 0.2**2) / 4 / 2
    assert found.roll_deviation_deg == pytest.approx(math.degrees(math.sqrt(variance)), 1e-3)
    assert found.max_roll_deg == pytest.approx(math.degrees(0.2))
    assert found.mean_3_hour_max_roll_deg == pytest.approx(math.degrees(0.1))
    assert (found.history.repeat, found.max_acceleration_m_s2) == (2, pytest.approx(2.0))


def test_a_spectrum_that_sets_its_period_says_so(case):
    developed = changed(case, models={"spectrum": "pierson-moskowitz"})
    result = heelwise.simulate(developed, 4.0, 12.0, hours=0.1, condition="full load")
    assert result.tz_s == pytest.approx(3.55 * math.sqrt(4.0), 0.01)
    assert any("sets its own period" in each for each in result.conditions[0].warnings)


@pytest.mark.parametrize("gm_m", [0.0, -0.3])
def test_a_ship_that_cannot_stand_has_a_reason_and_no_figures(case, gm_m):
    conditions = [
        {"name": name, "draught_m": 12.5, "gm_m": each} for name, each in (("a", gm_m), ("b", 2.0))
    ]
    result = heelwise.simulate(changed(case, conditions=conditions), 3.0, 9.0, hours=0.1)
    unstable, sound = result.conditions
    assert "cannot stand upright" in unstable.reason
    assert (unstable.failures, unstable.failure_rate_bounds_per_s) == (None, None)
    assert (sound.reason, sound.failures) == (None, 0)


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"hours": -1}, "hours"),
        ({"hours": 1e12}, "100000"),
        ({"hs_m": 0}, "calm sea"),
        ({"hs_m": math.nan}, "finite"),
        ({"tz_s": None}, "needs a period"),
        ({"seed": -1}, "seed"),
        ({"speed_kn": math.inf}, "speed_kn"),
        ({"roll_limit_deg": 0}, "roll_limit_deg"),
        ({"solver": "iregular"}, "Did you mean 'irregular'"),
    ],
)
def test_bad_input_is_named(case, given, said):
    with pytest.raises(heelwise.InputError, match=said):
        tender(case, **given)


def test_a_missing_hull_or_device_is_named(case):
    with pytest.raises(heelwise.InputError, match=r"Add \[hull\]"):
        tender(changed(case, hull=None))
    with pytest.raises(heelwise.InputError, match=r"Add \[\[devices\]\]"):
        tender(changed(case, devices=[]), devices=True)


def exposures(time_s, failures, max_roll_rad):
    columns = np.broadcast_arrays(time_s, failures, max_roll_rad, 0.0, 0.0)
    return Exposures(*map(np.atleast_1d, columns))


def test_the_first_failure_tells_more_than_the_largest_roll():
    assert telling_repeat(exposures(1.0, [0, 1, 2], [0.9, 0.5, 0.6])) == 1
    assert telling_repeat(exposures(1.0, 0, [0.1, 0.2, 0.3])) == 2


@pytest.mark.parametrize("peak", [0, 40_000, 99_999])
def test_a_long_history_is_cut_around_its_peak(peak):
    time_s = np.arange(100_000) / 10
    roll_rad = 0.5 * (time_s == time_s[peak])
    history = History(time_s, roll_rad, roll_rad, roll_rad, np.zeros(0))
    kept = stretch_of(history, exposures(1e4, 0, 0.5), 0, has_crew=False)
    assert (len(kept.time_s), kept.focus) == (MOST_SAMPLES, "largest-roll")
    assert kept.time_s[np.argmax(kept.roll_deg)] == kept.focus_time_s == time_s[peak]
    assert stretch_of(history, exposures(2e4, 0, 0.7), 0, has_crew=False).focus == "start"
