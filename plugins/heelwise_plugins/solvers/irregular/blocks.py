"""The steps before and after each block's transform, compiled so that threads do not queue."""

import math

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import Floats, compiled

Samples = NDArray[np.float32]
Coefficients = NDArray[np.complex64]


@compiled
def fill_amplitudes(
    wave_m2: Floats, slope_rad2: Floats, cross_m_rad: Floats, out: Coefficients
) -> None:
    """The wave's, and the slope's in two parts: behind the wave by a quarter, and unrelated."""
    for i in range(out.shape[1]):
        own, whole = math.sqrt(wave_m2[i]), math.sqrt(slope_rad2[i])
        shared = min(max(cross_m_rad[i] / own, -whole), whole) if own > 0 else 0.0
        apart = math.sqrt((whole - shared) * (whole + shared))
        share = 0.5 if i else 1.0  # the transform counts all but zero frequency twice
        out[0, i], out[1, i], out[2, i] = share * own, complex(0, -share * shared), share * apart


@compiled
def fill_coefficients(amplitudes: Coefficients, normal: Coefficients, out: Coefficients) -> None:
    """The wave takes one Gaussian number a bin, and the slope takes that one and another."""
    own, shared, apart = amplitudes[0], amplitudes[1], amplitudes[2]
    for block in range(len(out)):
        first, second = normal[block, 0], normal[block, 1]
        wave, slope = out[block, 0], out[block, 1]
        for i in range(len(own)):
            wave[i] = own[i] * first[i]
            slope[i] = shared[i] * first[i] + apart[i] * second[i]


@compiled
def overlap(blocks: Samples, window: Samples, carried: Samples, out: Samples) -> None:
    """Add each block's first half to the last half of the one before, which is ``carried``."""
    half = carried.shape[1]
    rising, falling = window[:half], window[half:]
    for block in range(len(blocks)):
        for signal in range(2):
            early, late = blocks[block, signal, :half], blocks[block, signal, half:]
            before, summed = carried[signal], out[block, signal]
            for i in range(half):
                summed[i] = before[i] + rising[i] * early[i]
            for i in range(half):
                before[i] = falling[i] * late[i]
            summed[half] = before[0]
