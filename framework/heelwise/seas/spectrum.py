"""The protocol of a wave spectrum."""

import math
from abc import abstractmethod
from typing import Annotated, ClassVar

import numpy as np
from pydantic import Field

from heelwise.core.provider import Provider
from heelwise.core.units import Floats


class Spectrum(Provider):
    """Gives the density of wave energy in a sea state."""

    kind = "spectrum"
    has_free_period: ClassVar[bool] = True
    """False when the spectrum sets its own period, and ignores the one it is given."""

    spreading_power: Annotated[float, Field(ge=1, le=200)] = 2.0
    """Energy spreads as cos^power within 90 degrees of the main direction."""

    @abstractmethod
    def density(self, hs_m: float, tz_s: float, frequency_rad_s: Floats) -> Floats:
        """Density in m2 s/rad, over all directions, at each (positive) frequency."""

    def directional_density(
        self, hs_m: float, tz_s: float, frequency_rad_s: Floats, direction_rad: Floats
    ) -> Floats:
        """Density in m2 s/rad2 by frequency and direction, which integrates to `density`.

        Directions count from the main one, anticlockwise seen from above: a ship that meets the
        main direction at heading chi meets direction a at chi - a.
        """
        spreading = cosine_spreading(self.spreading_power, direction_rad)
        return np.outer(self.density(hs_m, tz_s, frequency_rad_s), spreading)


def cosine_spreading(power: float, direction_rad: Floats) -> Floats:
    """cos^power within 90 degrees of the main direction, per radian, with an area of 1."""
    area = math.sqrt(math.pi) * math.gamma(power / 2 + 0.5) / math.gamma(power / 2 + 1)
    return np.asarray(np.maximum(np.cos(direction_rad), 0) ** power / area)
