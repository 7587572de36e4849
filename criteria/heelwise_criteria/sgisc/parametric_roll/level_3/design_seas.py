"""The design sea states: for each period, the height at which the climate thins to a density."""

from dataclasses import dataclass

import numpy as np

from heelwise.plugin import Context, Floats, Integers, MissingInputError
from heelwise_criteria.sgisc.parametric_roll.level_3.options import (
    DETERMINISTIC_DENSITY_PER_M_S,
    PROBABILISTIC_DENSITY_PER_M_S,
)

NORTH_ATLANTIC = "iacs-rec34-2001"
FIRST_PUBLISHED_TZ_S = 4.5
PUBLISHED_HS_M = {
    PROBABILISTIC_DENSITY_PER_M_S: (
        (2.8, 5.5, 8.2, 10.6, 12.5, 13.8, 14.6, 15.1, 15.1, 14.8, 14.1, 12.9, 10.9)
    ),
    DETERMINISTIC_DENSITY_PER_M_S: (
        (2.0, 4.4, 6.9, 9.1, 10.9, 12.1, 12.8, 13.1, 13.0, 12.5, 11.3, 9.0)
    ),
}
"""By density, for Tz in steps of a second."""


@dataclass(frozen=True, eq=False)
class DesignSeas:
    """Each array has one value a period, ascending."""

    hs_m: Floats
    tz_s: Floats
    source: str


def design_seas(context: Context, density_per_m_s: float) -> DesignSeas:
    """The published ones where they apply, and else those of the case's own climate."""
    climate, seas = context.seaway.climate, context.seaway.sea_states
    if climate.name == NORTH_ATLANTIC and density_per_m_s in PUBLISHED_HS_M:
        is_uncut = len(seas) == np.count_nonzero(climate.scatter_table().occurrences)
        if is_uncut:
            hs_m = np.array(PUBLISHED_HS_M[density_per_m_s])
            tz_s = FIRST_PUBLISHED_TZ_S + np.arange(len(hs_m), dtype=np.float64)
            return DesignSeas(hs_m, tz_s, "published for the North Atlantic")
    return interpolated_seas(context, density_per_m_s)


def interpolated_seas(context: Context, density_per_m_s: float) -> DesignSeas:
    """Interpolates the logarithm of the density, above the highest class that reaches it."""
    seas, name = context.seaway.sea_states, context.seaway.climate.name
    heights_m, row = np.unique(seas.hs_m, return_inverse=True)
    periods_s, column = _period_classes(seas.tz_s, seas.period_class)
    if min(len(heights_m), len(periods_s)) < 2:
        raise MissingInputError(
            f"Design sea states need a climate of two heights and two periods or more; '{name}' "
            "has fewer."
        )
    density = np.zeros((len(periods_s), len(heights_m) + 1))
    density[column, row] = (
        seas.weight / np.gradient(heights_m)[row] / np.gradient(periods_s)[column]
    )
    heights_m = np.append(heights_m, 2 * heights_m[-1] - heights_m[-2])
    found, unresolved = [], 0
    for index, own in enumerate(density):
        if not (dense := np.flatnonzero(own >= density_per_m_s)).size:
            continue
        below, above = own[dense[-1] : dense[-1] + 2]
        # An empty class has no logarithm: take its height, which no interpolation could exceed.
        share = np.log(below / density_per_m_s) / np.log(below / above) if above else 1.0
        unresolved += not above
        hs_m = np.interp(dense[-1] + share, np.arange(len(heights_m)), heights_m)
        cells = np.flatnonzero(column == index)
        cells = cells[np.argsort(seas.hs_m[cells])]
        found.append((hs_m, np.interp(hs_m, seas.hs_m[cells], seas.tz_s[cells])))
    if not found:
        raise MissingInputError(
            f"No sea state of the climate '{name}' is as likely as {density_per_m_s:g} per m s, so "
            "there is no design situation: lower the density."
        )
    if unresolved > len(found) / 2:
        context.warn(
            f"In most periods the climate '{name}' ends before it thins to {density_per_m_s:g} per "
            "m s, so level 3 takes the next height class as the design sea. If higher seas do "
            "occur, that is too mild: use a table that resolves rarer seas."
        )
    hs_m, tz_s = np.array(found).T
    return DesignSeas(hs_m, tz_s, f"interpolated in '{name}'")


def _period_classes(tz_s: Floats, period_class: Integers) -> tuple[Floats, Integers]:
    """The mean Tz of each class, ascending, and each sea state's place among them."""
    _, column = np.unique(period_class, return_inverse=True)
    periods_s = np.bincount(column, tz_s) / np.bincount(column)
    order = np.argsort(periods_s)
    return periods_s[order], np.argsort(order)[column]
