"""Everything that the bridge page shows, computed beforehand for each sea, speed and heading."""

import itertools
from collections.abc import Iterable
from contextlib import suppress
from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from heelwise.case.schema import Case, Condition
from heelwise.checks.check import Check
from heelwise.checks.context import Context
from heelwise.core.errors import ComputationError, MissingInputError
from heelwise.core.inputs import Input, validate
from heelwise.core.progress import reporting_to, tracked
from heelwise.core.units import Floats
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.advise.outlines import ROLL_ID
from heelwise.tasks.advise.roll import computed_roll_deg
from heelwise.tasks.advise.situation import Situation
from heelwise.tasks.advise.zones import zone_maps
from heelwise.tasks.bridge.grid import Grid
from heelwise.tasks.bridge.results import (
    INSIDE,
    NONE,
    UNKNOWN,
    Bridge,
    BridgeCondition,
    Hazard,
    PackedTable,
    WayOutTable,
)
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.results import head_of
from heelwise.tasks.study import Study

_USUAL_HS_M = range(1, 11)
_USUAL_PERIODS_S = range(4, 19)
_Choices = Field(min_length=1, max_length=30)


class _Request(Input):
    hs_m: Annotated[tuple[Annotated[float, Field(gt=0, le=30)], ...], _Choices]
    wave_period_s: Annotated[tuple[Annotated[float, Field(ge=1, le=40)], ...], _Choices]


def bridge(
    case: Case,
    hs_m: Iterable[float] | None = None,
    wave_period_s: Iterable[float] | None = None,
    *,
    condition: str | None = None,
    solver: str | None = None,
    plugins: Iterable[PluginSource] = (),
) -> Bridge:
    """The zones, the roll and the ways out, in seas of each of these heights and periods.

    They default to every metre from 1 to 10 m and every second from 4 to 18 s. A wave period is the
    mean period T01, as in `advise`. A case with no hull gets the zones alone.
    """
    given = {
        "hs_m": sorted(set(_USUAL_HS_M if hs_m is None else hs_m)),
        "wave_period_s": sorted(set(_USUAL_PERIODS_S if wave_period_s is None else wave_period_s)),
    }
    request = validate(_Request, given, None)
    study = Study(case, plugins, solver)
    grid = Grid(case.ship.service_speed_kn)
    criteria = [criterion for criterion, _ in study.rulebook.select((), zones=True)]
    return Bridge(
        **head_of(study, provenance_of(study, criteria)),
        **dict(request),
        direct_excitation=study.solver.direct_excitation,
        speed_kn=grid.speeds_kn.tolist(),
        heading_deg=grid.headings_deg.tolist(),
        conditions=tuple(
            _Tabulation(study, each, request, grid).result() for each in study.conditions(condition)
        ),
    )


class _Tabulation:
    """One loading condition. Its arrays are by sea, speed and heading."""

    def __init__(self, study: Study, condition: Condition, request: _Request, grid: Grid) -> None:
        self._study, self._request, self._grid = study, request, grid
        self._context = study.context(condition)
        self._seas = list(itertools.product(request.hs_m, request.wave_period_s))
        self._table_shape = (len(request.hs_m), len(request.wave_period_s), *grid.shape)
        self._hazards: list[Hazard] = []
        self._unsafe = np.zeros((len(self._seas), *grid.shape), dtype=bool)
        self._errors: list[str] = []

    def result(self) -> BridgeCondition:
        context, hull = self._context, self._study.hull
        roll_deg = self._add_roll() if hull else None
        self._add_zones()
        ways = np.stack([self._grid.ways_out(each).astype(np.uint8) for each in self._unsafe], 2)
        roll_period_s = _roll_period_s(context)
        warnings = [*self._errors, *(hull.warnings if hull else ()), *context.warnings]
        return BridgeCondition(
            name=context.condition.name,
            draught_m=context.floating.upright.draught_m if hull else context.condition.draught_m,
            gm_m=context.gm_m,
            roll_period_s=roll_period_s,
            roll_period_source=context.roll_period.source if roll_period_s else None,
            warnings=tuple(dict.fromkeys(warnings)),
            errors=tuple(dict.fromkeys(self._errors)),
            roll_deg=None if roll_deg is None else self._packed(roll_deg),
            hazards=tuple(self._hazards),
            ways_out=tuple(
                WayOutTable(speed_index=self._packed(speed), heading_index=self._packed(heading))
                for speed, heading in ways
            ),
        )

    def _add_roll(self) -> Floats:
        """Adds the hazard, and gives the roll itself in whole degrees."""
        context, grid, periods_s = self._context, self._grid, self._request.wave_period_s
        limit_deg = context.ship.roll_limit_deg
        roll_deg = np.full(self._table_shape, np.nan)
        state = np.full(self._table_shape, UNKNOWN, dtype=np.uint8)
        work = f"Roll of '{context.condition.name}'"
        for number, hs_m in enumerate(tracked(self._request.hs_m, work)):
            seas = Situation(0.0, 0.0, hs_m, periods_s, periods_s)
            with reporting_to(None):
                answer = computed_roll_deg(
                    self._study, context, seas, grid.speeds_kn, grid.headings_deg
                )
            if not isinstance(answer, Check):
                roll_deg[number], state[number] = answer, answer > limit_deg
            elif answer.status == "fail":
                state[number] = INSIDE
                context.warn(answer.reason)
            else:
                self._errors.append(f"The roll could not be computed. {answer.reason}")
        self._add(ROLL_ID, f"Roll over the limit of {limit_deg:g}\N{DEGREE SIGN}", False, state)
        return np.where(np.isnan(roll_deg), NONE, np.ceil(roll_deg.round(8)))

    def _add_zones(self) -> None:
        states: dict[tuple[str, str, bool], NDArray[np.uint8]] = {}
        work = f"Zones of '{self._context.condition.name}'"
        for number, sea in enumerate(tracked(self._seas, work)):
            for zone in zone_maps(self._study, self._context, *sea, *self._grid.fine):
                key = zone.id, zone.title, zone.caution
                if key not in states:
                    states[key] = np.full(self._unsafe.shape, UNKNOWN, dtype=np.uint8)
                if zone.inside is None:
                    self._errors.append(f"'{zone.title}' could not be computed. {zone.fault}")
                else:
                    states[key][number] = self._grid.coarsened(zone.inside)
        for key, state in states.items():
            self._add(*key, state)

    def _add(self, id: str, title: str, caution: bool, state: NDArray[np.uint8]) -> None:
        self._hazards.append(Hazard(id=id, title=title, caution=caution, state=self._packed(state)))
        if not caution:
            self._unsafe |= np.isin(state, (INSIDE, UNKNOWN)).reshape(self._unsafe.shape)

    def _packed(self, values: NDArray[np.number]) -> PackedTable:
        return PackedTable.of(values.reshape(self._table_shape))


def _roll_period_s(context: Context) -> float | None:
    """The zones that need it have already said why there is none."""
    with suppress(ComputationError, MissingInputError):
        return context.roll_period.period_s
    return None
