"""The roll of one loading condition in irregular seas, from the chosen solver."""

import hashlib
import math
import threading
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from heelwise.core.provider import blaming
from heelwise.core.units import GRAVITY_M_S2, Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.roll.irregular.checking import check_request, checked_exposures
from heelwise.roll.irregular.histories import checked_history
from heelwise.roll.irregular.solver import IrregularProblem, IrregularProblems, IrregularSolver
from heelwise.roll.irregular.trials import Exposures, FailureLevels, History, Trial
from heelwise.roll.response import RollModel
from heelwise.roll.solver import require_coupling
from heelwise.seas.answers import read_only
from heelwise.seas.components import WaveComponents
from heelwise.seas.effective_wave import highest_fitted_rad_s
from heelwise.seas.sea_state import SeaState
from heelwise.seas.spectrum import Spectrum

_SEAS_KEPT = 32
_SLOPE_SAMPLES = 600


class IrregularRoll:
    """Poses trials to the solver, and checks what it gives back. Threads may share one."""

    def __init__(
        self,
        model: RollModel,
        floating: FloatingCondition,
        spectrum: Spectrum,
        solver: IrregularSolver,
    ) -> None:
        self._model = model
        self._floating = floating
        self._spectrum = spectrum
        self._solver = solver
        self._seas: dict[tuple[float, float], tuple[WaveComponents, Floats, int]] = {}
        self._posing = threading.Lock()

    def expose(self, trials: Sequence[Trial], levels: FailureLevels, seed: int) -> Exposures:
        problems = self.pose(trials, levels, seed)
        if not problems.each:
            nothing = np.zeros(0)
            return Exposures(nothing, np.zeros(0, dtype=np.int64), nothing, nothing, nothing)
        with blaming(self._solver):
            return checked_exposures(self._solver, problems, self._solver.expose(problems))

    def history(self, trial: Trial, levels: FailureLevels, seed: int) -> History:
        problems = self.pose([trial], levels, seed)
        with blaming(self._solver):
            return checked_history(self._solver, self._solver.history(problems, problems.each[0]))

    def pose(self, trials: Sequence[Trial], levels: FailureLevels, seed: int) -> IrregularProblems:
        """The batch as the solver gets it. No problem depends on another."""
        check_request(trials, levels, seed)
        with self._posing:
            model = self._model
            devices = model.oscillators()
            require_coupling(self._solver, devices, "irregular_solver")
            states = [(float(trial.hs_m), float(trial.tz_s)) for trial in trials]
            seas = {state: self._sea(*state) for state in dict.fromkeys(states)}
            each = tuple(
                IrregularProblem(
                    trial, *seas[state], model.damping(float(trial.speed_m_s)), _seed(trial, seed)
                )
                for trial, state in zip(trials, states, strict=True)
            )
            return IrregularProblems(
                self._floating, model.effective_levers(), levels, each, devices
            )

    def _sea(self, hs_m: float, tz_s: float) -> tuple[WaveComponents, Floats, int]:
        """The components, their effective slopes, and how many bands the effective wave takes."""
        if (hs_m, tz_s) not in self._seas:
            fitted_rad_s = highest_fitted_rad_s(self._floating.ship.lpp_m)
            sample_rad_s, coefficient = self._slope_coefficients
            reach_rad_s = max(fitted_rad_s, sample_rad_s[-1])
            sea = WaveComponents.of(SeaState(self._spectrum, hs_m, tz_s), fitted_rad_s, reach_rad_s)
            share = np.interp(sea.frequency_rad_s, sample_rad_s, coefficient, right=0.0)
            slope_per_m = read_only(share * sea.frequency_rad_s**2 / GRAVITY_M_S2)
            fitted = int(np.searchsorted(sea.frequency_rad_s, fitted_rad_s))
            if len(self._seas) >= _SEAS_KEPT:
                del self._seas[next(iter(self._seas))]
            self._seas[hs_m, tz_s] = sea, slope_per_m, fitted
        return self._seas[hs_m, tz_s]

    @cached_property
    def _slope_coefficients(self) -> tuple[Floats, Floats]:
        """Frequencies up to that of a wave half the breadth long, where r ends, and r at each."""
        last_rad_s = math.sqrt(4 * math.pi * GRAVITY_M_S2 / self._floating.ship.breadth_m)
        frequency_rad_s = np.linspace(0.0, last_rad_s * (1 - 1e-9), _SLOPE_SAMPLES)
        return frequency_rad_s, self._floating.wave_slope_coefficient(frequency_rad_s)


def _seed(trial: Trial, seed: int) -> int:
    """From what sets a trial's waves. Rounded, so that a change of units does not alter it."""
    values = (trial.hs_m, trial.tz_s, trial.heading_rad, trial.speed_m_s)
    key = [int(seed), int(trial.repeat), *(round(float(each) * 1e9) for each in values)]
    return int.from_bytes(hashlib.blake2b(repr(key).encode(), digest_size=16).digest())
