"""Writing a result into a folder: its numbers as JSON, and its pictures."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from heelwise.checks.evidence import Curve, LinePlot, MapPlot
from heelwise.core.writing import write_files
from heelwise.report.wording import wave_phrase
from heelwise.tasks.assess import Assessment
from heelwise.tasks.gz import GzCurves

_LONGEST_NAME = 40


def write_result(result: Assessment | GzCurves, folder: str | os.PathLike[str]) -> list[Path]:
    """Write a result's JSON and pictures, all or none, and return their paths."""
    from heelwise.report.drawing import house_style, rendered
    from heelwise.report.plots import draw

    files: dict[str, str | bytes] = {f"{result.kind}.json": result.model_dump_json(indent=1)}
    plots = _check_plots(result) if isinstance(result, Assessment) else _gz_plot(result)
    with house_style():
        for name, heading, plot in plots:
            files[f"{name}.png"] = rendered(draw(plot, heading))
    return write_files(Path(folder), files)


def file_name(*parts: object) -> str:
    """A name that every file system takes, from users' text."""
    words = (re.sub(r"[\W_]+", "-", str(part).lower())[:_LONGEST_NAME].strip("-") for part in parts)
    return "_".join(word for word in words if word)


def _check_plots(result: Assessment) -> Iterator[tuple[str, str, LinePlot | MapPlot]]:
    for number, condition in enumerate(result.conditions, 1):
        for check in condition.checks:
            for index, plot in enumerate(check.plots, 1):
                name = file_name(number, condition.name, check.id, index)
                yield name, f"{result.ship.name}: {condition.name}", plot


def _gz_plot(result: GzCurves) -> Iterator[tuple[str, str, LinePlot]]:
    order = np.argsort(result.conditions[0].heel_deg)
    curves = tuple(
        Curve(each.name, np.take(each.heel_deg, order), np.take(each.gz_m, order))
        for each in result.conditions
    )
    title = f"GZ in {wave_phrase(result)}"
    yield (
        "gz",
        result.ship.name,
        LinePlot(title=title, x_label="Heel (degrees)", y_label="GZ (m)", curves=curves),
    )
