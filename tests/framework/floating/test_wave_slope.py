"""The effective wave slope against the pressure integrated round a box."""

import numpy as np
import pytest

import heelwise
from heelwise.testing import context
from ships import case_of


@pytest.mark.parametrize("frequency_rad_s", [0.3, 0.7, 1.2, 1.9])
def test_a_box_against_its_froude_krylov_moment(box_hull, frequency_rad_s):
    floating = context(case_of(box_hull)).floating
    k, above_water = frequency_rad_s**2 / 9.81, 7.0 - 8.0
    y, z = np.linspace(-10, 10, 4001), np.linspace(-8, 0, 4001)
    bottom = np.trapezoid(np.exp(-8 * k) * np.sin(k * y) * y, y)
    sides = 2 * np.trapezoid(np.exp(k * z) * np.sin(10 * k) * (z - above_water), z)
    expected = abs(bottom + sides) / (k * 160 * floating.gm_m)
    assert floating.wave_slope_coefficient(frequency_rad_s) == pytest.approx(expected, rel=1e-5)


def test_a_ship_follows_long_waves_and_ignores_short_ones(container_ship):
    floating = context(heelwise.load_case(container_ship)).floating
    assert floating.wave_slope_coefficient([0.0, 0.003, 1.8]) == pytest.approx([1, 1, 0], abs=1e-3)
