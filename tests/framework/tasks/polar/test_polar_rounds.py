"""The sequential rule, on Poisson processes of known rate."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.roll.irregular.trials import Exposures, Trial
from heelwise.tasks.polar.rounds import Plan, settle

HOUR_S = 3600
ACCEPTABLE_PER_S = 0.5 / HOUR_S
PLAN = Plan.of(ACCEPTABLE_PER_S, 100 * HOUR_S)


def settled(multiples, plan=PLAN):
    """Points that fail at these multiples of the acceptable rate, and the batches they took."""
    random, batches = np.random.default_rng(7), []

    def simulate(trials):
        batches.append(trials)
        time_s = np.array([trial.duration_s for trial in trials])
        rates = np.take(multiples, [int(trial.hs_m) for trial in trials]) * plan.acceptable_per_s
        return Exposures(time_s, random.poisson(rates * time_s), *np.zeros((3, len(trials))))

    points = [Trial(index, 9.5, 0, 0, 0) for index in range(len(multiples))]
    return settle(points, plan, simulate), batches


@pytest.mark.parametrize("multiple", [0.3, 0.7, 1, 1.5, 3, 20])
def test_bounds_cover_the_rate_wherever_a_point_stops(multiple):
    lower, upper = settled([multiple] * 1500)[0].bounds_per_s
    rate = multiple * ACCEPTABLE_PER_S
    assert np.mean((lower <= rate) & (rate <= upper)) >= 0.95


def test_repeated_looks_seldom_give_a_wrong_verdict_at_the_edge():
    assert np.mean(settled([1.001] * 3000)[0].verdicts == "safe") <= 0.025
    assert np.mean(settled([0.999] * 3000)[0].verdicts == "dangerous") <= 0.025


def test_time_goes_where_the_verdict_is_open():
    tally, batches = settled([0, 1, 50])
    assert tally.verdicts.tolist() == ["safe", "open", "dangerous"]
    # With no failure, the upper bound is -ln(tail) / time, and each look has its share of 2.5 %.
    clear_s = -np.log(0.025 / len(PLAN.looks_s)) / ACCEPTABLE_PER_S
    assert tally.time_s == pytest.approx([clear_s, 100 * HOUR_S, clear_s / 4], rel=0.011)
    assert len(batches) == len(PLAN.looks_s)


def test_no_waves_are_met_twice():
    trials = [trial for batch in settled([1] * 20)[1] for trial in batch]
    assert len({(trial.hs_m, trial.repeat) for trial in trials}) == len(trials)


def test_nothing_runs_once_all_is_settled():
    assert len(settled([100, 100])[1]) == 1


@given(st.floats(1e-4, 20), st.floats(0.1, 1e5))
def test_a_point_that_never_fails_is_safe_only_given_the_time(rate_per_h, hours):
    plan = Plan.of(rate_per_h / HOUR_S, hours * HOUR_S)
    tally, _ = settled([0], plan)
    assert (np.diff([0, *plan.looks_s]) > 0).all()
    assert tally.time_s[0] <= hours * HOUR_S * (1 + 1e-9)
    if hours * HOUR_S >= plan.least_safe_s:
        assert tally.verdicts[0] == "safe"
    if np.exp(-rate_per_h * hours) > 0.025:
        assert tally.verdicts[0] == "open"
