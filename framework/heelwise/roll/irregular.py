"""The roll of one loading condition in irregular seas, from the chosen solver."""

from collections.abc import Sequence

from heelwise.floating.condition import FloatingCondition
from heelwise.roll.irregular_solver import IrregularSolver
from heelwise.roll.response import RollModel
from heelwise.roll.trials import Exposures, FailureLevels, History, Trial
from heelwise.seas.spectrum import Spectrum


class IrregularRoll:
    """Poses trials to the solver, and checks what it gives back."""

    def __init__(
        self,
        model: RollModel,
        floating: FloatingCondition,
        spectrum: Spectrum,
        solver: IrregularSolver,
    ) -> None:
        pass

    def expose(self, trials: Sequence[Trial], levels: FailureLevels, seed: int) -> Exposures:
        raise NotImplementedError

    def history(self, trial: Trial, levels: FailureLevels, seed: int) -> History:
        raise NotImplementedError
