"""Turning roll problems into runs: where the crest starts, and how long a step and a window are.

A step divides the encounter period exactly, and a window is an even number of encounter periods. So
steady roll, parametric or synchronous, is in the same state at the end of every window.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import ComputationError, Floats, Integers, RollProblems
from heelwise_plugins.solvers.coupling import coefficients, fastest_mode_rad_s, rigid_share

WINDOW_PERIODS = 8
"""The least length of a window, in roll periods."""
MOST_FAST_PERIODS = 16
"""A roll period counts as at most this many of the shortest, or a tiny GM would take for ever."""

# Encounter frequencies, as shares of the natural frequency.
CREEPING = 1 / 20
"""Below this the start is forgotten before the crest has moved far, so every position is tried."""
SLOWEST = 1 / 50
"""A slower crest is moved at this rate."""
STILL = 1e-6
"""Below this the crest does not move at all."""
HELD_CRESTS = 16

NEGLIGIBLE_HEEL_RAD = 1e-9
"""Excitation that would heel the ship less is rounding, such as the sine of 180 degrees."""

RUN = np.dtype(
    [
        ("problem", np.int64),
        ("wave", np.int64),
        ("crest", np.float64),  # at the start, in wavelengths forward of amidships
        ("crest_step", np.float64),
        ("step_s", np.float64),
        ("cycle_steps", np.int64),  # in an encounter period, or a roll period if the crest is held
        ("window_steps", np.int64),
        ("window_periods", np.float64),
        ("frequency_rad_s", np.float64),  # natural
        ("stiffness", np.float64),  # roll acceleration per metre of GZ
        ("alpha_per_s", np.float64),
        ("beta", np.float64),
        ("gamma_s", np.float64),
        ("excitation_rad_s2", np.float64),
    ]
)
Runs: TypeAlias = NDArray[np.void]


def plan_runs(problems: RollProblems, steps_per_period: int) -> Runs:
    """One run for most problems, and several for those whose crest creeps or stands still."""
    natural_rad_s = problems.natural_frequency_rad_s
    problem, crest, encounter_rad_s = _starts(problems)
    fastest_rad_s = np.maximum(_fastest_rad_s(problems)[problem], np.abs(encounter_rad_s))
    roll_rad_s = np.maximum(natural_rad_s, fastest_rad_s / MOST_FAST_PERIODS)
    cycle_rad_s = np.where(encounter_rad_s == 0, roll_rad_s, np.abs(encounter_rad_s))
    cycle_steps = np.ceil(steps_per_period * fastest_rad_s / cycle_rad_s)
    window_cycles = 2 * np.ceil(WINDOW_PERIODS / 2 * cycle_rad_s / roll_rad_s)
    if (cycle_steps > 1e5 * steps_per_period).any():
        raise ComputationError(
            "The roll cannot be computed: damping or GZ acts "
            f"{fastest_rad_s.max() / natural_rad_s:.3g} times faster than the ship rolls. "
            "Check the damping coefficients and GM."
        )

    runs = np.empty(len(problem), dtype=RUN)
    runs["problem"] = problem
    runs["crest"] = crest
    runs["crest_step"] = -np.sign(encounter_rad_s) / cycle_steps
    runs["step_s"] = 2 * np.pi / cycle_rad_s / cycle_steps
    runs["cycle_steps"] = cycle_steps
    runs["window_steps"] = window_cycles * cycle_steps
    runs["window_periods"] = window_cycles * roll_rad_s / cycle_rad_s
    runs["frequency_rad_s"] = natural_rad_s
    runs["stiffness"] = natural_rad_s**2 / problems.gm_m
    for name in ("wave", "alpha_per_s", "beta", "gamma_s", "excitation_rad_s2"):
        runs[name] = getattr(problems, name)[problem]
    negligible = np.abs(runs["excitation_rad_s2"]) < NEGLIGIBLE_HEEL_RAD * natural_rad_s**2
    runs["excitation_rad_s2"][negligible] = 0.0
    return runs


def _starts(problems: RollProblems) -> tuple[Integers, Floats, Floats]:
    """The problem, first crest position and encounter frequency of each run."""
    natural_rad_s, encounter_rad_s = (
        problems.natural_frequency_rad_s,
        problems.encounter_frequency_rad_s,
    )
    pace = np.abs(encounter_rad_s) / natural_rad_s
    moving, held = np.flatnonzero(pace >= STILL), np.flatnonzero(pace < CREEPING)
    slowest_rad_s = np.sign(encounter_rad_s) * SLOWEST * natural_rad_s
    moving_rad_s = np.where(pace < SLOWEST, slowest_rad_s, encounter_rad_s)[moving]
    held_crests = np.tile(np.arange(HELD_CRESTS) / HELD_CRESTS, len(held))
    return (
        np.concatenate([moving, np.repeat(held, HELD_CRESTS)]),
        np.concatenate([np.zeros(len(moving)), held_crests]),
        np.concatenate([moving_rad_s, np.zeros(len(held_crests))]),
    )


def _fastest_rad_s(problems: RollProblems) -> Floats:
    """The highest frequency that stiffness or damping can bring into each problem."""
    levers = problems.levers
    stiffness = problems.natural_frequency_rad_s**2 / problems.gm_m
    steepest_m = np.abs(np.diff(levers.gz_m)).max(axis=(1, 2)) / levers.heel_rad[1]
    steepest_m = np.maximum(steepest_m, np.abs(levers.gm_m).max(axis=1))
    # The roll only passes through where GZ is steepest, so two thirds of the steps will do there.
    steepest_rad_s = 2 / 3 * np.sqrt(stiffness * steepest_m)[problems.wave]
    roll_rad_s = np.maximum(steepest_rad_s, problems.natural_frequency_rad_s)

    # Roll cannot speed up once one damping term alone matches the largest moment.
    moment = stiffness * np.abs(levers.gz_m).max(axis=(1, 2))[problems.wave]
    moment += np.abs(problems.excitation_rad_s2)
    damping_per_s = (
        2 * problems.alpha_per_s
        + 2 * np.sqrt(problems.beta * moment)
        + 3 * np.cbrt(problems.gamma_s * moment**2)
    )
    # At 12 steps a period, a step is then 2.1 time constants. Runge-Kutta is stable up to 2.78.
    fastest_rad_s = np.maximum(roll_rad_s, damping_per_s / 4)
    if problems.devices:
        devices = coefficients(problems.devices, problems.roll_inertia_kg_m2)
        coupled_rad_s = fastest_mode_rad_s(devices, problems.natural_frequency_rad_s)
        fastest_rad_s = np.maximum(fastest_rad_s / rigid_share(devices), coupled_rad_s)
    return np.asarray(fastest_rad_s)
