import numpy as np
import pytest

from heelwise.core.errors import InputError
from heelwise.hull.shapes import Section, Sections
from heelwise.hull.slicing import slice_hull


def blended(*stations, half=False, cut=None):
    sections = tuple(Section(x, tuple(loops)) for x, *loops in stations)
    return slice_hull(Sections(sections, half), 160, cut)


def test_areas_blend_linearly(solids):
    found = solids.below(blended((90,), (0, solids.rectangle(-10, 10, 0, 10)[::-1])))
    assert (found.volume, found.x, found.z) == pytest.approx((9000, 30, 5))


def test_two_sections_resolve_a_wave(solids):
    outline = solids.rectangle(-10, 10, 0, 10)
    hull = blended((0, outline), (100, outline))
    wave = np.cos(2 * np.pi * hull.station_x_m / 30)
    exact = 200 * 30 / (2 * np.pi) * np.sin(2 * np.pi * 100 / 30)
    assert solids.below(hull).by_station @ wave == pytest.approx(exact, rel=1e-5)
    assert (np.diff(hull.station_x_m) >= 0).all()


@pytest.mark.parametrize("direction", [1, -1])
def test_two_sections_at_one_x_make_a_step(solids, direction):
    low, high = solids.rectangle(-10, 10, 0, 10), solids.rectangle(-10, 10, 0, 15)
    stations = [(0, high), (30, high), (30, low), (100, low)][::direction]
    assert solids.below(blended(*stations)).volume == pytest.approx(23000)


@pytest.mark.parametrize(("inner", "volume"), [(0, 12000), (6, 4800)], ids=["mono", "catamaran"])
def test_halves_are_mirrored_and_cut(solids, inner, volume):
    side = solids.rectangle(inner, 10, 0, 10)
    found = solids.below(blended((0, side), (100, side), half=True, cut=6))
    assert (found.volume, found.y, found.z) == pytest.approx((volume, 0, 3))


def test_nested_loops_alternate(solids):
    loops = [solids.rectangle(-r, r, 5 - r, 5 + r) for r in (3, 5, 1)]
    assert solids.below(blended((0, *loops), (1, *loops))).volume == pytest.approx(100 - 36 + 4)


def test_points_out_of_order_are_refused(solids):
    crossed = solids.rectangle(-10, 10, 0, 10)[[0, 1, 3, 2]]
    with pytest.raises(InputError, match="crosses itself"):
        blended((0, crossed), (100, crossed))


@pytest.mark.parametrize(
    ("places", "message"),
    [([5, 5], "fewer than two"), ([0, 5, 9, 5], "unclear"), ([0, 5, 5, 5], "3 sections")],
)
def test_bad_places(solids, places, message):
    with pytest.raises(InputError, match=message):
        blended(*[(x, solids.rectangle(-1, 1, 0, 1)) for x in places])
