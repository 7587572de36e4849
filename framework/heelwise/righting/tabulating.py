"""Filling the table of GZ that the roll solvers use."""

import math

import numpy as np

from heelwise.core.units import Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.righting.levers import WaveLevers

CRESTS = 16
LARGEST_HEEL_DEG = 60


def tabulate_levers(
    floating: FloatingCondition, wave_height_m: Floats, heel_step_deg: float
) -> WaveLevers:
    """GZ in calm water and in waves of these heights, as long as the ship."""
    heights = np.union1d([0.0], wave_height_m)
    steps = math.ceil(LARGEST_HEEL_DEG / heel_step_deg - 1e-9)
    heels = np.radians(np.linspace(0, LARGEST_HEEL_DEG, steps + 1))
    crests = np.arange(CRESTS) / CRESTS * floating.ship.lpp_m
    gz_m = floating.gz_m(heels, heights[:, None], crest_m=crests)
    gz_m[..., 0] = 0  # the table is odd in heel, whatever the rounding of the mesh
    return WaveLevers(heights, heels, gz_m, floating.gm_in_wave_m(heights[:, None], crest_m=crests))
