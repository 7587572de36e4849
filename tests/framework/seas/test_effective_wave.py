"""Grim's effective wave."""

import csv
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.core.errors import InputError
from heelwise.plugin import GRAVITY_M_S2, HIGHEST_3_PERCENT, HIGHEST_THIRD, KNOT_M_S
from heelwise.seas.effective_wave import amplitude_ratio, effective_wave
from heelwise.seas.sea_state import SeaState
from heelwise_plugins.spectra import Bretschneider, Jonswap

SEA = SeaState(Bretschneider(), 4.5, 10.5)
HEADINGS = np.radians(np.arange(0, 360, 15))


def test_reference_table(shared):
    rows = list(csv.DictReader((shared / "reference/effective_wave.csv").read_text().splitlines()))
    assert len(rows) == 10
    for row in rows:
        wave = effective_wave(
            SeaState(Bretschneider(), float(row["hs_m"]), float(row["tz_s"])),
            float(row["lpp_m"]),
            math.radians(float(row["heading_deg"])),
            float(row["speed_kn"]) * KNOT_M_S,
            long_crested=row["spreading"] == "none",
        )
        assert wave.height_m.item() == pytest.approx(float(row["height_m"]), rel=0.005)
        period_s = float(row["encounter_period_s"])
        assert wave.encounter_period_s.item() == pytest.approx(period_s, rel=0.005)


@pytest.mark.parametrize(("share", "factor"), [(1 / 3, HIGHEST_THIRD), (0.03, HIGHEST_3_PERCENT)])
def test_height_factors_follow_from_the_rayleigh_distribution(share, factor):
    lowest = math.sqrt(-2 * math.log(share))
    mean = lowest + math.sqrt(math.pi / 2) * math.erfc(lowest / math.sqrt(2)) / share
    assert factor == pytest.approx(2 * mean, abs=5e-5)


@pytest.mark.parametrize("waves_along_ship", [0, 0.3, 1, -1, 1.5, 2, 4.7])
def test_amplitude_ratio_is_the_least_squares_fit(waves_along_ship):
    x = (np.arange(4000) + 0.5) / 4000 - 0.5
    level_and_cosine = np.column_stack([np.ones_like(x), np.cos(math.tau * x)])
    (_, fitted), *_ = np.linalg.lstsq(level_and_cosine, np.cos(math.tau * waves_along_ship * x))
    ratio = amplitude_ratio(np.array(math.tau * waves_along_ship / 100), 100)
    assert ratio == pytest.approx(fitted, abs=1e-6)


@given(st.floats(20, 400), st.floats(5, 16), st.floats(-7, 7), st.floats(0, 15), st.floats(1, 200))
def test_agrees_with_a_plain_double_integral(length, tz, heading, speed, power):
    spectrum = Jonswap(spreading_power=power)
    w = np.linspace(0.01, 3, 700)[:, None] * math.sqrt(math.tau * GRAVITY_M_S2 / length)
    angle = np.linspace(-math.pi / 2, math.pi / 2, 241)
    spreading = np.cos(angle) ** power / np.trapezoid(np.cos(angle) ** power, angle)
    k = w**2 / GRAVITY_M_S2 * np.cos(heading - angle)
    q = k * length / 2
    energy = spectrum.density(3, tz, w) * spreading * (2 * q * np.sin(q) / (math.pi**2 - q**2)) ** 2
    m0, m2 = np.trapezoid(np.trapezoid([energy, energy * (w + k * speed) ** 2], angle), w[:, 0])

    wave = effective_wave(SeaState(spectrum, 3, tz), length, heading, speed)
    assert wave.height_m.item() == pytest.approx(HIGHEST_THIRD * math.sqrt(m0), rel=1e-3)
    assert wave.encounter_frequency_rad_s.item() == pytest.approx(math.sqrt(m2 / m0), rel=1e-3)


def test_height_is_proportional_to_hs_and_the_period_is_not():
    low = effective_wave(SEA, 355, HEADINGS, [0, 5, 10])
    high = effective_wave(SeaState(Bretschneider(), 9, 10.5), 355, HEADINGS, [0, 5, 10])
    assert low.encounter_period_s.shape == (len(HEADINGS), 3)
    assert high.height_m == pytest.approx(2 * low.height_m)
    assert high.encounter_period_s == pytest.approx(low.encounter_period_s)


def test_a_plugins_own_spreading_turns_the_result():
    class Veered(Bretschneider):
        def directional_density(self, hs_m, tz_s, frequency_rad_s, direction_rad):
            turned = direction_rad - math.radians(30)
            return super().directional_density(hs_m, tz_s, frequency_rad_s, turned)

    veered = effective_wave(SeaState(Veered(), 4.5, 10.5), 355, HEADINGS + math.radians(30), 6)
    plain = effective_wave(SEA, 355, HEADINGS, 6)
    assert veered.height_m == pytest.approx(plain.height_m)
    assert veered.encounter_period_s == pytest.approx(plain.encounter_period_s)


def test_a_long_crested_beam_sea_has_no_effective_wave():
    wave = effective_wave(SEA, 355, math.pi / 2, 6, long_crested=True)
    assert wave.height_m == pytest.approx(0)
    assert np.isfinite(wave.encounter_period_s).all()


def test_ripples_give_no_height_and_the_period_of_a_regular_wave():
    wave = effective_wave(SeaState(Bretschneider(), 0.02, 0.5), 355, 0, 0)
    assert wave.height_m == 0
    assert wave.encounter_period_s == pytest.approx(math.sqrt(math.tau * 355 / GRAVITY_M_S2))


@pytest.mark.parametrize(
    ("length", "heading", "speed", "named"),
    [(0, 0, 0, "length"), (355, math.nan, 0, "heading"), (355, 0, [[1, 2]], "speed")],
)
def test_bad_input_is_named(length, heading, speed, named):
    with pytest.raises(InputError, match=named):
        effective_wave(SEA, length, heading, speed)
