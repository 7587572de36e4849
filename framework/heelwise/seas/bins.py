"""The bins of a measured spectrum, and how their energy is shared among other bins."""

import math

import numpy as np

from heelwise.core.units import Floats

# A gap between directions this much wider than any other lies outside the sector that was covered.
_OPEN_GAP = 2.001


def band_edges(middles: Floats) -> Floats:
    """Edges half way between rising values. The end bands reach as far out as they do in."""
    inner = (middles[1:] + middles[:-1]) / 2
    return np.concatenate([[2 * middles[0] - inner[0]], inner, [2 * middles[-1] - inner[-1]]])


def sector_edges(rising_rad: Floats) -> tuple[Floats, Floats]:
    """Where the sector of each direction starts and ends. Together they may not close a circle."""
    after = np.diff(rising_rad, append=rising_rad[0] + math.tau)
    before = np.roll(after, 1)
    second_widest, widest = np.sort(after)[-2:]
    if widest > _OPEN_GAP * second_widest:
        before, after = (
            np.where(before == widest, after, before),
            np.where(after == widest, before, after),
        )
    return rising_rad - before / 2, rising_rad + after / 2


def overlaps(starts: Floats, ends: Floats, middles: Floats, width: float) -> Floats:
    """The share of each new bin (columns) that each old one (rows) covers."""
    low = np.maximum(starts[:, None], middles - width / 2)
    high = np.minimum(ends[:, None], middles + width / 2)
    shares: Floats = np.maximum(high - low, 0) / width
    return shares
