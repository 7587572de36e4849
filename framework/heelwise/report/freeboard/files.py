"""The files of `freeboard`."""

from heelwise.report.spreadsheet import csv_text
from heelwise.tasks.freeboard import Freeboard

_HEADER = ("condition", "status", "reserve_m", "required_m", "margin_m", "reason")


def files_of(result: Freeboard) -> dict[str, str | bytes]:
    checks = {each.name: each.check for each in result.conditions}
    rows = [
        (name, check.status, check.value, check.limit, check.margin, check.reason)
        for name, check in checks.items()
    ]
    return {
        f"{result.kind}.json": result.model_dump_json(indent=1),
        f"{result.kind}.csv": csv_text(_HEADER, rows),
    }
