"""The files of `response`."""

from heelwise.report.drawing import house_style, rendered
from heelwise.report.naming import file_name
from heelwise.report.response.plot import draw_response
from heelwise.report.response.wording import situation_phrase
from heelwise.tasks.response import ResponseCurves


def files_of(result: ResponseCurves) -> dict[str, str | bytes]:
    """The JSON, and a picture of each loading condition that has curves."""
    files: dict[str, str | bytes] = {f"{result.kind}.json": result.model_dump_json(indent=1)}
    with house_style():
        for number, condition in enumerate(result.conditions, 1):
            if condition.curves:
                figure = draw_response(
                    result.ship, condition, f"Roll in {situation_phrase(result)}"
                )
                for suffix in ("png", "svg"):
                    name = file_name(result.kind, number, condition.name)
                    files[f"{name}.{suffix}"] = rendered(figure, suffix)
    return files
