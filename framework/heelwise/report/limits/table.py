"""Limits in the terminal."""

from collections.abc import Callable, Iterator

from rich.console import RenderableType
from rich.text import Text

from heelwise.report import wording
from heelwise.report.limits.wording import UNKNOWN_WORDS, cautions, notes, set_by, why_nothing
from heelwise.report.terminal import grid
from heelwise.tasks.limits.results import DraughtLimits, Limits, PlacedCondition


def show_limits(result: Limits) -> Iterator[RenderableType]:
    yield Text(f"{result.ship.name}: allowed GM and KG, in metres", "bold")
    yield Text(f"Criteria: {', '.join(result.criteria)}.")
    yield Text(wording.models_phrase(result.provenance))
    for repair in result.repairs:
        yield Text(f"Hull repair: {repair}")
    for caution in cautions(result):
        yield Text(f"\n{caution}", "bold yellow")
    yield Text()
    headers = ["Draught", "GM", "KG", "Least GM is set by", "Greatest GM is set by"]
    yield grid(headers, (row for each in result.draughts for row in _rows(each)), left=5)
    for heading, lines in {
        "Nothing is allowed": _grouped(result, _nothing),
        "No answer, so not allowed": _grouped(result, _unknown),
        "Trials are based on": _grouped(result, _basis),
        "The case's own conditions": map(_placed, result.conditions),
    }.items():
        if listed := "".join(f"\n  {line}" for line in lines):
            yield Text.assemble((f"\n{heading}", "bold"), listed)
    yield Text("\n" + "\n".join(notes(result)))


def _rows(draught: DraughtLimits) -> Iterator[list[str | Text]]:
    label = f"{draught.draught_m:.2f}"
    if not draught.bands:
        yield [label, Text("none", "bold red"), Text("none", "bold red"), "", ""]
    for band in draught.bands:
        low, high = band.least_gm, band.greatest_gm
        gm, kg = f"{low.gm_m:.3f} to {high.gm_m:.3f}", f"{high.kg_m:.3f} to {low.kg_m:.3f}"
        causes = (Text(set_by(edge), "dim" if edge.open else "") for edge in (low, high))
        yield [label, gm, kg, *causes]


def _grouped(result: Limits, say: Callable[[DraughtLimits], list[str]]) -> Iterator[str]:
    """What holds at several draughts is said once."""
    draughts: dict[str, list[str]] = {}
    for each in result.draughts:
        for text in say(each):
            draughts.setdefault(text, []).append(f"{each.draught_m:.2f}")
    for text, own in draughts.items():
        where = "every draught" if len(own) == len(result.draughts) else f"{', '.join(own)} m"
        yield f"At {where}: {text}."


def _nothing(draught: DraughtLimits) -> list[str]:
    return [] if draught.bands else [why_nothing(draught)]


def _unknown(draught: DraughtLimits) -> list[str]:
    return [
        f"{criterion.id} is {UNKNOWN_WORDS[each.status]} from GM {each.least_gm_m:.2f} to "
        f"{each.greatest_gm_m:.2f} m"
        for criterion in draught.criteria
        for each in criterion.unknown
    ]


def _basis(draught: DraughtLimits) -> list[str]:
    return [f"{draught.based_on}, with a free-surface correction of {draught.free_surface_m:g} m"]


def _placed(condition: PlacedCondition) -> str:
    at = condition.hydrostatics
    against = [
        f"{name} ({status})"
        for name, status in condition.verdicts.items()
        if status not in ("pass", "not-applicable")
    ]
    answer = "allowed" if condition.allowed else f"not allowed by {', '.join(against)}"
    trim = f", trim {at.trim_m:.2f}" if round(at.trim_m, 2) else ""
    place = f"draught {at.draught_m:.2f}{trim}, GM {at.gm_m:.2f}, KG {at.kg_m:.2f}"
    return f"{condition.name} ({place}): {answer}."
