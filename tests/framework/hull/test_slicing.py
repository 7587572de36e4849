import numpy as np
import pytest
from hypothesis import given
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


@given(seed=st.integers(0, 2**32 - 1))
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


def test_a_loose_pipe_inside_is_refused(solids):
    bore = solids.rectangle(-0.2, 0.2, 2, 3)
    with pytest.raises(InputError, match="loose surface lies inside"):
        sliced(solids.box(), solids.tube((0, bore), (100, bore)))


@pytest.mark.parametrize("cut", [7.0, 10.0])
def test_a_cut_closes_an_open_deck(solids, cut):
    hull = sliced(without(solids.box(), 2, 10), cut=cut)
    assert solids.below(hull).volume == pytest.approx(2000 * cut)
    assert hull.edges_m[:, 1].max() == cut


def test_stations_span_only_what_is_left_below_the_cut(solids):
    hull = sliced(solids.box(), solids.box(-30, 50, z0=10, z1=12), cut=9)
    assert hull.station_length_m.sum() == pytest.approx(100)


def test_hairline_gaps_are_closed_and_reported(solids):
    triangles = solids.box()
    triangles += np.random.default_rng(1).uniform(-0.002, 0.002, triangles.shape) * (0, 1, 1)
    hull = sliced(triangles)
    assert solids.below(hull).volume == pytest.approx(20000, rel=1e-3)
    assert "hairline" in hull.repairs[0]


@pytest.mark.parametrize(
    ("axis", "value", "message"),
    [
        (2, 10, "z = 10.00 m.*cut_at_m to 10 or less"),
        (2, 0, "open.*z = 0.00"),
        (1, 10, "open.*y = 10.00"),
        (0, 0, "open.*x = 0.00"),
    ],
)
def test_a_hole_is_refused_with_its_position(solids, axis, value, message):
    with pytest.raises(InputError, match=message):
        sliced(without(solids.box(), axis, value))


def test_a_missing_stretch_is_refused(solids):
    with pytest.raises(InputError, match="open"):
        sliced(without(solids.box(x1=40), 0, 40), without(solids.box(x0=60), 0, 60))


def test_a_half_hull_is_refused(solids):
    with pytest.raises(InputError, match="half a hull"):
        sliced(without(solids.box(y0=0), 1, 0))


@pytest.mark.parametrize("cut", [None, 9.95])
@pytest.mark.parametrize(
    "other",
    [{}, {"y0": 5, "y1": 15}, {"y0": -1, "y1": 1, "z0": -2, "z1": 1}, {"z0": 9.9, "z1": 15}],
    ids=["doubled", "side by side", "skeg", "sunk deckhouse"],
)
def test_overlapping_bodies_never_count_twice(solids, other, cut):
    parts = solids.box(), solids.box(**other)
    if other.get("z0") == 9.9 and cut:  # what is left of the deckhouse lies wholly inside
        assert solids.below(sliced(*parts, cut=cut)).volume == pytest.approx(2000 * cut)
        return
    with pytest.raises(InputError, match=r"overlap.*x = "):
        sliced(*parts, cut=cut)


@pytest.mark.parametrize("inner", [(0, 50, -10, 0, 0, 5), (20, 60, -10, 10, 0, 2)])
@given(seed=st.integers(0, 99))
def test_a_tank_that_touches_the_shell_is_no_hole(solids, inner, seed):
    both = np.concatenate((solids.box(), solids.box(*inner)))
    hull = sliced(np.random.default_rng(seed).permutation(both))
    assert solids.below(hull).volume == pytest.approx(20000)


def test_bodies_that_share_a_whole_face_are_refused(solids):
    with pytest.raises(InputError, match="share whole faces"):
        sliced(solids.box(), solids.box(z1=2))


@given(corners=st.lists(st.integers(0, 4), min_size=6, max_size=6), seed=st.integers(0, 99))
def test_two_boxes_give_their_union_or_an_error(solids, corners, seed):
    low, size = np.array(corners[:3]), np.array(corners[3:]) + 1
    other = solids.box(*np.column_stack((low, low + size)).ravel())
    shared = np.clip(np.minimum(low + size, 4) - np.maximum(low, 1), 0, None).prod()
    both = np.concatenate((solids.box(1, 4, 1, 4, 1, 4), other))
    try:
        hull = sliced(np.random.default_rng(seed).permutation(both))
    except InputError:
        assert shared > 0 or ((low == 1) & (size == 3)).sum() == 2  # or a whole face is shared
    else:
        assert solids.below(hull).volume == pytest.approx(27 + size.prod() - shared)


@pytest.mark.parametrize("cut", [None, 1.0])
def test_nothing_to_slice(solids, cut):
    with pytest.raises(InputError, match="no volume"):
        sliced(solids.box(z0=2, z1=5 if cut else 2), cut=cut)
