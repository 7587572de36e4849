"""Response curves as a table."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.console import RenderableType
from rich.text import Text

from heelwise.report import wording
from heelwise.report.response.wording import situation_phrase
from heelwise.report.terminal import grid
from heelwise.tasks.response import ConditionResponse, ResponseCurves, SolverCurve


def show_response(result: ResponseCurves) -> Iterator[RenderableType]:
    yield Text(f"{result.ship.name}: roll in {situation_phrase(result)}", "bold")
    yield Text(
        "Ranges are of the encounter frequency over the natural roll frequency. Where roll is "
        "bistable, a ship that is not disturbed may escape it."
    )
    headers = ["Solver", "Rolls at", "Bistable", "Unsettled", "Capsizes", "Largest, deg", "At"]
    for condition in result.conditions:
        yield Text(f"\nCondition: {condition.name}", "bold")
        yield Text(wording.loading_phrase(condition.hydrostatics))
        if not condition.curves:
            yield Text("No curves: the ship cannot stand upright in calm water.", "bold red")
            continue
        yield Text(f"At this speed and heading the ratio is {condition.sailing_ratio:.2f}.\n")
        yield grid(headers, (_row(condition, curve) for curve in condition.curves), left=5)


def _row(condition: ConditionResponse, curve: SolverCurve) -> list[str]:
    ratios, largest_deg = condition.frequency_ratio, max(curve.roll_deg)
    return [
        curve.solver,
        _ranges(ratios, [each != "decayed" for each in curve.outcome]),
        "not known" if curve.bistable is None else _ranges(ratios, curve.bistable),
        _ranges(ratios, [each == "unsettled" for each in curve.outcome]),
        _ranges(ratios, [each == "capsized" for each in curve.outcome]),
        f"{largest_deg:.1f}",
        f"{ratios[curve.roll_deg.index(largest_deg)]:.2f}" if largest_deg else "-",
    ]


def _ranges(ratios: Sequence[float], marked: Sequence[bool]) -> str:
    """Each unbroken stretch of marked ratios, one to a line."""
    lines = []
    for is_marked, pairs in groupby(zip(ratios, marked, strict=True), lambda pair: pair[1]):
        if is_marked:
            first, *rest = (f"{ratio:.2f}" for ratio, _ in pairs)
            lines.append(f"{first} to {rest[-1]}" if rest else first)
    return "\n".join(lines) or "-"
