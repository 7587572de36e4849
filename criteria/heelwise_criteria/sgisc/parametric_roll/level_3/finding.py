"""What one of the three criteria finds, and the simulation that they share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from heelwise.plugin import Check, ComputationError, Context, Exposures, FailureLevels, Trial


@dataclass(frozen=True)
class Finding:
    """A check whose status is ``not-assessed`` if the simulation leaves it open."""

    check: Check
    leans_to_fail: bool = False
    """Whether the best estimate is over the limit."""


def on_rate(
    rate: float, lower: float, upper: float, limit: float, reason: str, hours: str
) -> Finding:
    """Passes by the upper bound and fails by the lower. ``hours`` names the option to raise."""
    check = Check.at_most(upper, limit, "1/s", reason)
    if lower <= limit < upper:
        reason += f" The bounds straddle the limit, which is no pass: raise {hours}."
        check = check.model_copy(update={"status": "not-assessed", "reason": reason})
    return Finding(check, rate > limit)


def simulate(
    context: Context, trials: Sequence[Trial], levels: FailureLevels, seed: int
) -> Exposures:
    """The bounds need independent counts, so no two trials meet the same waves."""
    apart = [replace(trial, repeat=index) for index, trial in enumerate(trials)]
    found = context.simulate(apart, levels, seed)
    if not (found.time_s > 0).all():
        raise ComputationError("A situation was simulated for no time, so it has no failure rate.")
    return found
