"""Response curves as a table and as files."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.console import RenderableType
from rich.text import Text

from heelwise.report import wording
from heelwise.report.terminal import grid
from heelwise.tasks.response import ConditionResponse, ResponseCurves, SolverCurve


def show_response(result: ResponseCurves) -> Iterator[RenderableType]:
    yield Text(f"{result.ship.name}: roll in {_situation(result)}", "bold")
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


def files_of(result: ResponseCurves) -> dict[str, str | bytes]:
    """The JSON, and a picture of each loading condition that has curves."""
    from heelwise.report.drawing import house_style, rendered
    from heelwise.report.naming import file_name
    from heelwise.report.response.plot import draw_response

    files: dict[str, str | bytes] = {f"{result.kind}.json": result.model_dump_json(indent=1)}
    with house_style():
        for number, condition in enumerate(result.conditions, 1):
            if condition.curves:
                figure = draw_response(result.ship, condition, f"Roll in {_situation(result)}")
                for suffix in ("png", "svg"):
                    name = file_name(result.kind, number, condition.name)
                    files[f"{name}.{suffix}"] = rendered(figure, suffix)
    return files


def _situation(result: ResponseCurves) -> str:
    excited = any(solver.options["direct_excitation"] for solver in result.solvers)
    return (
        f"a wave {result.wave_height_m:g} m by {result.ship.lpp_m:g} m, at {result.speed_kn:g} kn, "
        f"heading {result.heading_deg:g} deg, {'with' if excited else 'without'} direct excitation"
    )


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
