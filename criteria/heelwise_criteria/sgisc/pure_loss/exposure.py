"""The sea states that count toward CR1 and CR2, and what a surveyor needs to follow them."""

import numpy as np

from heelwise.plugin import HIGHEST_3_PERCENT, Context, Curve, LinePlot, Table
from heelwise_criteria.sgisc.pure_loss.angles import CRESTS, NO_EQUILIBRIUM_DEG, Angles
from heelwise_criteria.sgisc.waves import effective_heights_m

_DRAWN_WAVE = 4
"""The index of the wave whose GZ is drawn: 0.04 L high."""
_DRAWN_HEELS = slice(None, None, 4)


class Exposure:
    """The angles in each sea state's effective wave, against their limits."""

    def __init__(
        self, context: Context, angles: Angles, vanishing_limit_deg: float, heel_limit_deg: float
    ) -> None:
        self._seas, self._angles = context.seaway.sea_states, angles
        self.vanishing_limit_deg, self.heel_limit_deg = vanishing_limit_deg, heel_limit_deg
        self.height_m = height_m = effective_heights_m(context, HIGHEST_3_PERCENT)
        self.vanishing_deg = np.interp(height_m, angles.wave_height_m, angles.least_vanishing_deg)
        self.heel_deg = np.interp(height_m, angles.wave_height_m, angles.greatest_heel_deg)
        self.in_cr1 = self.vanishing_deg < vanishing_limit_deg
        self.in_cr2 = self.heel_deg > heel_limit_deg
        self.cr1 = float(self._seas.weight @ self.in_cr1)
        self.cr2 = float(self._seas.weight @ self.in_cr2)

    def explain(self) -> str:
        return (
            f"On the worst crest, stability vanishes short of {self.vanishing_limit_deg:g} degrees "
            f"{100 * self.cr1:.3g}% of the time (CR1), and the ship heels past "
            f"{self.heel_limit_deg:g} degrees {100 * self.cr2:.3g}% of the time (CR2)."
        )

    def values(self) -> dict[str, float]:
        return {
            "cr1": self.cr1,
            "cr2": self.cr2,
            "vanishing_limit_deg": self.vanishing_limit_deg,
            "heel_limit_deg": self.heel_limit_deg,
            "last_heel_computed_deg": self._angles.heel_deg[-1],
            "highest_effective_wave_m": self.height_m.max(),
        }

    def tables(self) -> list[Table]:
        angles, seas = self._angles, self._seas
        crests = np.where(CRESTS > 0.5, CRESTS - 1, CRESTS).round(9)
        by_wave = {
            "height_m": angles.wave_height_m,
            "vanishing_angle_deg": angles.least_vanishing_deg,
            "vanishes_further_out": angles.least_vanishing_deg == angles.heel_deg[-1],
            "vanishing_crest_per_length": crests[angles.vanishing_deg.round(4).argmin(axis=1)],
            "heeling_lever_m": angles.heeling_lever_m,
            "heel_deg": angles.greatest_heel_deg,
            "equilibrium": angles.greatest_heel_deg < NO_EQUILIBRIUM_DEG,
            "heel_crest_per_length": crests[angles.steady_heel_deg.round(4).argmax(axis=1)],
        }
        by_sea = {
            "hs_m": seas.hs_m,
            "tz_s": seas.tz_s,
            "weight": seas.weight,
            "effective_height_m": self.height_m,
            "vanishing_angle_deg": self.vanishing_deg,
            "heel_deg": self.heel_deg,
            "counts_in_cr1": self.in_cr1,
            "counts_in_cr2": self.in_cr2,
        }
        return [
            Table("The worst crest in waves as long as the ship", by_wave),
            Table("The angles in each sea state", by_sea),
        ]

    def plots(self) -> list[LinePlot]:
        return [self._angles_plot(), self._righting_plot()]

    def _angles_plot(self) -> LinePlot:
        angles, height_m = self._angles, self._angles.wave_height_m
        held = angles.greatest_heel_deg < NO_EQUILIBRIUM_DEG
        ends_m = height_m[[0, -1]]
        return LinePlot(
            title="The angles on the worst crest, in waves as long as the ship",
            x_label="Wave height (m)",
            y_label="Angle (degrees)",
            curves=(
                Curve("Vanishing stability", height_m, angles.least_vanishing_deg),
                Curve("Heel, while it is held", height_m[held], angles.greatest_heel_deg[held]),
                Curve("Least vanishing angle", ends_m, [self.vanishing_limit_deg] * 2, dashed=True),
                Curve("Greatest heel", ends_m, [self.heel_limit_deg] * 2, dashed=True),
            ),
        )

    def _righting_plot(self) -> LinePlot:
        angles = self._angles
        heel_deg, gz_m = angles.heel_deg[_DRAWN_HEELS], angles.gz_m[..., _DRAWN_HEELS]
        worst = angles.vanishing_deg[_DRAWN_WAVE].argmin()
        height_m = angles.wave_height_m[_DRAWN_WAVE]
        lever_m = [angles.heeling_lever_m[_DRAWN_WAVE]] * 2
        return LinePlot(
            title=f"GZ in a wave {height_m:.1f} m high, as long as the ship",
            x_label="Heel (degrees)",
            y_label="GZ (m)",
            curves=(
                Curve("Calm water", heel_deg, gz_m[0, 0]),
                Curve("Worst crest", heel_deg, gz_m[_DRAWN_WAVE, worst]),
                Curve("Heeling lever", heel_deg[[0, -1]], lever_m, dashed=True),
            ),
        )
