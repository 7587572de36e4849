"""The time step, the start-up and the other constants of one trial."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from heelwise.plugin import IrregularProblem, IrregularProblems
from heelwise_plugins.solvers.irregular.waves import Encounter, require_room

START_HEEL_RAD = math.radians(5)
START_UP_DECAYS = 3
"""The start-up lasts this many times 1/alpha, within the two bounds below, in roll periods."""
SHORTEST_START_UP, LONGEST_START_UP = 10, 50
RAMP_PERIODS = 2
_LARGE_WAVE = 3
"""In standard deviations."""
_LARGE_ROLL_RAD = math.radians(40)
_QUICKEST_WAVE = 5
"""The step serves the bulk of the waves as it would a roll this many times slower."""
_ALONG_THE_SHIP = math.sin(math.radians(1))
_NEVER = 2**62


class Constants(NamedTuple):
    """What the kernel needs of a trial."""

    step_s: float
    linear: float
    quadratic: float
    cubic: float
    frequency_squared: float
    stiffness: float
    """Roll acceleration per metre of GZ."""
    rows_per_m: float
    columns_per_rad: float
    arm_m: float
    """NaN if no acceleration is wanted."""
    roll_level_rad: float
    acceleration_level_m_s2: float
    start_heel_rad: float
    least_roll_rad: float
    ramp_steps: int
    start_up_steps: int
    gap_steps: int
    counted_steps: int
    most_failures: int


@dataclass(frozen=True)
class Plan:
    constants: Constants
    samples: int
    """In a block of waves: two a step."""
    highest_rad_s: float
    """Quicker waves are left out."""


def plan_trial(
    problems: IrregularProblems,
    problem: IrregularProblem,
    waves: Encounter,
    device_rad_s: float,
    steps_per_period: int,
    least_roll_rad: float,
) -> Plan:
    """``least_roll_rad`` is zero unless the trial has nothing to start the roll."""
    floating, levers, levels = problems.floating, problems.levers, problems.levels
    damping, trial = problem.damping, problem.trial
    natural_rad_s, period_s = floating.roll_frequency_rad_s, floating.roll_period_s
    stiffness = natural_rad_s**2 / floating.gm_m
    met = np.abs(levers.amplitude_m) <= _LARGE_WAVE * waves.deviation_m + 1e-9
    stiffest_rad_s = math.sqrt(stiffness * levers.steepest_m[met].max())
    velocity = stiffest_rad_s * _LARGE_ROLL_RAD
    braking_per_s = 2 * damping.alpha_per_s + velocity * (
        2 * damping.beta + 3 * damping.gamma_s * velocity
    )
    quickest_rad_s = max(
        natural_rad_s,
        stiffest_rad_s,
        device_rad_s,
        max(waves.bulk_rad_s, braking_per_s) / _QUICKEST_WAVE,
    )
    steps = waves.block_s * quickest_rad_s / math.tau * steps_per_period
    require_room(2 * steps)
    samples = _quick_to_transform(2 * steps)
    step_s = 2 * waves.block_s / samples
    decay_s = START_UP_DECAYS / damping.alpha_per_s if damping.alpha_per_s else math.inf
    start_up_s = min(max(decay_s, SHORTEST_START_UP * period_s), LONGEST_START_UP * period_s)
    arm_m, room_rad = problems.acceleration_arm_m, levels.roll_rad / 2
    constants = Constants(
        step_s=step_s,
        linear=2.0 * damping.alpha_per_s,
        quadratic=float(damping.beta),
        cubic=float(damping.gamma_s),
        frequency_squared=natural_rad_s**2,
        stiffness=stiffness,
        rows_per_m=float(1 / (levers.amplitude_m[1] - levers.amplitude_m[0])),
        columns_per_rad=float(1 / levers.heel_rad[1]),
        arm_m=math.nan if arm_m is None else float(arm_m),
        roll_level_rad=float(levels.roll_rad),
        acceleration_level_m_s2=float(levels.acceleration_m_s2 or math.inf),
        start_heel_rad=min(START_HEEL_RAD, room_rad) if least_roll_rad else 0.0,
        least_roll_rad=min(least_roll_rad, room_rad),
        ramp_steps=_steps(RAMP_PERIODS * period_s, step_s),
        start_up_steps=_steps(start_up_s, step_s),
        gap_steps=_steps(waves.memory_s, step_s),
        counted_steps=_steps(trial.duration_s, step_s),
        most_failures=min(int(trial.most_failures or _NEVER), _NEVER),
    )
    return Plan(constants, samples, 2 * _QUICKEST_WAVE * quickest_rad_s)


def is_symmetric(problem: IrregularProblem) -> bool:
    """Whether all waves run along the ship, so that none heels it."""
    angle_rad = problem.trial.heading_rad - problem.sea.direction_rad
    return bool(np.abs(np.sin(angle_rad)).max() < _ALONG_THE_SHIP + 1e-9)


def _steps(time_s: float, step_s: float) -> int:
    return max(math.ceil(min(time_s / step_s, _NEVER)), 1)


def _quick_to_transform(samples: float) -> int:
    """The next count that is 8, 9, 10, 12 or 15 times a power of two, and a multiple of four."""
    return min(
        factor << max(math.ceil(math.log2(samples / factor)), 2) for factor in (8, 9, 10, 12, 15)
    )
