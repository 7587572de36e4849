"""The roll equation, integrated in time until the motion has settled."""

from dataclasses import replace

import numpy as np
from pydantic import Field

from heelwise.plugin import (
    Floats,
    Integers,
    RollProblems,
    RollResponses,
    RollSolver,
    in_parallel,
)
from heelwise_plugins.solvers.checking import check_problems
from heelwise_plugins.solvers.coupling import coefficients
from heelwise_plugins.solvers.runs import plan_runs

TABLE_CRESTS = 128
TABLE_HEELS = 241

FEWEST_RUNS_A_SHARE = 128
MOST_SHARES = 16


class TimeDomain(RollSolver):
    """Integrates the roll equation from 5 degrees at rest until the motion has settled."""

    name = "time-domain"
    models_devices = True
    scope = "Heave and pitch are balanced statically in a regular wave as long as the ship."

    steps_per_period: int = Field(default=24, ge=12, le=1024)
    """Runge-Kutta steps in the shorter of the roll and encounter periods. Steep GZ adds more."""

    def solve(self, problems: RollProblems) -> RollResponses:
        if len(problems) == 0:
            return RollResponses(np.zeros(0), np.zeros(0, dtype=np.int64), np.zeros(0, dtype=bool))
        check_problems(problems)
        from heelwise_plugins.solvers.motion import motion_of  # imports numba
        from heelwise_plugins.solvers.settling import settle

        used, wave = np.unique(problems.wave, return_inverse=True)
        problems = replace(problems, levers=problems.levers.of_waves(used), wave=wave)
        gz_m = _fine_table(problems)
        devices = coefficients(problems.devices, problems.roll_inertia_kg_m2)
        runs = plan_runs(problems, self.steps_per_period)
        shares = _share_out(runs["wave"])
        results = in_parallel(
            lambda part: settle(motion_of(gz_m, part, devices), part),
            [runs[share] for share in shares],
        )

        amplitude_rad = np.empty(len(runs))
        outcome = np.empty(len(runs), dtype=np.int64)
        stable = np.empty(len(runs), dtype=bool)
        for share, result in zip(shares, results, strict=True):
            amplitude_rad[share], outcome[share] = result.amplitude_rad, result.outcome
            stable[share] = result.upright_stable
        # A problem with several runs takes its worst.
        ranked = np.lexsort((outcome, amplitude_rad, runs["problem"]))
        worst = ranked[np.cumsum(np.bincount(runs["problem"])) - 1]
        upright_stable = np.bincount(runs["problem"], ~stable) == 0
        return RollResponses(amplitude_rad[worst], outcome[worst], upright_stable)


def _fine_table(problems: RollProblems) -> Floats:
    """GZ by wave, crest and heel, to be read along straight lines."""
    levers = problems.levers
    crests = levers.gm_m.shape[1]
    # Straight lines flatten each harmonic by this factor, which is made up for beforehand.
    flattening = np.sinc(np.arange(crests // 2 + 1) / TABLE_CRESTS) ** 2
    sharpen = np.fft.irfft(np.fft.rfft(np.eye(crests)) / flattening, crests)
    gm_m = (sharpen @ levers.gm_m[..., None])[..., 0]
    levers = replace(levers, gz_m=sharpen @ levers.gz_m, gm_m=gm_m)
    table = levers.refined(TABLE_CRESTS, TABLE_HEELS)
    # Onset turns on the stiffness upright, so there the line is the tangent, not the chord.
    table.gz_m[..., 1] = table.gm_m * table.heel_rad[1]
    return table.gz_m


def _share_out(wave: Integers) -> list[Integers]:
    """Shares of like cost, each in order of wave so that its table stays in the cache."""
    count = min(max(len(wave) // FEWEST_RUNS_A_SHARE, 1), MOST_SHARES)
    order = np.argsort(wave, kind="stable")
    return [order[first::count] for first in range(count)]
