"""The result of `freeboard` as readable tables."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from heelwise.checks.evidence import Table
from heelwise.report import wording
from heelwise.report.terminal import grid, status_text
from heelwise.tasks.freeboard import CoastalAreas, Freeboard


def show_freeboard(result: Freeboard) -> Iterator[RenderableType]:
    heading = f"{result.name} of {result.length_m:g} m"
    if result.required_m is not None:
        heading += f": a reserve freeboard of {result.required_m:.3f} m is required"
    yield Text(heading, "bold")
    checks = {each.name: each.check for each in result.conditions}
    if any(check.value is not None for check in checks.values()):
        rows = [
            (name, status_text(check.status), *wording.comparison(check))
            for name, check in checks.items()
        ]
        yield Text()
        yield grid(["Condition", "Status", "Reserve", "Required", "Margin"], rows, left=2)
        yield Text()
    reasons = {check.reason for check in checks.values()}
    if len(reasons) == 1:
        yield Text(reasons.pop())
    else:
        yield from (Text(f"{name}: {check.reason}") for name, check in checks.items())
    for table in result.conditions[0].check.tables:
        yield Text()
        yield from _shown(table)


def show_areas(result: CoastalAreas) -> Iterator[RenderableType]:
    yield from _shown(result.table, left=2)


def _shown(table: Table, left: int = 1) -> Iterator[RenderableType]:
    yield Text(table.title, "italic")
    cells = [map(wording.figure, row) for row in zip(*table.columns.values(), strict=True)]
    yield grid((name.replace("_", " ") for name in table.columns), cells, left)
