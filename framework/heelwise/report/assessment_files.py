"""The files of `assess`."""

from heelwise.report.drawing import house_style, rendered
from heelwise.report.naming import file_name
from heelwise.report.plots import draw
from heelwise.tasks.assess import Assessment


def files_of(result: Assessment) -> dict[str, str | bytes]:
    files: dict[str, str | bytes] = {f"{result.kind}.json": result.model_dump_json(indent=1)}
    with house_style(result.ship.name + "".join(each.name for each in result.conditions)):
        for number, condition in enumerate(result.conditions, 1):
            for check in condition.checks:
                for index, plot in enumerate(check.plots, 1):
                    figure = draw(plot, f"{result.ship.name}: {condition.name}")
                    files[f"{file_name(number, condition.name, check.id, index)}.png"] = rendered(
                        figure
                    )
    return files
