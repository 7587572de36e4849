"""The protocol of a solver for irregular seas."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from heelwise.core.units import GRAVITY_M_S2, Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.righting.effective import EffectiveLevers
from heelwise.roll.damping import Damping
from heelwise.roll.device import Oscillator
from heelwise.roll.irregular.histories import checked_history
from heelwise.roll.irregular.trials import Exposures, FailureLevels, History, Trial
from heelwise.roll.solver import Solver
from heelwise.seas.components import WaveComponents
from heelwise.seas.effective_wave import amplitude_ratio


@dataclass(frozen=True, eq=False)
class IrregularProblem:
    """One trial, with its sea and damping."""

    trial: Trial
    sea: WaveComponents
    slope_per_m: Floats
    """r k at each of the sea's frequencies: the effective slope of a beam wave of 1 m amplitude."""
    fitted: int
    """How many of the sea's frequencies, from the lowest, count toward the effective wave."""
    damping: Damping
    """At the trial's speed, with what the devices add."""
    seed: int
    """For ``numpy.random.default_rng``. Draw all of the trial's randomness from it."""

    def long_crested(self) -> "IrregularProblem":
        """This problem with all of the sea's energy in its main direction."""
        return replace(self, sea=self.sea.long_crested())


@dataclass(frozen=True, eq=False)
class IrregularProblems:
    """A batch of trials of one loading condition. With roll alone, each is

        phi'' + 2 alpha phi' + beta phi'|phi'| + gamma phi'^3 + w0^2 GZ(phi, eta)/GM = w0^2 s

    for the effective wave eta(t) and the effective slope s(t) that `transfer` describes. Each of
    ``devices`` adds its moment, over the roll inertia, to the right-hand side.
    """

    floating: FloatingCondition
    """With the devices held still. GM is positive."""
    levers: EffectiveLevers
    levels: FailureLevels
    each: Sequence[IrregularProblem]
    devices: tuple[Oscillator, ...] = ()
    """Empty unless the solver `models_devices`."""

    def __len__(self) -> int:
        return len(self.each)

    @property
    def acceleration_arm_m(self) -> float | None:
        """h in the lateral acceleration g sin(phi) - h phi''. None if the levels name no place."""
        if self.levels.height_m is None:
            return None
        roll_axis_m = (self.floating.upright.draught_m + self.floating.kg_m) / 2
        return self.levels.height_m - roll_axis_m

    def transfer(self, problem: IrregularProblem) -> tuple[Floats, Floats, Floats]:
        """Each component's encounter frequency we, and its gains G and R, shaped as its variance.

        A component that is a cos(we t + e) amidships adds a G cos(we t + e) to the effective wave,
        and a R sin(we t + e) to the effective slope. we is negative if the ship overtakes it.
        """
        sea, trial = problem.sea, problem.trial
        frequency_rad_s = sea.frequency_rad_s[:, None]
        angle_rad = trial.heading_rad - sea.direction_rad
        along_per_m = frequency_rad_s**2 / GRAVITY_M_S2 * np.cos(angle_rad)
        gain = amplitude_ratio(along_per_m, self.floating.ship.lpp_m)
        gain[problem.fitted :] = 0.0
        slope_per_m = np.outer(problem.slope_per_m, np.sin(angle_rad))
        return frequency_rad_s + along_per_m * trial.speed_m_s, gain, slope_per_m


class IrregularSolver(Solver):
    """Simulates roll in irregular seas.

    A run ends at its first failure, and another starts until the trial's time or its
    ``most_failures`` is reached. Start-up does not count, but a ship that never gets through it
    must show failures. A trial's result must not depend on the rest of the batch.
    """

    @abstractmethod
    def history(self, problems: IrregularProblems, problem: IrregularProblem) -> History:
        """The motion in one of the problems, to the end of its trial."""

    def expose(self, problems: IrregularProblems) -> Exposures:
        """What every trial finds, in their order. Override this to be quick, or to save memory."""
        rows = []
        warnings: list[str] = []
        for problem in problems.each:
            motion = checked_history(self, self.history(problems, problem))
            warnings += motion.warnings
            rows.append(
                (
                    motion.time_s[-1],
                    len(motion.failure_time_s),
                    np.abs(motion.roll_rad).max(),
                    np.abs(motion.acceleration_m_s2).max(),
                    np.std(motion.roll_rad),
                )
            )
        time_s, failures, roll_rad, acceleration_m_s2, deviation_rad = np.array(rows).T
        counts = failures.astype(np.int64)
        return Exposures(time_s, counts, roll_rad, acceleration_m_s2, deviation_rad, (*warnings,))
