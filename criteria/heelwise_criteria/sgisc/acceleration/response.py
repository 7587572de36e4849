"""Linear roll in irregular seas, and the variance of the lateral acceleration that it brings."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from heelwise.plugin import GRAVITY_M_S2, Context, Floats
from heelwise_criteria.sgisc.acceleration.places import Places

BAND_TIMES_PERIOD = (0.5, 25.0)
BAND_RAD_S = (0.2, 2.0)
LEAST_DAMPING_RATIO = 0.0005
"""Of critical damping. With none, the variance has no bound."""

_RESONANCE = (0.8, 1.25)
"""Of the natural frequency: what the band must cover."""
_LEAST_STEPS = 400
_STEPS_A_HALF_WIDTH = 2
"""Of the resonance's peak. The midpoint rule then errs there by 2 exp(-4 pi), under 1e-5."""
_SLOPE_SAMPLES = 200
_SPECTRUM_RAD_S = np.geomspace(0.05, 20.0, 1201)
"""One grid for all conditions, so that the spectra are computed once. Steps are 0.5 %."""


@dataclass(frozen=True, eq=False)
class Response:
    """Roll, with damping linearised at one amplitude, at the middle of each step of frequency."""

    natural_rad_s: float
    alpha_per_s: float
    band_rad_s: tuple[float, float]
    frequency_rad_s: Floats
    wave_slope_coefficient: Floats

    def encounter_rad_s(self, heading_rad: ArrayLike, speed_m_s: float) -> Floats:
        """By heading (0 in head seas) and wave frequency."""
        doppler = np.multiply.outer(np.cos(heading_rad), self.frequency_rad_s**2 / GRAVITY_M_S2)
        return np.asarray(self.frequency_rad_s + speed_m_s * doppler)

    def roll_rad_per_m(self, encounter_rad_s: Floats) -> Floats:
        """Per metre of wave amplitude, under the whole slope of a beam wave."""
        slope_per_m = self.wave_slope_coefficient * self.frequency_rad_s**2 / GRAVITY_M_S2
        stiffness = self.natural_rad_s**2
        impedance = np.hypot(stiffness - encounter_rad_s**2, 2 * self.alpha_per_s * encounter_rad_s)
        return np.asarray(stiffness * slope_per_m / impedance)

    def energy_m2(self, context: Context) -> Floats:
        """The variance of elevation in each step, by frequency and sea state."""
        density = context.seaway.density(_SPECTRUM_RAD_S).T
        place = np.interp(self.frequency_rad_s, _SPECTRUM_RAD_S, np.arange(len(density)))
        below = np.minimum(place.astype(int), len(density) - 2)
        share = (place - below)[:, None]
        step_rad_s = self.frequency_rad_s[1] - self.frequency_rad_s[0]
        return np.asarray(((1 - share) * density[below] + share * density[below + 1]) * step_rad_s)

    def variance_m2_s4(
        self, places: Places, energy_m2: Floats, heading_rad: Floats, speed_m_s: float
    ) -> Floats:
        """Of lateral acceleration in long-crested seas, by place, heading and sea state."""
        encounter = self.encounter_rad_s(heading_rad, speed_m_s)
        roll = self.roll_rad_per_m(encounter) * np.sin(heading_rad)[:, None]
        return np.array(
            [
                (places.acceleration_m_s2_per_rad(place, encounter) * roll) ** 2 @ energy_m2
                for place in range(len(places.names))
            ]
        )


def response_of(context: Context, alpha_per_s: float, top_speed_m_s: float) -> Response:
    """In steps that resolve the resonance at every speed up to this one."""
    floating = context.floating
    natural_rad_s = floating.roll_frequency_rad_s
    low, high = _band_rad_s(context)
    # Under way the encounter frequency sweeps through resonance faster, and the peak narrows.
    sweep = math.sqrt(1 + 4 * natural_rad_s * top_speed_m_s / GRAVITY_M_S2)
    steps = max(math.ceil((high - low) * _STEPS_A_HALF_WIDTH * sweep / alpha_per_s), _LEAST_STEPS)
    frequency_rad_s = low + (high - low) * (np.arange(steps) + 0.5) / steps
    samples = np.linspace(low, high, _SLOPE_SAMPLES)
    slope = np.interp(frequency_rad_s, samples, floating.wave_slope_coefficient(samples))
    return Response(natural_rad_s, alpha_per_s, (low, high), frequency_rad_s, slope)


def short_term_index(variance_m2_s4: Floats, acceleration_m_s2: float) -> Floats:
    """The share of Rayleigh-distributed amplitudes that exceed this acceleration."""
    with np.errstate(divide="ignore", over="ignore"):
        return np.asarray(np.exp(-(acceleration_m_s2**2) / (2 * variance_m2_s4)))


def _band_rad_s(context: Context) -> tuple[float, float]:
    period_s = context.floating.roll_period_s
    low = max(BAND_TIMES_PERIOD[0] / period_s, BAND_RAD_S[0])
    high = min(BAND_TIMES_PERIOD[1] / period_s, BAND_RAD_S[1])
    below, above = (math.tau / period_s * each for each in _RESONANCE)
    band = min(low, below), max(high, above)
    if band != (low, high):
        context.warn(
            f"A roll period of {period_s:.1f} s puts resonance at or past an end of the "
            f"acceleration rule's band, {low:.2f} to {high:.2f} rad/s, so {band[0]:.2f} to "
            f"{band[1]:.2f} rad/s is used. Check the roll period."
        )
    return band
