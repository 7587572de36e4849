"""The motion of a ship with devices."""

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import CAPSIZE_RAD, Floats, Integers
from heelwise_plugins.solvers.coupled_stepping import advance
from heelwise_plugins.solvers.coupling import DRIVE, LIMIT, STIFFNESS
from heelwise_plugins.solvers.runs import Runs

NUDGE = 1e-40
"""So small that the equations stay linear, however much it grows within a wave."""


class Coupled:
    """A `Motion` with one more degree of freedom for each device."""

    def __init__(self, gz_m: Floats, runs: Runs, devices: Floats) -> None:
        self._gz_m, self._devices = gz_m, devices
        self._size = 2 + 2 * len(devices)
        self.stable = self._floquet_stable(runs)

    def at_rest(self, heel_rad: float) -> Floats:
        devices, state = self._devices, np.zeros(self._size)
        settled = devices[:, DRIVE] / devices[:, STIFFNESS] * heel_rad
        state[0], state[2::2] = heel_rad, np.clip(settled, -devices[:, LIMIT], devices[:, LIMIT])
        return state

    def advance(self, runs: Runs, start: Floats, windows: int) -> Floats:
        devices = tuple(map(tuple, self._devices.tolist()))
        return advance(self._gz_m, CAPSIZE_RAD, devices, runs, start, windows)

    def must_decay(self, run: Integers, state: Floats) -> NDArray[np.bool_]:
        """The proof for roll alone does not hold here, so each run is followed down."""
        return np.zeros(len(run), dtype=bool)

    def _floquet_stable(self, runs: Runs) -> NDArray[np.bool_]:
        """Follow a nudge to each part of the state through one encounter period."""
        size, nudged = self._size, np.repeat(runs, self._size)
        nudged["window_steps"], nudged["excitation_rad_s2"] = nudged["cycle_steps"], 0.0
        ends = self.advance(nudged, np.tile(NUDGE * np.eye(size), (len(runs), 1)), 1)
        ends = ends.reshape(len(runs), size, size + 1)
        stable = np.abs(ends).max(axis=(1, 2)) < CAPSIZE_RAD / self._gz_m.shape[2]
        multipliers = np.linalg.eigvals(ends[stable, :, :size] / NUDGE)
        stable[stable] = np.abs(multipliers).max(axis=1) < 1
        return np.asarray(stable)
