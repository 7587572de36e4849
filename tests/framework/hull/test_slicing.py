import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heelwise.core.errors import InputError
from heelwise.hull.shapes import Mesh
from heelwise.hull.slicing import slice_hull


def sliced(*parts, cut=None, stations=160):
    return slice_hull(Mesh(np.concatenate(parts)), stations, cut)


def without(triangles, axis, value):
    return triangles[~(triangles[:, :, axis] == value).all(axis=1)]


def test_box(solids):
    hull = sliced(solids.box())
    found = solids.below(hull, 4)
    assert (found.volume, found.x, found.y, found.z) == pytest.approx((8000, 50, 0, 2))
    assert len(hull.station_x_m) == 160
    assert hull.station_length_m.sum() == pytest.approx(100)
    assert hull.repairs == ()


def test_wigley(solids):
    heights = np.linspace(0, 6.25, 60)
    side = 5 * (1 - (1 - heights / 6.25) ** 2)
    outline = np.array([*zip(side, heights, strict=True), *zip(-side, heights, strict=True)])
    outline[60:] = outline[:59:-1].copy()
    stations = [(x, outline * (1 - (x / 50 - 1) ** 2, 1)) for x in np.linspace(0, 100, 101)]
    found = solids.below(sliced(solids.loft(*stations)))
    assert (found.volume, found.z) == pytest.approx(
        (4 / 9 * 100 * 10 * 6.25, 5 / 8 * 6.25), rel=3e-4
    )


def test_cylinder(solids):
    angles = np.linspace(0, 2 * np.pi, 360, endpoint=False)
    circle = np.column_stack((3 * np.cos(angles), 3 + 3 * np.sin(angles)))
    found = solids.below(sliced(solids.loft((0, circle), (40, circle))), 3)
    assert (found.volume, found.z) == pytest.approx((180 * np.pi, 3 - 4 / np.pi), rel=1e-4)


def test_catamaran(solids):
    hull = sliced(solids.box(y0=6, y1=10), solids.box(y0=-10, y1=-6))
    assert solids.below(hull, 3).volume == pytest.approx(2400)


@settings(max_examples=10)
@given(aft=st.floats(1, 45), fore=st.floats(50, 99), stations=st.integers(40, 200))
def test_steps_are_exact_wherever_they_lie(solids, aft, fore, stations):
    hull = sliced(solids.box(), solids.box(aft, fore, -7, 7, 10, 16), stations=stations)
    house = (fore - aft) * 14 * 6
    found = solids.below(hull)
    assert found.volume == pytest.approx(20000 + house, rel=1e-9)
    assert found.x * found.volume == pytest.approx(1e6 + house * (aft + fore) / 2, rel=1e-9)


def test_a_raked_transom_converges(solids):
    shallow, deep = solids.rectangle(-10, 10, 9, 10), solids.rectangle(-10, 10, 0, 10)
    hull = sliced(solids.loft((0, shallow), (0.9, deep), (100, deep)))
    assert solids.below(hull).volume == pytest.approx(20000 - 0.9 * 90, rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_winding_and_order_do_not_matter(solids, seed):
    random = np.random.default_rng(seed)
    parts = solids.box(), solids.box(20, 60, z0=10, z1=13), solids.box(5, 30, 12, 15)
    triangles = random.permutation(np.concatenate(parts))
    shuffled = np.array([random.permutation(triangle) for triangle in triangles])
    assert solids.below(sliced(shuffled)).volume == pytest.approx(20000 + 2400 + 750)


@pytest.mark.parametrize("cut", [None, 3.0])
def test_a_tunnel_is_a_hole(solids, cut):
    outer, inner = solids.rectangle(-10, 10, 0, 10), solids.rectangle(-2, 2, 1, 5)
    pipe = solids.tube((0, outer), (100, outer), (100, inner), (0, inner), (0, outer))
    expected = 100 * (200 - 16) if cut is None else 100 * (60 - 8)
    assert solids.below(sliced(pipe, cut=cut)).volume == pytest.approx(expected)


@pytest.mark.parametrize("cut", [None, 4.0])
def test_a_body_inside_displaces_nothing_more(solids, cut):
    hull = sliced(solids.box(), solids.box(20, 40, -3, 3, 1, 6), cut=cut)
    assert solids.below(hull).volume == pytest.approx(2000 * (cut or 10))
    assert "inside the hull" in hull.repairs[0]


@pytest.mark.parametrize("cut", [7.0, 10.0])
def test_a_cut_closes_an_open_deck(solids, cut):
    hull = sliced(without(solids.box(), 2, 10), cut=cut)
    assert solids.below(hull).volume == pytest.approx(2000 * cut)
    assert hull.edges_m[:, 1].max() == cut


def test_stations_span_only_what_is_left_below_the_cut(solids):
    hull = sliced(solids.box(), solids.box(-30, 50, z0=10, z1=12), cut=9)
    assert hull.station_length_m.sum() == pytest.approx(100)


@pytest.mark.parametrize("inner", [(0, 50, -10, 0, 0, 5), (20, 60, -10, 10, 0, 2)])
@pytest.mark.parametrize("seed", range(2))
def test_a_tank_that_touches_the_shell_is_no_hole(solids, inner, seed):
    both = np.concatenate((solids.box(), solids.box(*inner)))
    hull = sliced(np.random.default_rng(seed).permutation(both))
    assert solids.below(hull).volume == pytest.approx(20000)


@settings(max_examples=15)
@given(corners=st.lists(st.integers(0, 4), min_size=6, max_size=6), seed=st.integers(0, 99))
def test_two_boxes_give_their_union(solids, corners, seed):
    low, size = np.array(corners[:3]), np.array(corners[3:]) + 1
    other = solids.box(*np.column_stack((low, low + size)).ravel())
    shared = np.clip(np.minimum(low + size, 4) - np.maximum(low, 1), 0, None).prod()
    both = np.concatenate((solids.box(1, 4, 1, 4, 1, 4), other))
    hull = sliced(np.random.default_rng(seed).permutation(both))
    assert solids.below(hull).volume == pytest.approx(27 + size.prod() - shared)


@pytest.mark.parametrize("cut", [None, 1.0])
def test_nothing_to_slice(solids, cut):
    with pytest.raises(InputError, match="no volume"):
        sliced(solids.box(z0=2, z1=5 if cut else 2), cut=cut)
