"""The plate that sets a simplified chart beside the simulated one, and shows where they differ."""

from dataclasses import replace
from typing import Any

import numpy as np

from heelwise.report.polar.atlas import Atlas, widest_gap_kn
from heelwise.report.polar.disc import Disc
from heelwise.report.polar.grid import Cells
from heelwise.report.polar.paper import FAINT_INK
from heelwise.report.polar.plates import Key, Panel, Plate
from heelwise.report.polar.scales import DANGER_EDGE, NOT_COMPUTED, ROLL, Scale, roll_swatches
from heelwise.report.polar.wording import counts_of, excitation_phrase, rule_phrase, solver_phrase
from heelwise.tasks.polar.results import Comparison, ConditionPolar, SimulatedChart

# Okabe and Ito's blue, vermilion and yellow. Lightness and texture tell them apart in grey too.
OPEN: dict[str, Any] = {"fc": "#F0E442", "ec": "#333333", "hatch": "...."}
KINDS: dict[Comparison, tuple[str, dict[str, Any]]] = {
    "not-cautious-enough": (
        "Not cautious enough",
        {"fc": "#D55E00", "ec": "white", "hatch": "\\" * 4},
    ),
    "too-cautious": ("Too cautious", {"fc": "#56B4E9"}),
    "open": ("Still open", OPEN),
    "both-dangerous": ("Both dangerous", {"fc": "#5A5A66"}),
    "both-safe": ("Both safe", {"fc": "#FFFFFF"}),
}
_RATE_STEPS = (0, 0.1, 0.4, 1, 2, 4, 10, 20, np.inf)
"""In acceptable rates."""
_RATE_COLOURS = (
    *("#FFFFFF", "#F1EEF6", "#DAD7EA", "#DF9BCB"),
    *("#DF65B0", "#CE1F7B", "#980053", "#5C0030"),
)
_EDGE = {**DANGER_EDGE, "lw": 1.5}


def comparison_plate(atlas: Atlas, condition: ConditionPolar, chart: SimulatedChart) -> Plate:
    result, simulation = atlas.result, atlas.result.simulation
    assert simulation is not None
    hs, tz = condition.hs_m.index(chart.hs_m), condition.tz_s.index(chart.tz_s)
    plate = atlas.one_sea(condition, hs, tz)
    sea, _, most = plate.title.rpartition(": ")
    key = Key(tuple(roll_swatches(result.roll_limit_deg)), ROLL, result.roll_limit_deg)
    cells = Cells(
        simulation.speed_kn, simulation.heading_deg, simulation.mirrored, widest_gap_kn(result)
    )
    panels = (
        Panel(plate.panels[0].disc, "Simplified", f"Steady roll in a regular wave: {most}", key),
        _simulated(cells, chart, simulation.acceptable_rate_per_h, result.roll_limit_deg),
        _compared(cells, chart),
    )
    notes = (
        atlas.directions_note,
        rule_phrase(simulation, result.roll_limit_deg),
        solver_phrase(simulation),
        excitation_phrase(result),
        *atlas.warnings_note([condition]),
    )
    title = f"{sea}: simplified and simulated{' (an estimate)' * simulation.estimate}"
    return replace(
        plate, title=title, panels=tuple(map(_with_gaps, panels)), notes=notes, columns=3
    )


def _simulated(
    cells: Cells, chart: SimulatedChart, acceptable_per_h: float, limit_deg: float
) -> Panel:
    edges = tuple(step * acceptable_per_h for step in _RATE_STEPS)
    scale = Scale(f"Times an hour that roll passes {limit_deg:g}°", edges, _RATE_COLOURS)
    verdict = np.array(chart.verdict)
    marks = (
        (cells.areas_above(verdict == "open", [0.5])[0], OPEN),
        (cells.outline_above(verdict == "dangerous", 0.5), _EDGE),
    )
    swatches = (
        (f"Danger: over {acceptable_per_h:g} an hour", {**_EDGE, "fc": _RATE_COLOURS[4]}),
        ("Still open: not shown to be safe", OPEN),
    )
    most = np.max(chart.rate_per_h)
    remark = f"up to {most:.3g} times an hour" if most else "never seen to pass the limit"
    disc = Disc(cells, np.array(chart.rate_per_h), scale, None, marks)
    key = Key(swatches, scale, acceptable_per_h)
    return Panel(disc, "Simulated", f"Irregular sea: {remark}", key)


def _compared(cells: Cells, chart: SimulatedChart) -> Panel:
    kinds, counts = np.array(chart.comparison), counts_of(chart)
    marks = tuple(
        (cells.areas_above(kinds == kind, [0.5])[0], style) for kind, (_, style) in KINDS.items()
    )
    swatches = tuple(
        (f"{label}: {counts[kind]}", {"ec": FAINT_INK, "lw": 0.4 * ("ec" not in style), **style})
        for kind, (label, style) in KINDS.items()
    )
    disc = Disc(cells, np.zeros(kinds.shape), Scale("", (0, 1), ("#FFFFFF",)), None, marks)
    remark = f"The simplified chart at the {kinds.size} simulated points"
    return Panel(disc, "Where they differ", remark, Key(swatches))


def _with_gaps(panel: Panel) -> Panel:
    if not (panel.disc and panel.key and panel.disc.grid.has_gaps):
        return panel
    swatches = (*panel.key.swatches, ("Not computed", NOT_COMPUTED))
    return replace(panel, key=replace(panel.key, swatches=swatches))
