"""Roll in regular waves by SciPy's solve_ivp.

A call for each problem would spend its time in Python. So the whole batch is one system of
equations, integrated in rounds, and a problem leaves it once its outcome is clear.
"""

import numpy as np
from pydantic import Field

from heelwise.plugin import (
    CAPSIZE_RAD,
    ComputationError,
    Floats,
    Outcome,
    RollProblems,
    RollResponses,
    RollSolver,
    hookimpl,
)

START_RAD = np.radians(5)
DECAYED_RAD = np.radians(0.25)
STEADY_CHANGE = 2e-3
"""From one round to the next, as a share of the amplitude."""
ROUND_PERIODS = 20
"""In natural roll periods. The crest passes at least once a round."""
SAMPLES_A_ROUND = 1000
CRESTS, HEELS = 128, 241


class Ivp(RollSolver):
    """Integrates the roll equation with SciPy's adaptive Runge-Kutta method."""

    name = "ivp"
    scope = "Starts from 5 degrees. A crest that takes over 20 roll periods to pass is sped up."

    tolerance: float = Field(default=1e-4, ge=1e-10, le=1e-3)
    """The relative error allowed in a step."""
    most_periods: int = Field(default=300, ge=2 * ROUND_PERIODS)
    """A run that has not settled after this many roll periods is given up."""

    def solve(self, problems: RollProblems) -> RollResponses:
        if len(problems) == 0:
            return RollResponses(np.zeros(0), np.zeros(0, dtype=np.int64))
        natural_rad_s = problems.natural_frequency_rad_s
        table = natural_rad_s**2 / problems.gm_m * problems.levers.refined(CRESTS, HEELS).gz_m
        terms, round_s = _terms(problems), ROUND_PERIODS * 2 * np.pi / natural_rad_s
        amplitude_rad = np.zeros(len(problems))
        outcome = np.full(len(problems), Outcome.UNSETTLED)
        active = np.arange(len(problems))
        state = np.outer([START_RAD, 0], np.ones(len(problems)))
        for turn in range(self.most_periods // ROUND_PERIODS):
            times_s = round_s * np.linspace(turn, turn + 1, SAMPLES_A_ROUND)
            state, peak_rad = self._integrate(state, times_s, terms[active], table)
            change_rad = peak_rad - amplitude_rad[active]
            unforced = problems.excitation_rad_s2[active] == 0
            endings = {
                Outcome.CAPSIZED: peak_rad >= CAPSIZE_RAD,
                Outcome.DECAYED: unforced & (peak_rad < DECAYED_RAD),
                Outcome.STEADY: np.abs(change_rad) <= STEADY_CHANGE * peak_rad,
            }
            outcome[active] = np.select(list(endings.values()), list(endings), Outcome.UNSETTLED)
            amplitude_rad[active] = np.where(outcome[active] == Outcome.DECAYED, 0, peak_rad)
            going = outcome[active] == Outcome.UNSETTLED
            active, state = active[going], state[:, going]
            if not active.size:
                break
        warning = (
            f"Some roll was still growing after {self.most_periods} periods, so its amplitude may "
            "be too small. Raise the solver's most_periods."
        )
        growing = (change_rad[going] > 0).any()
        return RollResponses(amplitude_rad, outcome, warnings=(warning,) if growing else ())

    def _integrate(
        self, state: Floats, times_s: Floats, terms: Floats, table: Floats
    ) -> tuple[Floats, Floats]:
        """Each problem's roll and rate at the last time, and its largest roll on the way."""
        # Imported here, since every command loads every plugin.
        from scipy.integrate import solve_ivp

        from heelwise_ivp_solver.equation import rates

        run = solve_ivp(
            rates,
            times_s[[0, -1]],
            state.ravel(),
            t_eval=times_s,
            args=(terms, table),
            rtol=self.tolerance,
            atol=self.tolerance * DECAYED_RAD,
        )
        if not run.success:
            raise ComputationError(f"The solver 'ivp' failed: {run.message}")
        return run.y[:, -1].reshape(2, -1), np.abs(run.y[: len(terms)]).max(axis=1)


def _terms(problems: RollProblems) -> Floats:
    """A row of coefficients for each problem."""
    encounter_rad_s = problems.encounter_frequency_rad_s
    slowest_rad_s = problems.natural_frequency_rad_s / ROUND_PERIODS
    encounter_rad_s = np.copysign(np.fmax(np.abs(encounter_rad_s), slowest_rad_s), encounter_rad_s)
    damping = problems.alpha_per_s, problems.beta, problems.gamma_s
    return np.column_stack([problems.wave, encounter_rad_s, *damping, problems.excitation_rad_s2])


@hookimpl
def heelwise_roll_solvers() -> list[type[RollSolver]]:
    return [Ivp]
