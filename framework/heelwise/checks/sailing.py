"""A ship under way in regular deep-water waves, with the constants that mariners' tables use."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from heelwise.core.units import Floats

LENGTH_M_PER_S2 = 1.56
"""A wave of period T is 1.56 T^2 metres long."""
CELERITY_KN_PER_S = 3.0
"""A wave of period T runs at 3 T knots."""


@dataclass(frozen=True, eq=False)
class Sailing:
    """One sea, met at many speeds and headings. The arrays broadcast to speed by heading."""

    hs_m: float
    wave_period_s: float
    speed_kn: Floats
    heading_deg: Floats
    """From 0 up to 360: 0 is a head sea, 90 a sea from starboard, 180 a following sea."""

    @classmethod
    def of(
        cls, hs_m: float, wave_period_s: float, speeds_kn: ArrayLike, headings_deg: ArrayLike
    ) -> "Sailing":
        """Each of these speeds on each of these headings."""
        speed_kn = np.array(speeds_kn, dtype=float).reshape(-1, 1)
        heading_deg = np.array(headings_deg, dtype=float).reshape(1, -1) % 360
        return cls(float(hs_m), float(wave_period_s), _shared(speed_kn), _shared(heading_deg))

    @property
    def shape(self) -> tuple[int, int]:
        """How many speeds and headings there are."""
        return self.speed_kn.size, self.heading_deg.size

    @property
    def wave_length_m(self) -> float:
        """1.56 T^2."""
        return wave_length_m(self.wave_period_s)

    @cached_property
    def off_stern_deg(self) -> Floats:
        """How far from dead astern the sea comes, on either side: 0 to 180."""
        return _shared(np.abs(self.heading_deg - 180))

    @cached_property
    def encounter_period_s(self) -> Floats:
        """Negative when the ship overtakes the waves, and infinite when it keeps pace."""
        celerity_kn = CELERITY_KN_PER_S * self.wave_period_s
        closing_kn = celerity_kn + self.speed_kn * _cosine(self.heading_deg)
        with np.errstate(divide="ignore"):
            return _shared(celerity_kn * self.wave_period_s / closing_kn)


def wave_length_m(period_s: float) -> float:
    return LENGTH_M_PER_S2 * period_s**2


def wave_periods_s(encounter_period_s: float, speed_kn: float, heading_deg: float) -> list[float]:
    """Every wave period that the crew would time at this period, ascending.

    With the sea abaft the beam there are up to three. The ship overtakes the shortest.
    """
    timed_s, lead_s = encounter_period_s, _lead_s(speed_kn, heading_deg)
    roots = set()
    # T^2 = Te (T - lead), for Te of either sign. A small root comes from the product of the pair.
    if (discriminant := timed_s * (timed_s - 4 * lead_s)) >= 0:
        longest_s = (timed_s + math.sqrt(discriminant)) / 2
        roots |= {longest_s, timed_s * lead_s / longest_s if discriminant else longest_s}
    if lead_s > 0:
        roots.add(2 * timed_s * lead_s / (timed_s + math.sqrt(timed_s * (timed_s + 4 * lead_s))))
    return sorted(root for root in roots if root > 0)


def least_encounter_period_s(speed_kn: float, heading_deg: float) -> float:
    """No wave that overtakes the ship is met more often. That wave's period is half of this."""
    return max(4 * _lead_s(speed_kn, heading_deg), 0.0)


def _lead_s(speed_kn: float, heading_deg: float) -> float:
    """The period of the wave with which the ship keeps pace; negative in bow seas."""
    return -speed_kn * float(_cosine(heading_deg)) / CELERITY_KN_PER_S


def _cosine(angle_deg: ArrayLike) -> Floats:
    """Rounded, so that it is exactly zero abeam and the same to port and starboard."""
    return np.asarray(np.round(np.cos(np.radians(angle_deg)), 14))


def _shared(array: Floats) -> Floats:
    """Every zone reads the same array, so none may change it."""
    array.flags.writeable = False
    return array
