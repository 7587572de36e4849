"""A simulation as a table."""

from collections.abc import Iterator

import numpy as np
from rich.console import RenderableType
from rich.text import Text

from heelwise.report.simulate import wording
from heelwise.report.terminal import grid
from heelwise.report.wording import loading_phrase, models_phrase
from heelwise.tasks.simulate.results import (
    ConditionSimulation,
    Levels,
    Simulation,
)

_MOST_MAXIMA_LISTED = 16


def show_simulation(result: Simulation) -> Iterator[RenderableType]:
    yield Text(f"{result.ship.name}: roll in {wording.situation(result)}", "bold")
    of_solver = [wording.scope(result), result.solver.scope, *wording.changed_options(result)]
    yield Text(" ".join(filter(None, of_solver)), "yellow" if result.estimate else "")
    for condition in result.conditions:
        yield Text(f"\nCondition: {condition.name}", "bold")
        if condition.hydrostatics:
            yield Text(loading_phrase(condition.hydrostatics))
        if not (condition.levels and condition.repeats):
            yield Text(f"Not simulated. {condition.reason}", "bold red")
            continue
        yield Text(wording.failure(condition.levels))
        yield Text(f"{wording.rate(condition)}\n", "bold red" if condition.failures else "bold")
        yield grid(["", "Simulated", "Failure level"], _rows(condition, condition.levels))
        if len(maxima := condition.repeats.max_roll_deg) > 1:
            yield Text(f"\nLargest roll by 3 hours, deg: {_by_repeat(maxima)}.")
        if condition.failures:
            yield Text("A run ends at its failure, so these figures understate the roll.")
    yield Text(f"\n{models_phrase(result.provenance)}", "dim")


def _rows(condition: ConditionSimulation, levels: Levels) -> Iterator[list[str]]:
    figures = {
        "Largest roll, deg": (condition.max_roll_deg, levels.roll_deg),
        "Mean 3-hour maximum, deg": (condition.mean_3_hour_max_roll_deg, None),
        "Standard deviation of roll, deg": (condition.roll_deviation_deg, None),
        "Largest lateral acceleration, m/s2": (
            condition.max_acceleration_m_s2,
            levels.acceleration_m_s2,
        ),
    }
    for label, (value, level) in figures.items():
        if value is not None:
            yield [label, f"{value:.2f}", "" if level is None else f"{level:.2f}"]


def _by_repeat(maxima_deg: tuple[float, ...]) -> str:
    if len(maxima_deg) <= _MOST_MAXIMA_LISTED:
        return ", ".join(f"{each:.1f}" for each in maxima_deg)
    least, median, high = np.quantile(maxima_deg, [0, 0.5, 0.9])
    return f"least {least:.1f}, median {median:.1f}, nine in ten up to {high:.1f}"
