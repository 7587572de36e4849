"""The Bretschneider spectrum, whose shape the other standard spectra share."""

import math

import numpy as np

from heelwise.plugin import Floats, Spectrum

PEAK_PER_ZERO_CROSSING_FREQUENCY: float = (0.8 / math.pi) ** 0.25


class Bretschneider(Spectrum):
    """The open-ocean spectrum of IACS Rec.34 (2001), by Hs and Tz."""

    name = "bretschneider"

    def density(self, hs_m: float, tz_s: float, frequency_rad_s: Floats) -> Floats:
        peak_rad_s = PEAK_PER_ZERO_CROSSING_FREQUENCY * math.tau / tz_s
        return hs_m**2 / 16 / peak_rad_s * unit_shape(frequency_rad_s / peak_rad_s)


def unit_shape(frequency_per_peak: Floats) -> Floats:
    """5 x^-5 exp(-1.25 x^-4), which peaks at x = 1 and has an area of 1."""
    # Below 0.1 the result is zero in double precision, and the powers would overflow on the way.
    inverse = 1 / np.maximum(frequency_per_peak, 0.1)
    fourth_power = np.square(np.square(inverse))
    shape: Floats = 5 * inverse * fourth_power * np.exp(-1.25 * fourth_power)
    return shape
