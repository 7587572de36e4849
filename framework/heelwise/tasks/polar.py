"""Polar charts of roll, for standard sea states or for the sea that is there now."""

import math
from collections.abc import Iterable, Sequence
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from heelwise.case.schema import Case
from heelwise.core.errors import ComputationError, InputError, PluginError
from heelwise.core.inputs import Input, validate
from heelwise.core.units import KNOT_M_S, Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.doubts import doubts_about, doubts_about_range
from heelwise.hooks.discovery import PluginSource
from heelwise.roll.charts import ROUGH_EXCITATION, Encounter, RollCharts, cases_between
from heelwise.roll.map import STEEPEST_WAVE
from heelwise.seas.effective_wave import Sea
from heelwise.tasks.polar_results import ConditionPolar, Polar, SeaSummary
from heelwise.tasks.polar_seas import ChartedSeas, observed_seas, standard_seas
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.results import Hydrostatics, head_of
from heelwise.tasks.sea import SeaSource, open_sea
from heelwise.tasks.study import Study
from heelwise.tasks.variants import at_gm

_HEADING_STEP_DEG = 5
_MOST_CASES = 5_000_000


class _Request(Input):
    speeds_kn: Annotated[tuple[Annotated[float, Field(ge=0, le=100)], ...], Field(min_length=1)]
    headings_deg: Annotated[tuple[Annotated[float, Field(ge=0, le=360)], ...], Field(min_length=1)]
    gm_m: tuple[float, ...]
    encounter: Encounter


class PolarCharts:
    """Makes charts for one case. It keeps the roll that it has solved, so later charts are quick.

    Speeds are every knot up to service speed, and headings every 5 degrees, unless given. ``gm_m``
    repeats each loading condition at each GM, with its gyradius kept.
    """

    def __init__(
        self,
        case: Case,
        speeds_kn: Iterable[float] | None = None,
        headings_deg: Iterable[float] | None = None,
        *,
        gm_m: Iterable[float] | None = None,
        encounter: Encounter = "spectrum",
        long_crested: bool = False,
        direct_excitation: bool = False,
        condition: str | None = None,
        solver: str | None = None,
        plugins: Iterable[PluginSource] = (),
    ) -> None:
        self._study = study = Study(case, plugins, solver, direct_excitation)
        usual_kn = range(math.ceil(case.ship.service_speed_kn) + 1)
        usual_deg = range(0, 360, _HEADING_STEP_DEG)
        given = {
            "speeds_kn": list(usual_kn if speeds_kn is None else speeds_kn),
            "headings_deg": list(usual_deg if headings_deg is None else headings_deg),
            "gm_m": [] if gm_m is None else list(dict.fromkeys(gm_m)),
            "encounter": encounter,
        }
        self._request = request = validate(_Request, given, None)
        self._long_crested = long_crested
        afloat = [study.floating(each) for each in study.conditions(condition)]
        if request.gm_m:
            afloat = [study.floating(at_gm(each, gm)) for each in afloat for gm in request.gm_m]
        self._conditions = [_Charted(study, each, request, long_crested) for each in afloat]

    def atlas(
        self, hs_m: Iterable[float], tz_s: Iterable[float] | None = None, exceedance: bool = False
    ) -> Polar:
        """A chart for each Hs and Tz, by angle of encounter. The periods default to the climate's.

        ``exceedance`` adds the share of the whole climate in which roll exceeds the ship's limit.
        """
        try:
            return self._charts(standard_seas(self._study.seaway, hs_m, tz_s, exceedance))
        except InputError as error:
            about_case = (error.place or "").startswith("models")
            raise (error.at(self._study.case.source) if about_case else error) from None

    def in_sea(self, sea: SeaSource | None = None, time: str | None = None) -> Polar:
        """One chart by compass course, for a spectrum in a file, in memory, or in the case."""
        if (observed := open_sea(self._study, sea, time)) is None:
            raise InputError(
                "no sea is given", "Give wave heights with --hs, or a spectrum with --sea FILE"
            )
        if self._long_crested:
            raise InputError("a measured sea has its own spreading", "Leave out --long-crested")
        summary = SeaSummary(
            label=observed.label,
            hs_m=observed.hs_m,
            tz_s=observed.tz_s,
            tp_s=observed.period_s("tp"),
            from_deg=observed.from_deg,
        )
        return self._charts(observed_seas(observed), summary)

    def _charts(self, seas: ChartedSeas, summary: SeaSummary | None = None) -> Polar:
        study, request = self._study, self._request
        cases = len(seas) * len(request.speeds_kn) * len(request.headings_deg)
        if cases > _MOST_CASES:
            raise InputError(
                f"the charts would hold {cases:,} cases a condition, over {_MOST_CASES:,}",
                "Ask for fewer sea states, speeds or headings at a time",
            )
        head = head_of(study, provenance_of(study, files=seas.files))
        return Polar(
            **head,
            roll_limit_deg=study.case.ship.roll_limit_deg,
            encounter=request.encounter,
            long_crested=self._long_crested,
            direct_excitation=study.solver.direct_excitation,
            sea=summary,
            conditions=tuple(each.charts(seas, head["warnings"]) for each in self._conditions),
        )


