"""What a case holds. Each class is one table of the case file."""

from collections import Counter
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    ConfigDict,
    Field,
    NonNegativeFloat,
    PositiveFloat,
    field_validator,
    model_validator,
)

from heelwise.case.fittings import CrewPosition, Name, Opening, Propeller, Resistance, Windage
from heelwise.core.inputs import Input, InputPath

CASE_FORMAT_VERSION = 1

Axis = Literal["+x", "-x", "+y", "-y", "+z", "-z"]
LengthUnit = Literal["m", "cm", "mm", "ft", "in"]

METRES_PER_UNIT: dict[LengthUnit, float] = {
    "m": 1.0,
    "cm": 0.01,
    "mm": 0.001,
    "ft": 0.3048,
    "in": 0.0254,
}


class Ship(Input):
    """Main particulars."""

    name: Name
    lpp_m: PositiveFloat
    breadth_m: PositiveFloat
    depth_m: PositiveFloat
    service_speed_kn: Annotated[float, Field(ge=0, le=100)]
    full_draught_m: PositiveFloat | None = None
    roll_limit_deg: Annotated[float, Field(gt=0, lt=60)] = 25.0
    """The roll that cargo and lashings withstand."""
    passenger: bool = False
    sharp_bilge: bool = False
    low_weather_deck: bool = False
    """An extended low weather deck, as on an offshore supply vessel."""
    water_density_kg_m3: Annotated[float, Field(ge=900, le=1300)] = 1025.0

    @model_validator(mode="after")
    def _full_draught_is_below_deck(self) -> Self:
        if self.full_draught_m is not None and self.full_draught_m >= self.depth_m:
            raise ValueError(
                f"full_draught_m = {self.full_draught_m:g} is at or above the deck "
                f"(depth_m = {self.depth_m:g}). Correct one of them"
            )
        return self


class HullFile(Input):
    """A hull file and how it lies. Further keys are options of its importer."""

    model_config = ConfigDict(extra="allow")

    file: InputPath
    format: str | None = None
    units: LengthUnit | None = None
    scale: PositiveFloat | None = None
    bow: Axis | None = None
    """As the format states, or else +x."""
    up: Axis | None = None
    """As the format states, or else +z."""
    origin: tuple[float, float, float] | None = None
    """As the file states, or else its own zero."""
    cut_at_m: PositiveFloat | None = None
    wall_sides: bool = False
    """Raise a hull that ends short of the deck with vertical sides."""

    @model_validator(mode="after")
    def _is_unambiguous(self) -> Self:
        if self.units is not None and self.scale is not None:
            raise ValueError("both units and scale are given. Keep one of them")
        if self.bow and self.up and self.bow[1] == self.up[1]:
            raise ValueError(
                f"bow = '{self.bow}' and up = '{self.up}' lie on one axis. Correct one of them"
            )
        return self


class BilgeKeels(Input):
    """One keel of the pair."""

    length_m: NonNegativeFloat
    breadth_m: NonNegativeFloat


class Condition(Input):
    """A loading condition, by draught and trim or by displacement and LCG."""

    name: Name
    draught_m: PositiveFloat | None = None
    trim_m: float | None = None
    displacement_t: PositiveFloat | None = None
    lcg_m: float | None = None
    kg_m: float | None = None
    gm_m: float | None = None
    free_surface_m: NonNegativeFloat = 0.0
    roll_period_s: PositiveFloat | None = None
    roll_gyradius_m: PositiveFloat | None = None
    roll_period_estimate: Literal["breadth", "is-code"] | None = None
    windage: Windage | None = None
    """In place of the ship's, as for other deck cargo."""
    resistance: Resistance | None = None

    @model_validator(mode="after")
    def _is_stated_once(self) -> Self:
        self._require_one_of("draught_m", "displacement_t")
        self._require_one_of("kg_m", "gm_m")
        self._require_one_of(
            "roll_period_s", "roll_gyradius_m", "roll_period_estimate", or_none=True
        )
        if self.displacement_t is not None and self.lcg_m is None:
            raise ValueError("displacement_t needs lcg_m. Add it, from the aft perpendicular")
        if self.displacement_t is not None and self.trim_m is not None:
            raise ValueError("the trim follows from displacement_t and lcg_m. Remove trim_m")
        if self.draught_m is not None and self.lcg_m is not None:
            raise ValueError("the LCG follows from draught_m and trim_m. Remove lcg_m")
        return self

    def _require_one_of(self, *keys: str, or_none: bool = False) -> None:
        given = [key for key in keys if getattr(self, key) is not None]
        if len(given) > 1:
            raise ValueError(f"{' and '.join(given)} are given together. Keep one of them")
        if not given and not or_none:
            raise ValueError(f"neither {' nor '.join(keys)} is given. Add one of them")


