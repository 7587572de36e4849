"""A simulation as a table and as files."""

from collections.abc import Iterator

import numpy as np
from rich.console import RenderableType
from rich.text import Text

from heelwise.report import wording
from heelwise.report.naming import file_name
from heelwise.report.simulate import wording as words
from heelwise.report.spreadsheet import csv_text
from heelwise.report.terminal import grid
from heelwise.tasks.simulate.results import (
    ConditionSimulation,
    Levels,
    Repeats,
    Simulation,
    Stretch,
)

_MOST_MAXIMA_LISTED = 16


def show_simulation(result: Simulation) -> Iterator[RenderableType]:
    yield Text(f"{result.ship.name}: roll in {words.situation(result)}", "bold")
    of_solver = [words.scope(result), result.solver.scope, *words.changed_options(result)]
    yield Text(" ".join(filter(None, of_solver)), "yellow" if result.estimate else "")
    for condition in result.conditions:
        yield Text(f"\nCondition: {condition.name}", "bold")
        if condition.hydrostatics:
            yield Text(wording.loading_phrase(condition.hydrostatics))
        if not (condition.levels and condition.repeats):
            yield Text(f"Not simulated. {condition.reason}", "bold red")
            continue
        yield Text(words.failure(condition.levels))
        yield Text(f"{words.rate(condition)}\n", "bold red" if condition.failures else "bold")
        yield grid(["", "Simulated", "Failure level"], _rows(condition, condition.levels))
        if len(maxima := condition.repeats.max_roll_deg) > 1:
            yield Text(f"\nLargest roll by 3 hours, deg: {_by_repeat(maxima)}.")
        if condition.failures:
            yield Text("A run ends at its failure, so these figures understate the roll.")
    yield Text(f"\n{wording.models_phrase(result.provenance)}", "dim")


def files_of(result: Simulation) -> dict[str, str | bytes]:
    """The JSON, and each simulated condition's history and maxima as pictures and CSV."""
    from heelwise.report.drawing import house_style, rendered
    from heelwise.report.simulate.plots import draw_history, draw_maxima

    files: dict[str, str | bytes] = {f"{result.kind}.json": result.model_dump_json()}
    names = [result.ship.name]
    for each in result.conditions:
        names += [each.name, words.failure(each.levels) if each.levels else ""]
    with house_style("".join(names)):
        for number, condition in enumerate(result.conditions, 1):
            levels, history, repeats = condition.levels, condition.history, condition.repeats
            if not (levels and history and repeats):
                continue
            name = file_name(result.kind, number, condition.name)
            files[f"{name}_history.csv"] = _history_csv(history)
            files[f"{name}_maxima.csv"] = _maxima_csv(repeats)
            figures = {"history": draw_history(result, condition, levels, history)}
            if len(repeats.time_s) > 1:
                figures["maxima"] = draw_maxima(result, condition, levels, repeats)
            for part, figure in figures.items():
                for suffix in ("png", "svg"):
                    files[f"{name}_{part}.{suffix}"] = rendered(figure, suffix)
    return files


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


def _history_csv(history: Stretch) -> str:
    last = len(history.time_s) - 1
    failed = np.minimum(np.searchsorted(history.time_s, history.failure_time_s), last)
    return _csv(
        time_s=history.time_s,
        effective_wave_m=history.effective_wave_m,
        roll_deg=history.roll_deg,
        acceleration_m_s2=history.acceleration_m_s2,
        failure=tuple(np.bincount(failed, minlength=last + 1).tolist()),
    )


def _maxima_csv(repeats: Repeats) -> str:
    return _csv(repeat=tuple(range(1, len(repeats.time_s) + 1)), **dict(repeats))


def _csv(**columns: tuple[float, ...] | None) -> str:
    given = {header: values for header, values in columns.items() if values is not None}
    return csv_text(list(given), zip(*given.values(), strict=True))
