"""The free swings of a roll-decay record, between the release and the noise."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.ndimage import uniform_filter1d

from heelwise.core.units import Floats
from heelwise.roll.logs.record import RollRecord

FEWEST_CYCLES = 4
_FEWEST_SAMPLES_A_CYCLE = 8
_LEAST_LOSS = 0.1
"""Of the amplitude, over the whole record."""
_LAST_AMPLITUDE = 0.03
"""Of the first."""


@dataclass(frozen=True)
class Swings:
    """Half cycles. The first starts as the ship passes upright after its release."""

    crossing_s: Floats
    peak_deg: Floats
    """Between each crossing and the next, with its sign."""
    offset_deg: float
    warnings: tuple[str, ...]


def free_swings(record: RollRecord) -> Swings:
    roll = record.roll_deg
    noise_deg = float(np.median(np.abs(np.diff(roll, 4)))) / (0.6745 * math.sqrt(70))
    # A long hold would move the median, so the offset comes from after the first swing back.
    middle = float(np.mean([roll.min(), roll.max()]))
    returned = max(int(roll.argmin()), int(roll.argmax()))
    offset_deg = float(np.median(roll[returned:])) if len(roll) - returned > 8 else middle
    crossing_s, peak_deg = _half_cycles(record.time_s, roll - offset_deg, noise_deg)
    if len(crossing_s) > 2:
        width = 1 + 2 * int(np.median(np.diff(crossing_s[:9])) / record.step_s / 16)
        smooth = uniform_filter1d(roll - offset_deg, width)
        crossing_s, peak_deg = _half_cycles(record.time_s, smooth, noise_deg / math.sqrt(width))
    count, disturbed = _undisturbed(np.diff(crossing_s), np.abs(peak_deg), noise_deg)
    sizes = np.abs(peak_deg[:count])
    # A roll that grows has its cycles before its largest heel.
    grows = count < 2 and np.count_nonzero(np.diff(_sides(roll - offset_deg))) > 2 * FEWEST_CYCLES
    if count < 2 * FEWEST_CYCLES and not (disturbed or grows):
        raise record.refusal(
            f"the record has too few cycles of free roll above its noise: {count / 2:g}",
            f"Record {FEWEST_CYCLES} or more after the release, from a larger heel if need be",
        )
    if count < 2 * FEWEST_CYCLES or sizes[-2:].sum() > (1 - _LEAST_LOSS) * sizes[:2].sum():
        raise record.refusal(
            f"the roll does not decay: it must fall steadily, by {_LEAST_LOSS:.0%} or more, over "
            f"at least {FEWEST_CYCLES} cycles from its largest swing",
            "Give a record of free roll in calm water. For roll at sea, use --log",
        )
    period_s = 2 * float(crossing_s[count] - crossing_s[0]) / count
    if period_s < _FEWEST_SAMPLES_A_CYCLE * record.step_s:
        raise record.refusal(
            f"the record is too coarse: it has {period_s / record.step_s:.1f} samples a cycle",
            f"Record {_FEWEST_SAMPLES_A_CYCLE} or more",
        )
    warning = (
        f"The free decay in {record.file.name} is broken at {crossing_s[count]:.4g} s by a gap or "
        "a new push, and what follows was left out. Give each test its own file."
    )
    return Swings(crossing_s[: count + 1], peak_deg[:count], offset_deg, (warning,) * disturbed)


def _sides(roll_deg: Floats) -> Floats:
    return np.asarray(np.sign(roll_deg[np.abs(roll_deg) > 0.2 * np.abs(roll_deg).max()]))


def _half_cycles(time_s: Floats, roll_deg: Floats, noise_deg: float) -> tuple[Floats, Floats]:
    """Crossings and peaks after the largest heel. Noise about zero makes no crossing."""
    size = np.abs(roll_deg)
    clear = np.flatnonzero(size > max(4 * noise_deg, 0.01 * size.max()))
    clear = clear[clear >= size.argmax()]
    turns = np.flatnonzero(np.diff(np.sign(roll_deg[clear])))
    before, after = clear[turns], clear[turns + 1]
    share = size[before] / (size[before] + size[after])
    peaks = [roll_deg[a + size[a:b].argmax()] for a, b in pairwise(after)]
    return time_s[before] + share * (time_s[after] - time_s[before]), np.array(peaks)


def _undisturbed(lengths_s: Floats, sizes_deg: Floats, noise_deg: float) -> tuple[int, bool]:
    """How many half cycles decay freely, and whether something other than rest ends them."""
    for index, size in enumerate(sizes_deg):
        if size < max(_LAST_AMPLITUDE * sizes_deg[0], 3 * noise_deg):
            return index, False
        if index >= 2:
            grows = size > 1.1 * sizes_deg[index % 2 : index : 2].min() + 3 * noise_deg
            if grows or not 0.6 < lengths_s[index] / lengths_s[index - 2] < 1.5:
                return index, bool(sizes_deg[index - 1 :].max() > 0.15 * sizes_deg[0])
    return len(sizes_deg), False
