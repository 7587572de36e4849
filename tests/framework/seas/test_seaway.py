"""A spectrum and a climate together."""

import math
from dataclasses import replace

import numpy as np
import pytest

from heelwise.core.errors import InputError, PluginError
from heelwise.plugin import HIGHEST_THIRD, Climate, ScatterTable
from heelwise.seas.effective_wave import effective_wave
from heelwise.seas.sea_state import SeaState
from heelwise.seas.seaway import Seaway
from heelwise_plugins.climates import NorthAtlantic2001
from heelwise_plugins.spectra import Bretschneider, Jonswap, PiersonMoskowitz

TABLE = ScatterTable([1, 4], [6, 8, 10], "tz", [[2, 0, 1], [0, 0, 5]])


def climate_of(table):
    class Local(Climate):
        name = "local"

        def scatter_table(self):
            return table() if callable(table) else table

    return Local()


class SharperWhenSteep(Bretschneider):
    """Its shape changes with both Hs and Tz, so nothing about it scales."""

    def density(self, hs_m, tz_s, frequency_rad_s):
        gamma = min(1 + 100 * hs_m / tz_s**2, 20)
        return Jonswap(gamma=gamma).density(hs_m, tz_s, frequency_rad_s)


def test_sea_states_are_the_cells_that_occur():
    states = Seaway(Bretschneider(), climate_of(TABLE)).sea_states
    assert states.hs_m.tolist() == [1, 1, 4]
    assert states.tz_s.tolist() == [6, 10, 10]
    assert states.weight.tolist() == [2 / 8, 1 / 8, 5 / 8]
    assert states.period_class.tolist() == [0, 2, 2]


@pytest.mark.parametrize(("kind", "ratio"), [("t01", 1.0864), ("tp", 1.4077), ("te", 1.2067)])
def test_other_periods_become_tz(kind, ratio):
    states = Seaway(Bretschneider(), climate_of(replace(TABLE, period_kind=kind))).sea_states
    assert states.tz_s * ratio == pytest.approx([6, 10, 10], rel=1e-4)


def test_periods_are_converted_through_the_spectrums_own_shape():
    seaway = Seaway(SharperWhenSteep(), climate_of(replace(TABLE, period_kind="tp")))
    frequency = np.linspace(0.5, 1.2, 20001)
    peaks = frequency[seaway.density(frequency).argmax(axis=1)]
    assert math.tau / peaks == pytest.approx([6, 10, 10], rel=2e-4)


def test_a_period_that_the_spectrum_cannot_have_is_an_error():
    class Jumping(Bretschneider):
        def density(self, hs_m, tz_s, frequency_rad_s):
            return super().density(hs_m, tz_s * (1.03 if tz_s > 4.26 else 0.97), frequency_rad_s)

    with pytest.raises(InputError, match="Hs 1 m and Tp 6 s"):
        _ = Seaway(Jumping(), climate_of(replace(TABLE, period_kind="tp"))).sea_states


def test_density_is_by_sea_state_and_frequency():
    frequency = np.linspace(0, 12, 3001)
    density = Seaway(Bretschneider(), climate_of(TABLE)).density(frequency)
    assert 4 * np.sqrt(np.trapezoid(density, frequency)) == pytest.approx([1, 1, 4], rel=1e-4)


@pytest.mark.parametrize("frequency", [-0.1, math.nan])
def test_bad_frequencies_are_not_blamed_on_the_spectrum(frequency):
    with pytest.raises(ValueError, match="frequencies"):
        Seaway(Bretschneider(), climate_of(TABLE)).density([frequency])


def test_effective_deviation_is_found_for_each_cell_on_its_own():
    seaway = Seaway(SharperWhenSteep(), climate_of(TABLE))
    heights = [
        effective_wave(SeaState(seaway.spectrum, hs, tz), 150, 0, 0, long_crested=True).height_m[0]
        for hs, tz in [(1, 6), (1, 10), (4, 10)]
    ]
    assert HIGHEST_THIRD * seaway.effective_deviation_m(150) == pytest.approx(heights)
    assert heights[2] != pytest.approx(4 * heights[1], rel=0.01)


def test_results_are_shared_and_cannot_be_changed():
    seaway = Seaway(Bretschneider(), NorthAtlantic2001())
    assert seaway.effective_deviation_m(200) is seaway.effective_deviation_m(200)
    assert (seaway.effective_deviation_m(100) != seaway.effective_deviation_m(200)).all()
    for shared in [seaway.effective_deviation_m(200), *vars(seaway.sea_states).values()]:
        with pytest.raises(ValueError, match="read-only"):
            shared[0] = 0


def test_a_spectrum_without_a_free_period_cannot_fill_a_table():
    seaway = Seaway(PiersonMoskowitz(), NorthAtlantic2001())
    with pytest.raises(InputError, match="'pierson-moskowitz' has no free period"):
        _ = seaway.sea_states
    with pytest.raises(InputError, match="no free period"):
        seaway.effective_deviation_m(200)


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        (None, "not a ScatterTable"),
        (lambda: {}["table"], "KeyError"),
        (replace(TABLE, period_kind="Tm"), "period_kind 'Tm'"),
        (replace(TABLE, hs_m=[0, 4]), "hs_m that is not a list of distinct positive"),
        (replace(TABLE, hs_m=[[1, 4]]), "hs_m that is not a list"),
        (replace(TABLE, period_s=[6, 6, 10]), "period_s that is not a list of distinct"),
        (replace(TABLE, period_s=["6", "8", "10"]), "real numbers"),
        (replace(TABLE, occurrences=np.ones((3, 2))), r"shape \(3, 2\) where \(2, 3\)"),
        (replace(TABLE, occurrences=np.full((2, 3), np.nan)), "NaN"),
        (replace(TABLE, occurrences=[[1, 1, 1], [1, -999, 1]]), "negative"),
        (replace(TABLE, occurrences=np.zeros((2, 3))), "no sea state occurs"),
    ],
)
def test_a_broken_climate_is_named(table, fault):
    with pytest.raises(PluginError, match=f"climate 'local'.*{fault}"):
        _ = Seaway(Bretschneider(), climate_of(table)).sea_states
