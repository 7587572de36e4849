"""Operational measures against surf-riding and broaching."""

import math
from typing import Annotated

from pydantic import Field, NonNegativeFloat, PositiveFloat

from heelwise.plugin import GRAVITY_M_S2, KNOT_M_S, Context
from heelwise_criteria.sgisc.measures import Avoidance, Measures


class SurfRidingMeasures(Measures):
    """Measures against surf-riding and broaching."""

    name = "measures.surf-riding"
    mode = "sgisc.surf-riding"

    froude_number: PositiveFloat = 0.3
    sector_deg: Annotated[float, Field(gt=0, le=90)] = 45.0
    """To each side of following seas."""
    wavelength_ratio: NonNegativeFloat = 0.8
    hs_ratio: NonNegativeFloat = 0.04
    """Both are over the ship's length."""

    def avoidance(self, context: Context) -> Avoidance:
        length_m, seaway = context.ship.lpp_m, context.seaway
        wavelength_m = GRAVITY_M_S2 * seaway.period_s("t01") ** 2 / (2 * math.pi)
        long_m, high_m = self.wavelength_ratio * length_m, self.hs_ratio * length_m
        dangerous = (wavelength_m > long_m) & (seaway.sea_states.hs_m > high_m)
        speeds = 1 - self.froude_number / max(context.froude_number, self.froude_number)
        speed_kn = self.froude_number * math.sqrt(GRAVITY_M_S2 * length_m) / KNOT_M_S
        return Avoidance(
            f"Avoid {speed_kn:.1f} kn or more within {self.sector_deg:g} degrees of following "
            f"seas, when Hs is over {high_m:.1f} m and the mean wave longer than {long_m:.0f} m.",
            dangerous * speeds * self.sector_deg / 180,
            {"mean_wavelength_m": wavelength_m},
        )
