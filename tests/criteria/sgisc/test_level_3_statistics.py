"""The mean rate and its bounds, against processes whose rates are known."""

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.stats import chi2

from heelwise_criteria.sgisc.parametric_roll.level_3.mean_rate import mean_rate

TIME_S = 36_000.0
HS_M = np.tile(np.arange(1.0, 13), 3)
PERIOD_CLASS = np.repeat([4, 0, 2], 12)
WEIGHT = np.outer(np.exp(-HS_M / 1.2) * (1 + PERIOD_CLASS), [1, 2, 2, 1])
WEIGHT /= WEIGHT.sum()
UNSEEN = -np.log(0.025)


def observed(random, rate_per_s, most):
    """Counts until the time is up, or until the last failure allowed."""
    failures = random.poisson(rate_per_s * TIME_S)
    stopped = failures >= most
    # Given their number, the failures fall uniformly, and the nth of them as a beta variable.
    share = random.beta(most, np.maximum(failures - most + 1, 1))
    return np.minimum(failures, most), TIME_S * np.where(stopped, share, 1.0)


def mean_of(failures, time_s, most=30, growth=2.0):
    return mean_rate(WEIGHT, failures, time_s, most, HS_M, PERIOD_CLASS, growth)


@pytest.mark.parametrize("count", [0, 1, 7])
def test_one_situation_has_the_chi_squared_bounds(count):
    one = np.ones(1)
    mean = mean_rate(one, np.array([count]), TIME_S * one, 30, one, np.zeros(1, int), 2.0)
    assert mean.upper_per_s == pytest.approx(chi2.ppf(0.975, 2 * count + 2) / 2 / TIME_S)
    lower = chi2.ppf(0.025, 2 * count) / 2 / TIME_S if count else 0
    assert mean.lower_per_s == pytest.approx(lower)


@pytest.mark.parametrize("growth", [0.0, 2.0, None])
def test_with_no_failure_the_bound_is_the_worst_that_could_have_hidden(growth):
    """A linear programme finds the worst rates that give no failure 2.5 % of the time."""
    mean = mean_of(np.zeros(WEIGHT.shape, int), np.full(WEIGHT.shape, TIME_S), growth=growth)
    index = np.arange(WEIGHT.size).reshape(WEIGHT.shape)
    rows, unit = [np.ones(WEIGHT.size)], np.eye(WEIGHT.size)
    for sea in np.flatnonzero(np.diff(HS_M) > 0) if growth is not None else ():
        step = (HS_M[sea + 1] / HS_M[sea]) ** growth
        rows += list(step * unit[index[sea]] - unit[index[sea + 1]])
    worst = linprog(-WEIGHT.ravel(), rows, [UNSEEN] + [0] * (len(rows) - 1))
    assert mean.upper_per_s == pytest.approx(-worst.fun / TIME_S)
    assert mean.unpooled_upper_per_s == pytest.approx(UNSEEN * WEIGHT.max() / TIME_S)
    assert mean.lower_per_s == 0


SAILINGS = np.array([1, 0.3, 0.01, 0])
RATES_PER_S = {
    "rare": np.outer(0.02 * np.exp(-((25 / HS_M) ** 2)), SAILINGS),
    "mostly stopped early": np.outer(0.02 * np.exp(-((4 / HS_M) ** 2)), SAILINGS),
    "as slow a growth as is assumed": np.outer(3e-8 * HS_M**2, SAILINGS),
    "all in the heaviest situation": np.outer(1e-7 * HS_M**2 * (PERIOD_CLASS == 4), [0, 1, 0, 0]),
}


@pytest.mark.parametrize("most", [3, 30])
@pytest.mark.parametrize("kind", RATES_PER_S)
def test_the_estimate_is_unbiased_and_the_bounds_cover(kind, most):
    random, rates = np.random.default_rng(3), RATES_PER_S[kind]
    truth = (WEIGHT * rates).sum()
    means = [mean_of(*observed(random, rates, most), most) for _ in range(600)]
    estimates = np.array([each.rate_per_s for each in means])
    assert abs(estimates.mean() - truth) < 3.5 * estimates.std() / np.sqrt(len(means))
    assert np.mean([each.upper_per_s < truth for each in means]) <= 0.025
    assert np.mean([each.lower_per_s > truth for each in means]) <= 0.025


def test_a_failure_in_a_low_sea_is_not_diluted_by_calm_higher_ones():
    failures = np.zeros(WEIGHT.shape, int)
    failures[0, 1] = 1
    mean = mean_of(failures, np.full(WEIGHT.shape, TIME_S))
    assert mean.rate_per_s == pytest.approx(WEIGHT[0, 1] / TIME_S)
    assert mean.upper_per_s == pytest.approx(chi2.ppf(0.975, 4) / 2 * WEIGHT[0, 1] / TIME_S)
