"""Trials in irregular seas: their random streams, their counting, and the checks on both sides."""

import math
import re
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from dataclasses import astuple, replace
from pathlib import Path
from types import SimpleNamespace

import numba
import numpy as np
import pytest

import heelwise
from heelwise.core.errors import PluginError
from heelwise.plugin import ComputationError, FailureLevels, InputError, hookimpl, rate_bounds_per_s
from heelwise.roll.irregular.model import IrregularRoll
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.study import Study
from heelwise.testing import context
from heelwise_plugins.solvers.irregular import plan
from heelwise_plugins.solvers.irregular.running import BREAKING, NO_START
from heelwise_plugins.solvers.irregular.solver import Irregular
from irregular_seas import CAPSIZE, HOUR_S, trial
from ships import case_of
from tanks import DAMPING, box_with_tank

LEVELS = FailureLevels(math.radians(19), 9.81, 25.0)
BEAM = trial(7, 10, 90, 2, 3)
TRIALS = [BEAM, trial(6, 9, 170, 9, 2), trial(4, 8, 0, 0, 1), replace(BEAM, repeat=1)]


@pytest.fixture(scope="module")
def box(box_hull):
    return context(case_of(box_hull, models={"damping": DAMPING}))


@pytest.fixture(scope="module")
def roll(box):
    return box._irregular


def solved_by(solver, ship):
    return IrregularRoll(ship._roll, ship._frozen, ship.seaway.spectrum, solver)


def rows(found):
    return np.transpose(astuple(found)[:5]).tolist()


def test_a_seed_gives_the_same_bits_in_any_batch_order_or_thread(box, roll, monkeypatch):
    monkeypatch.setattr(numba.config, "NUMBA_NUM_THREADS", 1)
    expected = rows(roll.expose(TRIALS, LEVELS, 7))
    monkeypatch.setattr(numba.config, "NUMBA_NUM_THREADS", 2)
    assert rows(roll.expose(TRIALS[::-1], LEVELS, 7)) == expected[::-1]
    fresh = solved_by(Irregular(), box)
    with ThreadPoolExecutor(4) as pool:
        alone = pool.map(lambda each: rows(fresh.expose([each], LEVELS, 7))[0], TRIALS)
    assert list(alone) == expected
    assert expected[0] != expected[3]
    assert rows(roll.expose([BEAM], LEVELS, 8))[0] != expected[0]


def test_history_is_the_motion_that_is_counted(roll):
    found, motion = roll.expose([BEAM], LEVELS, 1), roll.history(BEAM, LEVELS, 1)
    assert found.time_s[0] == BEAM.duration_s
    assert len(motion.failure_time_s) == found.failures[0] > 2
    assert np.abs(motion.roll_rad).max() == found.max_roll_rad[0]
    failing = np.abs(motion.roll_rad) >= LEVELS.roll_rad
    assert motion.time_s[failing].tolist() == motion.failure_time_s.tolist()
    assert motion.roll_rad.std() == pytest.approx(found.roll_deviation_rad[0], rel=1e-3)
    shorter = roll.history(replace(BEAM, duration_s=HOUR_S), LEVELS, 1).roll_rad
    assert np.array_equal(shorter, motion.roll_rad[: len(shorter)])
    stopped = roll.expose([replace(BEAM, most_failures=2)], LEVELS, 1)
    assert stopped.failures[0] == 2
    assert stopped.time_s[0] == pytest.approx(motion.failure_time_s[1] + motion.time_s[1])


def test_acceleration_alone_can_fail_a_run(roll):
    free = roll.expose([BEAM], replace(CAPSIZE, height_m=25.0), 1)
    level = 0.9 * free.max_acceleration_m_s2[0]
    assert free.failures[0] == 0
    assert roll.expose([BEAM], FailureLevels(CAPSIZE.roll_rad, level, 25.0), 1).failures[0] > 0
    assert roll.expose([BEAM], CAPSIZE, 1).max_acceleration_m_s2[0] == 0


