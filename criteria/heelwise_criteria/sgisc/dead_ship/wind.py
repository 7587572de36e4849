"""The wind that goes with a sea state, and the stability that its mean leaves the ship."""

import math
from dataclasses import dataclass

import numpy as np

from heelwise.plugin import GRAVITY_M_S2, Context, Floats
from heelwise_criteria.is_code.curve_ends import flooding_rad

HEIGHT_OVER_WIND = 0.06717
"""Hs/U^1.5, in metres and seconds."""
GUST_DRAG = 0.003
GUST_LENGTH_M = 1200.0


@dataclass(frozen=True)
class Heeled:
    """The ship under the mean wind. Heels are positive to leeward."""

    heel_rad: float
    residual_gm_m: float
    failure_rad: tuple[float, float]
    """To windward, then to leeward, as are the areas."""
    area_m_rad: tuple[float, float]

    @property
    def range_rad(self) -> Floats:
        """The ranges over which a linear spring would store the same energy."""
        return np.asarray(np.sqrt(2 * np.array(self.area_m_rad) / self.residual_gm_m))


def wind_speed_m_s(hs_m: float) -> float:
    return float((hs_m / HEIGHT_OVER_WIND) ** (2 / 3))


def mean_lever_m(context: Context, speed_m_s: float, drag_kg_m3: float) -> float:
    """``drag_kg_m3`` is the air's density times the wind moment coefficient."""
    moment_n_m = 0.5 * drag_kg_m3 * speed_m_s**2 * context.windage.area_m2 * context.windage.arm_m
    return moment_n_m / (context.floating.mass_kg * GRAVITY_M_S2)


def gust_density(speed_m_s: float, frequency_rad_s: Floats) -> Floats:
    """Davenport's spectrum of the wind's speed, in m2/s2 per rad/s."""
    scale_s = GUST_LENGTH_M / (2 * math.pi * speed_m_s)
    x = scale_s * frequency_rad_s
    return np.asarray(4 * GUST_DRAG * speed_m_s**2 * scale_s * x / (1 + x**2) ** (4 / 3))


def heeled_by(context: Context, lever_m: float, greatest_heel_rad: float) -> Heeled | None:
    """None if there is no stable heel short of the leeward failure angle."""
    curve, most_rad = context.gz_curve, min(greatest_heel_rad, flooding_rad(context))
    if not (stable := curve.stable_range_rad(lever_m)):
        return None
    windward, heel, leeward = max(stable[0], -most_rad), stable[1], min(stable[2], most_rad)
    residual_gm_m = float(curve.slope_m(heel))
    if heel >= leeward or residual_gm_m <= 0:
        return None
    areas = curve.area_m_rad(windward, heel, lever_m), curve.area_m_rad(heel, leeward, lever_m)
    return Heeled(heel, residual_gm_m, (windward, leeward), (abs(areas[0]), abs(areas[1])))
