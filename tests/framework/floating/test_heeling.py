"""The GZ curve and the angles of immersion, against a box's closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise import testing
from heelwise.floating.gz_curve import GzCurve
from ships import case_of

BM_M = 20**2 / (12 * 8)


def box(hull, kg_m=7.0, draught_m=8.0, trim_m=0.0, **tables):
    condition = {"draught_m": draught_m, "kg_m": kg_m, "trim_m": trim_m}
    return testing.context(case_of(hull, condition=condition, **tables))


def opening(name, y_m, z_m, x_m=50.0):
    return {"name": name, "x_m": x_m, "y_m": y_m, "z_m": z_m}


@pytest.fixture(scope="module")
def curve(box_hull):
    return box(box_hull).gz_curve


@given(st.floats(-0.55, 0.55))
def test_levers_slopes_and_areas_are_wall_sided(curve, heel):
    gm_m, sin, cos, tan = 4 + BM_M - 7, math.sin(heel), math.cos(heel), math.tan(heel)
    assert curve.gz_m(heel) == pytest.approx(sin * (gm_m + BM_M / 2 * tan**2), abs=3e-4)
    slope_m = gm_m * cos + BM_M / 2 * tan**2 * (cos + 2 / cos)
    assert curve.slope_m(heel) == pytest.approx(slope_m, abs=5e-3)
    area = gm_m * (1 - cos) + BM_M / 2 * (cos + 1 / cos - 2)
    assert curve.area_m_rad(0, abs(heel)) == pytest.approx(area, abs=1e-4)


def test_the_spline_follows_direct_balances_past_the_deck_edge(box_hull):
    context, heels = box(box_hull), np.radians(np.arange(1.25, 90, 2.5))
    assert context.gz_curve.gz_m(heels) == pytest.approx(context.floating.gz_m(heels), abs=2e-3)


def test_the_angle_of_loll(box_hull):
    windward, loll, _ = box(box_hull, kg_m=4 + BM_M + 0.1).gz_curve.stable_range_rad()
    assert loll == pytest.approx(math.atan(math.sqrt(2 * 0.1 / BM_M)), abs=1e-3)
    assert windward == pytest.approx(0, abs=1e-12)


def test_crossings_and_peaks_of_a_curve_with_two_humps():
    heels = np.linspace(0, np.pi / 2, 1801)
    curve = GzCurve(heels, np.sin(6 * heels))
    assert np.degrees(curve.crossings_rad(0.5)) == pytest.approx(
        [-55, -35, 5, 25, 65, 85], abs=1e-3
    )
    assert np.degrees(curve.stable_range_rad(0.5)) == pytest.approx([-35, 5, 25], abs=1e-3)
    assert np.degrees(curve.peaks_rad()) == pytest.approx([15, 75])
    assert curve.maximum(0, 0.1) == pytest.approx((0.1, math.sin(0.6)), abs=1e-5)
    assert curve.stable_range_rad(1.1) is None


def test_heels_in_degrees_are_refused(curve):
    with pytest.raises(ValueError, match="radians"):
        curve.gz_m(30)


@pytest.mark.parametrize("side", [1, -1])
def test_the_first_opening_under_water_governs(box_hull, side):
    openings = [opening("door", 9, 14), opening("vent", side * 8, 12), opening("mast", 0, 40)]
    context = box(box_hull, openings=openings)
    assert context.flooding.opening == "vent"
    assert math.degrees(context.flooding.angle_rad) == pytest.approx(26.565, abs=0.01)
    assert math.degrees(context.deck_edge_angle_rad) == pytest.approx(38.660, abs=0.02)
    assert not context.warnings


def test_flooding_allows_for_sinkage_once_the_bilge_is_out(box_hull):
    # At 45 degrees a 3 m draught leaves a right triangle of 60 m2, whose legs are sqrt(120) m.
    context = box(box_hull, draught_m=3.0, openings=[opening("port", 10, math.sqrt(120))])
    assert math.degrees(context.flooding.angle_rad) == pytest.approx(45, abs=0.02)


def test_trim_by_the_stern_floods_an_after_opening_sooner(box_hull):
    context = box(box_hull, trim_m=2.0, openings=[opening("aft", 10, 11, x_m=0.0)])
    assert math.degrees(context.flooding.angle_rad) == pytest.approx(11.31, abs=0.03)


def test_openings_unstated_absent_and_drowned(box_hull):
    unstated, absent = box(box_hull), box(box_hull, openings=[])
    assert unstated.flooding is absent.flooding is None
    assert ["[[openings]]" in each for each in unstated.warnings] == [True]
    assert not absent.warnings
    drowned = box(box_hull, openings=[opening("scuttle", 10, 5)])
    assert drowned.flooding.angle_rad == 0
    assert "'scuttle' is under water" in drowned.warnings[0]
