"""The rule of a class society. The society, its rule and its figures are made up."""

import numpy as np
from pydantic import Field

from heelwise.plugin import Check, Context, Criterion, Curve, LinePlot, clause, hookimpl


class WaveReserve(Criterion):
    """Example Register: reserve of stability in a wave."""

    name = "example-register"

    steepness: float = Field(default=0.03, gt=0, le=0.1)
    """Height over length of the wave, which is as long as the ship."""
    range_deg: float = Field(default=30.0, gt=0, le=90)
    """The area ends here, or at the flooding angle if that is less."""
    least_area_m_rad: float = Field(default=0.08, gt=0)

    @clause("wave-area", "Example Rules, Part 4, 2.1")
    def wave_area(self, context: Context) -> Check:
        """Least area under GZ as a wave passes."""
        if context.ship.lpp_m < 24:
            return Check.not_applicable("The rule is for ships of 24 m and over.")
        floating, length_m = context.floating, context.ship.lpp_m
        flooding_rad = context.flooding.angle_rad if context.flooding else np.inf
        heels_rad = np.linspace(0, min(np.radians(self.range_deg), flooding_rad), 31)
        crests_m = np.arange(-0.5, 0.5, 0.05) * length_m
        gz_m = floating.gz_m(heels_rad, self.steepness * length_m, crest_m=crests_m)
        areas_m_rad = np.trapezoid(gz_m, heels_rad)
        worst, heels_deg = areas_m_rad.argmin(), np.degrees(heels_rad)
        curves = (
            Curve("Worst crest position", heels_deg, gz_m[worst]),
            Curve("Calm water", heels_deg, floating.gz_m(heels_rad), dashed=True),
        )
        plot = LinePlot(title="GZ in a wave", x_label="Heel (deg)", y_label="GZ (m)", curves=curves)
        values = {"worst_crest_m": crests_m[worst], "range_deg": heels_deg[-1]}
        check = Check.at_least(areas_m_rad[worst], self.least_area_m_rad, "m rad")
        return check.showing(values, plots=[plot])


@hookimpl
def heelwise_criteria() -> list[type[Criterion]]:
    return [WaveReserve]
