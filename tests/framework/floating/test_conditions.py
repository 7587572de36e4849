"""The ways to state a loading condition."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import heelwise
from heelwise.testing import context
from ships import case_of, changed

HEELS = np.radians([10, 30, 50])


def stated(hull, **condition):
    return context(case_of(hull, condition=condition))


@settings(max_examples=8)
@given(draught=st.floats(6, 14), trim=st.floats(-3, 5), by_gm=st.booleans())
def test_displacement_and_lcg_give_back_the_draught_and_trim(container_ship, draught, trim, by_gm):
    case = heelwise.load_case(container_ship)
    height = {"gm_m": 2.0} if by_gm else {"kg_m": 16.0}

    def afloat(**given):
        return context(changed(case, conditions=[{"name": "a", **given, **height}])).floating

    first = afloat(draught_m=draught, trim_m=trim)
    second = afloat(displacement_t=first.mass_kg / 1000, lcg_m=first.lcg_m)
    assert second.mass_kg == pytest.approx(first.mass_kg, rel=1e-7)
    assert second.upright.draught_m == pytest.approx(draught, abs=1e-3)
    assert second.upright.trim_m == pytest.approx(trim, abs=5e-3)
    assert second.gz_m(HEELS) == pytest.approx(first.gz_m(HEELS), abs=1e-3)


def test_a_free_surface_is_a_rise_of_g(box_hull):
    slack = stated(box_hull, draught_m=8, kg_m=7.0, free_surface_m=0.4).floating
    raised = stated(box_hull, draught_m=8, kg_m=7.4).floating
    assert slack.kg_m == pytest.approx(7.0)
    assert slack.gm_m == pytest.approx(raised.gm_m)
    assert slack.gz_m(HEELS, 5.0) == pytest.approx(raised.gz_m(HEELS, 5.0))
    assert slack.gm_in_wave_m(5.0) == pytest.approx(raised.gm_in_wave_m(5.0))


def test_a_stated_gm_is_corrected_already(box_hull):
    floating = stated(box_hull, draught_m=8, gm_m=1.0, free_surface_m=0.4).floating
    assert floating.gm_m == 1.0
    assert floating.kg_m == pytest.approx(4 + 400 / 96 - 1.4)


@pytest.mark.parametrize(
    ("given", "period_s", "source"),
    [
        ({"roll_period_s": 13.0}, 13.0, "measured"),
        ({"roll_gyradius_m": 7.0}, 2 * math.pi * 7 / math.sqrt(9.81 * 1.44), "gyradius"),
        ({}, 0.8 * 20 / 1.2, "breadth"),
        ({"roll_period_estimate": "is-code"}, 2 * (0.373 + 0.0575 - 0.043) * 20 / 1.2, "is-code"),
    ],
)
def test_the_sources_of_the_roll_period(box_hull, given, period_s, source):
    condition = stated(box_hull, draught_m=8, gm_m=1.44, **given)
    assert condition.floating.roll_period_s == pytest.approx(period_s, rel=1e-3)
    assert condition.floating.roll_period.source == source
    assert bool(condition.warnings) == (source == "is-code")


@pytest.mark.parametrize(
    ("condition", "warning"),
    [
        ({"gm_m": 1.44, "roll_period_s": 6.5}, "gyradius of 0.19 B"),
        ({"gm_m": -0.1}, "GM is -0.100 m"),
        ({"gm_m": 9.0}, "at or below the baseline"),
        ({"gm_m": 1.0, "trim_m": -6.0}, "over 5% of the length"),
    ],
)
def test_doubtful_conditions_warn(box_hull, condition, warning):
    (given,) = stated(box_hull, draught_m=8, **condition).warnings
    assert warning in given


def test_fresh_water_floats_the_ship_deeper(box_hull):
    fresh = {"lpp_m": 100, "breadth_m": 20, "depth_m": 16, "water_density_kg_m3": 1000}
    case = case_of(box_hull, fresh, {"displacement_t": 16400, "lcg_m": 50, "kg_m": 7})
    assert context(case).floating.upright.draught_m == pytest.approx(8.2)
