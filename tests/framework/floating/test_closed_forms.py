"""Hydrostatics against what can be worked by hand."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.testing import context
from ships import BOX, case_of, write_loft, write_prism


def afloat(hull, particulars=BOX, **condition):
    return context(case_of(hull, particulars, condition)).floating


@given(draught=st.floats(4, 12), kg=st.floats(4, 9), share=st.floats(-0.99, 0.99))
def test_a_box_follows_the_wall_sided_formula(box_hull, draught, kg, share):
    heel = share * math.atan(min(draught, 16 - draught) / 10)
    bm = 20**2 / (12 * draught)
    gm = draught / 2 + bm - kg
    floating = afloat(box_hull, draught_m=draught, kg_m=kg)
    assert floating.gm_m == pytest.approx(gm, abs=1e-9)
    expected = math.sin(heel) * (gm + bm * math.tan(heel) ** 2 / 2)
    assert floating.gz_m(heel) == pytest.approx(expected, abs=3e-4)


def test_a_box_on_its_side_and_upside_down(box_hull):
    floating = afloat(box_hull, draught_m=8.0, kg_m=7.0)
    assert floating.gz_m(np.radians([90, 180, -90])) == pytest.approx([1, 0, -1], abs=1e-6)


@given(amplitude=st.floats(0, 6), crest=st.sampled_from([0.0, 50.0]))
def test_a_box_in_a_wave_of_its_own_length_gains_gm(box_hull, amplitude, crest):
    floating = afloat(box_hull, draught_m=8.0, kg_m=7.0)
    gain = floating.gm_in_wave_m(2 * amplitude, crest_m=crest) - floating.gm_m
    assert gain == pytest.approx(amplitude**2 / (4 * 8), abs=1e-5)


def test_a_box_trims_to_a_wave_with_its_crest_off_amidships(box_hull):
    """The trim is the straight line that best fits the wave, which leaves less of it to raise B."""
    floating = afloat(box_hull, draught_m=8.0, kg_m=4.0)
    gain = floating.gm_in_wave_m(6.0, crest_m=25.0) - floating.gm_m
    assert gain == pytest.approx(3**2 / (4 * 8) * (1 - 6 / math.pi**2), abs=1e-4)


def test_a_cylinder_has_its_metacentre_on_its_axis(tmp_path):
    angles = np.linspace(0.005, math.pi - 0.005, 200)
    hull = write_prism(
        tmp_path / "c.obj", list(zip(8 * np.sin(angles), 8 - 8 * np.cos(angles), strict=True))
    )
    floating = afloat(hull, {**BOX, "breadth_m": 16.0}, draught_m=6.0, kg_m=6.5)
    heels = np.radians([5, 30, 60, 120])
    in_wave = floating.gz_m(heels, 10.0, crest_m=20.0)
    assert in_wave == pytest.approx(1.5 * np.sin(heels), abs=1e-3)


def test_the_wigley_hull(tmp_path):
    length, breadth, draught = 100.0, 10.0, 6.25
    heights = [*np.linspace(0, draught, 60), 10.0]
    rings = []
    for x in np.linspace(0, length, 161):
        half = [
            (breadth / 2 * (1 - (x / 50 - 1) ** 2) * (1 - min(z / draught - 1, 0) ** 2) + 1e-4, z)
            for z in heights
        ]
        rings.append([(x, y, z) for y, z in half] + [(x, -y, z) for y, z in reversed(half)])
    particulars = {"lpp_m": length, "breadth_m": breadth, "depth_m": 10.0}
    hull = write_loft(tmp_path / "wigley.obj", rings)
    upright = afloat(hull, particulars, draught_m=draught, kg_m=4.0).upright
    assert upright.volume_m3 == pytest.approx(4 / 9 * length * breadth * draught, rel=3e-4)
    assert upright.kb_m == pytest.approx(5 / 8 * draught, abs=1e-3)
    assert upright.km_m - upright.kb_m == pytest.approx(3 * breadth**2 / (35 * draught), abs=1e-3)
    assert upright.midship_coefficient == pytest.approx(2 / 3, abs=1e-3)
    assert upright.waterline_length_m == pytest.approx(length, abs=0.5)


def test_trim_by_the_stern_moves_buoyancy_aft(box_hull):
    upright = afloat(box_hull, draught_m=8.0, trim_m=3.0, kg_m=7.0).upright
    assert upright.volume_m3 == pytest.approx(16000)
    assert upright.lcb_m == pytest.approx(50 - 3 * 100 / (12 * 8))
    assert upright.kb_m == pytest.approx(4 + 3**2 / (24 * 8))
