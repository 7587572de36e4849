"""The loadings and sea states that a sweep covers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Annotated, NamedTuple, Self, TypeVar

import numpy as np
from pydantic import AfterValidator, Field, PositiveFloat, model_validator

from heelwise.case.schema import Case, Condition
from heelwise.core.errors import InputError
from heelwise.core.inputs import Input
from heelwise.core.units import BREAKING_STEEPNESS
from heelwise.floating.condition import FloatingCondition
from heelwise.seas.sea_state import sea_steepness
from heelwise.tasks.polar.seas import standard_seas
from heelwise.tasks.study import Study
from heelwise.tasks.variants import at_waterline, nearest_by_draught

_USUAL_SPEEDS = 6
_USUAL_HEADINGS_DEG = tuple(map(float, range(0, 181, 15)))
_ABSURD_SIZE = 10
"""Of the greatest breadth or depth among the ships."""

ValueT = TypeVar("ValueT", bound=float)
Axis = Annotated[
    tuple[ValueT, ...], Field(min_length=1), AfterValidator(lambda each: tuple(sorted(set(each))))
]


class Request(Input):
    """The axes, each ascending and without repeats. None stands for the default."""

    draughts_m: Axis[PositiveFloat] | None
    trims_m: Axis[float] | None
    kg_m: Axis[float] | None
    gm_m: Axis[float] | None
    hs_m: Axis[Annotated[float, Field(ge=0.01, le=30)]] | None
    tz_s: Axis[Annotated[float, Field(ge=1, le=40)]] | None
    speeds_kn: Axis[Annotated[float, Field(ge=0, le=100)]] | None
    headings_deg: Axis[Annotated[float, Field(ge=0, le=360)]] | None
    hours: Annotated[float, Field(ge=0.01, le=10_000)] | None
    seed: Annotated[int, Field(ge=0, lt=2**63)] | None

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        if self.kg_m and self.gm_m:
            raise ValueError("KG and GM are given together. Give either --kg or --gm")
        if not self.hs_m and (self.tz_s or self.speeds_kn or self.headings_deg or self.hours):
            raise ValueError(
                "periods, speeds, headings and hours belong to a sea state. Give --hs as well"
            )
        if self.seed is not None and not self.hours:
            raise ValueError("a seed belongs to a simulation. Give --hours as well")
        return self

    def require_metres(self, cases: Sequence[Case]) -> None:
        size_m = max(max(case.ship.breadth_m, case.ship.depth_m) for case in cases)
        for key in ("draughts_m", "trims_m", "kg_m", "gm_m"):
            value = max(getattr(self, key) or [0], key=abs)
            if abs(value) > _ABSURD_SIZE * size_m:
                cause = f"{value:g} m is absurd where no breadth or depth is over {size_m:g} m"
                raise InputError(cause, "Give it in metres", place=key)

    def count_loadings(self, conditions: int) -> int:
        vertical = self.kg_m or self.gm_m or [None]
        return (len(self.draughts_m or ()) or conditions) * len(self.trims_m or [0]) * len(vertical)


class Sailing(NamedTuple):
    hs_m: float
    tz_s: float
    speed_kn: float
    heading_deg: float

    @property
    def sea_state(self) -> tuple[float, float]:
        return self.hs_m, self.tz_s


@dataclass(frozen=True)
class Seas:
    """The sea states, speeds and headings that every loading of one ship meets."""

    states: tuple[tuple[float, float], ...]
    """Hs and Tz."""
    speeds_kn: tuple[float, ...]
    headings_deg: tuple[float, ...]

    @property
    def warnings(self) -> list[str]:
        steep = [each for each in self.states if sea_steepness(*each) > BREAKING_STEEPNESS]
        return [
            f"Waves would break in {len(steep)} of the sea states, such as Hs {hs_m:g} m at Tz "
            f"{tz_s:g} s: the steepness is over {BREAKING_STEEPNESS:.2f}. Leave their rows out."
            for hs_m, tz_s in steep[:1]
        ]

    def __len__(self) -> int:
        return len(self.states) * len(self.speeds_kn) * len(self.headings_deg)

    def __iter__(self) -> Iterator[Sailing]:
        for state, speed_kn, heading_deg in product(self.states, self.speeds_kn, self.headings_deg):
            yield Sailing(*state, speed_kn, heading_deg)


def seas_of(study: Study, request: Request) -> Seas:
    if not request.hs_m:
        return Seas((), (), ())
    try:
        if study.spectrum.has_free_period:
            periods_s = standard_seas(study.seaway, request.hs_m[:1], request.tz_s, False).tz_s
            states = tuple(product(request.hs_m, periods_s))
        else:
            own = (standard_seas(study.seaway, [hs], request.tz_s, False) for hs in request.hs_m)
            states = tuple((each.hs_m[0], round(each.tz_s[0], 2)) for each in own)
    except InputError as error:
        raise error.at(study.case.source) from None
    usual_kn = np.unique(np.linspace(0, study.case.ship.service_speed_kn, _USUAL_SPEEDS).round(2))
    speeds_kn = request.speeds_kn or tuple(usual_kn.tolist())
    return Seas(states, speeds_kn, request.headings_deg or _USUAL_HEADINGS_DEG)


def loadings_of(study: Study, request: Request, condition: str | None) -> list[Condition]:
    """By draught, trim and KG or GM. What is not swept stays as a condition of the case has it."""
    own = study.conditions(condition)
    if not (request.draughts_m or request.trims_m or request.kg_m or request.gm_m):
        for each in own:
            study.context(each)  # one that cannot float is a fault of the case
        return own
    parents = [study.floating(each) for each in own]
    if request.draughts_m:
        lines = [(nearest_by_draught(parents, each), each) for each in request.draughts_m]
    else:
        lines = [(each, each.upright.draught_m) for each in parents]
    on_even_keel = request.draughts_m and condition is None
    try:
        return [
            loading
            for parent, draught_m in lines
            for trim_m in request.trims_m or [0.0 if on_even_keel else parent.upright.trim_m]
            for loading in _on_waterline(parent, draught_m, trim_m, request)
        ]
    except InputError as error:
        raise error.at(study.case.source) from None


def _on_waterline(
    parent: FloatingCondition, draught_m: float, trim_m: float, request: Request
) -> list[Condition]:
    if request.gm_m:
        return [at_waterline(parent, draught_m, trim_m, each) for each in request.gm_m]
    moved = at_waterline(parent, draught_m, trim_m, parent.gm_m)
    heights_m = request.kg_m or [parent.kg_m]
    return [moved.model_copy(update={"kg_m": each, "gm_m": None}) for each in heights_m]
