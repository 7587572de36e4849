"""The North Atlantic scatter table."""

import math

import numpy as np
import pytest

from heelwise.plugin import GRAVITY_M_S2
from heelwise_plugins.climates import heelwise_climates


@pytest.fixture
def table():
    climates = {climate.name: climate for climate in heelwise_climates()}
    return climates["iacs-rec34-2001"]().scatter_table()


def test_classes_and_total(table):
    assert table.period_kind == "tz"
    assert table.hs_m.tolist() == np.arange(0.5, 17).tolist()
    assert table.period_s.tolist() == np.arange(3.5, 19).tolist()
    assert table.occurrences.sum() == pytest.approx(100_000, abs=1e-6)


def test_it_gives_the_sixteen_waves_of_c1(table, shared):
    waves = shared / "tables/parametric_roll_c1_waves.csv"
    weight, length_m, height_m = np.loadtxt(waves, delimiter=",", skiprows=1).T
    by_period = table.occurrences.sum(axis=0)
    assert by_period / 100_000 == pytest.approx(weight, abs=1e-9)
    assert GRAVITY_M_S2 * (1.0864 * table.period_s) ** 2 / math.tau == pytest.approx(
        length_m, abs=1e-3
    )
    assert 0.7 * table.hs_m @ table.occurrences / by_period == pytest.approx(height_m, abs=1e-3)
