"""The files of `polar`: its numbers, its pictures and its booklet."""

from collections.abc import Collection, Iterator
from typing import get_args

from heelwise.core.errors import InputError
from heelwise.core.progress import tracked
from heelwise.report.drawing import house_style, rendered
from heelwise.report.naming import file_name
from heelwise.report.polar.atlas import Atlas, Radius
from heelwise.report.polar.comparison import comparison_plate
from heelwise.report.polar.plates import Plate, picture_of
from heelwise.report.polar.table import simulated_table_of, table_of
from heelwise.report.raster import png_of
from heelwise.tasks.polar.results import ConditionPolar, Polar

FORMATS = ("png", "svg", "pdf")


def files_of(
    result: Polar, radius: Radius = "knots", formats: Collection[str] = FORMATS
) -> dict[str, str | bytes]:
    """Contents by name. Each condition's pictures have a folder; JSON and CSV are always there."""
    if radius not in get_args(Radius):
        raise InputError(f"a chart's radius cannot be {radius!r}", "Choose knots or froude")
    if unknown := [each for each in formats if each not in FORMATS]:
        raise InputError(f"charts cannot be written as {unknown[0]!r}", "Choose png, svg or pdf")
    files: dict[str, str | bytes] = {
        f"{result.kind}.json": result.model_dump_json(),
        f"{result.kind}.csv": table_of(result),
    }
    if result.simulation:
        files[f"{result.kind}_probabilistic.csv"] = simulated_table_of(result)
    atlas = Atlas(result, radius)
    with house_style(_users_text(result)):
        if "png" in formats or "svg" in formats:
            for name, plate in tracked(list(_pictures(atlas)), "Drawing the charts"):
                figure = picture_of(plate, atlas.dial).figure
                if "png" in formats:
                    files[f"{name}.png"] = png_of(figure)
                if "svg" in formats:
                    files[f"{name}.svg"] = rendered(figure, "svg")
        if "pdf" in formats:
            from heelwise.report.polar.booklet import booklet_of

            files[f"{result.kind}.pdf"] = booklet_of(atlas)
    return files


def _pictures(atlas: Atlas) -> Iterator[tuple[str, Plate]]:
    yield f"{atlas.result.kind}_sheet", atlas.sheet()
    for number, condition in enumerate(atlas.result.conditions, 1):
        for name, plate in _pictures_of(atlas, condition):
            yield f"{file_name(number, condition.name)}/{name}", plate


def _pictures_of(atlas: Atlas, condition: ConditionPolar) -> Iterator[tuple[str, Plate]]:
    if condition.error or not condition.roll_deg:
        yield "not-computed", atlas.failure(condition)
        return
    several = len(condition.tz_s) > 1
    for hs, hs_m in enumerate(condition.hs_m):
        height = f"hs-{hs_m:.10g}m"
        if several:
            yield f"{height}_worst-period", atlas.worst(condition, hs)
            yield f"{height}_all-periods", atlas.periods(condition, hs)
        for tz, tz_s in enumerate(condition.tz_s):
            name = "sea" if atlas.result.sea else f"{height}_tz-{tz_s:.10g}s"
            yield f"by-period/{name}" if several else name, atlas.one_sea(condition, hs, tz)
    for chart in condition.simulated or ():
        name = f"hs-{chart.hs_m:.10g}m_tz-{chart.tz_s:.10g}s_probabilistic"
        yield name, comparison_plate(atlas, condition, chart)
    if condition.exceedance:
        yield "exceedance", atlas.exceedance(condition)


def _users_text(result: Polar) -> str:
    texts = [result.ship.name, result.sea.label if result.sea else "", *result.warnings]
    for condition in result.conditions:
        texts += [condition.name, condition.error or "", *condition.warnings]
    return " ".join(texts)
