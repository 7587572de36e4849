"""The protocol of a wave spectrum."""

from abc import abstractmethod
from typing import ClassVar

from heelwise.core.provider import Provider
from heelwise.core.units import Floats


class Spectrum(Provider):
    """Gives the density of wave energy in a sea state."""

    kind = "spectrum"
    has_free_period: ClassVar[bool] = True

    @abstractmethod
    def density(self, hs_m: float, tz_s: float, frequency_rad_s: Floats) -> Floats:
        """Density in m2 s/rad, over all directions, at each (positive) frequency."""
