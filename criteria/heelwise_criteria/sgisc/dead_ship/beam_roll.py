"""Linearised roll in a beam sea and gusts, from its spectrum."""

import math
from dataclasses import dataclass

import numpy as np

from heelwise.plugin import ComputationError, Damping, Floats

LEAST_DAMPING_RATIO = 1e-4
"""The narrowest resonance that the grid resolves, and far below that of any ship."""
_GUST_BAND_RAD_S = 0.03
"""Steps stop shrinking below this frequency, near which the gusts of a light wind peak."""
_BROAD_WEIGHT = 25
"""How strongly the grid favours the spectra's breadth over the resonance."""
_TOLERANCE = 1e-5
_MOST_ITERATIONS = 100


@dataclass(frozen=True, eq=False)
class BeamRoll:
    """One value for each sea state. The moments are of roll relative to the wave's slope."""

    damping_per_s: Floats
    m0_rad2: Floats
    m2_rad2_s2: Floats

    @property
    def period_s(self) -> Floats:
        return np.asarray(2 * np.pi * np.sqrt(self.m0_rad2 / self.m2_rad2_s2))

    def failure_rate_per_s(self, range_rad: Floats) -> Floats:
        """Of rolling beyond either range. The ranges are by sea state and side."""
        beyond = np.exp(-(range_rad**2) / (2 * self.m0_rad2[:, None]))
        return np.asarray(beyond.sum(axis=1) / self.period_s)


def resonance_grid(
    resonance_rad_s: float, highest_rad_s: float, points: int
) -> tuple[Floats, Floats]:
    """Frequencies from zero up, crowded toward the resonance, and the band that each stands for.

    It is the midpoint rule in a stretched variable, in which a peak of any damping is broad.
    """
    core, low = LEAST_DAMPING_RATIO * resonance_rad_s, _GUST_BAND_RAD_S
    below, above = resonance_rad_s / core, (highest_rad_s - resonance_rad_s) / core
    near = np.linspace(-math.asinh(below), math.asinh(above), 512)
    broad = np.exp(np.linspace(math.log(low), math.log(highest_rad_s + low), 512)) - low
    known = np.sort(np.concatenate([resonance_rad_s + core * np.sinh(near), broad]))
    stretched = np.arcsinh((known - resonance_rad_s) / core) + _BROAD_WEIGHT * np.log(known + low)
    step = (stretched[-1] - stretched[0]) / points
    frequency = np.interp(stretched[0] + step * (np.arange(points) + 0.5), stretched, known)
    stretch = 1 / np.hypot(frequency - resonance_rad_s, core) + _BROAD_WEIGHT / (frequency + low)
    return frequency, step / stretch


def beam_roll(
    frequency_rad_s: Floats,
    slope_rad2: Floats,
    gust_rad2: Floats,
    natural_rad_s: float,
    resonance_rad_s: Floats,
    damping: Damping,
) -> BeamRoll:
    """The first three are by sea state and frequency.

    They are the frequency, and the variance in its band of the effective wave slope and of the
    gusts' lever over GM.
    """
    squared = frequency_rad_s**2
    detuning = (resonance_rad_s[:, None] ** 2 - squared) ** 2
    forcing = natural_rad_s**4 * (slope_rad2 + gust_rad2) * squared
    least = np.maximum(LEAST_DAMPING_RATIO * resonance_rad_s, damping.alpha_per_s)
    mu = np.maximum(least, 0.05 * natural_rad_s)
    for _ in range(_MOST_ITERATIONS):
        friction = 4 * mu[:, None] ** 2 * squared
        velocity_rad_s = np.sqrt((forcing / (detuning + friction)).sum(axis=1))
        shortfall = np.maximum(_equivalent_alpha(damping, velocity_rad_s), least) / mu
        if np.abs(shortfall - 1).max(initial=0) < _TOLERANCE:
            break
        # More damping gives less roll and so less damping: whole steps would swing for ever.
        mu = mu * shortfall**0.6
    else:
        raise ComputationError("The equivalent roll damping in beam seas did not converge.")
    excitation = (squared**2 + friction) * slope_rad2 + natural_rad_s**4 * gust_rad2
    relative_rad2 = excitation / (detuning + friction)
    return BeamRoll(mu, relative_rad2.sum(axis=1), (relative_rad2 * squared).sum(axis=1))


def _equivalent_alpha(damping: Damping, velocity_rad_s: Floats) -> Floats:
    """For Gaussian roll with this standard deviation of velocity."""
    quadratic = math.sqrt(2 / math.pi) * damping.beta * velocity_rad_s
    return damping.alpha_per_s + quadratic + 1.5 * damping.gamma_s * velocity_rad_s**2
