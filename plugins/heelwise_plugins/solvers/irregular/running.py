"""One trial, from its waves to its result."""

import math
from typing import NamedTuple

import numpy as np

from heelwise.plugin import Floats, History, IrregularProblem, IrregularProblems
from heelwise_plugins.solvers.coupling import coefficients, fastest_mode_rad_s
from heelwise_plugins.solvers.irregular import stepping
from heelwise_plugins.solvers.irregular.plan import is_symmetric, plan_trial
from heelwise_plugins.solvers.irregular.waves import Encounter

_BREAKING_DEVIATIONS = 3
"""With the table's end nearer than this, over 1 % of the effective waves pass it."""
BREAKING = (
    "In the steepest seas, over 1 % of the effective waves are higher than a seventh of the ship's "
    "length, where a wave breaks. GZ is held at its value in that wave, and the blow of a breaking "
    "wave is not modelled: take the results there as a lower bound on the danger."
)
NO_START = (
    "In some seas the ship fails again and again before the start-up is over, so it was cut short. "
    "The rate there is very high, and may be higher than is shown."
)


class Options(NamedTuple):
    """Those of the solver, which explains them."""

    long_crested: bool
    direct_excitation: bool
    steps_per_period: int
    least_roll_deg: float


class Found(NamedTuple):
    time_s: float
    failures: int
    max_roll_rad: float
    max_acceleration_m_s2: float
    roll_deviation_rad: float
    warnings: tuple[str, ...]


class Runner:
    """Runs the trials of a batch. It holds nothing of any one trial, so threads may share it."""

    def __init__(self, options: Options, problems: IrregularProblems) -> None:
        self._options, self._problems = options, problems
        floating = problems.floating
        devices = coefficients(problems.devices, floating.roll_inertia_kg_m2)
        self._devices = tuple(map(tuple, devices.tolist())) or None
        self._device_rad_s = (
            fastest_mode_rad_s(devices, floating.roll_frequency_rad_s) if self._devices else 0.0
        )

    def expose(self, problem: IrregularProblem) -> Found:
        return self._run(problem, None)[0]

    def history(self, problem: IrregularProblem) -> History:
        records: list[Floats] = []
        found, step_s = self._run(problem, records)
        wave_m, roll_rad, acceleration_m_s2, failed = np.concatenate(records).T
        time_s = step_s * np.arange(len(wave_m), dtype=np.float64)
        return History(
            time_s, wave_m, roll_rad, acceleration_m_s2, time_s[failed > 0], found.warnings
        )

    def _run(self, problem: IrregularProblem, records: list[Floats] | None) -> tuple[Found, float]:
        """The result and the time step. ``records`` gets the motion, stretch by stretch."""
        options, problems = self._options, self._problems
        if options.long_crested:
            problem = problem.long_crested()
        waves = Encounter.of(problem, problems.floating.ship.lpp_m, options.direct_excitation)
        unheeled = not options.direct_excitation or is_symmetric(problem)
        least_rad = math.radians(options.least_roll_deg) if unheeled else 0.0
        plan = plan_trial(
            problems, problem, waves, self._device_rad_s, options.steps_per_period, least_rad
        )
        ship, levers = plan.constants, problems.levers
        work = np.zeros((4, 2 + 2 * len(problems.devices)))
        counters, sums = np.zeros(6, dtype=np.int64), np.zeros(6)
        for stretch in waves.stretches(problem.seed, plan.samples, plan.highest_rad_s):
            record = np.empty((0 if records is None else len(stretch) * plan.samples // 4, 4))
            over = stepping.advance(
                ship, levers.gz_m, self._devices, stretch, work, counters, sums, record
            )
            if records is not None:
                records.append(record[: counters[stepping.RECORDED]])
            if over:
                break

        steps = int(counters[stepping.COUNTED])
        variance = sums[stepping.SQUARES] / steps - (sums[stepping.SUM] / steps) ** 2
        doubts = {
            BREAKING: _BREAKING_DEVIATIONS * waves.deviation_m > levers.amplitude_m[-1],
            NO_START: 2 * counters[stepping.HURRIED_FAILURES] > counters[stepping.FAILURES],
        }
        found = Found(
            time_s=min(steps * ship.step_s, problem.trial.duration_s),
            failures=int(counters[stepping.FAILURES]),
            max_roll_rad=sums[stepping.MAX_ROLL],
            max_acceleration_m_s2=sums[stepping.MAX_ACCELERATION],
            roll_deviation_rad=np.sqrt(np.maximum(variance, 0.0)),  # NaN stays, to be caught
            warnings=tuple(text for text, applies in doubts.items() if applies),
        )
        return found, ship.step_s
