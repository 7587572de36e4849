"""A simulation in words, as its table and its pictures give it."""

from heelwise.report.wording import figure_of
from heelwise.tasks.simulate.results import ConditionSimulation, Levels, Simulation


def situation(result: Simulation) -> str:
    return (
        f"Hs {result.hs_m:g} m, Tz {result.tz_s:g} s, {result.speed_kn:g} kn, heading "
        f"{result.heading_deg:g} deg, {result.hours:g} h, seed {result.seed}"
        + (", devices working" if result.devices else "")
    )


def scope(result: Simulation) -> str:
    motions = result.solver.degrees_of_freedom
    said = f"solver '{result.solver.name}' models {', '.join(motions)}"
    if not result.estimate:
        return f"The {said}."
    only = " only" if len(motions) == 1 else ""
    return f"An estimate: the {said}{only}, and a formal assessment needs heave, roll and pitch."


def changed_options(result: Simulation) -> list[str]:
    """A sentence for each option of the solver that is not at its default."""
    if not (solver := result.provenance.models.get("irregular solver")):
        return []
    return [f"Its {name} is set to {figure_of(solver.options[name])}." for name in solver.changed]


def roll_level(levels: Levels) -> str:
    source = {
        "limit": "the limit",
        "vanishing-stability": "stability vanishes",
        "flooding": f"'{levels.flooding_opening}' floods",
    }[levels.roll_set_by]
    return f"{levels.roll_deg:.3g} deg ({source})"


def failure(levels: Levels) -> str:
    by_roll = f"A failure is roll past {roll_level(levels)}"
    if levels.acceleration_m_s2 is None:
        return f"{by_roll}. Acceleration is not counted."
    return (
        f"{by_roll}, or lateral acceleration over {levels.acceleration_m_s2:g} m/s2 at "
        f"'{levels.crew_position}', {levels.crew_z_m:g} m above the baseline."
    )


def rate(condition: ConditionSimulation) -> str:
    """Of a condition that was simulated."""
    lower, upper = condition.failure_rate_bounds_per_s or (0.0, 0.0)
    count, per_s = condition.failures, condition.failure_rate_per_s
    if per_s is None:
        return (
            f"No failure, which gives a bound and not a rate of zero: under {upper:.2e} per s, or "
            f"one in {_interval(upper)} (the upper 95 % bound)."
        )
    return (
        f"{count} failure{'s' * (count != 1)}: {per_s:.2e} per s, or one in {_interval(per_s)} "
        f"(95 % bounds {lower:.2e} to {upper:.2e} per s)."
    )


def _interval(rate_per_s: float) -> str:
    hours = 1 / rate_per_s / 3600
    if hours < 1 / 60:
        return f"{3600 * hours:.2g} s"
    if hours < 1:
        return f"{60 * hours:.2g} min"
    return f"{hours:.1f} h" if hours < 100 else f"{hours:.0f} h"
