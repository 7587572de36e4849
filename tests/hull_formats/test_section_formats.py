import contextlib
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heelwise.plugin import InputError
from section_files import (
    CENTRE_X,
    FILES,
    VOLUME,
    freeship,
    ghs_file,
    load,
    volume_and_centre,
)

WEDGE = pytest.approx((VOLUME, CENTRE_X))
COUNTED = ["a.mgf", "a.txt", "geomet.out", "a.gf"]


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("suffix", ["", ".txt", ".dat", ".out", ".csv", ".unknown"])
def test_every_format_gives_the_same_ship_under_any_general_suffix(tmp_path, name, suffix):
    assert volume_and_centre(load(tmp_path / (name + suffix), FILES[name])) == WEDGE


@pytest.mark.parametrize("name", FILES)
def test_as_windows_saves_it(tmp_path, name):
    content = FILES[name].replace("\n", "\r\n").upper().encode("utf-16")
    assert volume_and_centre(load(tmp_path / name, content)) == WEDGE


@pytest.mark.parametrize("name", ["a.mgf", "a.txt", "geomet.out"])
def test_decimal_commas(tmp_path, name):
    text = freeship(1) if name == "a.txt" else FILES[name]
    assert volume_and_centre(load(tmp_path / name, text.replace(".", ","))) == WEDGE


@pytest.mark.parametrize("name", COUNTED)
def test_a_file_cut_anywhere_is_refused(tmp_path, name):
    text = FILES[name].rstrip()
    for size in range(len(text)):
        with pytest.raises(InputError):
            load(tmp_path / name, text[:size])
    with pytest.raises(InputError, match=r"line \d+: .*cut short"):
        load(tmp_path / name, text[: text.rindex("\n", 0, len(text) * 3 // 4)])


@pytest.mark.parametrize("name", FILES)
def test_an_empty_file(tmp_path, name):
    with pytest.raises(InputError, match=r"empty|no table"):
        load(tmp_path / name, "")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.gf", FILES["a.mgf"], "suffix is that of the format 'ghs'.*seems to be 'shipx'"),
        ("a.stl", FILES["a.gf"], "seems to be 'ghs'.*Set format to ghs"),
        ("a.mgf", FILES["grid.csv"], "seems to be 'offsets'"),
        ("a.txt", "Dear yard,\nplease send the lines.", "fits no hull format"),
        ("a.hyd", "99\nDATA-CHECK PROPERTIES\n", "ShipX hydrostatics report"),
        ("a.fbm", "\0\1", "DELFTship project"),
        ("a.mgf", FILES["a.mgf"].replace("\n3\n", "\n999999999999\n", 1), "cut short"),
        ("a.out", FILES["geomet.out"].replace("5 T", "999999999 T"), "section 6 of"),
        ("a.out", FILES["geomet.out"].replace("5 T", "4 T"), "more numbers follow"),
        ("a.gf", FILES["a.gf"].replace("\n5\n", "\n4\n"), "goes on beyond its 4 sections"),
        ("a.gf", FILES["a.gf"].replace(",3\n", ",1e11\n", 1), "line 27"),
        ("a.txt", FILES["a.txt"].replace("\n\n", "\n", 1), "line 2: this curve is no station"),
        ("a.txt", FILES["a.txt"].replace("8.0", "nan", 1), "line 7: 'nan'"),
    ],
    ids=lambda value: value[:12],
)
def test_what_is_refused(tmp_path, name, content, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path / name, content)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.out", "2 T 3\n" + "{} 4 0\n4 4 6 6\n3 0 0 3\n" * 2),
        ("a.out", "2 .false. 3\n" + "{} 8 1 4\n-6 -6 -4 -4 4 4 6 6\n3 0 0 3 3 0 0 3\n" * 2),
        ("a.mgf", "\n\n\n\n10\n" + "1\n{}\n4\n6 3\n6 0\n4 0\n4 3\n" * 2),
    ],
)
def test_catamarans(tmp_path, name, text):
    assert volume_and_centre(load(tmp_path / name, text.format(-5, 5))) == pytest.approx((120, 5))


def box(first, last, y, bottom, top):
    return {x: [(0, bottom), (y, bottom), (y, top), (0, top)] for x in (first, last)}


HULL = (0, 1, "0,0,0", box(-100, 0, 10, 0, 8))
SKEG = {x: [(4, -1), (6, -1), (6, 0), (4, 0), (4, -1)] for x in (-20, 0)}
TAPERED = {-100: [(0, 0), (4, 0), (4, 3), (4, 8)], 0: [(0, 0), (10, 0), (10, 8), (0, 8)]}


