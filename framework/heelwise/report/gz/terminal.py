"""Righting levers as a readable table."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from heelwise.report.gz import wording
from heelwise.report.terminal import grid
from heelwise.tasks.gz import GzCurves


def show_gz(result: GzCurves) -> Iterator[RenderableType]:
    yield Text(f"{result.ship.name}: GZ in metres, in {wording.wave_phrase(result)}\n", "bold")
    curves = result.conditions
    rows = [
        [f"{heel:g}", *(f"{round(each.gz_m[index], 3) + 0.0:.3f}" for each in curves)]
        for index, heel in enumerate(curves[0].heel_deg)
    ]
    yield grid(["Heel, deg", *(each.name for each in curves)], rows, left=0)
