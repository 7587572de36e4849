"""The steepness of a climate's seas at one significant height, found as in the study."""

import math

import numpy as np

from heelwise.plugin import GRAVITY_M_S2, Context, InputError, Table
from heelwise_criteria.small_craft.waves import DesignWave

_WIDEST_GAP_M = 1.0
"""Between the middles of two classes of Hs that are interpolated."""
_SAME_HS_M = 1e-6


def climate_wave(context: Context, hs_m: float, period_ratio: float, source: str) -> DesignWave:
    """``period_ratio`` is the significant period over the peak period."""
    seaway, seas = context.seaway, context.seaway.sea_states
    period_s = period_ratio * seaway.period_s("tp")
    classes_m = _classes_at(context, hs_m, source)
    members = [seas.hs_m == each for each in classes_m]
    means_s = [np.average(period_s[own], weights=seas.weight[own]) for own in members]
    mean_s = float(np.interp(hs_m, classes_m, means_s))
    wavelength_m = GRAVITY_M_S2 * mean_s**2 / (2 * math.pi)
    rows = np.any(members, axis=0)
    used = Table(
        f"The sea states used: the significant period is {period_ratio:g} Tp, with Tp by the "
        f"spectrum '{seaway.spectrum.name}'",
        {
            "hs_m": seas.hs_m[rows],
            "tz_s": seas.tz_s[rows],
            "tp_s": seaway.period_s("tp")[rows],
            "significant_period_s": period_s[rows],
            "weight": seas.weight[rows],
        },
    )
    return DesignWave(
        hs_m / wavelength_m,
        f"{source} at Hs {hs_m:g} m (mean significant period {mean_s:.2f} s, taken as "
        f"{period_ratio:g} Tp)",
        {"hs_m": hs_m, "significant_period_s": mean_s, "sea_wavelength_m": wavelength_m},
        (used,),
        seaway.warnings,
    )


def _classes_at(context: Context, hs_m: float, source: str) -> list[float]:
    """The class with this middle, or the two on either side of it."""
    classes_m = np.unique(context.seaway.sea_states.hs_m)
    nearest_m = classes_m[np.abs(classes_m - hs_m).argmin()]
    if abs(nearest_m - hs_m) < _SAME_HS_M:
        return [nearest_m]
    around_m = [*classes_m[classes_m < hs_m][-1:], *classes_m[classes_m > hs_m][:1]]
    if len(around_m) == 2 and around_m[1] - around_m[0] < _WIDEST_GAP_M + _SAME_HS_M:
        return around_m
    raise InputError(
        f"{source} has no seas in a class at Hs {hs_m:g} m, nor in two within "
        f"{_WIDEST_GAP_M:g} m of each other around it: the nearest is at {nearest_m:g} m",
        "Give a table that covers this height, or choose another with hs_m (--hs)",
        getattr(context.seaway.climate, "file", None),
    )
