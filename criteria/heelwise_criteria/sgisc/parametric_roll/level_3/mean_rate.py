"""The weighted mean of many Poisson rates, most of them too small to have shown a failure.

The bounds are Fay and Feuer's for a weighted sum of Poisson counts: quantiles of a gamma
distribution with the sum's mean and variance, the upper after adding one more failure where it
would weigh most. For a single count they are the chi-squared bounds.
"""

from dataclasses import dataclass

import numpy as np

from heelwise.plugin import Floats, Integers

CONFIDENCE = 0.95


@dataclass(frozen=True, eq=False)
class MeanRate:
    """An unbiased estimate and its two-sided 95 % bounds."""

    terms_per_s: Floats
    """Each situation's weight times its rate."""
    lower_per_s: float
    upper_per_s: float
    unpooled_upper_per_s: float
    """The upper bound if nothing is assumed of how the rate grows with Hs."""

    @property
    def rate_per_s(self) -> float:
        return float(self.terms_per_s.sum())


def mean_rate(
    weight: Floats,
    failures: Integers,
    time_s: Floats,
    most_failures: int,
    hs_m: Floats,
    period_class: Integers,
    least_growth: float | None,
) -> MeanRate:
    """The first three arrays are by sea state, and then by anything else."""
    # A run that was stopped at its nth failure estimates the rate as (n - 1)/t. n/t is too high.
    counts = failures - (failures >= most_failures)
    one_failure_per_s = weight / time_s
    terms_per_s = counts * one_failure_per_s
    mean, variance = terms_per_s.sum(), (terms_per_s * one_failure_per_s).sum()
    tail = (1 - CONFIDENCE) / 2

    def upper(unseen_per_s: float) -> float:
        return _gamma_quantile(mean + unseen_per_s, variance + unseen_per_s**2, 1 - tail)

    unseen_per_s = one_failure_per_s.copy()
    if least_growth is not None:
        for period in np.unique(period_class):
            cells = np.flatnonzero(period_class == period)
            cells = cells[np.argsort(-hs_m[cells])]
            quiet = failures[cells] == 0
            pooled = _pooled(weight[cells], time_s[cells], quiet, hs_m[cells] ** least_growth)
            unseen_per_s[cells] = np.where(quiet, pooled, one_failure_per_s[cells])
    return MeanRate(
        terms_per_s,
        _gamma_quantile(mean, variance, tail) if mean else 0.0,
        upper(unseen_per_s.max()),
        upper(one_failure_per_s.max()),
    )


def _pooled(weight: Floats, time_s: Floats, quiet: Floats, growth: Floats) -> Floats:
    """What one expected failure adds to the mean, if the rate sets in at each height.

    Heights descend. A rate that grows at least as fast as ``growth`` is a sum of rates that are
    zero below some height and proportional to ``growth`` from there up. So the worst of those is
    the worst of all, and the time without failure in higher seas speaks for the lower ones.
    """
    share = (quiet.T * growth).T
    pooled_time_s = np.cumsum(share * time_s, axis=0)
    pooled_weight = np.cumsum(share * weight, axis=0)
    return np.asarray(pooled_weight / np.where(pooled_time_s > 0, pooled_time_s, np.inf))


def _gamma_quantile(mean: float, variance: float, probability: float) -> float:
    from scipy.special import gammaincinv

    return float(gammaincinv(mean**2 / variance, probability) * variance / mean)
