"""Roll in regular waves over a grid of heights and encounter frequencies, at each speed's damping.

Nodes are solved when first needed and then kept. Across a steep cell, at the edge of a resonance,
interpolation would invent a value that the ship never has, so there each case is solved itself.
"""

import math

import numpy as np

from heelwise.core.progress import tracked
from heelwise.core.units import Floats, Integers
from heelwise.floating.condition import FloatingCondition
from heelwise.roll.response import RollModel

STEEPEST_WAVE = 0.1
STEEP_CELL_RAD = math.radians(4)
"""The difference between a cell's corners above which it is not interpolated."""

# Both axes are sinh-spaced: even near zero, and in equal ratios further out.
_HEIGHT_STEPS = 24
_HEIGHT_KNEE = 0.01
"""Of the ship's length."""
_HEIGHT_STEP = math.asinh(STEEPEST_WAVE / _HEIGHT_KNEE) / _HEIGHT_STEPS
_FREQUENCY_STEP = 0.02
_FREQUENCY_KNEE = 0.5
"""Of the natural frequency."""
_HEIGHTS_A_STEP = 4
"""A case solved itself takes the nearest of these finer heights, as each needs a table of GZ."""

_NODES = (1 << 16, 1 << 14, _HEIGHT_STEPS + 1)
"""The range of a node's damping, frequency and height, which together number it."""
_BATCH = 25_000


class RollMap:
    """The map of one loading condition. Arguments are flat arrays with one value a case."""

    def __init__(self, roll: RollModel, floating: FloatingCondition) -> None:
        self._roll = roll
        self._floating = floating
        self._speeds_m_s: dict[tuple[float, float, float], float] = {}
        """One speed for each different damping."""
        self._nodes = np.zeros(0, dtype=np.int64)
        self._node_roll_rad = np.zeros(0)

    def roll_rad(
        self,
        height_m: Floats,
        encounter_rad_s: Floats,
        speed_m_s: Floats,
        heading_rad: Floats,
        near_rad: float | None = None,
    ) -> Floats:
        """Roll in each case. With ``near_rad``, only which side of it the roll lies is exact."""
        length_m = self._floating.ship.lpp_m
        height_m = np.minimum(height_m, STEEPEST_WAVE * length_m)
        up = np.arcsinh(height_m / (_HEIGHT_KNEE * length_m)) / _HEIGHT_STEP
        damping = self._damping_of(speed_m_s)
        if self._roll.direct_excitation:  # which would give the map a fourth axis
            beam_m = height_m * np.abs(np.sin(heading_rad))
            return self._solve_cases(up, encounter_rad_s, damping, beam_m)
        roll_rad, least_rad, most_rad = self._look_up(up, encounter_rad_s, damping)
        steep = most_rad - least_rad > STEEP_CELL_RAD
        if near_rad is not None:
            steep &= (least_rad < near_rad + STEEP_CELL_RAD) & (
                most_rad > near_rad - STEEP_CELL_RAD
            )
        no_beam = np.zeros(np.count_nonzero(steep))
        roll_rad[steep] = self._solve_cases(
            up[steep], encounter_rad_s[steep], damping[steep], no_beam
        )
        return roll_rad

    def _damping_of(self, speed_m_s: Floats) -> Integers:
        speeds, index = np.unique(speed_m_s, return_inverse=True)
        numbers = []
        for speed in speeds.tolist():
            damping = self._roll.damping(speed)
            key = (damping.alpha_per_s, damping.beta, damping.gamma_s)
            self._speeds_m_s.setdefault(key, speed)
            numbers.append(list(self._speeds_m_s).index(key))
        return np.array(numbers, dtype=np.int64)[index]

    def _look_up(
        self, up: Floats, encounter_rad_s: Floats, damping: Integers
    ) -> tuple[Floats, Floats, Floats]:
        """The bilinear value in each case's cell, and the least and most of its corners."""
        knee_rad_s = _FREQUENCY_KNEE * self._floating.roll_frequency_rad_s
        middle = _NODES[1] // 2
        across = np.arcsinh(encounter_rad_s / knee_rad_s) / _FREQUENCY_STEP + middle
        column = across.astype(np.int64)
        row = np.minimum(up.astype(np.int64), _HEIGHT_STEPS - 1)
        cells, cell = np.unique(
            np.ravel_multi_index((damping, column, row), _NODES), return_inverse=True
        )
        corners = cells + np.array([[0], [1], [_NODES[2]], [_NODES[2] + 1]])

        new = np.setdiff1d(corners, self._nodes)
        new_damping, new_column, new_row = np.unravel_index(new, _NODES)
        new_rad_s = knee_rad_s * np.sinh((new_column - middle) * _FREQUENCY_STEP)
        problems = np.column_stack([new_row, new_rad_s, new_damping, np.zeros(len(new))])
        places = np.searchsorted(self._nodes, new)
        self._node_roll_rad = np.insert(self._node_roll_rad, places, self._solve(problems))
        self._nodes = np.insert(self._nodes, places, new)

        at = self._node_roll_rad[np.searchsorted(self._nodes, corners)][:, cell]
        left, right = at[::2] + (up - row) * (at[1::2] - at[::2])
        return left + (across - column) * (right - left), at.min(axis=0), at.max(axis=0)

    def _solve_cases(
        self, up: Floats, encounter_rad_s: Floats, damping: Integers, beam_height_m: Floats
    ) -> Floats:
        # Mirror images differ only by rounding, and are solved once.
        nearest = np.round(up * _HEIGHTS_A_STEP) / _HEIGHTS_A_STEP
        cases = np.column_stack(
            [nearest, encounter_rad_s.round(7), damping, beam_height_m.round(7)]
        )
        problems, case = np.unique(cases, axis=0, return_inverse=True)
        return self._solve(problems)[case.ravel()]

    def _solve(self, problems: Floats) -> Floats:
        """Rows of the place on the height axis, frequency, damping's number and beam height."""
        up, encounter_rad_s, damping, beam_height_m = problems.T
        height_m = _HEIGHT_KNEE * self._floating.ship.lpp_m * np.sinh(up * _HEIGHT_STEP)
        speed_m_s = np.array(list(self._speeds_m_s.values()))[damping.astype(np.int64)]
        roll_rad = np.empty(len(problems))
        work = f"Rolling '{self._floating.condition.name}'"
        for first in tracked(range(0, len(problems), _BATCH), work):
            part = slice(first, first + _BATCH)
            roll_rad[part] = self._roll.respond_to(
                height_m[part], encounter_rad_s[part], speed_m_s[part], beam_height_m[part]
            ).amplitude_rad
        return roll_rad
