"""The speeds and headings of the bridge page, and how zones and ways out are laid on them."""

import math
from dataclasses import dataclass

import numpy as np

from heelwise.checks.zone import Mask
from heelwise.core.units import Floats, Integers
from heelwise.tasks.advise.ways_out import ways_out
from heelwise.tasks.bridge.results import NONE

HEADING_STEP_DEG = 2
_SPARE_KN = 2
"""A ship may run a little over its service speed, though no way out asks it to."""
_FINER = (4, 2)
"""Zones are sought on a grid this many times finer in speed and heading."""


@dataclass(frozen=True)
class Grid:
    """Every knot from rest, and headings once round from a head sea."""

    service_speed_kn: float

    @property
    def speeds_kn(self) -> Floats:
        return np.arange(math.ceil(self.service_speed_kn) + _SPARE_KN + 1.0)

    @property
    def headings_deg(self) -> Floats:
        return np.arange(0.0, 360.0, HEADING_STEP_DEG)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.speeds_kn), len(self.headings_deg)

    @property
    def fine(self) -> tuple[Floats, Floats]:
        """The speeds and headings at which to seek zones."""
        speeds_kn = np.arange(self.speeds_kn[-1] * _FINER[0] + 1) / _FINER[0]
        return speeds_kn, np.arange(0.0, 360.0, HEADING_STEP_DEG / _FINER[1])

    def coarsened(self, fine: Mask) -> Mask:
        """A zone on this grid. Where it is thin enough to slip between points, they join it."""
        inside = fine[:: _FINER[0], :: _FINER[1]].copy()
        row, column = np.nonzero(fine)
        rows = np.array([row // _FINER[0], -(-row // _FINER[0])])[:, None]
        columns = np.array([column // _FINER[1], -(-column // _FINER[1])]) % inside.shape[1]
        missed = ~inside[rows, columns].any(axis=(0, 1))
        inside[rows[..., missed], columns[..., missed]] = True
        return inside

    def ways_out(self, unsafe: Mask) -> Integers:
        """The speed index and heading index of each kind of way out, for every unsafe cell."""
        speed_kn, heading_deg = np.meshgrid(self.speeds_kn, self.headings_deg, indexing="ij")
        ways = ways_out(unsafe, self.speeds_kn, self.headings_deg, self.service_speed_kn)
        ends = np.array(
            [
                (ways.both_kn, heading_deg - ways.both_turn_deg),
                (ways.slower_kn, heading_deg),
                (ways.faster_kn, heading_deg),
                (speed_kn, heading_deg + ways.port_deg),
                (speed_kn, heading_deg - ways.starboard_deg),
            ]
        )
        ends[:, 1] = ends[:, 1] % 360 / HEADING_STEP_DEG
        exists = unsafe & np.isfinite(ends).all(axis=1, keepdims=True)
        return np.where(exists, np.rint(ends), NONE).astype(np.int64)
