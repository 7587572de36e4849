"""The single waves that level 2 tries, and how often each occurs."""

import math
from functools import lru_cache

import numpy as np

from heelwise.plugin import GRAVITY_M_S2, Context, Floats

RATIO_STEP = 0.025
STEEPNESS_STEP = 0.0012
RATIOS = 1.0 + RATIO_STEP * np.arange(81)
"""Wavelength over ship length."""
STEEPNESSES = 0.03 + STEEPNESS_STEP * np.arange(101)
BANDWIDTH = 0.425

_SEA_STATES_KEPT = 1024  # of 65 kB each


def celerity_m_s(length_m: float) -> Floats:
    """For each of `RATIOS`."""
    return np.sqrt(GRAVITY_M_S2 * length_m * RATIOS / (2 * math.pi))


def density(length_m: float, hs_m: float, t01_s: float, ratio: Floats, steepness: Floats) -> Floats:
    """Longuet-Higgins's joint density of single waves, by steepness and length ratio."""
    root = math.sqrt(1 + BANDWIDTH**2)
    scale = 4 * math.sqrt(GRAVITY_M_S2) / (math.pi * BANDWIDTH) * root / (1 + root)
    scale *= length_m**2.5 * t01_s / hs_m**3
    detuning = 1 - np.sqrt(GRAVITY_M_S2 * t01_s**2 / (2 * math.pi * ratio * length_m))
    decay = 2 * (length_m * ratio / hs_m) ** 2 * (1 + (detuning / BANDWIDTH) ** 2)
    squared = steepness[:, None] ** 2
    return np.asarray(scale * ratio**1.5 * squared * np.exp(-squared * decay))


def share_by_sea_state(context: Context, flags: Floats) -> Floats:
    """The summed weight of the flagged waves in each sea state."""
    seaway, length_m = context.seaway, context.ship.lpp_m
    seas = zip(seaway.sea_states.hs_m.tolist(), seaway.period_s("t01").tolist(), strict=True)
    return np.array([np.vdot(_weights(length_m, *sea), flags) for sea in seas])


@lru_cache(_SEA_STATES_KEPT)
def _weights(length_m: float, hs_m: float, t01_s: float) -> Floats:
    """Kept by sea state, so that every loading condition and every cut climate shares them."""
    return density(length_m, hs_m, t01_s, RATIOS, STEEPNESSES) * (RATIO_STEP * STEEPNESS_STEP)
