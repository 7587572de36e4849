"""The numbers of all charts as one tidy table: a row for each point of each chart."""

from collections.abc import Iterator

from heelwise.report.polar.atlas import froude_unit_kn
from heelwise.report.spreadsheet import csv_text
from heelwise.tasks.polar_results import Chart, ConditionPolar, Polar


def table_of(result: Polar) -> str:
    header = (
        *("condition", "gm_m", "chart", "hs_m", "tz_s", "speed_kn", "froude_number"),
        *("course_deg" if result.sea else "heading_deg", "roll_deg", "exceedance", "error"),
    )
    return csv_text(header, (row for each in result.conditions for row in _rows(result, each)))


def _rows(result: Polar, condition: ConditionPolar) -> Iterator[tuple[object, ...]]:
    head = (condition.name, round(condition.hydrostatics.gm_m, 4))
    if condition.error:
        yield *head, "not-computed", *[None] * 7, condition.error
        return
    for kind, hs_m, tz_s, chart in _charts(condition):
        for speed_kn, values in zip(condition.speed_kn, chart, strict=True):
            froude_number = round(speed_kn / froude_unit_kn(result), 4)
            for heading_deg, value in zip(condition.heading_deg, values, strict=True):
                cells = (None, value) if kind == "exceedance" else (value, None)
                yield *head, kind, hs_m, tz_s, speed_kn, froude_number, heading_deg, *cells, None


def _charts(condition: ConditionPolar) -> Iterator[tuple[str, float | None, float | None, Chart]]:
    for hs_m, charts in zip(condition.hs_m, condition.roll_deg or (), strict=False):
        for tz_s, chart in zip(condition.tz_s, charts, strict=True):
            yield "sea-state", hs_m, tz_s, chart
    for hs_m, chart in zip(condition.hs_m, condition.worst_roll_deg or (), strict=False):
        yield "worst-period", hs_m, None, chart
    if condition.exceedance:
        yield "exceedance", None, None, condition.exceedance
