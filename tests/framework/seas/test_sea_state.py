"""One sea state: its periods, its spreading, and the checks on a spectrum's answers."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.core.errors import InputError, PluginError
from heelwise.plugin import GRAVITY_M_S2, Spectrum
from heelwise.seas.sea_state import DIRECTION_STEP_RAD, DIRECTIONS_RAD, SeaState
from heelwise_plugins.spectra import Bretschneider, Jonswap, PiersonMoskowitz

FREQUENCY = np.linspace(0.2, 2, 50)


def spectrum_of(formula):
    """An outsider's spectrum, which gives nothing but a density."""

    class Outsider(Spectrum):
        name = "outsider"

        def density(self, hs_m, tz_s, frequency_rad_s):
            return formula(hs_m, tz_s, frequency_rad_s)

    return Outsider()


standard = Bretschneider().density


@given(st.floats(0.01, 20), st.floats(1, 25))
def test_periods_match_the_closed_forms(hs, tz):
    sea = SeaState(Bretschneider(), hs, tz)
    assert sea.period_s("tz") == pytest.approx(tz, rel=1e-5)
    assert sea.period_s("t01") == pytest.approx(tz * math.pi**0.25 / math.gamma(0.75), rel=1e-5)
    assert sea.period_s("te") == pytest.approx(tz * math.pi**0.25 * math.gamma(1.25), rel=1e-5)
    assert sea.period_s("tp") == pytest.approx(tz * (1.25 * math.pi) ** 0.25, rel=5e-5)


@given(st.floats(0.1, 20), st.floats(1, 25), st.floats(1, 20))
def test_the_sharpest_peaks_are_resolved(hs, tz, gamma):
    assert SeaState(Jonswap(gamma=gamma), hs, tz).period_s("tz") == pytest.approx(tz, rel=1e-4)


@given(st.floats(0.01, 20), st.floats(0.1, 100))
def test_a_spectrum_that_sets_its_own_period_ignores_the_one_given(hs, ignored_tz):
    own_tz = math.tau * (hs**2 / (4 * math.pi * 0.0081 * GRAVITY_M_S2**2)) ** 0.25
    sea = SeaState(PiersonMoskowitz(), hs, ignored_tz)
    assert sea.period_s("tz") == pytest.approx(own_tz, rel=1e-5)


def test_a_narrow_swell_passes_the_checks():
    def swell(hs, tz, w):
        middle, width = math.tau / tz, 0.005 * math.tau / tz
        return hs**2 / 16 * np.exp(-0.5 * ((w - middle) / width) ** 2) / width / math.tau**0.5

    assert SeaState(spectrum_of(swell), 3, 12).period_s("tp") == pytest.approx(12, rel=1e-4)


def test_a_plain_density_is_spread_as_cosine_squared():
    spread = SeaState(spectrum_of(standard), 4, 9).directional_density(FREQUENCY)
    spreading = 2 / math.pi * np.cos(DIRECTIONS_RAD) ** 2 * (abs(DIRECTIONS_RAD) < math.pi / 2)
    assert spread == pytest.approx(np.outer(standard(4, 9, FREQUENCY), spreading))


@given(st.floats(1, 200))
def test_any_spreading_keeps_the_energy(power):
    spread = SeaState(Bretschneider(spreading_power=power), 4, 9).directional_density(FREQUENCY)
    overall = spread.sum(axis=1) * DIRECTION_STEP_RAD
    assert overall == pytest.approx(standard(4, 9, FREQUENCY), rel=1e-4)


@pytest.mark.parametrize(
    ("formula", "fault"),
    [
        (lambda hs, tz, w: 1.0, r"shape \(\)"),
        (lambda hs, tz, w: standard(hs, tz, w)[:, None], "shape"),
        (lambda hs, tz, w: None, "not an array of real numbers"),
        (lambda hs, tz, w: [[1], [1, 2]], "not an array of real numbers"),
        (lambda hs, tz, w: standard(hs, tz, w) + 0j, "not an array of real numbers"),
        (lambda hs, tz, w: np.ma.masked_less(standard(hs, tz, w), 1), "not an array"),
        (lambda hs, tz, w: np.where(w > 3, np.nan, standard(hs, tz, w)), "NaN"),
        (lambda hs, tz, w: standard(hs, tz, w) - 1e-6, "negative"),
        (lambda hs, tz, w: 0 * w, "area of 0 m2"),
        (lambda hs, tz, w: math.tau * standard(hs, tz, w), r"Hs\^2/16 = 1 m2"),
        (lambda hs, tz, w: standard(hs, tz / 1.0864, w), "zero-crossing period of 8.28 s"),
        (lambda hs, tz, w: 1 / 0, "ZeroDivisionError"),
    ],
)
def test_a_broken_spectrum_is_named(formula, fault):
    with pytest.raises(PluginError, match=f"spectrum 'outsider'.*{fault}"):
        SeaState(spectrum_of(formula), 4, 9)


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [(np.transpose, "shape"), (np.radians, "does not integrate"), (np.negative, "negative")],
)
def test_broken_spreading_is_named(spoil, fault):
    class Spoilt(Bretschneider):
        name = "spoilt"

        def directional_density(self, *arguments):
            return spoil(super().directional_density(*arguments))

    with pytest.raises(PluginError, match=f"'spoilt'.*{fault}"):
        SeaState(Spoilt(), 4, 9).directional_density(FREQUENCY)


def test_a_spectrum_that_writes_on_its_frequencies_harms_nobody():
    def careless(hs, tz, w):
        density = standard(hs, tz, w)
        w /= math.tau
        return density

    frequency = FREQUENCY.copy()
    SeaState(spectrum_of(careless), 4, 9).density(frequency)
    assert (frequency == FREQUENCY).all()


@pytest.mark.parametrize(("hs", "tz"), [(0, 9), (-1, 9), (4, 0), (math.nan, 9), (4, math.inf)])
def test_an_impossible_sea_is_the_users_fault(hs, tz):
    with pytest.raises(InputError, match="positive height and period"):
        SeaState(Bretschneider(), hs, tz)