@pytest.mark.parametrize("duration_s", [0.01, 5.0, HOUR_S])
def test_a_ship_that_never_gets_through_start_up_has_a_high_rate(roll, duration_s):
    found = roll.expose([replace(BEAM, duration_s=duration_s)], FailureLevels(0.03), 1)
    assert found.failures[0] / found.time_s[0] > 1 / 60
    assert found.warnings == (NO_START,)


def test_the_rate_does_not_depend_on_how_often_the_start_up_fails(roll, monkeypatch):
    rates = []
    for periods in (10, 50):
        monkeypatch.setattr(plan, "SHORTEST_START_UP", periods)
        monkeypatch.setattr(plan, "LONGEST_START_UP", periods)
        long = replace(BEAM, duration_s=1e9, most_failures=2000)
        found = roll.expose([long], FailureLevels(math.radians(13)), 1)
        assert not found.warnings
        rates.append(found.failures[0] / found.time_s[0])
    assert 50 * roll._floating.roll_period_s * rates[0] > 3, "most long start-ups must fail"
    assert rates[1] == pytest.approx(rates[0], rel=0.1)  # three standard errors


def test_waves_beyond_the_table_are_warned_of(roll):
    assert BREAKING in roll.expose([trial(16, 6.5, 0, 0, 0.1)], CAPSIZE, 1).warnings
    assert BREAKING not in roll.expose([trial(6, 8, 0, 0, 0.1)], CAPSIZE, 1).warnings


def test_memory_does_not_grow_with_the_hours(roll):
    def peak(hours):
        tracemalloc.start()
        roll.expose([trial(3, 9, 60, 2, hours)], LEVELS, 1)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(1)
    assert peak(50) < 1.05 * peak(5)


@pytest.mark.parametrize("expected", [0.5, 4, 30, 2000])
def test_the_bounds_cover_a_known_rate(expected):
    counts = np.random.default_rng(1).poisson(expected, 20_000)
    lower, upper = rate_bounds_per_s(counts, HOUR_S)
    covered = np.mean((lower <= expected / HOUR_S) & (expected / HOUR_S <= upper))
    # Counts are whole, so exact bounds on a small count must cover more often than they promise.
    assert 0.945 < covered < (0.956 if expected > 100 else 0.995)


def test_the_bounds_are_garwoods():
    lower, upper = rate_bounds_per_s([0, 1, 10], 1.0)
    assert lower == pytest.approx([0, 0.0253, 4.795], abs=1e-3)
    assert upper == pytest.approx([3.689, 5.572, 18.390], abs=1e-3)


def test_simulated_failures_scatter_as_a_poisson_process(roll):
    found = roll.expose([replace(BEAM, repeat=each) for each in range(300)], LEVELS, 1)
    rate = found.failures.sum() / found.time_s.sum()
    lower, upper = rate_bounds_per_s(found.failures, found.time_s)
    assert np.mean((lower <= rate) & (rate <= upper)) >= 0.95
    assert found.failures.var() == pytest.approx(found.failures.mean(), rel=0.25)


@pytest.mark.parametrize(
    "change",
    [
        {"hs_m": 0},
        {"tz_s": math.nan},
        {"heading_rad": math.inf},
        {"speed_m_s": -1},
        {"duration_s": math.inf},
        {"duration_s": "3 h"},
        {"repeat": 0.5},
        {"most_failures": 0},
    ],
    ids=str,
)
def test_a_senseless_trial_is_refused(roll, change):
    with pytest.raises(InputError, match=next(iter(change))):
        roll.expose([replace(BEAM, **change)], LEVELS, 1)


@pytest.mark.parametrize("levels", [(0,), (40,), (0.5, 9.81), (0.5, -1, 9), (0.5, 1, math.nan)])
def test_senseless_levels_are_refused(roll, levels):
    with pytest.raises(InputError):
        roll.expose([BEAM], FailureLevels(*levels), 1)


@pytest.mark.parametrize("tz_s", [1e-3, 1e4])
def test_a_sea_that_cannot_be_sampled_is_not_taken_for_calm(roll, tz_s):
    with pytest.raises(InputError, match="cannot be simulated"):
        roll.expose([replace(BEAM, tz_s=tz_s)], LEVELS, 1)


