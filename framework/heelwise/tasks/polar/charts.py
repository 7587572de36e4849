"""Makes the polar charts of a case, and keeps the roll that it has solved."""

import math
import os
from collections.abc import Iterable
from concurrent.futures import Executor

from heelwise.case.schema import Case
from heelwise.core.errors import InputError
from heelwise.core.inputs import validate
from heelwise.hooks.discovery import PluginSource
from heelwise.roll.charts import Encounter
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.polar.condition import Charted, ChartRequest
from heelwise.tasks.polar.results import Polar, SeaSummary
from heelwise.tasks.polar.seas import ChartedSeas, observed_seas, standard_seas
from heelwise.tasks.polar.simulation import ChartSimulator, SimulationRequest
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.results import head_of
from heelwise.tasks.sea import SeaSource, open_sea
from heelwise.tasks.study import Study
from heelwise.tasks.variants import at_gm

_HEADING_STEP_DEG = 5
_SIMULATED_STEP_DEG = 15
_SIMULATED_STEP_KN = 2
_MOST_CASES = 5_000_000


class PolarCharts:
    """Makes charts for one case. It keeps the roll that it has solved, so later charts are quick.

    Speeds are every knot up to service speed, and headings every 5 degrees, unless given. ``gm_m``
    repeats each loading condition at each GM, with its gyradius kept. ``executor`` and
    ``checkpoint`` say where `probabilistic` runs, and where it keeps its finished pieces.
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
        executor: Executor | None = None,
        checkpoint: str | os.PathLike[str] | None = None,
    ) -> None:
        farm = Farm(executor, checkpoint)
        self._study = study = Study(case, plugins, solver, direct_excitation, farm=farm)
        usual_kn = range(math.ceil(case.ship.service_speed_kn) + 1)
        usual_deg = range(0, 360, _HEADING_STEP_DEG)
        given = {
            "speeds_kn": list(usual_kn if speeds_kn is None else speeds_kn),
            "headings_deg": list(usual_deg if headings_deg is None else headings_deg),
            "gm_m": [] if gm_m is None else list(dict.fromkeys(gm_m)),
            "encounter": encounter,
        }
        self._request = request = validate(ChartRequest, given, None)
        self._long_crested = long_crested
        coarse_kn = sorted({*usual_kn[::_SIMULATED_STEP_KN], usual_kn[-1]})
        self._simulated_grid = (
            coarse_kn if speeds_kn is None else request.speeds_kn,
            range(0, 360, _SIMULATED_STEP_DEG) if headings_deg is None else request.headings_deg,
        )
        afloat = [study.floating(each) for each in study.conditions(condition)]
        if request.gm_m:
            afloat = [study.floating(at_gm(each, gm)) for each in afloat for gm in request.gm_m]
        self._conditions = [Charted(study, each, request, long_crested) for each in afloat]

    def atlas(
        self, hs_m: Iterable[float], tz_s: Iterable[float] | None = None, exceedance: bool = False
    ) -> Polar:
        """A chart for each Hs and Tz, by angle of encounter. The periods default to the climate's.

        ``exceedance`` adds the share of the whole climate in which roll exceeds the ship's limit.
        """
        return self._atlas(hs_m, tz_s, exceedance)

    def probabilistic(
        self,
        hs_m: Iterable[float],
        tz_s: Iterable[float] | None = None,
        exceedance: bool = False,
        *,
        hours: float | None = None,
        seed: int | None = None,
        acceptable_rate_per_h: float | None = None,
    ) -> Polar:
        """The `atlas`, and for each Hs and Tz the simulated rate at which roll passes the limit.

        Each point runs until it is shown to be under or over the acceptable rate (0.5 an hour), or
        has had its ``hours`` (100). Points are 2 knots and 15 degrees apart, unless given.
        """
        given = {"hours": hours, "seed": seed, "acceptable_rate_per_h": acceptable_rate_per_h}
        given = {name: value for name, value in given.items() if value is not None}
        return self._atlas(hs_m, tz_s, exceedance, validate(SimulationRequest, given, None))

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

    def _atlas(
        self,
        hs_m: Iterable[float],
        tz_s: Iterable[float] | None,
        exceedance: bool,
        simulation: SimulationRequest | None = None,
    ) -> Polar:
        study = self._study
        try:
            seas = standard_seas(study.seaway, hs_m, tz_s, exceedance)
            if simulation is None:
                return self._charts(seas)
            simulator = ChartSimulator(
                study, seas, *self._simulated_grid, simulation, self._long_crested
            )
            simplified = self._charts(seas)
            pairs = zip(self._conditions, simplified.conditions, strict=True)
            changes = {
                "conditions": tuple(each.simulated(charts, simulator) for each, charts in pairs),
                "simulation": simulator.settings,
                "provenance": provenance_of(study),
            }
            return simplified.model_copy(update=changes)
        except InputError as error:
            about_case = (error.place or "").startswith("models")
            raise (error.at(study.case.source) if about_case else error) from None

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
