"""The encounter period and its inverse."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.checks.sailing import Sailing, wave_periods_s


def met_s(period_s, speed_kn, heading_deg):
    return Sailing.of(1, period_s, speed_kn, heading_deg).encounter_period_s.item()


def test_the_ministrys_example_has_three_roots():
    roots = wave_periods_s(25, 20, 150)
    assert roots == pytest.approx([4.84, 9.05, 15.95], abs=0.005)
    assert [met_s(root, 20, 150) for root in roots] == pytest.approx([-25, 25, 25])


@pytest.mark.parametrize("heading_deg", [0, 60, 90, 150, 180, 300])
def test_the_encounter_period_follows_from_the_dispersion_relation(heading_deg):
    frequency = math.tau / 12
    met = frequency + frequency**2 / 9.81 * 10 * 1852 / 3600 * math.cos(math.radians(heading_deg))
    # The circular's 3 knots a second is 3.035 exactly.
    assert met_s(12, 10, heading_deg) == pytest.approx(math.tau / met, rel=0.005)


def test_keeping_pace_is_an_infinite_period():
    assert met_s(6, 18, 180) == math.inf


@pytest.mark.parametrize(("speed_kn", "heading_deg"), [(0, 180), (20, 90), (20, 270)])
def test_at_rest_or_abeam_the_timed_period_is_the_true_one(speed_kn, heading_deg):
    assert wave_periods_s(9, speed_kn, heading_deg) == [9]


def test_a_double_root_is_given_once():
    assert wave_periods_s(20, 15, 180) == pytest.approx([10 * (math.sqrt(2) - 1), 10])


@given(st.floats(2, 60), st.integers(1, 30), st.integers(0, 359))
def test_the_roots_are_those_that_a_polynomial_solver_finds(timed_s, speed_kn, heading_deg):
    along_kn = speed_kn * math.cos(math.radians(heading_deg))
    roots = np.r_[*(np.roots([3, -3 * te, -te * along_kn]) for te in (timed_s, -timed_s))]
    wanted = sorted({root.real for root in roots if not root.imag and root.real > 1e-6})
    assert wave_periods_s(timed_s, speed_kn, heading_deg) == pytest.approx(wanted, rel=1e-6)
