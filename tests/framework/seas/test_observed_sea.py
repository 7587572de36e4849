import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.core.errors import InputError
from heelwise.plugin import DirectionalSpectrum
from heelwise.seas.effective_wave import effective_wave
from heelwise.seas.observed_sea import ObservedSea
from heelwise.seas.sea_state import DIRECTION_STEP_RAD, SeaState
from heelwise_plugins.spectra.bretschneider import Bretschneider
from seas import turn_deg

FREQUENCY = np.geomspace(0.2, 12, 200)
EVERY_5 = np.arange(0.0, 360, 5)


def standard(from_deg=0.0, frequency=FREQUENCY, directions_deg=EVERY_5, scale=1.0):
    """Hs 4 m, Tz 9 s and cos^2, from the closed forms."""
    wz = math.tau / 9
    density = 16 / (4 * math.pi) * wz**4 / frequency**5 * np.exp(-((wz / frequency) ** 4) / math.pi)
    spreading = 2 / math.pi * np.maximum(np.cos(np.radians(directions_deg - from_deg)), 0) ** 2
    return DirectionalSpectrum(
        frequency, np.radians(directions_deg), scale * np.outer(density, spreading)
    )


@pytest.mark.parametrize("from_deg", [0, 3, 90, 181, 250, 355])
def test_a_standard_spectrum_gives_the_standard_wave_turned_to_its_direction(from_deg):
    sea = ObservedSea(standard(from_deg), 262)
    heading, speed = np.radians(np.arange(0, 360, 15)), [0, 5, 12]
    wanted = effective_wave(SeaState(Bretschneider(), 4, 9), 262, heading, speed)
    found = effective_wave(sea, 262, heading + math.radians(from_deg), speed)
    assert found.height_m == pytest.approx(wanted.height_m, rel=2e-3)
    assert found.encounter_period_s == pytest.approx(wanted.encounter_period_s, rel=3e-3)
    assert turn_deg(sea.from_deg, from_deg) == pytest.approx(0, abs=0.02)
    assert sea.warnings == ()


def test_height_and_periods_are_those_of_the_closed_form():
    sea = ObservedSea(standard())
    assert sea.hs_m == pytest.approx(4, rel=1e-3)
    periods = [sea.period_s(kind) for kind in ("tz", "t01", "te")]
    assert periods == pytest.approx([9, 9 * 1.0864, 9 * 1.2067], rel=2e-3)
    assert sea.period_s("tp") == pytest.approx(9 * 1.4077, rel=0.011)  # half a bin


@given(st.integers(0, 10**6))
def test_any_uneven_grid_in_any_order_keeps_its_energy(seed):
    random = np.random.default_rng(seed)
    frequency = 0.4 + np.cumsum(random.uniform(0.001, 0.1, 20))
    widths = random.uniform(1, 1.9, random.integers(4, 300))
    gaps = widths * math.tau / widths.sum()
    directions = random.uniform(-6, 0) + np.cumsum(gaps)
    density = random.random((20, len(gaps))) ** 8
    energy = np.gradient(frequency) @ density @ (gaps + np.roll(gaps, -1)) / 2
    rows, columns = random.permutation(20), random.permutation(len(gaps))
    sea = ObservedSea(
        DirectionalSpectrum(frequency[rows], directions[columns], density[rows][:, columns])
    )
    coarse, step = np.linspace(0.05, 3, 25, retstep=True)
    assert sea.hs_m == pytest.approx(4 * math.sqrt(energy))
    assert sea.density(coarse).sum() * step == pytest.approx(energy)
    regridded = sea.directional_density(coarse)
    assert regridded.sum() * step * DIRECTION_STEP_RAD == pytest.approx(energy)


def test_north_given_twice_counts_once():
    twice = ObservedSea(standard(directions_deg=np.arange(0.0, 361, 5)))
    assert twice.hs_m == pytest.approx(ObservedSea(standard()).hs_m)


def test_a_sector_across_north_is_not_stretched_round_the_compass():
    directions = np.radians([340, 350, 0, 10, 20])
    sea = ObservedSea(DirectionalSpectrum(np.array([0.5, 0.6]), directions, np.ones((2, 5))))
    assert sea.hs_m == pytest.approx(4 * math.sqrt(0.2 * math.radians(50)))
    assert turn_deg(sea.from_deg, 0) == pytest.approx(0, abs=1e-6)
    assert any("covers 50 of the 360" in each for each in sea.warnings)


def test_a_calm_is_an_answer():
    sea = ObservedSea(standard(scale=0), 100)
    wave = effective_wave(sea, 100, [0, 1], [0, 5])
    assert (sea.hs_m, sea.warnings, wave.height_m.max()) == (0, (), 0)
    assert all(0 < sea.period_s(kind) < math.inf for kind in ("tz", "t01", "tp", "te"))


@pytest.mark.parametrize(
    ("spectrum", "length_m", "words"),
    [
        (standard(frequency=np.linspace(0.2, 0.8, 40)), None, "shorter ones would add"),
        (standard(frequency=np.linspace(0.5, 4, 80)), None, "Longer swell"),
        (standard(frequency=np.linspace(0.2, 2, 80)), 20, "half the ship's length"),
        (standard(directions_deg=np.arange(0.0, 360, 45)), None, "45 degrees apart"),
        (standard(scale=30), None, "unlike a real sea"),
    ],
)
def test_what_the_grid_misses_is_a_warning(spectrum, length_m, words):
    (warning,) = ObservedSea(spectrum, length_m).warnings
    assert words in warning


@pytest.mark.parametrize(
    ("frequency", "directions", "density", "words"),
    [
        ([1, 2], [0, 3], [[1, math.nan], [1, 1]], "missing"),
        ([1, 2], [0, 3], np.ma.masked_equal([[1, 999], [1, 1]], 999), "missing"),
        ([1, 2], [0, 3], [[1, -99], [1, 1]], "negative density"),
        ([1, 2], [0, 3], [[1, 999], [1, 1]], "marks of missing values"),
        ([1, 2], [0, 180], [[1, 1], [1, 1]], "in radians"),
        ([1, 1], [0, 3], [[1, 1], [1, 1]], "repeated"),
        ([1, 2], [0, 3], [[1, 1]], "shape"),
        ([1, 2], [0], [[1], [1]], "fewer than two directions"),
        ([1, 2], [0, 3, math.tau], [[1, 1, 2], [1, 1, 1]], "twice"),
    ],
)
def test_a_faulty_spectrum_is_refused(frequency, directions, density, words):
    with pytest.raises(InputError, match=words):
        ObservedSea(DirectionalSpectrum(frequency, directions, density))
