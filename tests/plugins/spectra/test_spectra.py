"""The standard spectra against their published formulas."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from heelwise.plugin import GRAVITY_M_S2
from heelwise_plugins.spectra import Bretschneider, Jonswap, PiersonMoskowitz, heelwise_spectra

W = np.geomspace(0.02, 5000, 40001)


def moment(density, order):
    return np.trapezoid(density * W ** (order + 1), np.log(W))


def peak_period_s(density):
    return math.tau / W[density.argmax()]


def test_names():
    names = [spectrum.name for spectrum in heelwise_spectra()]
    assert names == [
        "bretschneider",
        "jonswap",
        "pierson-moskowitz",
        "tabulated",
        "measured",
        "tabulated-directional",
        "wind-sea-and-swell",
    ]


def test_bretschneider_is_the_formula_of_rec34():
    wz = math.tau / 9
    density = Bretschneider().density(5, 9, W)
    formula = 5**2 / (4 * math.pi) * wz**4 * W**-5 * np.exp(-((wz / W) ** 4) / math.pi)
    np.testing.assert_allclose(density, formula, rtol=1e-9, atol=1e-200)
    assert math.tau * moment(density, 0) / moment(density, 1) / 9 == pytest.approx(1.0864, abs=5e-5)
    assert peak_period_s(density) / 9 == pytest.approx(1.4077, abs=3e-4)


@given(st.floats(0.1, 20), st.floats(2, 20), st.floats(1, 20))
def test_jonswap_honours_hs_and_tz_whatever_gamma(hs, tz, gamma):
    density = Jonswap(gamma=gamma).density(hs, tz, W)
    assert 4 * math.sqrt(moment(density, 0)) == pytest.approx(hs, rel=1e-6)
    assert math.tau * math.sqrt(moment(density, 0) / moment(density, 2)) == pytest.approx(tz)


def test_jonswap_without_enhancement_is_bretschneider():
    np.testing.assert_allclose(
        Jonswap(gamma=1).density(5, 9, W), Bretschneider().density(5, 9, W), atol=1e-12
    )


def test_mean_jonswap_has_its_known_period_ratios():
    density = Jonswap().density(5, 9, W)
    assert peak_period_s(density) / 9 == pytest.approx(1.286, abs=1e-3)
    assert math.tau * moment(density, 0) / moment(density, 1) / 9 == pytest.approx(1.073, abs=1e-3)


@pytest.mark.parametrize("wind_m_s", [8, 20])
def test_pierson_moskowitz_is_the_sea_of_a_steady_wind(wind_m_s):
    g = GRAVITY_M_S2
    formula = 0.0081 * g**2 * W**-5 * np.exp(-0.74 * (g / (wind_m_s * W)) ** 4)
    hs_m = 2 * math.sqrt(0.0081 / 0.74) * wind_m_s**2 / g
    for ignored_tz_s in (5, 15):
        density = PiersonMoskowitz().density(hs_m, ignored_tz_s, W)
        np.testing.assert_allclose(density, formula, rtol=1e-9, atol=1e-200)


@pytest.mark.parametrize("spectrum", [Bretschneider, Jonswap, PiersonMoskowitz])
def test_extreme_frequencies_have_no_energy(spectrum):
    assert spectrum().density(5, 9, np.array([0, 1e-300, 1e100])).tolist() == [0, 0, 0]


@pytest.mark.parametrize("option", [{"gamma": 0.5}, {"gamma": 33}, {"spreading_power": 0}])
def test_unphysical_options_are_refused(option):
    with pytest.raises(ValidationError, match=next(iter(option))):
        Jonswap(**option)
