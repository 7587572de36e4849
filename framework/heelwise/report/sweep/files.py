"""The files of `sweep`."""

from dataclasses import fields
from operator import attrgetter

from heelwise.report.drawing import house_style, rendered
from heelwise.report.spreadsheet import csv_text
from heelwise.report.sweep.plot import draw_verdicts
from heelwise.tasks.sweep.results import Row, Sweep

COLUMNS = tuple(each.name for each in fields(Row))


def files_of(result: Sweep) -> dict[str, str | bytes]:
    warnings = (
        (point.ship, number, point.condition, warning)
        for number, point in enumerate(result.points)
        for warning in point.warnings
    )
    names = {name for row in result.rows for name in (row.ship, row.id)}
    with house_style("".join(sorted(names))):
        figure = draw_verdicts(result)
        pictures = {f"sweep.{kind}": rendered(figure, kind) for kind in ("png", "svg")}
    return {
        "sweep.json": result.model_dump_json(),
        "sweep.csv": csv_text(COLUMNS, map(attrgetter(*COLUMNS), result.rows)),
        "sweep-warnings.csv": csv_text(("ship", "point", "condition", "warning"), warnings),
        **pictures,
    }
