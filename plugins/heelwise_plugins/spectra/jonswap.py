"""The JONSWAP spectrum (Hasselmann and others, 1973), by Hs and Tz."""

import math
from functools import lru_cache
from typing import Annotated

import numpy as np
from pydantic import Field

from heelwise.plugin import Floats, Spectrum
from heelwise_plugins.spectra.bretschneider import unit_shape

WIDTH_BELOW_PEAK = 0.07
WIDTH_ABOVE_PEAK = 0.09


class Jonswap(Spectrum):
    """A growing sea, whose peak is gamma times sharper than Bretschneider's."""

    name = "jonswap"

    gamma: Annotated[float, Field(ge=1, le=20)] = 3.3

    def density(self, hs_m: float, tz_s: float, frequency_rad_s: Floats) -> Floats:
        area, second_moment = _moments(self.gamma)
        peak_rad_s = math.tau / tz_s * math.sqrt(area / second_moment)
        per_peak = frequency_rad_s / peak_rad_s
        shape = unit_shape(per_peak) * _enhancement(per_peak, self.gamma)
        return hs_m**2 / 16 / (area * peak_rad_s) * shape


def peak_per_zero_crossing_period(gamma: float) -> float:
    area, second_moment = _moments(gamma)
    return math.sqrt(second_moment / area)


def _enhancement(frequency_per_peak: Floats, gamma: float) -> Floats:
    width = np.where(frequency_per_peak < 1, WIDTH_BELOW_PEAK, WIDTH_ABOVE_PEAK)
    factor: Floats = gamma ** np.exp(-0.5 * ((frequency_per_peak - 1) / width) ** 2)
    return factor


@lru_cache(maxsize=32)
def _moments(gamma: float) -> tuple[float, float]:
    """Moments 0 and 2 of the enhanced shape.

    Bretschneider's part, with its long tail, is known exactly. Only the peak's excess is summed.
    """
    per_peak, step = np.linspace(0.25, 2, 1751, retstep=True)
    excess = unit_shape(per_peak) * (_enhancement(per_peak, gamma) - 1) * step
    return 1 + float(excess.sum()), math.sqrt(1.25 * math.pi) + float(excess @ per_peak**2)
