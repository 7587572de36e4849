"""The files of `advise`."""

from heelwise.report.advise.chart import draw_advice
from heelwise.report.drawing import house_style, rendered
from heelwise.report.naming import file_name
from heelwise.tasks.advise.results import Advice


def files_of(result: Advice) -> dict[str, str | bytes]:
    """The JSON, and each condition's chart as PNG and SVG."""
    files: dict[str, str | bytes] = {f"{result.kind}.json": result.model_dump_json(indent=1)}
    with house_style():
        for number, condition in enumerate(result.conditions, 1):
            figure = draw_advice(result, condition)
            for suffix in ("png", "svg"):
                name = file_name(number, condition.name, result.kind)
                files[f"{name}.{suffix}"] = rendered(figure, suffix)
    return files
