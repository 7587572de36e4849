"""The drawing curves, against closed forms."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.examples.curves import FairCurve, bezier, thin


def test_three_control_points_draw_a_parabola_that_is_level_beyond_its_ends():
    curve = FairCurve((0, 0), (1, 0), (2, 4))
    assert curve(np.array([-1, 0.3, 1.5, 3])) == pytest.approx([0, 0.09, 2.25, 4], abs=1e-5)


@given(st.lists(st.floats(-50, 50), min_size=2, max_size=7))
def test_rising_control_points_draw_a_rising_curve(values):
    drawn = FairCurve(*enumerate(sorted(values)))(np.linspace(0, len(values), 50))
    assert np.diff(drawn).min() > -1e-9


@given(st.floats(0.001, 0.1))
def test_a_thinned_arc_sags_by_no_more_than_the_tolerance(tolerance):
    angles = np.linspace(0, np.pi, 2001)
    kept = thin(np.column_stack([np.cos(angles), np.sin(angles)]), tolerance)
    sags = 1 - np.hypot(*((kept[1:] + kept[:-1]) / 2).T)
    assert tolerance / 5 < sags.max() < 1.001 * tolerance


def test_a_corner_weighted_by_the_cosine_of_45_degrees_draws_a_quarter_circle():
    arc = bezier(np.array([(1, 0), (1, 1), (0, 1)]), np.array([1, np.sqrt(0.5), 1]))
    assert np.hypot(*arc.T) == pytest.approx(1)
