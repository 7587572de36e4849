"""The tuning of a tank, for the terminal."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from heelwise.report import wording
from heelwise.report.terminal import grid
from heelwise.tasks.tank.results import ConditionTuning, TankTuning

_STYLES = {"tuned": "green", "proposed": "", "not-tuned": "yellow", "not-computed": "bold red"}


def show_tuning(result: TankTuning) -> Iterator[RenderableType]:
    yield Text(f"{result.ship.name}: anti-roll tank", "bold")
    for condition in result.conditions:
        yield Text(f"\nCondition: {condition.name}", "bold")
        yield Text(wording.loading_phrase(condition.hydrostatics))
        yield Text("\n".join(condition.advice), _STYLES[condition.status])
        if condition.values:
            yield Text()
            heading = "As it stands" if condition.status == "not-tuned" else "As advised"
            yield grid([heading, "Value"], _rows(condition))
        if condition.toml:
            yield from _to_paste("To fit it, add to the case file:", condition.toml)
    if result.toml:
        yield from _to_paste("To set it so, replace [[devices]] in the case file:", result.toml)


def _rows(condition: ConditionTuning) -> Iterator[list[str]]:
    values = dict(condition.values)
    if response := condition.response:
        values["peak_roll_per_wave_slope_without"] = max(response.without_devices)
        values["peak_roll_per_wave_slope_with"] = max(response.with_devices)
    return ([name, wording.figure(value)] for name, value in values.items())


def _to_paste(heading: str, toml: str) -> Iterator[RenderableType]:
    yield Text(f"\n{heading}\n", "bold")
    yield Text(toml.rstrip())
