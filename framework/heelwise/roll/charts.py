"""Roll by speed and heading in irregular seas: ClassNK's procedure, on Grim's effective wave."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from heelwise.core.units import Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.roll.map import RollMap
from heelwise.roll.response import RollModel
from heelwise.seas.effective_wave import Sea, effective_wave, regular_encounter_rad_s
from heelwise.seas.sea_state import DIRECTIONS_RAD, SeaState
from heelwise.seas.spectrum import Spectrum

Encounter = Literal["spectrum", "regular"]
"""Whether the encounter period is the effective wave's mean, or a regular wave's of length L."""

ROUGH_EXCITATION = (
    "Direct excitation comes from the effective wave, which is low in beam seas and nil in "
    "long-crested ones, so synchronous roll can be far greater than is shown. Keep out of the "
    "synchronous-roll zone of `heelwise advise` as well."
)

_BETWEEN = (1 / 3, 2 / 3)


class _Calm:
    def density(self, frequency_rad_s: Floats) -> Floats:
        return np.zeros_like(frequency_rad_s)

    def directional_density(self, frequency_rad_s: Floats) -> Floats:
        return np.zeros((len(frequency_rad_s), len(DIRECTIONS_RAD)))


def standard_sea(spectrum: Spectrum, hs_m: float, tz_s: float) -> Sea:
    """The spectrum at this height and period, or a flat calm."""
    return SeaState(spectrum, hs_m, tz_s) if hs_m else _Calm()


class RollCharts:
    """The charts of one loading condition, which all draw on one map of its roll."""

    def __init__(
        self,
        roll: RollModel,
        floating: FloatingCondition,
        encounter: Encounter = "spectrum",
        long_crested: bool = False,
    ) -> None:
        self._roll = roll
        self._map = RollMap(roll, floating)
        self._length_m = floating.ship.lpp_m
        self._encounter = encounter
        self._long_crested = long_crested
        self.highest_wave_m = 0.0
        """The highest effective wave among the latest `cases`. The map stops at 0.1 L."""

    def roll_deg(self, seas: Sequence[Sea], heading_rad: ArrayLike, speed_m_s: ArrayLike) -> Floats:
        """By sea, speed and heading. In an observed sea the headings are compass courses."""
        return self.solve(self.cases(seas, heading_rad, speed_m_s))

    def cases(self, seas: Sequence[Sea], heading_rad: ArrayLike, speed_m_s: ArrayLike) -> Floats:
        """The regular wave that stands for each sea, at each heading and speed."""
        headings, speeds = np.atleast_1d(heading_rad), np.atleast_1d(speed_m_s)
        cases = np.array([self._cases(sea, headings, speeds) for sea in seas])
        self.highest_wave_m = float(cases[:, 0].max())
        return cases

    def solve(self, cases: Floats, near_deg: float | None = None) -> Floats:
        """Roll in degrees by sea, speed and heading. ``near_deg`` is as in `RollMap.roll_rad`."""
        self._roll.damping(0.0)  # an unstable ship stops here, with the reason
        height_m, frequency_rad_s, motion, speed, angle = np.moveaxis(cases, 1, 0).reshape(5, -1)
        # Abeam, crests pass both ways, and the worse way counts.
        abeam = np.flatnonzero(motion == 0)
        both = np.concatenate([np.arange(len(motion)), abeam])
        sign = np.concatenate([np.where(motion < 0, -1, 1), -np.ones(len(abeam))])
        near_rad = None if near_deg is None else math.radians(near_deg)
        solved = self._map.roll_rad(
            height_m[both], sign * frequency_rad_s[both], speed[both], angle[both], near_rad
        )
        roll_rad, other_way_rad = np.split(solved, [len(motion)])
        roll_rad[abeam] = np.maximum(roll_rad[abeam], other_way_rad)
        return np.degrees(roll_rad).reshape(cases[:, 0].shape).swapaxes(1, 2)

    def exceedance(self, cases: Floats, weights: Floats, limit_deg: float) -> Floats:
        """By speed and heading: the summed weight of the seas in which roll exceeds the limit."""
        heavy = self.solve(cases, limit_deg) > limit_deg
        return np.asarray(np.minimum(np.tensordot(weights, heavy, 1), 1.0))

    def _cases(self, sea: Sea, headings: Floats, speeds: Floats) -> Floats:
        """Height, frequency, crest motion, speed and angle of encounter, by heading and speed."""
        wave = effective_wave(
            sea, self._length_m, headings, speeds, long_crested=self._long_crested
        )
        angle_rad = headings - np.radians(getattr(sea, "from_deg", 0.0))
        frequency_rad_s, motion = wave.encounter_frequency_rad_s, wave.crest_motion
        if self._encounter == "regular":
            signed_rad_s = regular_encounter_rad_s(self._length_m, angle_rad, speeds)
            frequency_rad_s = np.abs(signed_rad_s)
            motion = np.sign(np.cos(angle_rad).round(9)[:, None] * signed_rad_s)
        columns = (wave.height_m[:, None], frequency_rad_s, motion, speeds, angle_rad[:, None])
        return np.array(np.broadcast_arrays(*columns))


def cases_between(cases: Floats) -> Floats:
    """Cases between those of each sea and the next, for seas in order of period.

    A resonance is narrower than a climate's classes of period, and could hide between two.
    """
    first, step = cases[:-1], np.diff(cases, axis=0)
    return np.concatenate([first + share * step for share in _BETWEEN])


def rounded_up(roll_deg: Floats) -> Floats:
    """To hundredths. Rounding must never take a case out of the danger zone."""
    return np.ceil((100 * roll_deg).round(6)) / 100
