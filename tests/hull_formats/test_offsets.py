import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.case.schema import HullFile
from heelwise.hull.loading import load_hull
from heelwise.hull.reading.choosing import choose_importer
from heelwise.plugin import InputError
from heelwise_hull_formats.offsets import Offsets


@pytest.fixture(scope="module")
def volume(tmp_path_factory):
    path = tmp_path_factory.mktemp("offsets") / "hull.csv"

    def volume(text, **options):
        path.write_bytes(text.encode())
        hull_file = HullFile(file=path, **options)
        hull = load_hull(hull_file, choose_importer(hull_file, {"offsets": Offsets}), 40)
        y0, z0, y1, z1 = hull.edges_m.T
        lengths = np.repeat(hull.section_length_m, np.diff(hull.first_edge))
        return lengths @ ((y0 + y1) / 2 * (z1 - z0))

    return volume


def prism(header, points):
    return "\n".join([header, *(f"{x},{point}" for x in (0, 10) for point in points.split())])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (prism("x_m,y_m,z_m,loop", "0,0,1 2,0,1 2,3,1 0,3,1"), 120),
        (prism("# a comment\nA title\nX (ft),Y (ft),Z (ft)", "0,0 2,0 2,3"), 120 * 0.3048**3),
        (prism("x_m,y_mm,z_cm", "0,0 2000,0 2000,300"), 120),
        (prism("x,y,z\n(ft),(ft),(ft)", "0,0 2,0 2,3"), 120 * 0.3048**3),
        (prism("", "0,0 2,0 2,3"), 120),
        (prism("x,z,y,Remarks", "3,2,deck 0,2"), 120),
        (prism("x,y,z", "0,0 -2,0 -2,3"), 120),
        (prism("x,y,z", "-2,3 -2,0 2,0 2,3"), 120),
        (prism("x,y,z", "4,0 6,0 6,3 4,3 4,0"), 120),
        (prism("x,y,z,loop", "0,0,bulb 1,1,bulb 0,2,bulb 0,3,bow 2,5,bow"), 20 + 40),
        ("x,0,1,3\n0,2,2,2\n10,2,2,2\n", 120),
        (";3;1,5;0\n10;2;2;2\n0;2;2;2\n", 120),
        ("x_cm,0,100,300\n0,-,200,200\n1000,200,200,200\n", 100),
        ("x,0,1,2\n0,0,0,0\n10,0,1,0\n20,,,\n", 20),
    ],
)
def test_volumes(volume, text, expected):
    assert volume(text) == pytest.approx(expected)


def test_a_whole_hull_on_one_side_of_its_file(volume):
    text = prism("x,y,z", "0,0 4,0 4,3 0,3")
    assert volume(text, half=False, origin=(0, 2, 0)) == pytest.approx(120)


def test_a_wigley_grid(volume):
    x, z = np.linspace(0, 100, 41), np.linspace(0, 6.25, 41)
    half_breadths = 5 * np.outer(1 - (x / 50 - 1) ** 2, 1 - (1 - z / 6.25) ** 2)
    rows = [["x", *z], *np.column_stack((x, half_breadths))]
    text = "\n".join(",".join(map(str, row)) for row in rows)
    # The trapezoidal rule loses 1/n^2 of a whole parabola, and a quarter of that of half of one.
    assert volume(text) == pytest.approx(4 / 9 * 6250 * (1 - 1 / 1600) * (1 - 1 / 6400))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no table"),
        ("solid hull\nendsolid", "no header"),
        ("0,0,0\n0,2,0\n", "no header"),
        ("x,WL1,WL2\nAP,1,2\n5,1,2\n10,1,2", "length_m.*waterline_spacing_m"),
        ("x,y,z\n", "no points"),
        ("x,y,z\n0,1,2\n0,1", "line 3, column 3: a number is missing"),
        ("x,y,z\n0,nan,2", "line 2, column 2"),
        ("x,y,z\n0,1,5,2", "4 cells"),
        ("x,y,z,lop\n0,1,2,3", "'lop' is unknown"),
        ("x_yd,y,z\n0,1,2", "not a unit"),
        ("x,y,z,loop\n0,1,2", "loop is missing"),
        (prism("x,y,z", "4,0 6,0 6,3 4,3"), "separate body"),
        ("x,0,2,1\n0,1,1,1\n9,1,1,1", "out of order"),
        ("x,0,1,2\n0,1,,1\n9,1,1,1", "line 2, column 3: a half-breadth is missing"),
        ("x,y,z\n#DIV/0!,1,2", "line 2, column 1"),
        ("x,0,1,2\n0,1,-1,1\n9,1,1,1", "negative"),
        ("x,0,1\n0,1,1", "fewer than two"),
    ],
)
def test_bad_tables(volume, text, message):
    with pytest.raises(InputError, match=message):
        volume(text)


@given(
    header=st.sampled_from(["x,y,z", "x,y,z,loop", "x,0,1,2"]),
    rows=st.lists(st.lists(st.sampled_from([*"001235", "-1", ""]), min_size=3, max_size=4)),
)
def test_any_table_gives_a_volume_or_an_input_error(volume, header, rows):
    try:
        found = volume("\n".join([header, *map(",".join, rows)]))
    except InputError:
        return
    assert 0 < found <= 6 * 10 * 6
