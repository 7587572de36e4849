"""The tables of a case that only some criteria need: windage, openings, crew and propulsion."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from heelwise.core.inputs import Input

Name = Annotated[str, Field(min_length=1)]
Outline = Annotated[tuple[tuple[float, float], ...], Field(min_length=3)]
Fraction = Annotated[float, Field(gt=-0.2, lt=0.8)]


class Windage(Input):
    """The side that the wind meets: an area and its centre, or outlines in the side view."""

    area_m2: PositiveFloat | None = None
    """Of hull, superstructure and deck cargo, above the waterline."""
    centre_m: PositiveFloat | None = None
    """Above the baseline."""
    draught_m: PositiveFloat | None = None
    """At which the area and centre hold."""
    outlines_m: tuple[Outline, ...] = ()
    """Closed outlines of (x, z) points. What they cover above the waterline counts, once."""

    @model_validator(mode="after")
    def _is_stated_once(self) -> Self:
        figures = (self.area_m2, self.centre_m, self.draught_m)
        if self.outlines_m and any(figures):
            raise ValueError("outlines_m is given with an area, centre or draught. Keep one kind")
        if not (self.outlines_m or (self.area_m2 and self.centre_m)):
            raise ValueError("the windage is incomplete. Give area_m2 and centre_m, or outlines_m")
        return self


class Opening(Input):
    """The lowest point of an opening that cannot be closed weathertight, on either side."""

    name: Name
    """Results name the opening that floods first."""
    x_m: float
    """Forward of the aft perpendicular."""
    y_m: float
    """From the centreline. It counts on both sides."""
    z_m: PositiveFloat
    """Above the baseline."""


class CrewPosition(Input):
    """A high place where crew or passengers may be."""

    name: Name
    """Results name the place that governs."""
    x_m: float
    """Forward of the aft perpendicular."""
    z_m: PositiveFloat
    """Above the baseline."""


class Resistance(Input):
    """Calm-water resistance: a table, or R = r1 u + ... + r5 u^5 in newtons with u in m/s."""

    speed_kn: tuple[NonNegativeFloat, ...] = ()
    """Three or more, ascending."""
    force_kilonewton: tuple[NonNegativeFloat, ...] = ()
    """At each of the speeds."""
    coefficients: Annotated[tuple[float, ...], Field(max_length=5)] = ()
    """r1 to r5, in place of the table."""

    @model_validator(mode="after")
    def _is_stated_once(self) -> Self:
        table = {"speed_kn": self.speed_kn, "force_kilonewton": self.force_kilonewton}
        _require_table_or(table, "coefficients", self.coefficients)
        return self


class Propeller(Input):
    """One of ``count`` like propellers. K_T is a table, or k0 + k1 J + k2 J^2."""

    diameter_m: PositiveFloat
    """Of one propeller."""
    count: Annotated[int, Field(ge=1, le=8)] = 1
    """How many the ship has."""
    thrust_deduction: Fraction
    """t: the thrust that drives the ship is (1 - t) T."""
    wake_fraction: Fraction
    """w: the speed of advance is (1 - w) u."""
    advance_ratio: tuple[NonNegativeFloat, ...] = ()
    """J: three or more, ascending."""
    thrust_coefficient: tuple[float, ...] = ()
    """K_T at each advance ratio."""
    coefficients: tuple[float, float, float] | None = None
    """k0, k1 and k2, in place of the table."""

    @model_validator(mode="after")
    def _is_stated_once(self) -> Self:
        table = {"advance_ratio": self.advance_ratio, "thrust_coefficient": self.thrust_coefficient}
        _require_table_or(table, "coefficients", self.coefficients or ())
        return self


def _require_table_or(
    table: dict[str, tuple[float, ...]], other: str, instead: tuple[float, ...]
) -> None:
    (x_key, x), (y_key, y) = table.items()
    if bool(x or y) == bool(instead):
        raise ValueError(f"one form is needed. Give either {x_key} with {y_key}, or {other}")
    if not instead and (len(x) != len(y) or len(x) < 3):
        raise ValueError(
            f"{x_key} has {len(x)} values and {y_key} has {len(y)}. Give three pairs or more"
        )
    if any(after <= before for before, after in pairwise(x)):
        raise ValueError(f"{x_key} does not ascend. Put the table in order")
