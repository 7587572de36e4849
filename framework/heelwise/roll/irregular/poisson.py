"""Confidence bounds on the rate of a Poisson process."""

import numpy as np
from numpy.typing import ArrayLike

from heelwise.core.units import Floats


def rate_bounds_per_s(
    failures: ArrayLike, time_s: ArrayLike, confidence: float = 0.95
) -> tuple[Floats, Floats]:
    """The two-sided chi-squared bounds. With no failure the lower is zero, and the upper is not."""
    from scipy.special import gammaincinv

    count, tail = np.asarray(failures, dtype=float), (1 - confidence) / 2
    lower = np.where(count > 0, gammaincinv(np.maximum(count, 1), tail), 0.0)
    exposure_s = np.asarray(time_s, dtype=np.float64)
    return lower / exposure_s, gammaincinv(count + 1, 1 - tail) / exposure_s
