"""One sea state of a spectrum, with everything that the provider returns checked."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heelwise.core.errors import InputError
from heelwise.core.provider import blaming, broken
from heelwise.core.units import GRAVITY_M_S2, Floats
from heelwise.seas.answers import non_negative_array, read_only
from heelwise.seas.climate import PeriodKind
from heelwise.seas.spectrum import Spectrum, cosine_spreading

# Wide enough for the usual approximate scalings of JONSWAP, too tight for one period taken for
# another, or hertz for rad/s.
_AREA_TOLERANCE = 0.02
_TZ_TOLERANCE = 0.05

# Moments are taken from 0.05 to 750 times a central frequency, most finely around it.
_STRETCH, _STRETCH_STEP = np.linspace(-3.18, 3.97, 400, retstep=True)
_RELATIVE_FREQUENCY = np.exp(np.sinh(_STRETCH) / 4)
_RELATIVE_STEP = _RELATIVE_FREQUENCY * np.cosh(_STRETCH) / 4 * _STRETCH_STEP
_ANY_PEAK_RAD_S = np.geomspace(0.05, 100, 1000)

DIRECTION_STEP_RAD = math.radians(2)
DIRECTIONS_RAD = read_only(np.radians(np.arange(-179.0, 180.0, 2.0)))
"""The middles of equal sectors, whose edges include the abrupt ends of cosine spreading."""


@dataclass(frozen=True)
class SeaState:
    """A spectrum at one Hs and Tz. Making one checks that the spectrum honours both."""

    spectrum: Spectrum
    hs_m: float
    tz_s: float

    def __post_init__(self) -> None:
        if not (0 < self.hs_m < math.inf and 0 < self.tz_s < math.inf):
            raise InputError(f"{self} is not a sea state", "Give a positive height and period")
        area_m2, wanted_m2 = self._moment(0), self.hs_m**2 / 16
        if abs(area_m2 - wanted_m2) > _AREA_TOLERANCE * wanted_m2:
            raise broken(
                self.spectrum,
                f"has an area of {area_m2:.4g} m2 at {self}, which must be within "
                f"{_AREA_TOLERANCE:.0%} of Hs^2/16 = {wanted_m2:.4g} m2",
            )
        own_tz_s = self.period_s("tz")
        if self.spectrum.has_free_period and abs(own_tz_s / self.tz_s - 1) > _TZ_TOLERANCE:
            raise broken(
                self.spectrum,
                f"has a zero-crossing period of {own_tz_s:.3g} s at {self}, which must be within "
                f"{_TZ_TOLERANCE:.0%} of the Tz asked for",
            )

    def __str__(self) -> str:
        return f"Hs {self.hs_m:g} m, Tz {self.tz_s:.4g} s"

    def density(self, frequency_rad_s: Floats) -> Floats:
        """Density in m2 s/rad at each (positive) frequency."""
        with blaming(self.spectrum):
            answer = self.spectrum.density(self.hs_m, self.tz_s, frequency_rad_s.copy())
        what = f"a density at {self}"
        return non_negative_array(self.spectrum, what, answer, frequency_rad_s.shape)

    def directional_density(self, frequency_rad_s: Floats) -> Floats:
        """Density in m2 s/rad2, by frequency and by each of `DIRECTIONS_RAD`."""
        with blaming(self.spectrum):
            answer = self.spectrum.directional_density(
                self.hs_m, self.tz_s, frequency_rad_s.copy(), DIRECTIONS_RAD.copy()
            )
        what = f"a directional density at {self}"
        shape = (len(frequency_rad_s), len(DIRECTIONS_RAD))
        by_direction = non_negative_array(self.spectrum, what, answer, shape)
        overall = self.density(frequency_rad_s)
        misfit = np.abs(by_direction.sum(axis=1) * DIRECTION_STEP_RAD - overall).sum()
        if misfit > _AREA_TOLERANCE * overall.sum() + np.finfo(np.float64).tiny:
            raise broken(self.spectrum, f"returned {what} that does not integrate to its density")
        return by_direction

    @property
    def spreading(self) -> Floats | None:
        """Per radian at each of `DIRECTIONS_RAD`, if it is the same at every frequency."""
        if type(self.spectrum).directional_density is not Spectrum.directional_density:
            return None
        return cosine_spreading(self.spectrum.spreading_power, DIRECTIONS_RAD)

    def period_s(self, kind: PeriodKind) -> float:
        """A period as the spectrum's own shape gives it."""
        match kind:
            case "tz":
                return math.tau * math.sqrt(self._moment(0) / self._moment(2))
            case "t01":
                return math.tau * self._moment(0) / self._moment(1)
            case "te":
                return math.tau * self._moment(-1) / self._moment(0)
            case "tp":
                return math.tau / self._peak_frequency_rad_s()

    @cached_property
    def _central_frequency_rad_s(self) -> float:
        if self.spectrum.has_free_period:
            return math.tau / self.tz_s
        return float(_ANY_PEAK_RAD_S[self.density(_ANY_PEAK_RAD_S).argmax()])

    @cached_property
    def _samples(self) -> tuple[Floats, Floats]:
        """Frequencies that span the whole spectrum, and the density at each."""
        frequency_rad_s = _RELATIVE_FREQUENCY * self._central_frequency_rad_s
        return frequency_rad_s, self.density(frequency_rad_s)

    def _moment(self, order: int) -> float:
        frequency_rad_s, density = self._samples
        step_rad_s = _RELATIVE_STEP * self._central_frequency_rad_s
        return float(density * frequency_rad_s**order @ step_rad_s)

    def _peak_frequency_rad_s(self) -> float:
        frequency_rad_s, density = self._samples
        highest = int(np.clip(density.argmax(), 1, len(density) - 2))
        around = np.linspace(frequency_rad_s[highest - 1], frequency_rad_s[highest + 1], 401)
        return float(around[self.density(around).argmax()])


def sea_steepness(hs_m: float, tz_s: float) -> float:
    """Hs over the length of a deep-water wave with the zero-crossing period."""
    return hs_m / (GRAVITY_M_S2 * tz_s**2 / math.tau)
