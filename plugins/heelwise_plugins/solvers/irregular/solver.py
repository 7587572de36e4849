"""The roll equation in a random effective wave."""

from typing import TYPE_CHECKING

import numpy as np
from pydantic import Field

from heelwise.plugin import (
    Exposures,
    History,
    IrregularProblem,
    IrregularProblems,
    IrregularSolver,
    in_parallel,
)

if TYPE_CHECKING:
    from heelwise_plugins.solvers.irregular.running import Runner


class Irregular(IrregularSolver):
    """Integrates the roll equation in short-crested irregular seas."""

    name = "irregular"
    models_devices = True
    scope = "Heave and pitch are balanced statically in Grim's effective wave."

    long_crested: bool = False
    """Put all of the sea in its main direction."""
    direct_excitation: bool = True
    """Whether the waves' slope also drives the roll."""
    steps_per_period: int = Field(default=20, ge=12, le=1024)
    """Runge-Kutta steps in the shortest roll period that GZ allows. Quick waves add more."""
    least_roll_deg: float = Field(default=0.5, gt=0, le=5)
    """The amplitude that is kept up where no wave heels the ship, so parametric roll can start."""

    def expose(self, problems: IrregularProblems) -> Exposures:
        found = in_parallel(self._runner(problems).expose, problems.each)
        return Exposures(
            time_s=np.array([each.time_s for each in found]),
            failures=np.array([each.failures for each in found], dtype=np.int64),
            max_roll_rad=np.array([each.max_roll_rad for each in found]),
            max_acceleration_m_s2=np.array([each.max_acceleration_m_s2 for each in found]),
            roll_deviation_rad=np.array([each.roll_deviation_rad for each in found]),
            warnings=tuple(sorted({text for each in found for text in each.warnings})),
        )

    def history(self, problems: IrregularProblems, problem: IrregularProblem) -> History:
        return self._runner(problems).history(problem)

    def _runner(self, problems: IrregularProblems) -> "Runner":
        from heelwise_plugins.solvers.irregular.running import Options, Runner  # imports numba

        options = Options(
            self.long_crested, self.direct_excitation, self.steps_per_period, self.least_roll_deg
        )
        return Runner(options, problems)
