"""Steady roll from the averaged equation, without integrating in time."""

import math

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from heelwise.plugin import (
    CAPSIZE_RAD,
    Floats,
    Outcome,
    RollProblems,
    RollResponses,
    RollSolver,
    in_parallel,
)
from heelwise_plugins.solvers.checking import check_problems
from heelwise_plugins.solvers.restoring import HEEL_RAD, Restoring
from heelwise_plugins.solvers.runs import CREEPING, NEGLIGIBLE_HEEL_RAD

_CRESTS = 256
_PROBLEMS_A_SHARE = 2000
_LEAST_TRUSTED_PACE = 1.2
_SLOW_ENCOUNTER = (
    f"The averaging solver met waves at under {_LEAST_TRUSTED_PACE:g} times the natural roll "
    "frequency, as in following seas. It cannot see parametric resonance there, and may give too "
    "little roll. Check with the time-domain solver."
)


class Averaging(RollSolver):
    """Finds the largest stable steady roll of the averaged equation, with GZ as a quintic."""

    name = "averaging"
    scope = "Only steady roll is found, with GM varying as a cosine in a regular wave."

    fit_range_deg: float = Field(default=40.0, ge=10, le=60)
    """The widest range of heel over which the quintic is fitted to calm-water GZ."""

    def solve(self, problems: RollProblems) -> RollResponses:
        if len(problems) == 0:
            return RollResponses(np.zeros(0), np.zeros(0, dtype=np.int64), np.zeros(0, dtype=bool))
        check_problems(problems)
        from heelwise_plugins.solvers.balancing import Equation, balance  # imports numba

        natural_rad_s = problems.natural_frequency_rad_s
        fit_rad = math.radians(self.fit_range_deg)
        restoring = Restoring.fitted(problems.levers, problems.gm_m, fit_rad)
        mean, swing, phase = _variation_of_gm(problems)
        pace = np.abs(problems.encounter_frequency_rad_s) / natural_rad_s
        forcing = np.abs(problems.excitation_rad_s2) / natural_rad_s**2
        forcing[forcing < NEGLIGIBLE_HEEL_RAD] = 0.0
        columns = {
            "pace": pace,
            "linear": 2 * problems.alpha_per_s / natural_rad_s,
            "quadratic": problems.beta,
            "cubic": problems.gamma_s * natural_rad_s,
            "mean": mean,
            "swing": swing,
            "phase": phase * np.sign(problems.encounter_frequency_rad_s),
            "forcing": forcing,
            "limit": np.full(len(problems), restoring.vanishing_rad),
        }
        rows = np.column_stack([columns[name] for name in Equation._fields])
        stiffness = restoring.stiffness(paired=bool(forcing.any()))
        shares = np.array_split(rows, len(rows) // _PROBLEMS_A_SHARE + 1)
        peak_rad, least_rad = np.concatenate(
            in_parallel(lambda share: balance(stiffness, share), shares)
        ).T

        # Neither a crest that hardly moves nor a loll is a swing about upright. A ship lolls
        # if its mean GM is negative, or its least GM is and the wave is slower than its roll.
        creeping = pace < CREEPING
        lolling = (mean <= -1) | ((mean - swing < -1) & (pace < 1))
        held_rad = _static_heel_rad(problems, creeping | lolling, forcing)
        peak_rad = np.where(creeping, held_rad, np.maximum(peak_rad, held_rad))
        least_rad = np.where(creeping | lolling, np.where(held_rad > 0, np.inf, 0.0), least_rad)
        outcome = np.select(
            [peak_rad >= CAPSIZE_RAD, peak_rad == 0, lolling & ~creeping],
            [Outcome.CAPSIZED, Outcome.DECAYED, Outcome.UNSETTLED],
            Outcome.STEADY,
        )
        upright_stable = (least_rad == 0) | (least_rad < peak_rad)
        warnings = (_SLOW_ENCOUNTER,) if (pace < _LEAST_TRUSTED_PACE).any() else ()
        return RollResponses(np.minimum(peak_rad, CAPSIZE_RAD), outcome, upright_stable, warnings)


def _variation_of_gm(problems: RollProblems) -> tuple[Floats, Floats, Floats]:
    """By problem: F, M, and the phase by which GM leads cos(we t)."""
    share = problems.levers.refined(_CRESTS, 2).gm_m / problems.gm_m
    phase = -np.angle(np.fft.rfft(share)[:, 1])
    wave = problems.wave
    return share.mean(axis=1)[wave] - 1, np.ptp(share, axis=1)[wave] / 2, phase[wave]


def _static_heel_rad(problems: RollProblems, chosen: NDArray[np.bool_], forcing: Floats) -> Floats:
    """For the chosen problems, the heel at rest on the worst crest: infinite if there is none."""
    heel_rad = np.zeros(len(problems))
    if not chosen.any():
        return heel_rad
    waves, wave = np.unique(problems.wave[chosen], return_inverse=True)
    levers = problems.levers.of_waves(waves)
    gz_m = levers.refined(levers.gm_m.shape[1], len(HEEL_RAD)).gz_m
    spare = gz_m.min(axis=1)[wave] / problems.gm_m - forcing[chosen, None]
    righting = spare[:, 1:] > 0
    last = righting.argmax(axis=1)
    under, over = np.take_along_axis(spare, last[:, None] + [0, 1], axis=1).T
    stands = righting.any(axis=1)
    share = np.divide(under, under - over, out=np.zeros(len(last)), where=stands)
    heel_rad[chosen] = np.where(stands, (last + np.maximum(share, 0)) * HEEL_RAD[1], np.inf)
    return heel_rad
