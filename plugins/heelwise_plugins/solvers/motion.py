"""What is integrated: roll alone, or roll with devices."""

from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import CAPSIZE_RAD, Floats, Integers
from heelwise_plugins.solvers.coupled import Coupled
from heelwise_plugins.solvers.runs import Runs
from heelwise_plugins.solvers.stepping import advance
from heelwise_plugins.solvers.upright import Upright


class Motion(Protocol):
    """The equations of a batch of runs. A state begins with the heel and its velocity."""

    stable: NDArray[np.bool_]
    """By run: whether the smallest roll dies out, without excitation."""

    def at_rest(self, heel_rad: float) -> Floats:
        """The state of a ship held at this heel."""

    def advance(self, runs: Runs, start: Floats, windows: int) -> Floats:
        """By run and window: the final state, and then the largest heel."""

    def must_decay(self, run: Integers, state: Floats) -> NDArray[np.bool_]:
        """Whether these runs are certain to die out, from their state at the start of a period."""


def motion_of(gz_m: Floats, runs: Runs, devices: Floats) -> Motion:
    """``gz_m`` is a fine table that ends at capsize."""
    return Coupled(gz_m, runs, devices) if len(devices) else _RollAlone(gz_m, runs)


class _RollAlone:
    def __init__(self, gz_m: Floats, runs: Runs) -> None:
        self._gz_m, self._upright = gz_m, Upright.of(gz_m, runs)
        self.stable = self._upright.stable

    def at_rest(self, heel_rad: float) -> Floats:
        return np.array([heel_rad, 0.0])

    def advance(self, runs: Runs, start: Floats, windows: int) -> Floats:
        return advance(self._gz_m, CAPSIZE_RAD, runs, start, windows)

    def must_decay(self, run: Integers, state: Floats) -> NDArray[np.bool_]:
        return self._upright.holds(run, state)
