"""Probabilistic charts summed up for the terminal."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
from rich.console import RenderableType
from rich.text import Text

from heelwise.report.polar.wording import counts_of, excitation_phrase, rule_phrase, solver_phrase
from heelwise.report.terminal import grid
from heelwise.tasks.polar.results import ChartSimulation, Polar, SimulatedChart

_MOST_POINTS_LISTED = 40
_STYLES = {"safe": "green", "dangerous": "bold red", "open": "yellow"}

_Point = tuple[SimulatedChart, int, int]


def show_simulation(result: Polar) -> Iterator[RenderableType]:
    assert result.simulation is not None
    yield Text(solver_phrase(result.simulation), "yellow" * result.simulation.estimate)
    yield Text(excitation_phrase(result))
    yield Text(rule_phrase(result.simulation, result.roll_limit_deg))


def show_simulated(
    simulation: ChartSimulation, charts: Sequence[SimulatedChart]
) -> Iterator[RenderableType]:
    """The points of each kind, then all points if they are few, or else each sea's worst."""
    yield Text("\nSimulated points, and where the simplified chart differs\n", "bold")
    kinds = ["Safe", "Dangerous", "Open", "Too cautious", "Not cautious enough"]
    yield grid(["Hs, m", "Tz, s", *kinds], map(_counted, charts), left=0)

    shape = (len(simulation.speed_kn), len(simulation.heading_deg))
    points = list(product(charts, range(shape[0]), range(shape[1])))
    title = "Rates an hour"
    if len(points) > _MOST_POINTS_LISTED:
        points = [(each, *divmod(int(np.argmax(each.rate_per_h)), shape[1])) for each in charts]
        title = "The highest rate an hour in each sea"
    yield Text(f"\n{title}\n", "bold")
    headers = ["Hs, m", "Tz, s", "Speed, kn", "Heading, deg", "Rate", "Bounds", "Verdict"]
    yield grid(headers, (_listed(simulation, point) for point in points), left=0)

    spent_h = sum(each.hours_simulated for each in charts)
    flat_h = simulation.hours * sum(each.points_simulated for each in charts)
    yield Text(
        f"\nSimulated {spent_h:,.0f} hours with seed {simulation.seed}: {spent_h / flat_h:.0%} of "
        f"what {simulation.hours:g} hours at every point would take."
    )


def _counted(chart: SimulatedChart) -> list[str | Text]:
    counts = counts_of(chart)
    cautious, missed = counts["too-cautious"], counts["not-cautious-enough"]
    by_verdict = (counts["both-safe"] + cautious, counts["both-dangerous"] + missed, counts["open"])
    return [
        *(f"{chart.hs_m:.4g}", f"{chart.tz_s:.4g}", *map(str, by_verdict), str(cautious)),
        Text(str(missed), "bold red" * bool(missed)),
    ]


def _listed(simulation: ChartSimulation, point: _Point) -> list[str | Text]:
    chart, row, column = point
    place = (chart.hs_m, chart.tz_s, simulation.speed_kn[row], simulation.heading_deg[column])
    rate, verdict = chart.rate_per_h[row][column], chart.verdict[row][column]
    return [
        *(f"{each:.4g}" for each in place),
        f"{rate:.3g}" if rate else "none seen",
        "{:.3g} to {:.3g}".format(*chart.rate_bounds_per_h[row][column]),
        Text(verdict, _STYLES[verdict]),
    ]