def test_an_absurd_speed_is_refused_before_it_fills_the_memory(roll):
    with pytest.raises(ComputationError, match="too quick"):
        roll.expose([replace(BEAM, speed_m_s=1e9)], LEVELS, 1)


@pytest.mark.parametrize(
    ("method", "change", "fault"),
    [
        ("expose", {"max_roll_rad": [math.nan]}, "NaN"),
        ("expose", {"failures": [1, 2]}, "shape"),
        ("expose", {"failures": [0.5]}, "whole number"),
        ("expose", {"failures": [0]}, "passed a failure level"),
        ("expose", {"max_acceleration_m_s2": [0.0]}, "no acceleration"),
        ("expose", {"time_s": [1e9]}, "more time"),
        ("expose", {"time_s": [1.0]}, "less time"),
        ("expose", {"no_such_field": 1}, "raised TypeError"),
        ("history", {"roll_rad": [0.0]}, "roll_rad shaped"),
        ("history", {"failure_time_s": [math.nan]}, "NaN"),
    ],
)
def test_a_faulty_answer_names_the_solver(box, method, change, fault):
    def spoilt(*given):
        return replace(getattr(Irregular, method)(*given), **change)

    solver = type("Faulty", (Irregular,), {"name": "faulty", method: spoilt})()
    asked = [BEAM] if method == "expose" else BEAM
    with pytest.raises(PluginError, match=f"'faulty'.*{fault}"):
        getattr(solved_by(solver, box), method)(asked, LEVELS, 1)


@pytest.fixture(scope="module")
def plain():
    """The solver of the manual."""
    page, names = (Path(__file__).parents[3] / "docs/plugins/hooks.md").read_text("utf-8"), {}
    section = page.partition("### A solver for irregular seas")[2]
    exec(re.findall(r"```python\n(.*?)```", section, re.DOTALL)[0], names)
    return names["Plain"]()


def test_the_manuals_solver_agrees_with_the_built_in_one(box, roll, plain):
    trials = [trial(4, 10, 70, 3, 0.25, repeat=each) for each in range(8)]
    own, built_in = (
        np.sqrt(np.mean(each.expose(trials, CAPSIZE, 1).roll_deviation_rad ** 2))
        for each in (solved_by(plain, box), roll)
    )
    assert own == pytest.approx(built_in, rel=0.15)


def test_a_solver_without_devices_is_refused_a_tank(box_hull, plain):
    working = context(box_with_tank(box_hull)).with_devices()
    with pytest.raises(ComputationError, match="'plain' does not model a device"):
        solved_by(plain, working).expose([BEAM], LEVELS, 1)


@pytest.mark.parametrize(
    ("motions", "missing"),
    [("roll", "heave pitch"), ("sway roll pitch", "heave"), ("pitch roll heave yaw", "")],
)
def test_a_solver_tells_what_it_lacks_for_a_formal_assessment(monkeypatch, motions, missing):
    monkeypatch.setattr(Irregular, "degrees_of_freedom", tuple(motions.split()))
    assert Irregular().missing_motions == tuple(missing.split())


def test_what_a_solver_declares_is_repeated(box_hull, run):
    used = provenance_of(Study(case_of(box_hull))).models["solver"]
    assert used.degrees_of_freedom == ("roll",)
    assert "statically" in used.scope
    listed = {each["name"]: each for each in run("plugins", "--json").json["providers"]}
    assert listed["irregular"]["degrees_of_freedom"] == ["roll"]
    assert "Key in [models]: irregular_solver" in run("plugins").out


@pytest.mark.parametrize("motions", ["heave, roll, pitch", ("heave",), ("roll", "pich")])
def test_a_senseless_declaration_is_refused(motions):
    solver = type("Vague", (Irregular,), {"name": "vague", "degrees_of_freedom": motions})
    plugin = SimpleNamespace(heelwise_roll_solvers=hookimpl(lambda: [solver]))
    with pytest.raises(PluginError, match="degrees_of_freedom"):
        heelwise.list_plugins(plugins=[plugin])
