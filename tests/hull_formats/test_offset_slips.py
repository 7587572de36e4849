"""Offset tables with the slips that real ones have, against a box of 100 by 20 by 10 m."""

import pytest

import heelwise
from heelwise.case.schema import HullFile
from heelwise.plugin import InputError

SIDE = [(0, 0), (10, 0), (10, 4), (10, 7), (10, 10)]
BOX = [(x, y, z) for x in (0, 25, 50, 75, 100) for y, z in SIDE]


@pytest.fixture
def inspect(tmp_path):
    def inspect(rows, head="x,y,z", encoding="utf-8", depth_m=10, **keys):
        path = tmp_path / "hull.csv"
        path.write_text("\n".join([head, *(",".join(map(str, row)) for row in rows), ""]), encoding)
        return heelwise.inspect_hull(HullFile(file=path, **keys), 5, depth_m=depth_m)

    return inspect


def grid(middle=10, factor=1):
    rows = [[x, 10, middle if x == 50 else 10, 10] for x in (0, 50, 100)]
    return [[factor * each for each in row] for row in rows]


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("keys", [{}, {"half": True}])
def test_a_keel_a_hair_over_the_centreline_is_still_half_a_hull(inspect, side, keys):
    points = [(x, side * (y or -0.004), z) for x, y, z in BOX]
    assert inspect(points, **keys).volume_m3 == pytest.approx(10000)


def test_x_that_differ_by_arithmetic_are_one_station(inspect):
    points = [(x + 1e-9 * z, y, z) for x, y, z in BOX]
    assert inspect(points).volume_m3 == pytest.approx(10000)


@pytest.mark.parametrize(
    ("heights", "to_x", "cause"),
    [({4}, 5.0, "only point at x = 5"), ({7, 10}, 50.01, "parts of"), ({4, 10}, 50.01, "parts of")],
)
def test_a_station_that_falls_apart_is_refused(inspect, heights, to_x, cause):
    with pytest.raises(InputError, match=cause):
        inspect([(to_x if x == 50 and z in heights else x, y, z) for x, y, z in BOX])


def test_a_step_is_no_station_that_fell_apart(inspect):
    narrow = [(x, y / 2, z) for x in (50.001, 100) for y, z in SIDE]
    assert inspect(BOX[:15] + narrow).volume_m3 == pytest.approx(7500, rel=1e-5)


def test_half_sections_are_not_mirrored_in_another_plane(inspect):
    with pytest.raises(InputError, match="centreline at y = 0, but up"):
        inspect([(x, z, y) for x, y, z in BOX], up="+y")
    with pytest.raises(InputError, match="centreline at y = 0, but origin"):
        inspect([(x, y + 3, z) for x, y, z in BOX], origin=(0, 3, 0))


@pytest.mark.parametrize(("middle", "is_slip"), [(50, True), (1, True), (0, True), (9, False)])
def test_a_lost_decimal_point_is_pointed_out(inspect, middle, is_slip):
    warnings = inspect(grid(middle), "x,0,5,10").warnings
    assert any(f"'{middle}' in row 3" in each for each in warnings) == is_slip


def test_whole_breadths_are_pointed_out(inspect):
    assert "halve them" in inspect(grid(), "Full breadths\nx,0,5,10").warnings[0]


def test_a_japanese_title_gives_the_unit(inspect):
    title = "船体寸法表 単位\N{FULLWIDTH COLON}mm"
    found = inspect(grid(factor=1000), f"{title}\nx,0,5000,10000", "cp932")
    assert found.volume_m3 == pytest.approx(10000)


@pytest.mark.parametrize("has_deck", [False, True])
def test_sections_with_no_deck_say_so_and_get_no_levers_past_their_top(inspect, has_deck):
    side = SIDE + [(0, 10)] * has_deck
    found = inspect([(x, y, z) for x in (0, 100) for y, z in side], depth_m=None)
    assert any("open tops" in each for each in found.repairs) != has_deck
    assert (found.cross_curves.kn_m[-1][-1] is not None) == has_deck