def polar(
    case: Case,
    hs_m: Iterable[float] | None = None,
    tz_s: Iterable[float] | None = None,
    speeds_kn: Iterable[float] | None = None,
    headings_deg: Iterable[float] | None = None,
    *,
    sea: SeaSource | None = None,
    sea_time: str | None = None,
    exceedance: bool = False,
    gm_m: Iterable[float] | None = None,
    encounter: Encounter = "spectrum",
    long_crested: bool = False,
    direct_excitation: bool = False,
    condition: str | None = None,
    solver: str | None = None,
    plugins: Iterable[PluginSource] = (),
) -> Polar:
    """Roll by speed and heading, in standard seas of these heights or in a measured ``sea``.

    This is one use of `PolarCharts`, which explains the arguments.
    """
    if hs_m is not None and (sea is not None or sea_time is not None):
        raise InputError("a measured sea has its own height", "Give either --hs or --sea")
    if hs_m is None and (tz_s is not None or exceedance):
        raise InputError("periods and exceedance belong to standard seas", "Give --hs as well")
    charts = PolarCharts(
        case,
        speeds_kn,
        headings_deg,
        gm_m=gm_m,
        encounter=encounter,
        long_crested=long_crested,
        direct_excitation=direct_excitation,
        condition=condition,
        solver=solver,
        plugins=plugins,
    )
    return charts.in_sea(sea, sea_time) if hs_m is None else charts.atlas(hs_m, tz_s, exceedance)


class _Charted:
    """One loading condition and its map."""

    def __init__(
        self, study: Study, floating: FloatingCondition, request: _Request, long_crested: bool
    ) -> None:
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

    def _cases(self, seas: Sequence[Sea]) -> Floats:
        speeds_m_s = np.multiply(self._request.speeds_kn, KNOT_M_S)
        return self._charts.cases(seas, np.radians(self._request.headings_deg), speeds_m_s)

    def _numbers(self, seas: ChartedSeas, cases: Floats) -> dict[str, Any]:
        solve, limit_deg = self._charts.solve, self._floating.ship.roll_limit_deg
        roll_deg = solve(cases)
        numbers = {"roll_deg": _rounded_up(roll_deg[seas.charted])}
        if seas.occurring:
            between = [cases_between(cases[list(own)]) for own in seas.occurring]
            solved = solve(np.concatenate(between), limit_deg)
            by_hs = np.split(solved, np.cumsum([len(each) for each in between])[:-1])
            numbers["worst_roll_deg"] = [
                _rounded_up(np.concatenate([roll_deg[list(own)], more]).max(axis=0))
                for own, more in zip(seas.occurring, by_hs, strict=True)
            ]
        if seas.climate:
            share = self._charts.exceedance(self._cases(seas.climate), seas.weights, limit_deg)
            numbers["exceedance"] = share.tolist()
        return numbers


def _rounded_up(roll_deg: Floats) -> Any:
    """To hundredths, as lists. Rounding must never take a case out of the danger zone."""
    return (np.ceil((100 * roll_deg).round(6)) / 100).tolist()
