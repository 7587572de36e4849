"""Filling the table of GZ that the roll solvers use."""

import math

import numpy as np

from heelwise.core.units import Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.righting.levers import WaveLevers

CRESTS = 16
LARGEST_HEEL_DEG = 60


class LeverTables:
    """GZ of one loading condition in waves as long as the ship, found once for each height."""

    def __init__(self, floating: FloatingCondition, heel_step_deg: float) -> None:
        self._floating = floating
        steps = math.ceil(LARGEST_HEEL_DEG / heel_step_deg - 1e-9)
        self._heel_rad = np.radians(np.linspace(0, LARGEST_HEEL_DEG, steps + 1))
        self._gz_m: dict[float, Floats] = {}
        self._gm_m: dict[float, Floats] = {}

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
