"""The conformance check of a solver for irregular seas, against spectral results."""

import math
from dataclasses import replace

import numpy as np

from heelwise.roll.damping import Damping
from heelwise.roll.irregular.checking import checked_exposures
from heelwise.roll.irregular.histories import checked_history
from heelwise.roll.irregular.model import IrregularRoll
from heelwise.roll.irregular.solver import IrregularProblems, IrregularSolver
from heelwise.roll.irregular.trials import Exposures, FailureLevels, Trial
from heelwise.roll.solver import CAPSIZE_RAD
from heelwise.tasks.study import Study
from heelwise.testing.examining import examining, require, require_repeatable
from heelwise.testing.ships import box_barge

_BEAM_SEA = Trial(hs_m=2.0, tz_s=10.0, heading_rad=math.pi / 2, speed_m_s=0.0, duration_s=3600.0)
_HEAD_SEA = Trial(hs_m=4.0, tz_s=7.0, heading_rad=0.0, speed_m_s=0.0, duration_s=1800.0)
_SHARE_OF_CRITICAL = 0.1
_TOLERANCE = 0.25
"""Some four times the scatter of a standard deviation that is taken over these trials."""
_SWING_PER_M = 1.5
"""Of GM, with the effective wave: in the head sea, far above the onset of parametric roll."""


def check_irregular_solver(solver: IrregularSolver) -> None:
    study = Study(box_barge())
    floating = study.floating(study.conditions()[0])
    roll = IrregularRoll(study.roll_model(floating), floating, study.spectrum, solver)
    damping = Damping(alpha_per_s=_SHARE_OF_CRITICAL * floating.roll_frequency_rad_s)

    def posed(
        *trials: Trial, level_rad: float = CAPSIZE_RAD, swing: float = 0.0
    ) -> IrregularProblems:
        """For a ship with linear damping, and GZ = GM phi (1 + swing eta)."""
        problems = roll.pose(trials, FailureLevels(level_rad), seed=0)
        levers = problems.levers
        gz_m = floating.gm_m * np.outer(1 + swing * levers.amplitude_m, levers.heel_rad)
        gz_m.flags.writeable = False
        each = tuple(replace(problem, damping=damping) for problem in problems.each)
        return replace(problems, levers=replace(levers, gz_m=gz_m), each=each)

    short = replace(_BEAM_SEA, duration_s=300.0)
    trials = (short, replace(short, repeat=1), replace(short, hs_m=1.0))
    _check_batches(solver, posed(*trials), posed(*trials[::-1]))
    _check_effective_wave(solver, posed(_HEAD_SEA))
    if getattr(solver, "direct_excitation", True):
        _check_linear_roll(solver, posed(_BEAM_SEA))
    stopping = replace(_HEAD_SEA, most_failures=2)
    problems = posed(stopping, level_rad=math.radians(40), swing=_SWING_PER_M)
    failures = _exposed(solver, problems, "in parametric roll").failures[0]
    require(
        solver,
        failures > 0,
        "finds no failure far above the onset of parametric roll. Read GZ from problems.levers at "
        "the effective wave, start from a small heel, and count each passing of the levels",
    )
    require(solver, failures <= 2, "runs on past a trial's most_failures. Stop there")


def _check_batches(
    solver: IrregularSolver, forward: IrregularProblems, backward: IrregularProblems
) -> None:
    first, again, turned = (
        _exposed(solver, each, "on a batch of trials").max_roll_rad
        for each in (forward, forward, backward)
    )
    require_repeatable(solver, np.array_equal(first, again))
    require(
        solver,
        np.allclose(first, turned[::-1], rtol=1e-6, atol=0),
        "gives a trial another result in another batch. Answer in the order of the trials, and "
        "draw each one's randomness from its own problem.seed",
    )
    require(
        solver,
        first[0] != first[1] or not getattr(solver, "direct_excitation", True),
        "rolls alike in trials that must meet independent waves. Draw them from problem.seed",
    )


def _check_effective_wave(solver: IrregularSolver, problems: IrregularProblems) -> None:
    problem = problems.each[0]
    with examining(solver, "to give a history"):
        history = checked_history(solver, solver.history(problems, problem))
    if getattr(solver, "long_crested", False):
        problem = problem.long_crested()
    _, gain, _ = problems.transfer(problem)
    wanted_m = math.sqrt((problem.sea.variance_m2 * gain**2).sum())
    found_m = float(history.effective_wave_m.std())
    require(
        solver,
        abs(found_m / wanted_m - 1) <= _TOLERANCE,
        f"has an effective wave with a standard deviation of {found_m:.3f} m, where its spectrum "
        f"gives {wanted_m:.3f} m. A component's amplitude is sqrt(2 variance) times its gain",
    )


def _check_linear_roll(solver: IrregularSolver, problems: IrregularProblems) -> None:
    found = _exposed(solver, problems, "in a beam sea")
    require(solver, not found.failures[0], "counts a failure in a mild sea. Check the levels' use")
    if tuple(solver.degrees_of_freedom) != ("roll",):
        return  # sway and yaw change the excitation
    problem, w0 = problems.each[0], problems.floating.roll_frequency_rad_s
    if getattr(solver, "long_crested", False):
        problem = problem.long_crested()
    we, _, slope_per_m = problems.transfer(problem)
    response = w0**2 / np.abs(w0**2 - we**2 + 2j * problem.damping.alpha_per_s * we)
    wanted_rad = math.sqrt((problem.sea.variance_m2 * (slope_per_m * response) ** 2).sum())
    require(
        solver,
        abs(found.roll_deviation_rad[0] / wanted_rad - 1) <= _TOLERANCE,
        f"rolls a linear ship with a deviation of {math.degrees(found.roll_deviation_rad[0]):.2f} "
        f"degrees, where the spectrum gives {math.degrees(wanted_rad):.2f}. Check the excitation "
        "w0^2 s and the damping 2 alpha phi'",
    )


def _exposed(solver: IrregularSolver, problems: IrregularProblems, situation: str) -> Exposures:
    with examining(solver, situation):
        return checked_exposures(solver, problems, solver.expose(problems))
