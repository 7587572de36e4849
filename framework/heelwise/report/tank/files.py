"""The files of `tune_tank`."""

from heelwise.checks.evidence import Curve, LinePlot
from heelwise.report.drawing import house_style, rendered
from heelwise.report.naming import file_name
from heelwise.report.plots import draw
from heelwise.tasks.tank.results import LINEARISED_AT_DEG, LinearResponse, TankTuning, TuningStatus

_LABELS = {"tuned": "Tank as tuned", "proposed": "Proposed tank", "not-tuned": "Tank as it stands"}


def files_of(result: TankTuning) -> dict[str, str | bytes]:
    """The JSON, the TOML to paste, and each condition's linear response."""
    files: dict[str, str | bytes] = {f"{result.kind}.json": result.model_dump_json(indent=1)}
    if result.toml:
        files[f"{result.kind}.toml"] = result.toml
    with house_style(result.ship.name + "".join(each.name for each in result.conditions)):
        for number, condition in enumerate(result.conditions, 1):
            name = file_name(result.kind, number, condition.name)
            if condition.toml:
                files[f"{name}.toml"] = condition.toml
            if condition.response:
                plot = _plot(condition.response, condition.status)
                figure = draw(plot, f"{result.ship.name}: {condition.name}")
                figure.axes[0].set_ylim(bottom=0)
                files[f"{name}.png"] = rendered(figure)
    return files


def _plot(response: LinearResponse, status: TuningStatus) -> LinePlot:
    return LinePlot(
        title=f"Linear roll at rest, damped as at {LINEARISED_AT_DEG:g}°, without saturation",
        x_label="Wave frequency over natural roll frequency",
        y_label="Roll over effective wave slope",
        curves=(
            Curve(_LABELS[status], response.frequency_ratio, response.with_devices),
            Curve("No tank", response.frequency_ratio, response.without_devices, dashed=True),
        ),
    )
