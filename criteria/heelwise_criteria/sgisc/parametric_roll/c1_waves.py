"""The waves of check C1, one for each period of the climate, and GM in them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import GRAVITY_M_S2, KNOT_M_S, Context, Floats, Table
from heelwise_criteria.sgisc.waves import TEN_CRESTS

MEAN_PERIOD_PER_TZ = 1.0864
HEIGHT_PER_HS = 0.7


@dataclass(frozen=True, eq=False)
class GmInWaves:
    """Each array has one value a wave."""

    weight: Floats
    length_m: Floats
    height_m: Floats
    mean_gm_m: Floats
    delta_gm_m: Floats
    """Half the range."""
    resonant_speed_m_s: Floats
    """At which the ship meets two waves a roll, in head or following seas."""

    def explain(self, failing: NDArray[np.bool_]) -> str:
        if not failing.any():
            return "No wave both varies GM enough and resonates at or below service speed."
        lengths = dict.fromkeys(f"{each:.0f}" for each in np.sort(self.length_m[failing])[[0, -1]])
        return (
            f"{failing.sum()} of {len(failing)} waves ({' to '.join(lengths)} m long, "
            f"{self.weight[failing].sum():.1%} of the climate) both vary GM enough and resonate "
            "at or below service speed."
        )

    def table(self, steady: NDArray[np.bool_], out_of_reach: NDArray[np.bool_]) -> Table:
        ratios = [
            delta / mean if mean > 0 else None
            for delta, mean in zip(self.delta_gm_m, self.mean_gm_m, strict=True)
        ]
        return Table(
            "GM in each wave",
            {
                "weight": self.weight,
                "length_m": self.length_m,
                "height_m": self.height_m,
                "mean_gm_m": self.mean_gm_m,
                "delta_gm_m": self.delta_gm_m,
                "ratio": ratios,
                "resonant_speed_kn": self.resonant_speed_m_s / KNOT_M_S,
                "passes_on_ratio": steady,
                "passes_on_speed": out_of_reach,
            },
        )


def climate_waves(context: Context) -> tuple[Floats, Floats, Floats]:
    """The weight, length and height of the wave that stands for each period column."""
    seas = context.seaway.sea_states
    _, column = np.unique(seas.period_class, return_inverse=True)
    weight = np.bincount(column, seas.weight).astype(float)
    mean_hs_m = np.bincount(column, seas.weight * seas.hs_m) / weight
    period_s = MEAN_PERIOD_PER_TZ * np.bincount(column, seas.weight * seas.tz_s) / weight
    return weight, GRAVITY_M_S2 * period_s**2 / (2 * np.pi), HEIGHT_PER_HS * mean_hs_m


def gm_in_waves(context: Context) -> GmInWaves:
    floating = context.floating
    weight, length_m, height_m = climate_waves(context)
    gm_m = floating.gm_in_wave_m(height_m, length_m, np.outer(TEN_CRESTS, length_m))
    mean_gm_m = gm_m.mean(axis=0)
    stiffening = np.sqrt(np.maximum(mean_gm_m, 0) / floating.gm_m)
    celerity_m_s = np.sqrt(GRAVITY_M_S2 * length_m / (2 * np.pi))
    speed_m_s = np.abs(2 * length_m / floating.roll_period_s * stiffening - celerity_m_s)
    return GmInWaves(weight, length_m, height_m, mean_gm_m, np.ptp(gm_m, axis=0) / 2, speed_m_s)
