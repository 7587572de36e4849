"""A sea state divided into wave components, by frequency and direction."""

import math
from dataclasses import dataclass

import numpy as np

from heelwise.core.errors import InputError
from heelwise.core.units import Floats
from heelwise.seas.answers import read_only
from heelwise.seas.sea_state import DIRECTIONS_RAD, SeaState

_LOWEST_RAD_S, _HIGHEST_RAD_S = 0.01, 200.0
_SAMPLE_STEP = 0.001
"""In the logarithm of frequency."""
_SAMPLES_A_BAND = 20
_LARGEST_BAND_SHARE = 0.02
"""Of the variance, so that a narrow spectrum gets narrow bands."""
_LOW_TAIL, _HIGH_TAIL = 1e-12, 1e-3
_AREA_TOLERANCE = 0.03


@dataclass(frozen=True, eq=False)
class WaveComponents:
    """A sea's variance in bands of frequency and sectors of direction. Empty ones are left out."""

    frequency_rad_s: Floats
    """The middle of each band, ascending."""
    bandwidth_rad_s: Floats
    direction_rad: Floats
    """The middle of each sector of 2 degrees. A ship at heading chi meets it at chi minus this."""
    variance_m2: Floats
    """By frequency and direction."""

    @classmethod
    def of(cls, sea: SeaState, edge_rad_s: float, reach_rad_s: float) -> "WaveComponents":
        """With an edge between bands at one frequency, and the tail kept as far as the other."""
        ends = np.log(np.array([_LOWEST_RAD_S, _HIGHEST_RAD_S]) / edge_rad_s) / _SAMPLE_STEP
        index = np.arange(math.floor(ends[0]), math.ceil(ends[1]))
        sample_rad_s = edge_rad_s * np.exp((index + 0.5) * _SAMPLE_STEP)
        step_rad_s = sample_rad_s * _SAMPLE_STEP
        sample_m2 = sea.density(sample_rad_s) * step_rad_s
        if not math.isclose(sample_m2.sum(), sea.hs_m**2 / 16, rel_tol=_AREA_TOLERANCE):
            raise InputError(
                f"the sea of {sea} cannot be simulated: its waves are outside {_LOWEST_RAD_S:g} to "
                f"{_HIGHEST_RAD_S:g} rad/s, or its spectrum is too narrow to sample",
                "Check the period and the spectrum's options",
            )
        share = np.cumsum(sample_m2) / sample_m2.sum()
        label = index // _SAMPLES_A_BAND + np.floor(share / _LARGEST_BAND_SHARE)
        first = np.flatnonzero(np.diff(label, prepend=-np.inf))
        last = np.append(first[1:], len(index)) - 1
        band_m2 = np.add.reduceat(sample_m2, first)
        wanted = (sample_rad_s[first] < reach_rad_s) | (
            np.append(0.0, share)[first] < 1 - _HIGH_TAIL
        )
        kept = wanted & (band_m2 > _LOW_TAIL * band_m2.sum())
        # Each band takes the spreading at its median, where it is sure to have energy.
        median = np.searchsorted(share, share[last] - band_m2 / sample_m2.sum() / 2)
        spreading = sea.directional_density(sample_rad_s[np.clip(median, first, last)[kept]])
        totals = spreading.sum(axis=1, keepdims=True)
        spreading /= np.maximum(totals, np.finfo(float).tiny)
        occupied = spreading.any(axis=0)
        return cls(
            frequency_rad_s=read_only((sample_rad_s[first] + sample_rad_s[last])[kept] / 2),
            bandwidth_rad_s=read_only(np.add.reduceat(step_rad_s, first)[kept]),
            direction_rad=read_only(DIRECTIONS_RAD[occupied]),
            variance_m2=read_only(
                np.ascontiguousarray(band_m2[kept, None] * spreading[:, occupied])
            ),
        )

    def long_crested(self) -> "WaveComponents":
        """The same variance, all from the main direction."""
        return WaveComponents(
            self.frequency_rad_s,
            self.bandwidth_rad_s,
            read_only(np.zeros(1)),
            read_only(self.variance_m2.sum(axis=1, keepdims=True)),
        )
