"""Righting levers in calm water or in one wave."""

from collections.abc import Iterable
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, NonNegativeFloat, PositiveFloat

from heelwise.case.schema import Case
from heelwise.core.errors import InputError
from heelwise.core.inputs import Input, validate
from heelwise.core.records import Record
from heelwise.core.units import BREAKING_STEEPNESS
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.doubts import doubts_about
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.results import CaseResult, Hydrostatics, head_of
from heelwise.tasks.study import Study

USUAL_HEELS_DEG = range(0, 61, 5)


class GzCurve(Record):
    """The righting levers of one loading condition."""

    name: str
    hydrostatics: Hydrostatics
    warnings: tuple[str, ...]
    heel_deg: tuple[float, ...]
    gz_m: tuple[float, ...]


class GzCurves(CaseResult):
    """The result of `gz`."""

    kind: Literal["gz"] = "gz"
    wave_height_m: float
    wave_length_m: float
    crest_m: float
    conditions: tuple[GzCurve, ...]


class _Request(Input):
    heels_deg: Annotated[tuple[Annotated[float, Field(ge=-180, le=180)], ...], Field(min_length=1)]
    wave_height_m: NonNegativeFloat
    wave_length_m: PositiveFloat
    crest_m: float


def gz(
    case: Case,
    heels_deg: Iterable[float] = USUAL_HEELS_DEG,
    *,
    wave_height_m: float = 0.0,
    wave_length_m: float | None = None,
    crest_m: float = 0.0,
    condition: str | None = None,
    plugins: Iterable[PluginSource] = (),
) -> GzCurves:
    """GZ with free sinkage and trim, for every loading condition or the one named.

    The wave is as long as the ship unless stated, with its crest ``crest_m`` forward of amidships.
    """
    study = Study(case, plugins)
    given = {
        "heels_deg": list(heels_deg),
        "wave_height_m": wave_height_m,
        "wave_length_m": case.ship.lpp_m if wave_length_m is None else wave_length_m,
        "crest_m": crest_m,
    }
    request = validate(_Request, given, None)
    if request.wave_height_m and request.wave_length_m < study.buoyancy.shortest_wave_m:
        raise InputError(
            f"a wave {request.wave_length_m:g} m long is too short for the hull's stations, which "
            f"resolve {study.buoyancy.shortest_wave_m:.3g} m",
            "Give the length in metres, or raise stations under [numerics]",
        )
    afloat = [study.floating(each) for each in study.conditions(condition)]
    head = head_of(study, provenance_of(study))
    return GzCurves(
        **head,
        **request.model_dump(exclude={"heels_deg"}),
        conditions=tuple(_curve(floating, request, head["warnings"]) for floating in afloat),
    )


def _curve(floating: FloatingCondition, request: _Request, of_hull: tuple[str, ...]) -> GzCurve:
    warnings = [*of_hull, *doubts_about(floating)]
    if (steepness := request.wave_height_m / request.wave_length_m) > BREAKING_STEEPNESS:
        warnings.append(
            f"The wave's steepness is {steepness:.2f}, and real waves break at 1/7. Check its "
            "height and length."
        )
    levers = floating.gz_m(
        np.radians(request.heels_deg), request.wave_height_m, request.wave_length_m, request.crest_m
    )
    return GzCurve(
        name=floating.condition.name,
        hydrostatics=Hydrostatics.of(floating),
        warnings=tuple(warnings),
        heel_deg=request.heels_deg,
        gz_m=levers.tolist(),
    )
