"""GZ against heel and the signed amplitude of the effective wave."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from heelwise.core.units import Floats, Integers
from heelwise.righting.levers import WaveLevers

_FINE_HEELS = 241


@dataclass(frozen=True, eq=False)
class EffectiveLevers:
    """A table of GZ in a wave as long as the ship, to be read along straight lines."""

    amplitude_m: Floats
    """Evenly spaced, from a trough amidships to a crest, both of a wave about to break."""
    heel_rad: Floats
    """Evenly spaced, from zero to 60 degrees."""
    gz_m: Floats
    """By amplitude and heel."""

    @classmethod
    def through(
        cls, amplitude_m: Floats, heel_rad: Floats, gz_m: Floats, gm_m: Floats
    ) -> "EffectiveLevers":
        """Filled in between the given heels, by the spline that regular waves use."""
        coarse = WaveLevers(amplitude_m, heel_rad, gz_m[:, None], gm_m[:, None])
        fine = coarse.refined(1, _FINE_HEELS)
        table = np.ascontiguousarray(fine.gz_m[:, 0])
        # Onset turns on the stiffness upright, so there the line is the tangent, not the chord.
        table[:, 0], table[:, 1] = 0.0, gm_m * fine.heel_rad[1]
        for shared in (amplitude_m, fine.heel_rad, table):
            shared.flags.writeable = False
        return cls(amplitude_m, fine.heel_rad, table)

    def gz(self, amplitude_m: ArrayLike, heel_rad: ArrayLike) -> Floats:
        """GZ in metres. The arguments broadcast, and past the table GZ keeps its last value."""
        row, up = _locate(self.amplitude_m, amplitude_m)
        column, along = _locate(self.heel_rad, np.abs(heel_rad))
        table = self.gz_m
        low = (1 - along) * table[row, column] + along * table[row, column + 1]
        high = (1 - along) * table[row + 1, column] + along * table[row + 1, column + 1]
        return np.asarray(np.sign(heel_rad) * (low + up * (high - low)))

    @cached_property
    def steepest_m(self) -> Floats:
        """By amplitude, the largest slope of GZ per radian, rising or falling."""
        return np.asarray(np.abs(np.diff(self.gz_m)).max(axis=1) / self.heel_rad[1])


def _locate(knots: Floats, value: ArrayLike) -> tuple[Integers, Floats]:
    """The interval of each value, and how far into it the value lies."""
    steps = np.interp(np.asarray(value, dtype=float), knots, np.arange(len(knots)))
    interval = np.fmin(steps, len(knots) - 2).astype(np.int64)
    return interval, steps - interval
