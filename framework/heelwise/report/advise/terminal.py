"""Advice on the terminal."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from heelwise.checks.check import Check
from heelwise.report import wording
from heelwise.report.advise.wording import (
    roll_period_phrase,
    situation_phrase,
    wave_phrase,
    way_phrase,
)
from heelwise.report.terminal import grid, status_text
from heelwise.tasks.advise.results import Advice, AdvisedCondition

_DEGREE = " deg"
_SINGLE_CHANGES = {
    "slower": "slowing",
    "faster": "speeding up to service speed",
    "port": "turning to port",
    "starboard": "turning to starboard",
}


def show_advice(result: Advice) -> Iterator[RenderableType]:
    yield Text(f"{result.ship.name}: {situation_phrase(result, _DEGREE)}", "bold")
    if result.sea:
        yield Text(f"Sea: {result.sea}")
    for wave in result.waves if result.hs_m else ():
        yield Text(f"Wave: {wave_phrase(wave)}")
    yield from (Text(note, "dim") for note in result.notes)
    for change in wording.changed_thresholds(result):
        yield Text(f"Changed option, {change}", "yellow")
    for condition in result.conditions:
        yield Text(f"\nCondition: {condition.name}", "bold")
        yield Padding(Group(*_condition(result, condition)), (0, 0, 0, 2), expand=False)


def _condition(result: Advice, condition: AdvisedCondition) -> Iterator[RenderableType]:
    checks = condition.checks
    failed = any(check.status == "fail" for check in checks)
    yield Text(condition.summary, "bold red" if failed else "bold")
    if condition.ways_out:
        yield Text("\nNearest ways out", "bold")
        for number, way in enumerate(condition.ways_out, 1):
            yield Text(f"{number}. {way_phrase(result, condition, way, _DEGREE)}")
        found = {way.change for way in condition.ways_out}
        if futile := [words for change, words in _SINGLE_CHANGES.items() if change not in found]:
            yield Text(f"No way out by {' or '.join(futile)} alone.")
    yield Text()
    if condition.hydrostatics:
        yield Text(wording.loading_phrase(condition.hydrostatics))
    else:
        yield Text(roll_period_phrase(condition))
    yield Text()
    rows = [(each.id, _status(each), *wording.comparison(each)) for each in checks]
    yield grid(["Check", "Status", "Value", "Limit", "Margin"], rows, left=2)
    yield Text()
    reasons = Table.grid(Column(style="italic"), Column(overflow="fold"), padding=(0, 2))
    for check in checks:
        reasons.add_row(Text(check.title), Text(check.reason))
    yield reasons


def _status(check: Check) -> Text:
    return Text("caution", "bold yellow") if check.caution else status_text(check.status)
