"""An assessment in the terminal: by rule set, with the reasons that call for action."""

from collections.abc import Iterator, Sequence

from rich.cells import cell_len
from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from heelwise.checks.check import Check, Status
from heelwise.report import wording
from heelwise.report.assess.outline import Outcome, outcomes_of
from heelwise.report.assess.tables import labelled, parts_of
from heelwise.report.terminal import grid, status_text
from heelwise.tasks.assess import Assessment

_WIDTH = 80
_HEADERS = ("Check", "Status", "Value", "Limit", "Margin")
_WIDEST_CELL = 20
_CONDITIONS_ABREAST = 3


def show_assessment(result: Assessment, details: bool = False) -> Iterator[RenderableType]:
    yield Text(result.ship.name, "bold")
    yield Text(wording.models_phrase(result.provenance))
    for repair in result.repairs:
        yield Text(f"Hull repair: {repair}")
    for change in wording.changed_thresholds(result):
        yield Text(f"Changed option, {change}", "yellow")
    by_condition = {each.name: outcomes_of(result, each) for each in result.conditions}
    for condition in result.conditions:
        yield Text(f"\nCondition: {condition.name}", "bold")
        if condition.hydrostatics:
            yield _indented(Text(wording.loading_phrase(condition.hydrostatics)))
        yield from _rule_sets(by_condition[condition.name], details)
        for check in condition.checks if details else ():
            yield from _working(check)
    yield from _verdicts(by_condition)


def _rule_sets(outcomes: Sequence[Outcome], details: bool) -> Iterator[RenderableType]:
    unfolded = [each for each in outcomes if each.sole_reason is None]
    rows = [_row(outcome, check) for outcome in unfolded for check in outcome.checks]
    widths = [
        min(max(cell_len(str(cell)) for cell in column), _WIDEST_CELL)
        for column in zip(_HEADERS, *rows, strict=True)
    ]
    for outcome in unfolded:
        yield Text()
        yield _indented(_headline(outcome, outcome.verdict.reason))
        yield _indented(_comparisons(outcome, widths), 4)
        if explained := [each for each in outcome.checks if details or _matters(outcome, each)]:
            yield _indented(_reasons(outcome, explained), 4)
    if folded := [each for each in outcomes if each.sole_reason is not None]:
        yield Text()
        # Measures mostly share one reason, which is then given once.
        for key in dict.fromkeys((each.verdict.status, each.sole_reason) for each in folded):
            alike = [each for each in folded if (each.verdict.status, each.sole_reason) == key]
            line = Table.grid(Column(no_wrap=True), Column(overflow="fold"), padding=(0, 1))
            names = ", ".join(each.rule.id for each in alike)
            line.add_row(status_text(key[0]), Text.assemble((names, "bold"), f": {key[1]}"))
            yield _indented(line)


def _headline(outcome: Outcome, reason: str) -> Text:
    status = status_text(outcome.verdict.status)
    return Text.assemble((outcome.rule.id, "bold"), ": ", status, f". {reason}")


def _row(outcome: Outcome, check: Check) -> list[Text]:
    status = Text("caution", "yellow") if check.caution else _status(check.status, check.estimate)
    return [Text(outcome.short_id(check)), status, *map(Text, wording.comparison(check))]


def _status(status: Status, estimate: Status | None) -> Text:
    text = status_text(status)
    return Text(wording.ESTIMATES[estimate], text.style) if estimate else text


def _comparisons(outcome: Outcome, widths: Sequence[int]) -> Table:
    columns = (
        Column(header, width=width, justify="left" if index < 2 else "right", overflow="fold")
        for index, (header, width) in enumerate(zip(_HEADERS, widths, strict=True))
    )
    measured = any(each.value is not None for each in outcome.checks)
    table = Table(*columns, box=None, pad_edge=False, header_style="dim", show_header=measured)
    for check in outcome.checks:
        table.add_row(*_row(outcome, check))
    return table


def _matters(outcome: Outcome, check: Check) -> bool:
    """A measure passes only on the terms that its reason gives, so those are shown too."""
    if check.status == "pass":
        return check.caution or not outcome.is_main
    return check.status != "not-applicable"


def _reasons(outcome: Outcome, checks: Sequence[Check]) -> Table:
    table = Table.grid(Column(overflow="fold", max_width=_WIDEST_CELL), Column(overflow="fold"))
    for reason in dict.fromkeys(each.reason or each.title for each in checks):
        alike = [each for each in checks if (each.reason or each.title) == reason]
        title = f"{alike[0].title}. " if len(alike) == 1 and alike[0].reason else ""
        names = ", ".join(map(outcome.short_id, alike))
        why = Text.assemble((title, "italic"), reason)
        table.add_row(Text(f"{names}:", "dim"), _indented(why, 1))
    return table


def _working(check: Check) -> Iterator[RenderableType]:
    if not (check.values or check.tables):
        return
    clause = f" ({check.clause})" if check.clause else ""
    yield Text(f"\n{check.id}: {check.title}{clause}", "bold")
    if check.values:
        rows = [
            (label, wording.figure(value, 6), unit)
            for (label, unit), value in zip(
                map(labelled, check.values), check.values.values(), strict=True
            )
        ]
        yield grid(["Quantity", "Value", "Unit"], rows)
    for table in check.tables:
        yield Text(f"\n{table.title}", "italic")
        for part in parts_of(table.columns, _WIDTH, gap=3):
            headers = (f"{each.label}\n{each.unit}".strip() for each in part)
            shown = grid(headers, zip(*(each.cells for each in part), strict=True), left=0)
            for column, each in zip(shown.columns, part, strict=True):
                column.width = each.width
            yield shown


def _verdicts(by_condition: dict[str, list[Outcome]]) -> Iterator[RenderableType]:
    yield Text("\nVerdicts", "bold")
    names = list(by_condition)
    for start in range(0, len(names), _CONDITIONS_ABREAST):
        abreast = names[start : start + _CONDITIONS_ABREAST]
        rows = [
            [Text(row[0].rule.id), *map(_verdict, row)]
            for row in zip(*(by_condition[name] for name in abreast), strict=True)
        ]
        table = grid(["Rule set", *abreast], rows, left=len(abreast) + 1)
        table.collapse_padding = True
        table.columns[0].no_wrap = all(len(row[0]) < _WIDTH / 2 for row in rows)
        if start:
            yield Text()
        yield _indented(table)


def _verdict(outcome: Outcome) -> Text:
    status = outcome.verdict.status
    if status == "not-applicable":
        return Text("n/a", "dim")
    passed = outcome.deciding if status == "pass" else []
    level = f" ({outcome.short_id(passed[0])})" if passed else ""
    level += " (estimate)" * bool(outcome.estimate)
    return Text.assemble(status_text(status), level)


def _indented(content: RenderableType, spaces: int = 2) -> Padding:
    return Padding(content, (0, 0, 0, spaces), expand=False)
