"""The numbers of all charts as one tidy table: a row for each point of each chart."""

from collections.abc import Iterator
from itertools import product

from heelwise.report.polar.atlas import froude_unit_kn
from heelwise.report.spreadsheet import csv_text
from heelwise.tasks.polar.results import Chart, ConditionPolar, Polar


def table_of(result: Polar) -> str:
    header = (
        *("condition", "gm_m", "chart", "hs_m", "tz_s", "speed_kn", "froude_number"),
        *("course_deg" if result.sea else "heading_deg", "roll_deg", "exceedance", "error"),
    )
    return csv_text(header, (row for each in result.conditions for row in _rows(result, each)))


def simulated_table_of(result: Polar) -> str:
    header = (
        *("condition", "gm_m", "hs_m", "tz_s", "speed_kn", "froude_number", "heading_deg"),
        *("verdict", "failures", "hours", "rate_per_h", "lower_rate_per_h", "upper_rate_per_h"),
        *("acceptable_rate_per_h", "simplified_roll_deg", "comparison", "estimate", "error"),
    )
    rows = (row for each in result.conditions for row in _simulated_rows(result, each))
    return csv_text(header, rows)


def _simulated_rows(result: Polar, condition: ConditionPolar) -> Iterator[tuple[object, ...]]:
    simulation = result.simulation
    assert simulation is not None
    head = (condition.name, round(condition.hydrostatics.gm_m, 4))
    if condition.error:
        yield *head, *[None] * 5, "not-computed", *[None] * 9, condition.error
    for chart, (row, speed_kn), (column, heading_deg) in product(
        condition.simulated or (), enumerate(simulation.speed_kn), enumerate(simulation.heading_deg)
    ):
        froude_number = round(speed_kn / froude_unit_kn(result), 4)
        found = (chart.verdict, chart.failures, chart.hours, chart.rate_per_h)
        yield (
            *(*head, chart.hs_m, chart.tz_s, speed_kn, froude_number, heading_deg),
            *(table[row][column] for table in found),
            *(*chart.rate_bounds_per_h[row][column], simulation.acceptable_rate_per_h),
            *(chart.simplified_roll_deg[row][column], chart.comparison[row][column]),
            *(simulation.estimate, None),
        )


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
