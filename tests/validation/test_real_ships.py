"""Three real ships against an independent implementation, and one against a published curve."""

import numpy as np
import pytest

import heelwise
from real_ships import HALVED, SHIPS, computed, expected, references, shares_of_tolerance
from ships import changed


@pytest.fixture(scope="module", params=[(ship, n) for ship in SHIPS for n in (0, 1)], ids=str)
def condition(request, shared):
    ship, number = request.param
    reference = references(shared, ship)[number]
    return ship, reference, computed(shared, ship, reference)


def test_the_reference_values(condition):
    _, reference, values = condition
    shares = shares_of_tolerance(values, expected(reference))
    assert {name: share for name, share in shares.items() if not share <= 1} == {}


@pytest.mark.parametrize("halved", HALVED)
def test_halving_a_step_moves_nothing_by_a_third_of_its_tolerance(shared, condition, halved):
    ship, reference, values = condition
    shares = shares_of_tolerance(computed(shared, ship, reference, **HALVED[halved]), values)
    assert {name: share for name, share in shares.items() if not share <= 1 / 3} == {}


def test_the_published_curve_of_the_dtmb_5415(shared):
    published = shared / "reference/dtmb5415_published_gz.csv"
    heel_deg, gz_m = np.loadtxt(published, delimiter=",", skiprows=1).T
    loading = {"name": "published", "displacement_t": 8635, "lcg_m": 71.67, "kg_m": 7.555}
    case = changed(heelwise.load_case(shared / "cases/dtmb5415.toml"), conditions=[loading])
    assert heelwise.gz(case, heel_deg).conditions[0].gz_m == pytest.approx(gz_m, abs=0.035)
