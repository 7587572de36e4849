import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

from heelwise.righting.levers import WaveLevers

HEIGHTS_M = np.array([0.0, 1.0, 2.0])


def exact_gm_m(height_m, crest):
    phase = 2 * np.pi * crest
    return 1.5 - height_m * (0.6 * np.cos(phase) + 0.2 * np.sin(phase) - 0.1 * np.sin(3 * phase))


def exact_gz_m(height_m, heel_rad, crest):
    wall_sided = exact_gm_m(height_m, crest) + 2 * np.tan(heel_rad / 2) ** 2
    return wall_sided * np.sin(heel_rad)


def tabulate(crests=16, heels=25):
    heel_rad = np.linspace(0, np.pi / 3, heels)
    height_m, crest, heel = np.ix_(HEIGHTS_M, np.arange(crests) / crests, heel_rad)
    gm_m = exact_gm_m(height_m, crest)[..., 0]
    return WaveLevers(HEIGHTS_M, heel_rad, exact_gz_m(height_m, heel, crest), gm_m)


@pytest.mark.parametrize("crests", [7, 10, 16])
@given(wave=st.integers(0, 2), heel_rad=st.floats(-np.pi / 3, np.pi / 3), crest=st.floats(-50, 50))
def test_gz_follows_the_closed_form_on_both_sides_and_in_every_wave(crests, wave, heel_rad, crest):
    expected_m = exact_gz_m(HEIGHTS_M[wave], heel_rad, crest)
    assert tabulate(crests).gz(wave, heel_rad, crest) == pytest.approx(expected_m, abs=2e-6)


@pytest.mark.parametrize("crests", [1, 2, 5, 16])
@pytest.mark.parametrize("heels", [2, 3, 25])
def test_gz_passes_through_any_table_with_gm_as_its_slope(crests, heels):
    random = np.random.default_rng(1)
    heel_rad = np.linspace(0, np.pi / 3, heels)
    gz_m = random.normal(size=(3, crests, heels)) * heel_rad
    levers = WaveLevers(HEIGHTS_M, heel_rad, gz_m, random.normal(size=(3, crests)))
    wave, crest, heel = np.ix_(range(3), np.arange(crests) / crests, heel_rad)
    assert levers.gz(wave, heel, crest) == pytest.approx(gz_m, abs=1e-12)
    assert levers.gz(wave, 1e-9, crest)[..., 0] / 1e-9 == pytest.approx(levers.gm_m, abs=1e-6)


def test_the_spline_is_scipys():
    levers, heel_rad = tabulate(heels=5), np.linspace(0, np.pi / 3, 41)
    ends = ((1, levers.gm_m[2, 0]), "not-a-knot")
    spline = CubicSpline(levers.heel_rad, levers.gz_m[2, 0], bc_type=ends)
    assert levers.gz(2, heel_rad, 0) == pytest.approx(spline(heel_rad), abs=1e-12)


def test_gz_keeps_its_last_value_and_hides_no_nan():
    levers = tabulate()
    last_m = levers.gz_m[1, 0, -1]
    assert levers.gz(1, [-2.0, 2.0, np.nan], 0) == pytest.approx(
        [-last_m, last_m, np.nan], nan_ok=True
    )


def test_a_refined_table_is_the_table_that_finer_steps_would_give():
    refined, direct = tabulate(crests=10).refined(crests=48, heels=61), tabulate(48, 61)
    assert refined.heel_rad == pytest.approx(direct.heel_rad)
    assert refined.gm_m == pytest.approx(direct.gm_m, abs=1e-12)
    assert refined.gz_m == pytest.approx(direct.gz_m, abs=2e-6)
