"""The files of `assess`: the report, its numbers as JSON and CSV, and its plots."""

from collections.abc import Iterator

from heelwise.checks.check import Check
from heelwise.checks.evidence import Plot, Table
from heelwise.core.progress import tracked
from heelwise.report.assess.html.page import Attachments, Picture, page_of
from heelwise.report.assess.outline import outcomes_of
from heelwise.report.drawing import house_style
from heelwise.report.naming import file_name
from heelwise.report.plots import draw, text_of
from heelwise.report.raster import png_of
from heelwise.report.spreadsheet import csv_text
from heelwise.tasks.assess import Assessment

PAGE_NAME = "report.html"
_PLOT_SIZE_IN = (5.4, 3.7)
"""Two of them side by side on A4 can still be read."""
_MOST_ROWS, _MOST_CELLS = 40, 300
"""A larger table is folded in the page, and has a CSV file."""
_OF_CHECK = ("title", "clause", "status", "value", "comparison", "limit", "unit", "margin")


def files_of(result: Assessment) -> dict[str, str | bytes]:
    """Contents by name. The page needs none of the others."""
    pictures, long_tables = _pictures(result), _long_tables(result)
    table_files = {place: name for place, (name, _) in long_tables.items()}
    return {
        PAGE_NAME: page_of(result, Attachments(pictures, table_files)),
        f"{result.kind}.json": result.model_dump_json(indent=1),
        "checks.csv": checks_csv(result),
        **{picture.file: picture.png for picture in pictures.values()},
        **{
            name: csv_text(list(table.columns), zip(*table.columns.values(), strict=True))
            for name, table in long_tables.values()
        },
    }


def checks_csv(result: Assessment) -> str:
    """One row for each check in each condition."""
    rows = (
        [
            *(result.ship.name, condition.name, outcome.rule.id, outcome.verdict.status, check.id),
            *(getattr(check, field) for field in _OF_CHECK),
            *(check.reason, check.estimate),
        ]
        for condition in result.conditions
        for outcome in outcomes_of(result, condition)
        for check in outcome.checks
    )
    header = ["ship", "condition", "rule_set", "verdict", "check", *_OF_CHECK, "reason", "estimate"]
    return csv_text(header, rows)


def _pictures(result: Assessment) -> dict[tuple[str, Plot], Picture]:
    """A plot that several checks of a condition carry is drawn once, for the first of them."""
    wanted: dict[tuple[str, Plot], tuple[str, str]] = {}
    for condition, check, stem in _checks(result):
        for index, plot in enumerate(check.plots, 1):
            wanted.setdefault((condition, plot), (check.id, f"plots/{stem}_{index}.png"))
    pictures = {}
    text = "".join(condition + text_of(plot) for condition, plot in wanted)
    with house_style(result.ship.name + text):
        for condition, plot in tracked(list(wanted), "Drawing the plots"):
            figure = draw(plot, f"{result.ship.name}: {condition}", _PLOT_SIZE_IN)
            pictures[condition, plot] = Picture(*wanted[condition, plot], png_of(figure))
    return pictures


def _long_tables(result: Assessment) -> dict[tuple[str, str, int], tuple[str, Table]]:
    return {
        (condition, check.id, index): (f"tables/{stem}_{index}.csv", table)
        for condition, check, stem in _checks(result)
        for index, table in enumerate(check.tables, 1)
        if _is_long(table)
    }


def _is_long(table: Table) -> bool:
    lengths = [len(column) for column in table.columns.values()]
    return lengths[0] > _MOST_ROWS or sum(lengths) > _MOST_CELLS


def _checks(result: Assessment) -> Iterator[tuple[str, Check, str]]:
    """Each condition's name and check, with a stem for file names that no other check has."""
    stems = set()
    for number, condition in enumerate(result.conditions, 1):
        for outcome in outcomes_of(result, condition):
            for check in outcome.checks:
                stem = file_name(number, condition.name, outcome.rule.id, outcome.short_id(check))
                while stem in stems:
                    stem += "_"
                stems.add(stem)
                yield condition.name, check, stem
