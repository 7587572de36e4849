"""The files of `simulate`."""

import numpy as np

from heelwise.report.drawing import house_style, rendered
from heelwise.report.naming import file_name
from heelwise.report.simulate import wording
from heelwise.report.simulate.plots import draw_history, draw_maxima
from heelwise.report.spreadsheet import csv_text
from heelwise.tasks.simulate.results import (
    Repeats,
    Simulation,
    Stretch,
)


def files_of(result: Simulation) -> dict[str, str | bytes]:
    """The JSON, and each simulated condition's history and maxima as pictures and CSV."""
    files: dict[str, str | bytes] = {f"{result.kind}.json": result.model_dump_json()}
    names = [result.ship.name]
    for each in result.conditions:
        names += [each.name, wording.failure(each.levels) if each.levels else ""]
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
