"""The effective wave slope, from the Froude-Krylov moment on an equivalent rectangle a section."""

import numpy as np
from numpy.typing import ArrayLike

from heelwise.core.units import GRAVITY_M_S2, Floats
from heelwise.floating.upright import WetSections

_LONGEST_WAVE = 1e-5
"""As a wave number times the breadth. Beyond it the formulas cancel to noise, and r is 1."""


def effective_wave_slope(
    sections: WetSections, gm_m: float, breadth_m: float, frequency_rad_s: ArrayLike
) -> Floats:
    """r at each frequency. It is zero in waves shorter than half the ship's breadth."""
    area = sections.area_m2
    # Each rectangle keeps the waterline's breadth, unless that makes it deeper than the section.
    breadth = np.maximum(sections.breadth_m, area / sections.draught_m)
    depth = area / breadth
    volume = area @ sections.length_m
    # G is placed so that the body of rectangles has the ship's GM.
    metacentre_m = (breadth**3 / 12 - area * depth / 2) @ sections.length_m / volume
    wave_number = np.square(frequency_rad_s) / GRAVITY_M_S2
    resolved = np.maximum(wave_number, _LONGEST_WAVE / breadth_m)
    levers_m = rectangle_lever_m(breadth, depth, metacentre_m - gm_m, resolved[..., None])
    share = np.abs(levers_m @ (area * sections.length_m)) / (volume * gm_m)
    return np.where(wave_number * breadth_m > 4 * np.pi, 0.0, share)


def rectangle_lever_m(
    breadth_m: ArrayLike, depth_m: ArrayLike, og_m: ArrayLike, wave_number_per_m: ArrayLike
) -> Floats:
    """K1 + K2 + F OG: the heeling lever for unit wave slope, with G ``og_m`` above the water."""
    k, depth = np.asarray(wave_number_per_m, dtype=float), np.asarray(depth_m, dtype=float)
    phase = k * np.asarray(breadth_m) / 2
    mean_cosine, decay, loss = np.sinc(phase / np.pi), np.exp(-k * depth), -np.expm1(-k * depth)
    on_sides = mean_cosine * (k * depth * decay - loss) / (k**2 * depth)
    on_bottom = decay * (mean_cosine - np.cos(phase)) / (k**2 * depth)
    sway = -mean_cosine * loss / (k * depth)
    return np.asarray(on_sides + on_bottom + sway * np.asarray(og_m))
