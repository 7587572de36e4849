"""Simulating in rounds, and only where the verdict is still open."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from heelwise.core.progress import tracked
from heelwise.core.units import Floats, Integers
from heelwise.roll.irregular.poisson import rate_bounds_per_s
from heelwise.roll.irregular.trials import Exposures, Trial

CONFIDENCE = 0.95
_FIRST_SHARE = 1 / 4
"""A short first round settles the points that fail often, whose restarts make them costly."""
_GROWTH = 2.0
_LONGEST_TRIAL_S = 10 * 3600.0
_MOST_REPEATS = 16
"""A long round is cut into repeats, so that a few open points still keep all cores busy."""


@dataclass(frozen=True)
class Plan:
    """When the verdicts are looked at. It is fixed before anything is simulated."""

    acceptable_per_s: float
    looks_s: tuple[float, ...]
    """The time that an open point has had by the end of each round."""

    @classmethod
    def of(cls, acceptable_per_s: float, most_s: float) -> "Plan":
        """Most points never fail, so one look falls just when such a point proves safe."""
        for count in itertools.count(1):
            clear_s = _clear_s(acceptable_per_s, count)
            doubling = (clear_s * _GROWTH**power for power in itertools.count())
            later = itertools.takewhile(lambda time_s: time_s < most_s, doubling)
            looks_s = (min(clear_s, most_s) * _FIRST_SHARE, *later, most_s)
            if len(looks_s) <= count:
                break
        return cls(acceptable_per_s, looks_s)

    @property
    def confidence_of_a_look(self) -> float:
        """Each look takes an equal share of the risk, so the bounds hold at all looks together."""
        return 1 - (1 - CONFIDENCE) / len(self.looks_s)

    @property
    def least_safe_s(self) -> float:
        """The time without a failure that shows a point to be safe."""
        return _clear_s(self.acceptable_per_s, len(self.looks_s))


@dataclass(frozen=True, eq=False)
class Tally:
    """What each point has shown so far."""

    plan: Plan
    failures: Integers
    time_s: Floats

    @property
    def bounds_per_s(self) -> tuple[Floats, Floats]:
        return rate_bounds_per_s(self.failures, self.time_s, self.plan.confidence_of_a_look)

    @property
    def verdicts(self) -> NDArray[np.str_]:
        (lower, upper), acceptable = self.bounds_per_s, self.plan.acceptable_per_s
        return np.select([lower > acceptable, upper <= acceptable], ["dangerous", "safe"], "open")


def settle(
    points: Sequence[Trial], plan: Plan, simulate: Callable[[Sequence[Trial]], Exposures]
) -> Tally:
    """One batch a round. The points' own durations and repeats are not used."""
    tally = Tally(plan, np.zeros(len(points), dtype=np.int64), np.zeros(len(points)))
    unsettled, used = np.arange(len(points)), 0
    for round_s in tracked(np.diff([0, *plan.looks_s]).tolist(), "Rounds of simulation"):
        if not unsettled.size:
            continue
        repeats = min(math.ceil(round_s / _LONGEST_TRIAL_S), _MOST_REPEATS)
        found = simulate(
            [
                replace(points[index], duration_s=round_s / repeats, repeat=used + repeat)
                for index in unsettled.tolist()
                for repeat in range(repeats)
            ]
        )
        used += repeats
        tally.failures[unsettled] += found.failures.reshape(-1, repeats).sum(axis=1)
        tally.time_s[unsettled] += found.time_s.reshape(-1, repeats).sum(axis=1)
        unsettled = np.flatnonzero(tally.verdicts == "open")
    return tally


def _clear_s(acceptable_per_s: float, looks: int) -> float:
    # A little over, since a solver counts in whole steps.
    return 1.01 * math.log(2 * looks / (1 - CONFIDENCE)) / acceptable_per_s
