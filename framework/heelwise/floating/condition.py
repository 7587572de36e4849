"""A loading condition afloat."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from heelwise.case.schema import BilgeKeels, Condition, Ship
from heelwise.core.errors import ComputationError
from heelwise.core.units import GRAVITY_M_S2, Floats
from heelwise.floating.buoyancy import Buoyancy, Load, Waves
from heelwise.floating.heeling import COARSEST_STEP_DEG, Heeling
from heelwise.floating.period import RollPeriod, natural_roll_period
from heelwise.floating.rim import doubts_about_deck
from heelwise.floating.upright import (
    Upright,
    WetSections,
    dry_side_m2,
    immersed_sections,
    top_line_m,
    upright_at,
    wet_sections,
)
from heelwise.floating.waterline import corrected_kg_m, float_upright
from heelwise.floating.wave_slope import effective_wave_slope


class FloatingCondition:
    """A hull in one loading condition: its hydrostatics, roll period, GZ and GM in waves.

    Wave arguments broadcast against each other. A wave is as long as the ship unless stated, and
    its crest lies ``crest_m`` forward of amidships. Sinkage and trim are free.
    """

    def __init__(
        self, buoyancy: Buoyancy, ship: Ship, condition: Condition, bilge_keels: BilgeKeels | None
    ) -> None:
        self._buoyancy = buoyancy
        self.ship = ship
        self.condition = condition
        self.bilge_keels = bilge_keels
        self.upright = upright = float_upright(buoyancy, ship, condition)
        corrected = corrected_kg_m(condition, upright.km_m)
        self.kg_m = corrected - condition.free_surface_m
        """Solid: without the free-surface correction."""
        self.gm_m = upright.km_m - corrected if condition.gm_m is None else condition.gm_m
        """With the free-surface correction."""
        # With trim, the vertical through B leans in ship axes.
        self.lcg_m = upright.lcb_m + upright.trim_m / ship.lpp_m * (corrected - upright.kb_m)
        self.mass_kg = upright.volume_m3 * ship.water_density_kg_m3
        self._load = Load(
            upright.volume_m3, self.lcg_m, corrected, upright.draught_m, upright.trim_m
        )
        self.deck_warnings = tuple(doubts_about_deck(buoyancy.hull, upright.draught_m))
        self._heeling_by_step: dict[float, Heeling] = {}

    @cached_property
    def roll_period(self) -> RollPeriod:
        """The natural period and its source. There is none unless GM is positive."""
        if self.gm_m <= 0:
            raise ComputationError(f"A ship with GM {self.gm_m:.3f} m has no natural roll period.")
        upright = self.upright
        return natural_roll_period(
            self.ship, self.condition, self.gm_m, upright.draught_m, upright.waterline_length_m
        )

    @property
    def roll_period_s(self) -> float:
        return self.roll_period.period_s

    @property
    def roll_frequency_rad_s(self) -> float:
        return 2 * math.pi / self.roll_period_s

    @property
    def roll_inertia_kg_m2(self) -> float:
        """With added mass."""
        return self.mass_kg * GRAVITY_M_S2 * self.gm_m / self.roll_frequency_rad_s**2

    def upright_at(self, draught_m: float, trim_m: float | None = None) -> Upright:
        """Hydrostatics at another draught, with this condition's trim unless another is given."""
        trim_m = self.upright.trim_m if trim_m is None else trim_m
        return upright_at(self._buoyancy.hull, self.ship, draught_m, trim_m)

    def gz_m(
        self,
        heel_rad: ArrayLike,
        wave_height_m: ArrayLike = 0.0,
        wave_length_m: ArrayLike | None = None,
        crest_m: ArrayLike = 0.0,
    ) -> Floats:
        """The righting lever, shaped as the waves and then as the heels."""
        heels = np.asarray(heel_rad, dtype=float)
        if not np.isfinite(heels).all():
            raise ValueError("a heel must be finite")
        waves = self._waves(wave_height_m, wave_length_m, crest_m)
        kn_m = self._buoyancy.balance(self._load, heels.ravel(), waves).kn_m
        return np.asarray(kn_m.reshape(waves.shape + heels.shape) - self._load.kg_m * np.sin(heels))

    def _heeling(self, step_deg: float = COARSEST_STEP_DEG) -> Heeling:
        """The balances in calm water up to 90 degrees, found once."""
        if step_deg not in self._heeling_by_step:
            heeling = Heeling(self._buoyancy, self._load, self.gm_m, step_deg)
            self._heeling_by_step[step_deg] = heeling
        return self._heeling_by_step[step_deg]

    @cached_property
    def dry_side_m2(self) -> float:
        """The hull's own area above the water, seen from abeam."""
        return dry_side_m2(self._buoyancy.hull, self.ship, self.upright)

    @cached_property
    def top_line_m(self) -> tuple[Floats, Floats]:
        """The x and the highest point of the hull at each station."""
        return top_line_m(self._buoyancy.hull)

    def gm_in_wave_m(
        self,
        wave_height_m: ArrayLike,
        wave_length_m: ArrayLike | None = None,
        crest_m: ArrayLike = 0.0,
    ) -> Floats:
        """GM of the upright ship, from the inertia of its wavy waterplane."""
        buoyancy, waves = self._buoyancy, self._waves(wave_height_m, wave_length_m, crest_m)
        found = buoyancy.balance(self._load, np.zeros(1), waves)
        water = found.level_m + found.slope * buoyancy.x_m + buoyancy.surfaces_m(waves)
        area, moment, _, inertia = buoyancy.hull.station_length_m @ immersed_sections(
            buoyancy.hull, water.T
        )
        return np.reshape((moment + inertia) / area - self._load.kg_m, waves.shape)

    def wave_slope_coefficient(self, frequency_rad_s: ArrayLike) -> Floats:
        """The share r of a beam wave's slope that heels the ship. It tends to 1 in long waves."""
        if self.gm_m <= 0:
            raise ComputationError(f"A ship with GM {self.gm_m:.3f} m has no effective wave slope.")
        return effective_wave_slope(self.sections, self.gm_m, self.ship.breadth_m, frequency_rad_s)

    @cached_property
    def sections(self) -> WetSections:
        """The immersed sections in calm water."""
        return wet_sections(self._buoyancy.hull, self.ship, self.upright)

    def _waves(self, height_m: ArrayLike, length_m: ArrayLike | None, crest_m: ArrayLike) -> Waves:
        return Waves.of(height_m, self.ship.lpp_m if length_m is None else length_m, crest_m)
