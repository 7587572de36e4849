"""Level 2: the chance of failing within the exposure time, in each sea state of the climate."""

import math
from dataclasses import dataclass

import numpy as np

from heelwise.plugin import GRAVITY_M_S2, Context, Floats, Integers
from heelwise_criteria.sgisc.dead_ship import wind
from heelwise_criteria.sgisc.dead_ship.beam_roll import BeamRoll, beam_roll, resonance_grid

FREQUENCIES = 240
_LONGEST_WAVE_RAD_S = 0.05
_GUST_TAIL = 6
"""In resonant frequencies. Beyond it gusts no longer roll the ship."""


@dataclass(frozen=True)
class Assumptions:
    """The options that level 2 depends on."""

    drag_kg_m3: float
    greatest_heel_rad: float
    exposure_s: float
    frequencies: int = FREQUENCIES


@dataclass(frozen=True, eq=False)
class Blow:
    """What sea states of one height share: the wind, and the ship's heel under its mean."""

    hs_m: float
    speed_m_s: float
    lever_m: float
    heeled: wind.Heeled | None


@dataclass(frozen=True, eq=False)
class Failures:
    """The short-term index of each sea state, with its working."""

    blows: list[Blow]
    blow_of_sea: Integers
    short_term_index: Floats
    rolling: Integers
    """The sea states in which the mean wind leaves the ship stable. `roll` is of these."""
    roll: BeamRoll | None


def failures(context: Context, assumptions: Assumptions) -> Failures:
    seas = context.seaway.sea_states
    heights_m, blow_of_sea = np.unique(seas.hs_m, return_inverse=True)
    blows = [context.remember(_blow, hs_m, assumptions) for hs_m in heights_m.tolist()]
    rolling = np.flatnonzero([blows[each].heeled is not None for each in blow_of_sea])
    index = np.ones(len(seas))
    if not len(rolling):
        return Failures(blows, blow_of_sea, index, rolling, None)
    stable, row = np.unique(blow_of_sea[rolling], return_inverse=True)
    by_blow = [context.remember(_forcing, blows[each], assumptions.frequencies) for each in stable]
    frequency, slope_gain, gust_rad2, resonance, range_rad = (
        np.array(column)[row] for column in zip(*by_blow, strict=True)
    )
    # Spectra are sampled on one grid for all conditions, so the seaway computes them once.
    sampled, _ = context.remember(_wave_slope, assumptions.frequencies)
    spectra = context.seaway.density(sampled)[rolling]
    density = np.array(
        [np.interp(at, sampled, each, 0, 0) for at, each in zip(frequency, spectra, strict=True)]
    )
    natural_rad_s, damping = context.floating.roll_frequency_rad_s, context.damping()
    roll = beam_roll(frequency, slope_gain * density, gust_rad2, natural_rad_s, resonance, damping)
    index[rolling] = -np.expm1(-assumptions.exposure_s * roll.failure_rate_per_s(range_rad))
    return Failures(blows, blow_of_sea, index, rolling, roll)


def resonance_rad_s(context: Context, heeled: wind.Heeled) -> float:
    floating = context.floating
    return floating.roll_frequency_rad_s * math.sqrt(heeled.residual_gm_m / floating.gm_m)


def _blow(context: Context, hs_m: float, assumptions: Assumptions) -> Blow:
    speed_m_s = wind.wind_speed_m_s(hs_m)
    lever_m = wind.mean_lever_m(context, speed_m_s, assumptions.drag_kg_m3)
    heeled = wind.heeled_by(context, lever_m, assumptions.greatest_heel_rad)
    return Blow(hs_m, speed_m_s, lever_m, heeled)


def _forcing(
    context: Context, blow: Blow, points: int
) -> tuple[Floats, Floats, Floats, float, Floats]:
    """Frequencies, their slope's variance per wave density, the gusts', the resonance, ranges."""
    assert blow.heeled
    sampled, coefficient = context.remember(_wave_slope, points)
    resonance = resonance_rad_s(context, blow.heeled)
    frequency, band = resonance_grid(resonance, max(sampled[-1], _GUST_TAIL * resonance), points)
    slope_per_m = np.interp(frequency, sampled, coefficient) * frequency**2 / GRAVITY_M_S2
    # The lever goes as the square of the wind's speed.
    heel_per_gust = 2 * blow.lever_m / (blow.speed_m_s * context.floating.gm_m)
    gust_rad2 = heel_per_gust**2 * wind.gust_density(blow.speed_m_s, frequency) * band
    return frequency, slope_per_m**2 * band, gust_rad2, resonance, blow.heeled.range_rad


def _wave_slope(context: Context, points: int) -> tuple[Floats, Floats]:
    """Frequencies up to that of a wave half as long as the ship is broad, and r at each."""
    highest_rad_s = math.sqrt(4 * math.pi * GRAVITY_M_S2 / context.ship.breadth_m) * (1 - 1e-9)
    sampled = np.geomspace(_LONGEST_WAVE_RAD_S, highest_rad_s, 3 * points)
    # r is smooth and costly, so it takes fewer samples.
    coarse = np.linspace(_LONGEST_WAVE_RAD_S, highest_rad_s, points // 2)
    return sampled, np.interp(sampled, coarse, context.floating.wave_slope_coefficient(coarse))