@pytest.mark.parametrize(
    ("components", "expected"),
    [
        ([HULL, (0, 1, "-30,0,8", box(0, 20, 5, 0, 3))], 16000 + 600),
        ([HULL, (0, 1, "0,0,0", box(-120, -100, 10, 0, 8))], 16000 + 3200),
        ([HULL, (0, -1, "0,0,0", box(-60, -50, 2, 0, 8))], 16000 - 320),
        ([HULL, (0, -1, "0,0,0", box(-60, -50, 2, 2, 4))], 16000 - 80),
        ([(0, -1, "0,0,0", box(-60, -50, 12, 2, 4)), HULL], 16000 - 400),
        ([HULL, (0, 1, "0,0,0", box(-60, -50, 2, 6, 10))], 16000 + 80),
        ([HULL, (0, 1, "0,0,0", SKEG)], 16000 + 80),
        ([HULL, (1, 1, "0,0,0", SKEG), (-1, 1, "0,0,0", SKEG)], 16000 + 80),
        ([(0, 1, f"0,{y},0", box(-100, 0, 2, 0, 8)) for y in (-9, 9)], 6400),
        ([(0, 1, "0,0,0", TAPERED), (0, 1, "0,0,0", box(-70, -40, 1, 8, 9))], 11200 + 60),
    ],
)
def test_ghs_components(tmp_path, components, expected):
    hull = load(tmp_path / "a.gf", ghs_file(*components), units="m")
    assert volume_and_centre(hull)[0] == pytest.approx(expected)


def test_ghs_options(tmp_path):
    path, porous = tmp_path / "a.gf", (0, 0.5, "0,0,0", SKEG)
    with pytest.raises(InputError, match="leave_out to C1"):
        load(path, ghs_file(HULL, porous))
    hull = load(path, leave_out="c1", units="m")
    assert volume_and_centre(hull)[0] == pytest.approx(16000)
    assert "Left out the components C1." in hull.repairs
    assert "read in feet" in load(path, ghs_file(HULL, header="P:M")).warnings[0]
    with pytest.raises(InputError, match="Set units"):
        load(path, ghs_file(HULL, header="\\From FREE!ship Plus\nP:M"))
    with pytest.raises(InputError, match="no part displaces"):
        load(path, ghs_file(HULL, kind=4))


@pytest.mark.parametrize(
    ("name", "keys", "expected"),
    [
        ("s175.mgf", {"cut_at_m": 9.5}, 24015),
        ("hull_30fr.gf", {"cut_at_m": 5}, 5029),
        ("OffsetTable.txt", {"length_m": 146, "waterline_spacing_m": 1.5}, 24337),
    ],
)
def test_reference_volumes(shared, name, keys, expected):
    hull = load(shared / "formats" / name, **keys)
    assert volume_and_centre(hull)[0] == pytest.approx(expected, abs=1)


@pytest.mark.parametrize(
    ("name", "keys", "length_m"),
    [
        ("Cotas.xlsx", {}, 15.5),
        ("MOULDED_OFFSET.xlsx", {"length_m": 174}, 174),
        ("geomet.out", {}, 18),
        ("Round_hull_import_demo.txt", {}, 15.354),
    ],
)
def test_other_samples_open(shared, name, keys, length_m):
    x_m = load(shared / "formats" / name, **keys).section_x_m
    assert x_m[-1] - x_m[0] == pytest.approx(length_m, abs=1e-3)


DAMAGED = FILES | {
    "parts.gf": ghs_file((0, 1, "0,0,0", TAPERED), (0, -1, "0,0,2", SKEG)),
    "yard.csv": "Stn,BL,1m,2m,Deck,Height\nAP,,1,2,2,3\n4-6,1,2,2,2,3\n9,0,1,1,2,3\nFP,,,0,1,4\n",
}
WORDS = ["", "0", "1", "-1", "2", "3", "1e308", "-1e308", "1e-300", "1e9", "nan", "\n", "*", "**"]
WORDS += ["T", "EOF", "AP", "FP", "WL1", "x", "z", "1/2", "1-3", "-", "mm", "\0", '"', "\u00bd"]


@pytest.mark.parametrize("name", DAMAGED)
@settings(max_examples=40, derandomize=True, deadline=None)
@given(edits=st.lists(st.tuples(st.integers(0, 999), st.sampled_from(WORDS)), max_size=4))
def test_a_damaged_file_gives_a_hull_or_an_input_error(tmp_path_factory, name, edits):
    words = re.split(r"([\s,])", DAMAGED[name])
    for index, word in edits:
        words[index % len(words)] = word
    keys = {"length_m": 20} if name == "yard.csv" else {}
    with contextlib.suppress(InputError):
        hull = load(tmp_path_factory.getbasetemp() / name, "".join(words), **keys)
        assert volume_and_centre(hull)[0] > 0
