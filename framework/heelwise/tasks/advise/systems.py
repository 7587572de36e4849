"""Telling apart the wave systems of a directional spectrum, such as a wind sea and a swell."""

import itertools
import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from heelwise.core.units import Floats, Integers
from heelwise.seas.observed_sea import ObservedSea
from heelwise.seas.sea_state import DIRECTIONS_RAD

LEAST_SHARE = 0.15
"""Of the energy."""
DISTINCT_ANGLE_DEG = 45.0
DISTINCT_PERIOD_RATIO = 1.5

_FREQUENCIES_RAD_S = np.arange(0.15, 4.0, 0.02)
_BLUR_CELLS = (2.0, 6.0)
"""0.04 rad/s and 12 degrees: enough to even out the sampling noise of a buoy's record."""


@dataclass(frozen=True, eq=False)
class WaveSystem:
    hs_m: float
    period_s: float
    """The mean period, T01."""
    from_deg: float

    @classmethod
    def of(cls, shares: Floats, whole_hs_m: float) -> Self:
        return cls(
            whole_hs_m * math.sqrt(shares.sum()),
            float(math.tau * shares.sum() / (shares.sum(axis=1) @ _FREQUENCIES_RAD_S)),
            math.degrees(np.angle(shares.sum(axis=0) @ np.exp(1j * DIRECTIONS_RAD))) % 360,
        )

    def is_like(self, other: Self) -> bool:
        angle_deg = abs((self.from_deg - other.from_deg + 180) % 360 - 180)
        shorter_s, longer_s = sorted([self.period_s, other.period_s])
        return angle_deg < DISTINCT_ANGLE_DEG and longer_s < DISTINCT_PERIOD_RATIO * shorter_s


def wave_systems(sea: ObservedSea) -> list[WaveSystem]:
    """Each hill of the spectrum that is large and unlike the others, the highest sea first."""
    from scipy.ndimage import gaussian_filter

    density = sea.directional_density(_FREQUENCIES_RAD_S)
    if not density.any():
        return []
    shares = density / density.sum()
    summits = _summits(gaussian_filter(shares, _BLUR_CELLS, mode=["constant", "wrap"]))
    sizes = np.bincount(summits.ravel(), shares.ravel())
    parts: list[Floats] = []
    for summit in np.argsort(-sizes)[: np.count_nonzero(sizes > LEAST_SHARE / 10)]:
        hill = np.where(summits == summit, shares, 0.0)
        system = WaveSystem.of(hill, sea.hs_m)
        for part in parts:
            if system.is_like(WaveSystem.of(part, sea.hs_m)):
                part += hill
                break
        else:
            parts.append(hill)
    systems = [WaveSystem.of(part, sea.hs_m) for part in parts if part.sum() >= LEAST_SHARE]
    return sorted(systems, key=lambda system: -system.hs_m)


def _summits(height: Floats) -> Integers:
    """For each cell, the flat index of the summit that steepest ascent leads to."""
    rows, columns = np.indices(height.shape)
    neighbours = np.array(
        [
            np.ravel_multi_index((rows + down, columns + across), height.shape, ("clip", "wrap"))
            for down, across in itertools.product((0, -1, 1), repeat=2)
        ]
    ).reshape(9, -1)
    uphill = neighbours[height.ravel()[neighbours].argmax(axis=0), np.arange(height.size)]
    for _ in range(height.size.bit_length()):
        uphill = uphill[uphill]
    return np.asarray(uphill.reshape(height.shape))
