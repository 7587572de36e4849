"""Polar charts summed up for the terminal."""

from collections.abc import Iterator

import numpy as np
from rich.console import RenderableType
from rich.text import Text

from heelwise.report import wording
from heelwise.report.polar.summary import show_simulated, show_simulation
from heelwise.report.terminal import grid
from heelwise.tasks.polar.results import ConditionPolar, Polar

_MOST_CASES_LISTED = 40


def show_polar(result: Polar) -> Iterator[RenderableType]:
    yield Text(
        f"{result.ship.name}: roll, against a limit of {result.roll_limit_deg:g} degrees", "bold"
    )
    yield Text(wording.models_phrase(result.provenance))
    if result.simulation:
        yield from show_simulation(result)
    elif not result.direct_excitation:
        yield Text(
            "Parametric roll only: --direct-excitation adds a rough allowance for forced roll."
        )
    if sea := result.sea:
        yield Text(
            f"Sea: {sea.label}. Hs {sea.hs_m:.2f} m, Tz {sea.tz_s:.1f} s, Tp {sea.tp_s:.1f} s, "
            f"from {sea.from_deg:.0f} degrees."
        )
    for condition in result.conditions:
        yield Text(f"\nCondition: {condition.name}", "bold")
        yield Text(wording.loading_phrase(condition.hydrostatics) + "\n")
        if condition.roll_deg is None:
            yield Text(f"Not computed. {condition.error}", "bold magenta")
            continue
        yield _table(result, condition)
        if condition.exceedance is not None:
            share = np.array(condition.exceedance)
            yield Text(
                f"\nOver the whole climate, roll exceeds the limit {share.mean():.2%} of the time "
                f"on average over these speeds and headings, and {share.max():.2%} at worst."
            )
        if result.simulation and condition.simulated:
            yield from show_simulated(result.simulation, condition.simulated)


def _table(result: Polar, condition: ConditionPolar) -> RenderableType:
    """Every case if they are few, and otherwise the worst for each Hs."""
    roll_deg = np.array(condition.roll_deg)
    axes = (condition.hs_m, condition.tz_s, condition.speed_kn, condition.heading_deg)
    headers = ["Hs, m", "Tz, s", "Speed, kn", "Course, deg" if result.sea else "Heading, deg"]

    def row(place: tuple[int, ...]) -> list[str | Text]:
        roll = Text(
            f"{roll_deg[place]:.1f}", "bold red" * int(roll_deg[place] > result.roll_limit_deg)
        )
        return [*(f"{axis[index]:.4g}" for axis, index in zip(axes, place, strict=True)), roll]

    if roll_deg.size <= _MOST_CASES_LISTED:
        return grid([*headers, "Roll, deg"], map(row, np.ndindex(roll_deg.shape)), left=0)
    rows = []
    for index, charts in enumerate(roll_deg):
        worst = row((index, *map(int, np.unravel_index(charts.argmax(), charts.shape))))
        if not charts.any():
            worst[1:4] = "---"
        rows.append([*worst, f"{(charts.max(axis=0) > result.roll_limit_deg).mean():.1%}"])
    return grid([*headers, "Worst roll, deg", "Speeds and headings over the limit"], rows, left=0)
