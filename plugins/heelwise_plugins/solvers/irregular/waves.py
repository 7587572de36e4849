"""The effective wave and the effective slope, as Gaussian processes that never repeat.

Each block of time has random Fourier coefficients of its own. Blocks overlap by half under
a sine window, whose squares sum to one, so the variance is the same at every instant.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.fft import irfft

from heelwise.plugin import GRAVITY_M_S2, ComputationError, Floats, IrregularProblem
from heelwise_plugins.solvers.irregular.binning import (
    bulk_bin,
    encounter_spectra,
    total_and_narrowness,
)
from heelwise_plugins.solvers.irregular.blocks import (
    Samples,
    fill_amplitudes,
    fill_coefficients,
    overlap,
)

BLOCK_PERIODS = 256
"""A block's length, in periods of a wave as long as the ship."""
BLOCKS_AT_ONCE = 4
MOST_SAMPLES = 2**21
"""In a block. Real ships need a small part of this."""


@dataclass(frozen=True, eq=False)
class Encounter:
    """The spectra that the ship meets, as variances at whole cycles a block."""

    block_s: float
    wave_m2: Floats
    slope_rad2: Floats
    cross_m_rad: Floats
    deviation_m: float
    bulk_rad_s: float
    """The frequency below which lies nearly all of the slope, and of the wave's velocity."""
    memory_s: float
    """How long the waves take to forget their past: four times the inverse bandwidth."""

    @classmethod
    def of(cls, problem: IrregularProblem, length_m: float, excited: bool) -> "Encounter":
        sea, trial = problem.sea, problem.trial
        bin_rad_s = math.sqrt(math.tau * GRAVITY_M_S2 / length_m) / BLOCK_PERIODS
        felt = max(problem.fitted, np.flatnonzero(problem.slope_per_m).max(initial=0) + 1)
        top_rad_s = sea.frequency_rad_s[felt - 1] + sea.bandwidth_rad_s[felt - 1]
        bins = (top_rad_s + top_rad_s**2 / GRAVITY_M_S2 * trial.speed_m_s) / bin_rad_s + 3
        require_room(bins)
        wave_m2, slope_rad2, cross_m_rad = encounter_spectra(
            (sea.frequency_rad_s, sea.bandwidth_rad_s, sea.variance_m2),
            problem.slope_per_m * excited,
            problem.fitted,
            trial.heading_rad - sea.direction_rad,
            float(trial.speed_m_s),
            float(length_m),
            bin_rad_s,
            int(bins),
        )
        # In kernels: with NumPy's many short calls, threads would queue for the GIL.
        variance_m2, narrowness = total_and_narrowness(wave_m2)
        narrowness = max(narrowness, total_and_narrowness(slope_rad2)[1])
        block_s = math.tau / bin_rad_s
        return cls(
            block_s,
            wave_m2,
            slope_rad2,
            cross_m_rad,
            deviation_m=math.sqrt(variance_m2),
            bulk_rad_s=bin_rad_s * max(bulk_bin(wave_m2, True), bulk_bin(slope_rad2, False)),
            memory_s=block_s * min(4 * narrowness, 1),
        )

    def stretches(self, seed: int, samples: int, highest_rad_s: float) -> Iterator[Samples]:
        """The wave and the slope at ``samples`` a block, without end.

        Each stretch is shaped (half blocks, 2, samples/2 + 1), and each half block ends with the
        next one's first sample. The waves are the same whatever ``samples`` is.
        """
        bins = min(len(self.wave_m2), int(highest_rad_s * self.block_s / math.tau) + 1)
        amplitudes = np.empty((3, bins), dtype=np.complex64)
        fill_amplitudes(self.wave_m2, self.slope_rad2, self.cross_m_rad, amplitudes)
        window, half = _window(samples), samples // 2
        random = np.random.default_rng(seed)
        normal = np.empty((BLOCKS_AT_ONCE, 2, 2 * bins), dtype=np.float32)
        coefficients = np.zeros((BLOCKS_AT_ONCE, 2, half + 1), dtype=np.complex64)
        carried = np.zeros((2, half), dtype=np.float32)
        first = 1  # the very first half block has nothing to overlap
        while True:
            random.standard_normal(dtype=np.float32, out=normal)
            fill_coefficients(amplitudes, normal.view(np.complex64), coefficients)
            stretch = np.empty(coefficients.shape, dtype=np.float32)
            overlap(irfft(coefficients, samples, norm="forward"), window, carried, stretch)
            yield stretch[first:]
            first = 0


def require_room(samples: float) -> None:
    if not samples <= MOST_SAMPLES:
        raise ComputationError(
            "The motion is too quick to simulate beside a wave as long as the ship. Check the "
            "speed, the roll period, the damping, the devices and steps_per_period."
        )


@lru_cache(maxsize=16)
def _window(samples: int) -> Samples:
    return np.sin(np.pi * np.arange(samples) / samples).astype(np.float32)
