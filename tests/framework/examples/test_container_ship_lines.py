"""The container ship's offsets, integrated here without the engine."""

import io

import numpy as np
import pytest

from heelwise.examples.container_ship import FORM, STATIONS_X_M

LPP_M, BREADTH_M, DEPTH_M, DRAUGHT_M = 260, 40, 24, 12.5
X_M = np.array(STATIONS_X_M, dtype=float)


@pytest.fixture(scope="module")
def sections():
    rows = np.loadtxt(io.StringIO(FORM.offsets_csv(STATIONS_X_M)), delimiter=",", skiprows=1)
    at_station = {x: rows[rows[:, 0] == x] for x in X_M}
    return {
        x: [points[points[:, 3] == number, 1:3] for number in np.unique(points[:, 3])]
        for x, points in at_station.items()
    }


def half_breadths_m(loops, z_m):
    return sum(np.interp(z_m, loop[:, 1], loop[:, 0], left=0, right=0) for loop in loops)


def area_m2(loops):
    midpoints_m = (np.arange(20_000) + 0.5) * DRAUGHT_M / 20_000
    return 2 * DRAUGHT_M * half_breadths_m(loops, midpoints_m).mean()


def test_form_coefficients_are_those_of_a_container_ship(sections):
    areas = np.array([area_m2(loops) for loops in sections.values()])
    waterline = [half_breadths_m(loops, DRAUGHT_M) for loops in sections.values()]
    volume = np.trapezoid(areas, X_M)
    assert 0.60 < volume / (LPP_M * BREADTH_M * DRAUGHT_M) < 0.65
    assert 0.975 < areas.max() / (BREADTH_M * DRAUGHT_M) < 0.99
    assert 0.78 < 2 * np.trapezoid(waterline, X_M) / (LPP_M * BREADTH_M) < 0.86
    assert 0.475 < np.trapezoid(areas * X_M, X_M) / volume / LPP_M < 0.495
    assert 0.05 < area_m2(sections[LPP_M]) / areas.max() < 0.12


@pytest.mark.parametrize("x_m", [FORM.joint_x_m - 5, FORM.joint_x_m + 5])
def test_both_bodies_end_on_a_rectangle_with_round_bilges(x_m):
    corners_m2 = 2 * (1 - np.pi / 4) * FORM.midship.bilge_radius_m**2
    expected_m2 = BREADTH_M * DRAUGHT_M - corners_m2
    assert area_m2(FORM.half_loops(x_m)) == pytest.approx(expected_m2, abs=0.1)


def test_every_loop_rises_from_the_centreline_and_returns_to_it(sections):
    assert (np.diff(X_M) > 0).all()
    for loops in sections.values():
        assert loops[-1][-1, 1] == DEPTH_M
        for y, z in (loop.T for loop in loops):
            assert y[0] == y[-1] == 0
            assert 0 < y[1:-1].min() <= y.max() <= BREADTH_M / 2
            assert (np.diff(z) >= 0).all()


def test_ahead_of_the_forward_perpendicular_a_bulb_lies_under_a_flared_stem(sections):
    for x_m in range(LPP_M + 1, LPP_M + 8):
        bulb, stem = sections[x_m]
        assert bulb[:, 1].max() < DRAUGHT_M < stem[:, 1].min()
        assert stem[:, 0].max() > 2 * bulb[:, 0].max()


def test_the_stern_is_a_wide_transom_and_an_overhang_above_a_narrow_skeg(sections):
    (transom,) = sections[X_M[0]]
    assert transom[:, 0].max() > 0.9 * BREADTH_M / 2
    assert transom[:, 1].min() == pytest.approx(DRAUGHT_M, abs=0.5)
    skeg, overhang = half_breadths_m(sections[14], [5, DRAUGHT_M])
    assert 0.5 < skeg < 2
    assert overhang > 12


@pytest.mark.parametrize("z_m", [2, 6, 10, 12.5, 18, 23])
def test_waterlines_widen_to_the_midbody_and_narrow_to_the_bulb(sections, z_m):
    steps = np.diff([half_breadths_m(loops, z_m) for loops in sections.values()])
    aft, forward = X_M[1:] < FORM.joint_x_m, (X_M[1:] > FORM.joint_x_m) & (X_M[1:] < 240)
    assert steps[aft].min() > -0.01
    assert steps[forward].max() < 0.01
