"""The protocol of a roll solver."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from heelwise.core.errors import ComputationError
from heelwise.core.provider import Provider
from heelwise.core.units import Floats, Integers
from heelwise.righting.levers import WaveLevers
from heelwise.roll.device import Oscillator

CAPSIZE_RAD = math.radians(60)
"""Roll that reaches this is a capsize, and the table of GZ ends here."""
MOTIONS = ("surge", "sway", "heave", "roll", "pitch", "yaw")
_FORMAL_MOTIONS = ("heave", "roll", "pitch")


class Outcome(IntEnum):
    """How a roll motion ended."""

    DECAYED = 0
    STEADY = 1
    UNSETTLED = 2
    """Beating or chaotic. The amplitude is the largest late one."""
    CAPSIZED = 3
    """Past 60 degrees, and counted as 60."""


@dataclass(frozen=True, eq=False)
class RollProblems:
    """A batch of roll problems of one loading condition in regular waves as long as the ship.

        phi'' + 2 alpha phi' + beta phi'|phi'| + gamma phi'^3 + w0^2 GZ(phi, crest)/GM = E sin(we t)

    Each array has one value a problem. Each of ``devices`` adds its moment, over the roll inertia,
    to the right-hand side. GM, GZ and w0 are those of the ship with the devices held still.
    """

    natural_frequency_rad_s: float
    gm_m: float
    """In calm water, and positive."""
    levers: WaveLevers
    wave: Integers
    """The index of each problem's wave in ``levers``."""
    encounter_frequency_rad_s: Floats
    """Positive when the crest moves aft, negative when it moves forward. It may be zero."""
    alpha_per_s: Floats
    beta: Floats
    gamma_s: Floats
    excitation_rad_s2: Floats
    devices: tuple[Oscillator, ...] = ()
    """Empty unless the solver `models_devices`. Their extra damping is in alpha, beta and gamma."""
    roll_inertia_kg_m2: float = math.nan
    """With added mass. Only the devices need it."""

    def __len__(self) -> int:
        return len(self.wave)


@dataclass(frozen=True, eq=False)
class RollResponses:
    """The amplitude and `Outcome` of each problem."""

    amplitude_rad: Floats
    outcome: Integers
    upright_stable: NDArray[np.bool_] | None = None
    """Whether the ship may also stay upright, if the solver can tell."""
    warnings: tuple[str, ...] = ()


class Solver(Provider):
    """What a solver of either kind declares, and results repeat."""

    kind = "solver"
    degrees_of_freedom: ClassVar[tuple[str, ...]] = ("roll",)
    """The motions that it integrates, of surge, sway, heave, roll, pitch and yaw."""
    scope: ClassVar[str] = ""
    """A sentence on what else it models or leaves out."""
    models_devices: ClassVar[bool] = False
    """Whether it couples a problem's ``devices`` to the roll."""

    @property
    def missing_motions(self) -> tuple[str, ...]:
        """Those it lacks of heave, roll and pitch. Without them a simulation is an estimate."""
        return tuple(each for each in _FORMAL_MOTIONS if each not in self.degrees_of_freedom)


class RollSolver(Solver):
    """Finds roll amplitudes in regular waves."""

    direct_excitation: bool = False
    """Whether waves from the side also drive the roll. Otherwise E is zero."""

    @abstractmethod
    def solve(self, problems: RollProblems) -> RollResponses:
        """The settled response of every problem, in their order."""


def require_coupling(solver: Solver, devices: Sequence[Oscillator], key: str) -> None:
    """Refuse devices that the solver would ignore. ``key`` chooses it under ``[models]``."""
    if devices and not solver.models_devices:
        raise ComputationError(
            f"The solver '{solver.name}' does not model a device that moves with the roll, such as "
            f"a tank. Choose one that does, with {key} under [models]."
        )
