"""A passive U-tube tank, after Stigter and Lloyd."""

import math
from collections.abc import Iterable
from typing import Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from heelwise.plugin import (
    GRAVITY_M_S2,
    FloatingCondition,
    InputError,
    Oscillator,
    RollDevice,
    Ship,
    Tuning,
)

KEPT_CLEAR = 0.1
"""Tuning leaves this share of the reservoir's height at each end, so that the fluid can move."""

# A proposed tank.
PROPOSED_SPACING = 0.75
PROPOSED_WIDTH = 0.15
"""Both in breadths."""
PROPOSED_TRAVEL_RAD = math.radians(15)
PROPOSED_DAMPING_RATIO = 0.2


class UTube(RollDevice):
    """A passive anti-roll tank: two reservoirs joined by a duct."""

    name = "u-tube"

    reservoir_width_m: PositiveFloat
    reservoir_spacing_m: PositiveFloat
    """Between their centres."""
    duct_height_m: PositiveFloat
    fluid_height_m: PositiveFloat
    """Above the duct's centreline."""
    length_m: PositiveFloat
    duct_z_m: PositiveFloat
    """Of the duct's centreline, above the baseline."""
    headroom_m: PositiveFloat
    """Above ``fluid_height_m``. The two fix the top of the reservoirs."""
    damping_ratio: float = Field(gt=0, le=2)
    fluid_density_kg_m3: float = Field(default=1025.0, ge=500, le=3000)
    fluid_height_by_condition_m: dict[str, NonNegativeFloat] = Field(default_factory=dict)
    """In place of ``fluid_height_m``, by the name of a loading condition. Zero is an empty tank."""

    @model_validator(mode="after")
    def _is_a_u_tube(self) -> Self:
        if self.reservoir_spacing_m <= self.reservoir_width_m:
            raise ValueError(
                f"reservoirs {self.reservoir_width_m:g} m wide overlap when their centres are "
                f"{self.reservoir_spacing_m:g} m apart. Raise reservoir_spacing_m"
            )
        by_condition = self.fluid_height_by_condition_m.items()
        heights = {f"the fluid height for {name!r}": height for name, height in by_condition}
        for key, height_m in {"fluid_height_m": self.fluid_height_m, **heights}.items():
            if height_m and not self._floor_m < height_m < self._top_m:
                raise ValueError(
                    f"{key} is {height_m:g} m, outside the reservoirs. Give a height between the "
                    f"top of the duct, {self._floor_m:g} m, and their top, {self._top_m:g} m"
                )
        return self

    def require_fit(self, ship: Ship) -> None:
        if (width_m := self.reservoir_spacing_m + self.reservoir_width_m) > ship.breadth_m + 1e-9:
            raise InputError(
                f"the tank is {width_m:g} m wide, and the ship {ship.breadth_m:g} m",
                "Reduce reservoir_spacing_m, which is between centres, or reservoir_width_m",
            )
        if self.length_m > ship.lpp_m:
            cause = f"the tank is {self.length_m:g} m long, and the ship {ship.lpp_m:g} m"
            raise InputError(cause, "Give length_m in metres")
        if self.duct_z_m < self._floor_m:
            cause = f"the duct reaches {self._floor_m - self.duct_z_m:g} m below the baseline"
            raise InputError(cause, "Give duct_z_m for its centreline, above the baseline")
        # A tank may stand in the superstructure.
        if (above_m := self.duct_z_m + self._top_m - ship.depth_m) > ship.breadth_m:
            cause = f"the tank reaches {above_m:g} m above the deck, more than the ship's breadth"
            raise InputError(cause, "Check duct_z_m, fluid_height_m and headroom_m")

    def named_conditions(self) -> Iterable[str]:
        return self.fluid_height_by_condition_m

    def oscillator(self, floating: FloatingCondition) -> Oscillator | None:
        if not (height_m := self._height_m(floating)):
            return None
        if (mass_kg := self._mass_kg(height_m)) >= floating.mass_kg:
            raise InputError(
                f"the tank holds {mass_kg / 1000:.0f} t, and the ship displaces "
                f"{floating.mass_kg / 1000:.0f} t in {floating.condition.name!r}",
                "Check the tank's sizes",
                place="devices",
            )
        q = self._moment_kg_m
        inertia, stiffness = q * (height_m + self._duct_column_m), q * GRAVITY_M_S2
        return Oscillator(
            inertia_kg_m2=inertia,
            damping_n_m_s=2 * self.damping_ratio * math.sqrt(inertia * stiffness),
            stiffness_n_m=stiffness,
            # The ship rolls about G.
            coupling_inertia_kg_m2=q * (floating.kg_m - self.duct_z_m + height_m),
            coupling_stiffness_n_m=stiffness,
            travel_limit_rad=self._travel_rad(height_m),
        )

    def values(self, floating: FloatingCondition) -> dict[str, float]:
        if not (height_m := self._height_m(floating)):
            return {"fluid_height_m": 0.0, "fluid_mass_t": 0.0}
        return {
            "fluid_height_m": height_m,
            "fluid_mass_t": self._mass_kg(height_m) / 1000,
            "tank_period_s": self._period_s(height_m),
            "saturation_angle_deg": math.degrees(self._travel_rad(height_m)),
        }

    def tuned(self, floating: FloatingCondition) -> Tuning:
        period_s, pendulum_m = floating.roll_period_s, _pendulum_m(floating)
        clear_m = KEPT_CLEAR * (self._top_m - self._floor_m)
        low_m, high_m = self._floor_m + clear_m, self._top_m - clear_m
        height_m = round(pendulum_m - self._duct_column_m, 3)
        if low_m <= height_m <= high_m:
            heights = {**self.fluid_height_by_condition_m, floating.condition.name: height_m}
            tank = self.model_copy(update={"fluid_height_by_condition_m": heights})
            return Tuning(
                tank, True, f"Fill the tank to {height_m:g} m above the duct's centreline."
            )
        advice = (
            f"No fluid height tunes this tank to the roll period of {period_s:.1f} s: heights from "
            f"{low_m:.2f} to {high_m:.2f} m give {self._period_s(low_m):.1f} to "
            f"{self._period_s(high_m):.1f} s. "
        )
        column_m, area_m2 = (
            pendulum_m - self.fluid_height_m,
            self._duct_column_m * self.duct_height_m,
        )
        if column_m > 0 and (duct_m := area_m2 / column_m) < 2 * self.fluid_height_m:
            advice += f"With duct_height_m = {duct_m:.4g} it would be tuned at fluid_height_m."
        else:
            advice += "It needs narrower or lower reservoirs."
        return Tuning(self, False, advice)

    @classmethod
    def proposed(cls, floating: FloatingCondition, gm_loss_share: float) -> Tuning:
        ship = floating.ship
        spacing_m = _rounded(PROPOSED_SPACING * ship.breadth_m)
        width_m = _rounded(PROPOSED_WIDTH * ship.breadth_m)
        rise_m = spacing_m / 2 * math.tan(PROPOSED_TRAVEL_RAD)
        # The fluid stands rise_m over the top of the duct, so tuning is a quadratic in its height.
        rest_m = _pendulum_m(floating) - rise_m
        if rest_m <= math.sqrt(spacing_m * width_m):
            raise InputError(
                f"no U-tube across this ship has a period of {floating.roll_period_s:.1f} s",
                "Check the roll period and GM",
            )
        duct_m = rest_m - math.sqrt(rest_m**2 - spacing_m * width_m)
        height_m = duct_m / 2 + rise_m
        moment_kg_m = gm_loss_share * floating.gm_m * floating.mass_kg
        density = cls.defaults()["fluid_density_kg_m3"]
        tank = cls(
            reservoir_width_m=width_m,
            reservoir_spacing_m=spacing_m,
            duct_height_m=_rounded(duct_m),
            fluid_height_m=_rounded(height_m),
            length_m=_rounded(2 * moment_kg_m / (density * width_m * spacing_m**2)),
            # A tank works better the higher it stands, so its top is at the deck.
            duct_z_m=_rounded(max(ship.depth_m - height_m - rise_m, duct_m)),
            headroom_m=_rounded(rise_m),
            damping_ratio=PROPOSED_DAMPING_RATIO,
        )
        advice = (
            f"A first design that takes {100 * gm_loss_share:.3g}% of GM. Its damping ratio of "
            f"{PROPOSED_DAMPING_RATIO:g} is assumed: replace it with one from a model test."
        )
        return Tuning(tank, True, advice)

    @property
    def _floor_m(self) -> float:
        """Below this, air enters the duct."""
        return self.duct_height_m / 2

    @property
    def _top_m(self) -> float:
        return self.fluid_height_m + self.headroom_m

    @property
    def _moment_kg_m(self) -> float:
        """Lloyd's Q: the shift of the fluid's mass, for each radian of its angle."""
        plan_m2 = self.reservoir_width_m * self.length_m
        return self.fluid_density_kg_m3 * plan_m2 * self.reservoir_spacing_m**2 / 2

    @property
    def _duct_column_m(self) -> float:
        """What the duct adds to the length of the equivalent pendulum."""
        return self.reservoir_spacing_m * self.reservoir_width_m / (2 * self.duct_height_m)

    def _height_m(self, floating: FloatingCondition) -> float:
        return self.fluid_height_by_condition_m.get(floating.condition.name, self.fluid_height_m)

    def _period_s(self, height_m: float) -> float:
        return 2 * math.pi * math.sqrt((height_m + self._duct_column_m) / GRAVITY_M_S2)

    def _travel_rad(self, height_m: float) -> float:
        rise_m = min(self._top_m - height_m, height_m - self._floor_m)
        return math.atan(2 * rise_m / self.reservoir_spacing_m)

    def _mass_kg(self, height_m: float) -> float:
        duct_m2 = self.reservoir_spacing_m * self.duct_height_m
        section_m2 = duct_m2 + 2 * self.reservoir_width_m * height_m
        return self.fluid_density_kg_m3 * self.length_m * section_m2


def _pendulum_m(floating: FloatingCondition) -> float:
    """The length of a pendulum that swings as the ship rolls."""
    return GRAVITY_M_S2 / floating.roll_frequency_rad_s**2


def _rounded(size_m: float) -> float:
    return float(f"{size_m:.4g}")
