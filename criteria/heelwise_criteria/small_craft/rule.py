"""The freeboard that a Japanese small craft keeps in reserve against waves along her length."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, PositiveFloat, PositiveInt, field_validator, model_validator

from heelwise.plugin import Check, Context, Criterion, InputError, Table, clause
from heelwise_criteria.small_craft import coast
from heelwise_criteria.small_craft.climate import climate_wave
from heelwise_criteria.small_craft.freeboard import least_freeboard
from heelwise_criteria.small_craft.waves import DesignWave

PRESENT_RULE = DesignWave(0.05, "the present rule")
OPEN_WATER_HS_M = 2.0
SHELTERED_HS_M = 0.5
BREAKING_STEEPNESS = 1 / 7

_NAMED_WAVES = ("rule", "proposal", "climate")


def required_reserve_m(length_m: float, steepness: float, wavelength_m: float) -> float:
    """How far a crest amidships stands above the wave's mean level along the craft."""
    phase = math.pi * length_m / wavelength_m
    return steepness * wavelength_m / 2 * (1 - math.sin(phase) / phase)


class SmallCraft(Criterion):
    """Reserve freeboard of small craft."""

    name = "small-craft"
    limits_loading = False

    waves: int | float | str = "rule"
    """One of "rule", "proposal", "climate", a coastal area's name or number, or a steepness."""
    offshore_nm: Literal[2, 3, 4, 5, 6] | None = None
    climate_area: str | None = None
    """One of the case's ``[[areas]]``, in place of its climate."""
    sheltered: bool = False
    hs_m: PositiveFloat | None = None
    significant_period_ratio: Annotated[float, Field(ge=0.7, le=1)] = 0.88
    """Over the peak period: Goda's value for a fully developed sea."""
    reserve_m: float | None = None
    """What the craft has, in place of her least freeboard."""
    people: PositiveInt | None = None
    most_people: PositiveInt = 12
    length_limit_m: PositiveFloat = 24.0
    list_areas: bool = False

    @field_validator("waves", mode="before")
    @classmethod
    def _is_known(cls, waves: object) -> object:
        if isinstance(waves, bool) or not isinstance(waves, int | float | str):
            raise ValueError("this names no waves. Give a name, an area's number or a steepness")
        if isinstance(waves, float) and not 0 < waves <= BREAKING_STEEPNESS:
            raise ValueError(
                f"no wave has a steepness of {waves:g}. Give height over length, above 0 and up "
                "to 1/7, such as 0.04"
            )
        if not (isinstance(waves, float) or waves in _NAMED_WAVES):
            coast.coastal_area(waves)
        return waves

    @model_validator(mode="after")
    def _distance_is_tabulated(self) -> Self:
        area = self._coastal_area()
        if area and self.offshore_nm and self.offshore_nm not in area.steepness:
            raise ValueError(
                f"{area.name} has no value {self.offshore_nm} nm offshore. "
                f"Choose up to {max(area.steepness)} nm"
            )
        return self

    @clause("freeboard", "Japanese rule for small craft, after Kuroda, Taguchi and Tsujimoto")
    def freeboard(self, context: Context) -> Check:
        """Reserve freeboard against waves along the craft."""
        check = self._outside_scope(context) or self._judged(context)
        return check.showing(tables=[coast.table()] if self.list_areas else [])

    def _outside_scope(self, context: Context) -> Check | None:
        if (length_m := context.ship.lpp_m) >= self.length_limit_m:
            return Check.not_applicable(
                f"The rule is for craft under {self.length_limit_m:g} m; this is {length_m:g} m."
            )
        if self.people and self.people > self.most_people:
            return Check.not_applicable(
                f"The rule is for up to {self.most_people} people, and she carries {self.people}."
            )
        return None

    def _judged(self, context: Context) -> Check:
        length_m, wave = context.ship.lpp_m, self._wave(context)
        for warning in (*wave.warnings, *self._unused()):
            context.warn(warning)
        required_m = required_reserve_m(length_m, wave.steepness, length_m)
        reason = (
            f"By {wave.source}, waves of steepness {wave.steepness:.3g} call for "
            f"{required_m:.3f} m, or L/{length_m / required_m:.3g}."
        )
        found = least_freeboard(context) if self.reserve_m is None else None
        if found:
            check = Check.at_least(found.height_m, required_m, "m", f"{reason} {found.remark}")
        elif self.reserve_m is not None:
            check = Check.at_least(self.reserve_m, required_m, "m", reason)
        else:
            reason += " To judge the craft, give reserve_m (--reserve), or a case with [hull]."
            check = Check(
                status="not-assessed", comparison=">=", limit=required_m, unit="m", reason=reason
            )
        working = {
            "length_m": length_m,
            "steepness": wave.steepness,
            "wave_height_m": wave.steepness * length_m,
            "required_reserve_m": required_m,
        }
        return check.showing(working | wave.values, [_comparison(length_m, wave), *wave.tables])

    def _wave(self, context: Context) -> DesignWave:
        if isinstance(self.waves, float):
            return DesignWave(self.waves, "the value given")
        if area := self._coastal_area():
            return area.wave(self.offshore_nm)
        if self.waves != "climate":
            return PRESENT_RULE if self.waves == "rule" else coast.steepest_wave()
        hs_m = self.hs_m or (SHELTERED_HS_M if self.sheltered else OPEN_WATER_HS_M)
        if (name := self.climate_area) is None:
            file = getattr(context.seaway.climate, "file", None)
            source = f"the climate '{file.name if file else context.seaway.climate.name}'"
            return climate_wave(context, hs_m, self.significant_period_ratio, source)
        if name not in context.areas:
            raise InputError(
                f"none of the case's [[areas]] is named {name!r}",
                f"Choose from: {', '.join(context.areas)}" if context.areas else "Add it",
                place=f'criteria."{self.name}".climate_area',
            )
        source = f"the area '{name}'"
        return climate_wave(context.areas[name], hs_m, self.significant_period_ratio, source)

    def _coastal_area(self) -> coast.CoastalArea | None:
        if isinstance(self.waves, float) or self.waves in _NAMED_WAVES:
            return None
        return coast.coastal_area(self.waves)

    def _unused(self) -> list[str]:
        """A warning for each option that the choice of waves leaves without effect."""
        needs = {} if self._coastal_area() else {"offshore_nm": "a coastal area"}
        if self.waves != "climate":
            needs |= dict.fromkeys(("climate_area", "sheltered", "hs_m"), "a climate")
        return [
            f"The freeboard option {option} has no effect with waves = {self.waves!r}. "
            f"Choose {needed}, or leave it out."
            for option, needed in needs.items()
            if getattr(self, option)
        ]


def _comparison(length_m: float, chosen: DesignWave) -> Table:
    waves = {each.source: each.steepness for each in (PRESENT_RULE, coast.steepest_wave(), chosen)}
    return Table(
        "The reserve that each choice of waves calls for",
        {
            "waves": list(waves),
            "steepness": list(waves.values()),
            "reserve_m": [required_reserve_m(length_m, each, length_m) for each in waves.values()],
        },
    )
