"""Roll amplitude against encounter frequency in one regular wave, by several solvers."""

import math
from collections.abc import Iterable
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, NonNegativeFloat

from heelwise.case.schema import Case
from heelwise.core.errors import InputError
from heelwise.core.inputs import Input, as_list, validate
from heelwise.core.progress import tracked
from heelwise.core.records import Record
from heelwise.core.units import BREAKING_STEEPNESS, GRAVITY_M_S2, KNOT_M_S
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.doubts import doubts_about
from heelwise.hooks.discovery import PluginSource
from heelwise.roll.solver import Outcome, RollResponses, RollSolver
from heelwise.tasks.provenance import ProviderUsed, provenance_of
from heelwise.tasks.results import CaseResult, Hydrostatics, head_of
from heelwise.tasks.study import Study

USUAL_FREQUENCY_RATIOS = tuple(step / 50 for step in range(201))


class SolverCurve(Record):
    """One solver's answer at each frequency of its loading condition."""

    solver: str
    roll_deg: tuple[float, ...]
    outcome: tuple[Literal["decayed", "steady", "unsettled", "capsized"], ...]
    bistable: tuple[bool, ...] | None
    """Whether a ship that is not disturbed may escape this roll. None if the solver cannot tell."""


class ConditionResponse(Record):
    """The curves of one loading condition. There are none if it cannot stand in calm water."""

    name: str
    hydrostatics: Hydrostatics
    warnings: tuple[str, ...]
    frequency_ratio: tuple[float, ...] = ()
    """The size of the encounter frequency, over the natural roll frequency."""
    encounter_frequency_rad_s: tuple[float, ...] = ()
    """Negative when the crest moves forward, as in following seas."""
    sailing_ratio: float | None = None
    """The frequency ratio at which the ship meets this wave at the stated speed and heading."""
    curves: tuple[SolverCurve, ...] = ()


class ResponseCurves(CaseResult):
    """The result of `response_curves`."""

    kind: Literal["response"] = "response"
    wave_height_m: float
    speed_kn: float
    heading_deg: float
    solvers: tuple[ProviderUsed, ...]
    conditions: tuple[ConditionResponse, ...]


class _Request(Input):
    wave_height_m: NonNegativeFloat
    speed_kn: Annotated[float, Field(ge=0, le=100)]
    heading_deg: Annotated[float, Field(ge=-360, le=360)]
    frequency_ratios: Annotated[
        tuple[Annotated[float, Field(ge=0, le=100)], ...], Field(min_length=1)
    ]


def response_curves(
    case: Case,
    wave_height_m: float,
    *,
    speed_kn: float = 0.0,
    heading_deg: float = 0.0,
    solvers: Iterable[str] | None = None,
    frequency_ratios: Iterable[float] = USUAL_FREQUENCY_RATIOS,
    direct_excitation: bool = False,
    condition: str | None = None,
    plugins: Iterable[PluginSource] = (),
) -> ResponseCurves:
    """Roll in a wave as long as the ship, by the solvers named or by all that are installed.

    The encounter frequency is varied on its own. The speed sets the damping, the heading sets any
    direct excitation, and together they set the way the crest moves.
    """
    study = Study(case, plugins, direct_excitation=direct_excitation)
    given = {
        "wave_height_m": wave_height_m,
        "speed_kn": speed_kn,
        "heading_deg": heading_deg,
        "frequency_ratios": list(frequency_ratios),
    }
    request = validate(_Request, given, None)
    if request.wave_height_m > (highest_m := BREAKING_STEEPNESS * case.ship.lpp_m):
        raise InputError(
            f"a wave {request.wave_height_m:g} m high and as long as the ship would break",
            f"Give a height in metres, up to {math.floor(10 * highest_m) / 10:g}",
        )
    chosen = _solvers(study, solvers)
    afloat = [study.floating(each) for each in study.conditions(condition)]
    provenance = provenance_of(study, chosen)
    head = head_of(study, provenance.model_copy(update={"criteria": ()}))
    return ResponseCurves(
        **head,
        **request.model_dump(exclude={"frequency_ratios"}),
        solvers=provenance.criteria,
        conditions=tuple(
            _condition(study, floating, chosen, request, head["warnings"])
            for floating in tracked(afloat, "Rolling")
        ),
    )


def _solvers(study: Study, names: Iterable[str] | None) -> list[RollSolver]:
    own = study.solver
    if names is None:
        names = [own.name, *study.registry.roll_solvers]
    if not (distinct := dict.fromkeys(as_list(names))):
        raise InputError("no solver is named", "Name one or more, or leave the list out")
    return [own if name == own.name else study.other_solver(name) for name in distinct]


def _condition(
    study: Study,
    floating: FloatingCondition,
    solvers: list[RollSolver],
    request: _Request,
    of_hull: tuple[str, ...],
) -> ConditionResponse:
    name, hydrostatics = floating.condition.name, Hydrostatics.of(floating)
    warnings = [*of_hull, *doubts_about(floating)]
    if floating.gm_m <= 0:
        warnings.append(
            f"GM is {floating.gm_m:.3f} m, and roll can be computed only above 0. The ship cannot "
            "stand upright in calm water: lower KG."
        )
        return ConditionResponse(name=name, hydrostatics=hydrostatics, warnings=tuple(warnings))

    speed_m_s, heading_rad = request.speed_kn * KNOT_M_S, math.radians(request.heading_deg)
    sailing_rad_s = _encounter_rad_s(floating.ship.lpp_m, speed_m_s, heading_rad)
    ratios = np.unique(request.frequency_ratios)
    encounter_rad_s = math.copysign(floating.roll_frequency_rad_s, sailing_rad_s) * ratios + 0.0
    curves = []
    for solver in solvers:
        roll = study.roll_model(floating, solver)
        responses = roll.respond(request.wave_height_m, encounter_rad_s, speed_m_s, heading_rad)
        curves.append(_curve(solver.name, responses))
        warnings += roll.warnings
    return ConditionResponse(
        name=name,
        hydrostatics=hydrostatics,
        warnings=tuple(dict.fromkeys(warnings)),
        frequency_ratio=ratios.tolist(),
        encounter_frequency_rad_s=encounter_rad_s.tolist(),
        sailing_ratio=abs(sailing_rad_s) / floating.roll_frequency_rad_s,
        curves=tuple(curves),
    )


def _encounter_rad_s(length_m: float, speed_m_s: float, heading_rad: float) -> float:
    """Of a wave as long as the ship: positive when its crest moves aft, or comes from abeam."""
    wave_number, ahead = 2 * math.pi / length_m, round(math.cos(heading_rad), 9)
    met_rad_s = math.sqrt(GRAVITY_M_S2 * wave_number) + wave_number * speed_m_s * ahead
    return -met_rad_s if ahead < 0 else met_rad_s


def _curve(solver: str, responses: RollResponses) -> SolverCurve:
    stable = responses.upright_stable
    return SolverCurve(
        solver=solver,
        roll_deg=np.degrees(responses.amplitude_rad).round(9).tolist(),
        outcome=[Outcome(each).name.lower() for each in responses.outcome],
        bistable=None if stable is None else (stable & (responses.amplitude_rad > 0)).tolist(),
    )
