"""Which plates a result has, and the words on them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from heelwise.core.units import GRAVITY_M_S2, KNOT_M_S, Floats
from heelwise.report.polar.disc import Dial, Disc
from heelwise.report.polar.grid import Grid
from heelwise.report.polar.plates import Panel, Plate
from heelwise.report.polar.scales import CAPSIZE_DEG, EXCEEDANCE, ROLL
from heelwise.tasks.polar.results import Chart, ConditionPolar, Polar, SeaSummary

Radius = Literal["knots", "froude"]

_WIDEST_GAP_FROUDE = 0.06
_WIDEST_GAP_KN = 2.0
"""Colour is drawn across a gap between speeds that is within either of these."""


def froude_unit_kn(result: Polar) -> float:
    """The speed at which the Froude number is 1."""
    return math.sqrt(GRAVITY_M_S2 * result.ship.lpp_m) / KNOT_M_S


def widest_gap_kn(result: Polar) -> float:
    return max(_WIDEST_GAP_KN, _WIDEST_GAP_FROUDE * froude_unit_kn(result))


class Atlas:
    def __init__(self, result: Polar, radius: Radius) -> None:
        self.result = result
        from_deg = result.sea.from_deg if result.sea else None
        self.dial = (
            Dial("{:g} kn", 1.0, from_deg)
            if radius == "knots"
            else Dial("Fn {:g}", froude_unit_kn(result), from_deg)
        )
        speed = "speed in knots" if radius == "knots" else "Froude number"
        directions = (
            "North is up. Angle: the ship's course. Arrows: the way the waves travel."
            if result.sea
            else "Bow up. Angle: where the waves come from."
        )
        self.directions_note = f"{directions} Radius: {speed}, from zero at the inner ring."
        self._notes: tuple[str, ...] = (
            self.directions_note,
            "An irregular sea can roll the ship heavily outside the outline: keep well clear.",
        )
        if not result.direct_excitation:
            self._notes += (
                "Parametric roll only: waves from the side also roll the ship directly.",
            )
        self._grids: dict[object, Grid] = {}

    def sheet(
        self, conditions: Sequence[ConditionPolar] = (), heights_m: Sequence[float] = ()
    ) -> Plate:
        """GM by Hs: all of it, or some rows and columns."""
        conditions, heights_m = conditions or self.by_gm(), heights_m or self.heights_m()
        sea = self.result.sea
        panels = []
        for condition in conditions:
            for hs_m in heights_m:
                shown = condition.roll_deg and not condition.error and hs_m in condition.hs_m
                disc = self._worst(condition, condition.hs_m.index(hs_m)) if shown else None
                caption = f"{_gm(condition)}, Hs {hs_m:.3g} m"
                panels.append(Panel(disc, caption, f"{_most(disc)} · {condition.name}"))
        title = sea_phrase(sea) if sea else f"Roll by GM and wave height, {_periods(conditions[0])}"
        particulars = ""
        if len(conditions) == 1:
            particulars = f"{conditions[0].name}. {particulars_of(conditions[0])}"
        elif len(draughts := {f"{each.hydrostatics.draught_m:.2f}" for each in conditions}) == 1:
            particulars = f"Draught {draughts.pop()} m"
        failed = ", ".join(each.name for each in conditions if each.error)
        alarm = f"Not computed, and not to be taken as safe: {failed}" if failed else ""
        name, notes = self.result.ship.name, self._notes_on(conditions)
        return Plate(name, particulars, title, tuple(panels), notes, len(heights_m), alarm)

    def by_gm(self) -> list[ConditionPolar]:
        return sorted(self.result.conditions, key=lambda each: each.hydrostatics.gm_m)

    def heights_m(self) -> list[float]:
        return sorted({hs_m for each in self.result.conditions for hs_m in each.hs_m})

    def one_sea(self, condition: ConditionPolar, hs: int, tz: int) -> Plate:
        disc = self._roll(condition, _charts(condition, hs)[tz])
        title = f"Hs {condition.hs_m[hs]:g} m, Tz {condition.tz_s[tz]:g} s"
        title = sea_phrase(self.result.sea) if self.result.sea else title
        return self._plate(condition, f"{title}: {_most(disc)}", Panel(disc))

    def worst(self, condition: ConditionPolar, hs: int) -> Plate:
        disc = self._worst(condition, hs)
        title = f"Hs {condition.hs_m[hs]:g} m, {_periods(condition)}: {_most(disc)}"
        return self._plate(condition, title, Panel(disc))

    def periods(self, condition: ConditionPolar, hs: int) -> Plate:
        panels = []
        for tz in np.argsort(condition.tz_s):
            disc = self._roll(condition, _charts(condition, hs)[tz])
            panels.append(Panel(disc, f"Tz {condition.tz_s[tz]:g} s", _most(disc)))
        plate = self._plate(condition, f"Hs {condition.hs_m[hs]:g} m, by wave period", *panels)
        return replace(plate, columns=math.ceil(math.sqrt(len(panels))))

    def exceedance(self, condition: ConditionPolar) -> Plate:
        percent = 100 * np.array(condition.exceedance)
        title = (
            f"How often roll exceeds {self.result.roll_limit_deg:g}°: "
            f"at most {percent.max():.3g} % of the time"
        )
        disc = Disc(self._grid(condition), percent, EXCEEDANCE, None)
        return self._plate(condition, title, Panel(disc))

    def failure(self, condition: ConditionPolar) -> Plate:
        title = "No chart could be computed. Do not take any speed or course as safe."
        return replace(self._plate(condition, title, Panel(None)), alarm=condition.error or "")

    def warnings_note(self, conditions: Sequence[ConditionPolar]) -> list[str]:
        apply = any(each.warnings for each in conditions)
        return ["Warnings apply: see the front of the booklet, or polar.json."] * apply

    def _plate(self, condition: ConditionPolar, title: str, *panels: Panel) -> Plate:
        heading = f"{self.result.ship.name}: {condition.name}"
        return Plate(heading, particulars_of(condition), title, panels, self._notes_on([condition]))

    def _notes_on(self, conditions: Sequence[ConditionPolar]) -> tuple[str, ...]:
        return (*self._notes, *self.warnings_note(conditions))

    def _worst(self, condition: ConditionPolar, hs: int) -> Disc:
        if condition.worst_roll_deg:
            return self._roll(condition, condition.worst_roll_deg[hs])
        return self._roll(condition, np.max(_charts(condition, hs), axis=0))

    def _roll(self, condition: ConditionPolar, chart: Chart | Floats) -> Disc:
        return Disc(self._grid(condition), np.array(chart), ROLL, self.result.roll_limit_deg)

    def _grid(self, condition: ConditionPolar) -> Grid:
        axes = (condition.speed_kn, condition.heading_deg)
        if axes not in self._grids:
            self._grids[axes] = Grid(*axes, self.result.sea is None, widest_gap_kn(self.result))
        return self._grids[axes]


def particulars_of(condition: ConditionPolar) -> str:
    period_s = condition.hydrostatics.roll_period_s
    period = f"roll period {period_s:.1f} s" if period_s else "no roll period"
    return f"Draught {condition.hydrostatics.draught_m:.2f} m, {_gm(condition)}, {period}"


def sea_phrase(sea: SeaSummary) -> str:
    return (
        f"{sea.label} (Hs {sea.hs_m:.1f} m, Tz {sea.tz_s:.1f} s, Tp {sea.tp_s:.1f} s, "
        f"from {round(sea.from_deg) % 360:03d}°)"
    )


def _charts(condition: ConditionPolar, hs: int) -> tuple[Chart, ...]:
    assert condition.roll_deg is not None
    return condition.roll_deg[hs]


def _gm(condition: ConditionPolar) -> str:
    return f"GM {condition.hydrostatics.gm_m:.2f} m"


def _periods(condition: ConditionPolar) -> str:
    return "worst wave period" if len(condition.tz_s) > 1 else f"Tz {condition.tz_s[0]:g} s"


def _most(disc: Disc | None) -> str:
    if disc is None:
        return "no result"
    most_deg = float(disc.values.max())
    if most_deg < 1:
        return "under 1°"
    # Rounded up, so that a roll just over the limit never reads as the limit.
    return "capsize" if most_deg > CAPSIZE_DEG - 1e-6 else f"up to {math.ceil(most_deg - 1e-9)}°"
