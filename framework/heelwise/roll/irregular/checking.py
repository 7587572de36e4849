"""Checking what is asked of a solver for irregular seas, and what it answers."""

import math
from collections.abc import Sequence
from numbers import Integral, Real

import numpy as np

from heelwise.core.errors import InputError
from heelwise.core.provider import broken
from heelwise.roll.irregular.histories import distinct_texts
from heelwise.roll.irregular.solver import IrregularProblems, IrregularSolver
from heelwise.roll.irregular.trials import Exposures, FailureLevels, Trial
from heelwise.roll.solver import CAPSIZE_RAD
from heelwise.seas.answers import non_negative_array

_TIME_TOLERANCE = 0.01
"""Of a trial's duration. A solver may also miss it by a step, taken as a quarter roll period."""
_EXPOSURES = ("time_s", "failures", "max_roll_rad", "max_acceleration_m_s2", "roll_deviation_rad")


def check_request(trials: Sequence[Trial], levels: FailureLevels, seed: int) -> None:
    """Refuse a trial, level or seed that has no meaning."""
    if not isinstance(seed, Integral):
        raise InputError(f"the seed is {seed!r:.40}", "Give a whole number")
    _check_levels(levels)
    for trial in trials:
        if not isinstance(trial, Trial):
            raise InputError(f"{trial!r:.40} is not a Trial", "Give a list of trials")
        most = trial.most_failures
        needs = {
            "hs_m": (_positive(trial.hs_m), "a positive height"),
            "tz_s": (_positive(trial.tz_s), "a positive period"),
            "heading_rad": (_finite(trial.heading_rad), "a finite angle"),
            "speed_m_s": (_finite(trial.speed_m_s) and trial.speed_m_s >= 0, "zero or more"),
            "duration_s": (_positive(trial.duration_s), "a positive, finite time"),
            "repeat": (isinstance(trial.repeat, Integral), "a whole number"),
            "most_failures": (
                most is None or (isinstance(most, Integral) and most >= 1),
                "a whole number from 1, or None",
            ),
        }
        for name, (met, wanted) in needs.items():
            if not met:
                raise InputError(f"a trial's {name} is {getattr(trial, name)}", f"Give {wanted}")


def checked_exposures(
    solver: IrregularSolver, problems: IrregularProblems, answer: object
) -> Exposures:
    """The answer, or an error naming the solver. NaN compares as safe, so none gets past."""
    if not isinstance(answer, Exposures):
        raise broken(solver, f"returned {type(answer).__name__}, not Exposures")
    time_s, failures, roll_rad, acceleration_m_s2, deviation_rad = (
        non_negative_array(solver, name, getattr(answer, name), (len(problems),))
        for name in _EXPOSURES
    )
    trials, levels = [each.trial for each in problems.each], problems.levels
    duration_s = np.array([trial.duration_s for trial in trials])
    slack_s = _TIME_TOLERANCE * duration_s + problems.floating.roll_period_s / 4
    stopped = failures >= [trial.most_failures or math.inf for trial in trials]
    passed = (roll_rad > levels.roll_rad) | (
        acceleration_m_s2 > (levels.acceleration_m_s2 or math.inf)
    )
    unjudged = (roll_rad > 0) & (acceleration_m_s2 == 0) & (levels.acceleration_m_s2 is not None)
    faults = {
        "a count of failures that is not a whole number": failures % 1 != 0,
        "no time for a trial": time_s == 0,
        "more time than a trial asked for": time_s > duration_s + slack_s,
        "less time than a trial asked for": (time_s < duration_s - slack_s) & ~stopped,
        "no failure for a trial that passed a failure level": passed & (failures == 0),
        "no acceleration for a trial that rolled, though it is a failure level": unjudged,
    }
    for fault, found in faults.items():
        if found.any():
            raise broken(solver, f"returned {fault}")
    counts, warnings = failures.astype(np.int64), distinct_texts(answer.warnings)
    return Exposures(time_s, counts, roll_rad, acceleration_m_s2, deviation_rad, warnings)


def _check_levels(levels: FailureLevels) -> None:
    if not (_positive(levels.roll_rad) and levels.roll_rad <= CAPSIZE_RAD * (1 + 1e-12)):
        raise InputError(
            f"the roll that counts as failure is {levels.roll_rad} rad",
            "Give an angle above zero and up to 60 degrees, where the table of GZ ends",
        )
    if levels.height_m is not None and not _finite(levels.height_m):
        raise InputError(f"the height for acceleration is {levels.height_m}", "Give it in metres")
    if (acceleration := levels.acceleration_m_s2) is None:
        return
    if not _positive(acceleration):
        cause = f"the acceleration that counts as failure is {acceleration}"
        raise InputError(cause, "Give a positive value, or None")
    if levels.height_m is None:
        raise InputError("a level of acceleration has no place", "Give height_m as well")


def _finite(value: object) -> bool:
    return isinstance(value, Real) and math.isfinite(value)


def _positive(value: float) -> bool:
    return _finite(value) and value > 0
