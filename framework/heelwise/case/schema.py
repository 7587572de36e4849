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
    """The ship's name, as results give it."""
    lpp_m: PositiveFloat
    """Length between perpendiculars."""
    breadth_m: PositiveFloat
    """Moulded breadth."""
    depth_m: PositiveFloat
    """Moulded depth of the ship, even if the hull file ends lower."""
    service_speed_kn: Annotated[float, Field(ge=0, le=100)]
    """The greatest speed that the criteria and charts consider."""
    full_draught_m: PositiveFloat | None = None
    """Full-load draught. By default that of the deepest condition."""
    roll_limit_deg: Annotated[float, Field(gt=0, lt=60)] = 25.0
    """The roll that cargo and lashings withstand."""
    passenger: bool = False
    """A passenger ship, which may heel less in pure loss of stability."""
    sharp_bilge: bool = False
    """A hard chine."""
    low_weather_deck: bool = False
    """An extended low weather deck, as on an offshore supply vessel."""
    water_density_kg_m3: Annotated[float, Field(ge=900, le=1300)] = 1025.0
    """Of the water in which the ship floats."""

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
    """Relative to the case file. It may be gzipped."""
    format: str | None = None
    """By default it follows from the suffix and content."""
    units: LengthUnit | None = None
    """The file's unit of length. As the file states, or else m."""
    scale: PositiveFloat | None = None
    """Metres of ship for one unit of the file, in place of ``units``."""
    bow: Axis | None = None
    """The file's axis that points forward. As the format states, or else +x."""
    up: Axis | None = None
    """The file's axis that points up. As the format states, or else +z."""
    origin: tuple[float, float, float] | None = None
    """Where aft perpendicular, centreline and baseline meet, in the file's own coordinates."""
    cut_at_m: PositiveFloat | None = None
    """Close the hull with a flat deck at this height, and ignore all above it."""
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
    """Along the ship."""
    breadth_m: NonNegativeFloat
    """Out from the shell."""


class Condition(Input):
    """A loading condition, by draught and trim or by displacement and LCG."""

    name: Name
    """Different for each condition."""
    draught_m: PositiveFloat | None = None
    """Amidships. Give this or ``displacement_t``."""
    trim_m: float | None = None
    """Positive by the stern. It goes with ``draught_m``."""
    displacement_t: PositiveFloat | None = None
    """With ``lcg_m``, in place of draught and trim."""
    lcg_m: float | None = None
    """Forward of the aft perpendicular. It goes with ``displacement_t``."""
    kg_m: float | None = None
    """Solid: before the free-surface correction. Give this or ``gm_m``."""
    gm_m: float | None = None
    """Already corrected for free surfaces. Give this or ``kg_m``."""
    free_surface_m: NonNegativeFloat = 0.0
    """The correction to GM. It counts as a rise of G at every heel."""
    roll_period_s: PositiveFloat | None = None
    """The natural period, as measured."""
    roll_gyradius_m: PositiveFloat | None = None
    """With added mass, in place of ``roll_period_s``."""
    roll_period_estimate: Literal["breadth", "is-code"] | None = None
    """The formula for a period that is not given. By default ``breadth``: 0.8 B/sqrt(GM)."""
    windage: Windage | None = None
    """In place of the ship's, as for other deck cargo."""
    resistance: Resistance | None = None
    """In place of the ship's."""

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
    """The shape of each sea state."""
    climate: ModelChoice = ModelChoice(name="iacs-rec34-2001")
    """How often each sea state occurs."""
    damping: ModelChoice = ModelChoice(name="ikeda-simplified")
    """Roll damping."""
    solver: ModelChoice = ModelChoice(name="time-domain")
    """Roll in regular waves, for C2 and the charts."""
    irregular_solver: ModelChoice = ModelChoice(name="irregular")
    """Roll in irregular seas, for every simulation."""


class Area(Input):
    """A sea area or season to which the ship's operation might be limited."""

    name: Name
    """Different for each area."""
    climate: ModelChoice
    """How often each sea state occurs there."""
    spectrum: ModelChoice | None = None
    """By default the case's own."""


class Numerics(Input):
    """The resolution of the hydrostatics."""

    stations: Annotated[int, Field(ge=40, le=4000)] = 160
    """About how many stations the hull is integrated over."""
    heel_step_deg: Annotated[float, Field(ge=0.25, le=5)] = 2.5
    """Spacing of the GZ tables that the roll solver interpolates."""


class AssessOptions(Input):
    """Which checks ``assess`` runs, as prefixes of their ids. Empty means all."""

    only: tuple[Name, ...] = ()
    """Prefixes of check ids. ``--only`` replaces this list."""


class Case(Input):
    """A ship and its loading conditions."""

    format_version: Literal[1] = 1
    """The version of the case file's format."""
    ship: Ship
    """Main particulars."""
    hull: HullFile | None = None
    """The hull file. Without it, checks that need the hull are not assessed."""
    bilge_keels: BilgeKeels | None = None
    """One keel of the pair. Leave it out if there are none."""
    windage: Windage | None = None
    """For the weather criterion and dead ship."""
    openings: tuple[Opening, ...] | None = None
    """They set the flooding angle. An empty list states that there are none."""
    crew_positions: tuple[CrewPosition, ...] = ()
    """For excessive acceleration, and failures in simulations."""
    resistance: Resistance | None = None
    """For level 2 of surf-riding."""
    propeller: Propeller | None = None
    """For level 2 of surf-riding."""
    devices: tuple[ModelChoice, ...] = ()
    """Anti-roll tanks and the like. Only a rule that asks for them sees them."""
    conditions: Annotated[tuple[Condition, ...], Field(min_length=1)]
    """The loading conditions."""
    models: Models = Models()
    """The models of sea, damping and roll."""
    areas: tuple[Area, ...] = ()
    """Other seas, in which the operational measures assess a vulnerable condition again."""
    criteria: dict[str, dict[str, Any]] = Field(default_factory=dict)
    """Each criterion's options, under its name."""
    assess: AssessOptions = AssessOptions()
    """Which checks run."""
    numerics: Numerics = Numerics()
    """The resolution of the hydrostatics."""

    _source: Path | None = None
    _doubts: tuple[str, ...] = ()
    """Warnings about how the file was read."""

    @property
    def source(self) -> Path | None:
        """The file that the case came from, if any."""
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