class ModelChoice(Input):
    """A provider's name. Further keys are its options."""

    model_config = ConfigDict(extra="allow")

    name: Name

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, value: object) -> object:
        return {"name": value} if isinstance(value, str) else value


class Models(Input):
    """The models in use. Each is a name, or a table with ``name`` and options."""

    spectrum: ModelChoice = ModelChoice(name="bretschneider")
    climate: ModelChoice = ModelChoice(name="iacs-rec34-2001")
    damping: ModelChoice = ModelChoice(name="ikeda-simplified")
    solver: ModelChoice = ModelChoice(name="time-domain")
    irregular_solver: ModelChoice = ModelChoice(name="irregular")


class Area(Input):
    """A sea area or season to which the ship's operation might be limited."""

    name: Name
    climate: ModelChoice
    spectrum: ModelChoice | None = None


class Numerics(Input):
    """The resolution of the hydrostatics."""

    stations: Annotated[int, Field(ge=40, le=4000)] = 160
    heel_step_deg: Annotated[float, Field(ge=0.25, le=5)] = 2.5


class AssessOptions(Input):
    """Which checks ``assess`` runs, as prefixes of their ids. Empty means all."""

    only: tuple[Name, ...] = ()


class Case(Input):
    """A ship and its loading conditions. ``source`` is the file it came from, if any."""

    format_version: Literal[1] = 1
    ship: Ship
    hull: HullFile | None = None
    bilge_keels: BilgeKeels | None = None
    windage: Windage | None = None
    openings: tuple[Opening, ...] | None = None
    """None if they are not stated, and empty if there are none."""
    crew_positions: tuple[CrewPosition, ...] = ()
    resistance: Resistance | None = None
    propeller: Propeller | None = None
    devices: tuple[ModelChoice, ...] = ()
    """Anti-roll tanks and the like. Only a rule that asks for them sees them."""
    conditions: Annotated[tuple[Condition, ...], Field(min_length=1)]
    models: Models = Models()
    areas: tuple[Area, ...] = ()
    criteria: dict[str, dict[str, Any]] = Field(default_factory=dict)
    assess: AssessOptions = AssessOptions()
    numerics: Numerics = Numerics()

    _source: Path | None = None
    _doubts: tuple[str, ...] = ()
    """Warnings about how the file was read."""

    @property
    def source(self) -> Path | None:
        return self._source

    @field_validator("conditions", "areas")
    @classmethod
    def _names_differ(cls, named: tuple[Condition | Area, ...]) -> tuple[Condition | Area, ...]:
        for name, count in Counter(each.name for each in named).items():
            if count > 1:
                raise ValueError(f"two of these are named {name!r}. Rename one")
        return named

    @field_validator("windage")
    @classmethod
    def _windage_has_a_draught(cls, windage: Windage | None) -> Windage | None:
        if windage and windage.area_m2 and not windage.draught_m:
            raise ValueError("the area changes with draught. Add the draught_m at which it holds")
        return windage

    @model_validator(mode="after")
    def _keels_fit_the_ship(self) -> Self:
        keels, ship = self.bilge_keels, self.ship
        if keels and (keels.length_m > ship.lpp_m or keels.breadth_m > ship.breadth_m / 4):
            raise ValueError(
                f"[bilge_keels] of {keels.length_m:g} by {keels.breadth_m:g} m do not fit a ship "
                f"of {ship.lpp_m:g} by {ship.breadth_m:g} m. Give one keel of the pair, in metres"
            )
        return self
