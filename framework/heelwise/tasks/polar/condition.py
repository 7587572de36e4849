"""The polar charts of one loading condition."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from heelwise.core.errors import ComputationError, MissingInputError, PluginError
from heelwise.core.inputs import Input
from heelwise.core.units import KNOT_M_S, Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.doubts import doubts_about, doubts_about_range
from heelwise.roll.charts import ROUGH_EXCITATION, Encounter, RollCharts, cases_between, rounded_up
from heelwise.roll.map import STEEPEST_WAVE
from heelwise.seas.effective_wave import Sea
from heelwise.tasks.polar.results import ConditionPolar
from heelwise.tasks.polar.seas import ChartedSeas
from heelwise.tasks.polar.simulation import ChartSimulator
from heelwise.tasks.results import Hydrostatics
from heelwise.tasks.study import Study


class ChartRequest(Input):
    speeds_kn: Annotated[tuple[Annotated[float, Field(ge=0, le=100)], ...], Field(min_length=1)]
    headings_deg: Annotated[tuple[Annotated[float, Field(ge=0, le=360)], ...], Field(min_length=1)]
    gm_m: tuple[float, ...]
    encounter: Encounter


class Charted:
    """One loading condition and its map."""

    def __init__(
        self, study: Study, floating: FloatingCondition, request: ChartRequest, long_crested: bool
    ) -> None:
        self._study = study
        self._floating = floating
        self._request = request
        self._roll = study.roll_model(floating)
        self._charts = RollCharts(self._roll, floating, request.encounter, long_crested)
        self._doubts = [*doubts_about(floating), *doubts_about_range(floating)]
        if self._roll.direct_excitation:
            self._doubts.append(ROUGH_EXCITATION)

    def charts(self, seas: ChartedSeas, of_hull: Sequence[str]) -> ConditionPolar:
        cases = self._cases(seas.seas)
        height_m = self._charts.highest_wave_m
        try:
            numbers = self._numbers(seas, cases)
        except (ComputationError, PluginError) as error:
            numbers = {"error": str(error)}
        warnings = [*of_hull, *self._doubts, *self._roll.warnings, *seas.warnings]
        if height_m > STEEPEST_WAVE * self._floating.ship.lpp_m:
            warnings.append(
                f"The effective wave reaches {height_m:.1f} m, and is held at {STEEPEST_WAVE:g} of "
                "the ship's length, the steepest that the method covers. Roll may be worse."
            )
        return ConditionPolar(
            name=self._floating.condition.name,
            hydrostatics=Hydrostatics.of(self._floating),
            warnings=tuple(dict.fromkeys(warnings)),
            hs_m=seas.hs_m,
            tz_s=seas.tz_s,
            speed_kn=self._request.speeds_kn,
            heading_deg=self._request.headings_deg,
            **numbers,
        )

    def simulated(self, charts: ConditionPolar, simulator: ChartSimulator) -> ConditionPolar:
        """These charts, with the probabilistic ones added."""
        if charts.error:
            return charts
        context = self._study.context(self._floating.condition)
        changes: dict[str, Any]
        try:
            changes = {"simulated": simulator.charts(context, charts)}
        except (ComputationError, MissingInputError, PluginError) as error:
            # Alone, the simplified charts could be taken for what was asked for.
            changes = dict.fromkeys(("roll_deg", "worst_roll_deg", "exceedance"))
            changes["error"] = f"The simulation failed. {error}"
        warnings = dict.fromkeys([*charts.warnings, *context.warnings, *simulator.warnings])
        return charts.model_copy(update={**changes, "warnings": tuple(warnings)})

    def _cases(self, seas: Sequence[Sea]) -> Floats:
        speeds_m_s = np.multiply(self._request.speeds_kn, KNOT_M_S)
        return self._charts.cases(seas, np.radians(self._request.headings_deg), speeds_m_s)

    def _numbers(self, seas: ChartedSeas, cases: Floats) -> dict[str, Any]:
        solve, limit_deg = self._charts.solve, self._floating.ship.roll_limit_deg
        roll_deg = solve(cases)
        numbers = {"roll_deg": rounded_up(roll_deg[seas.charted]).tolist()}
        if seas.occurring:
            between = [cases_between(cases[list(own)]) for own in seas.occurring]
            solved = solve(np.concatenate(between), limit_deg)
            by_hs = np.split(solved, np.cumsum([len(each) for each in between])[:-1])
            numbers["worst_roll_deg"] = [
                rounded_up(np.concatenate([roll_deg[list(own)], more]).max(axis=0)).tolist()
                for own, more in zip(seas.occurring, by_hs, strict=True)
            ]
        if seas.climate:
            share = self._charts.exceedance(self._cases(seas.climate), seas.weights, limit_deg)
            numbers["exceedance"] = share.tolist()
        return numbers
