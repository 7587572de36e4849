"""Filling the table of GZ that the roll solvers use."""

import math
from functools import cached_property

import numpy as np

from heelwise.core.units import BREAKING_STEEPNESS, Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.righting.effective import EffectiveLevers
from heelwise.righting.levers import WaveLevers

CRESTS = 16
LARGEST_HEEL_DEG = 60
AMPLITUDES_A_SIDE = 64


class LeverTables:
    """GZ of one loading condition in waves as long as the ship, found once for each height."""

    def __init__(self, floating: FloatingCondition, heel_step_deg: float) -> None:
        self._floating = floating
        steps = math.ceil(LARGEST_HEEL_DEG / heel_step_deg - 1e-9)
        self._heel_rad = np.radians(np.linspace(0, LARGEST_HEEL_DEG, steps + 1))
        self._gz_m: dict[float, Floats] = {}
        self._gm_m: dict[float, Floats] = {}

    @cached_property
    def effective(self) -> EffectiveLevers:
        """The table by signed amplitude, for every wave that can stand."""
        floating, length_m = self._floating, self._floating.ship.lpp_m
        shares = np.arange(-AMPLITUDES_A_SIDE, AMPLITUDES_A_SIDE + 1) / AMPLITUDES_A_SIDE
        amplitude_m = shares * BREAKING_STEEPNESS * length_m / 2
        height_m, crest_m = 2 * np.abs(amplitude_m), np.where(amplitude_m < 0, length_m / 2, 0.0)
        gz_m = floating.gz_m(self._heel_rad, height_m, crest_m=crest_m)
        gz_m[:, 0] = 0
        gm_m = floating.gm_in_wave_m(height_m, crest_m=crest_m)
        return EffectiveLevers.through(amplitude_m, self._heel_rad, gz_m, gm_m)

    def at(self, wave_height_m: Floats) -> WaveLevers:
        """The table for these heights, which ascend from zero."""
        heights = wave_height_m.tolist()
        if new := [height for height in heights if height not in self._gz_m]:
            floating, column = self._floating, np.array(new)[:, None]
            crests = np.arange(CRESTS) / CRESTS * floating.ship.lpp_m
            gz_m = floating.gz_m(self._heel_rad, column, crest_m=crests)
            gz_m[..., 0] = 0  # the table is odd in heel, whatever the rounding of the mesh
            self._gm_m.update(zip(new, floating.gm_in_wave_m(column, crest_m=crests), strict=True))
            self._gz_m.update(zip(new, gz_m, strict=True))
        return WaveLevers(
            wave_height_m,
            self._heel_rad.copy(),
            np.array([self._gz_m[height] for height in heights]),
            np.array([self._gm_m[height] for height in heights]),
        )
