import numpy as np
import pytest
from openpyxl import Workbook

from heelwise.plugin import InputError
from section_files import load, volume_and_centre

X = np.linspace(0, 100, 11)
Z = [0, 1.5, 3, 4.5, 6]
Y = np.round(np.outer([2, 5, 7, 8, 8, 8, 8, 7, 5, 2, 0], [0.5, 0.8, 0.9, 1, 1]), 2)
VOLUME = 2 * np.trapezoid(np.trapezoid(Y, Z), X)
NUMBERS = list(range(11))
NAMED = [f"WL-{index}" for index in range(5)]
SPACINGS = {"length_m": 100, "waterline_spacing_m": 1.5}


def table(corner, stations, waterlines, breadths=Y):
    return [[corner, *waterlines], *([x, *y] for x, y in zip(stations, breadths, strict=True))]


def text(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def transposed(rows):
    return list(zip(*rows, strict=True))


CLEAN = table("x", X, Z)
NUMBERED = table("", NUMBERS, NAMED)
WITH_X = [[label, *row] for label, row in zip(["Station", *NUMBERS], CLEAN, strict=True)]
WITH_Z = [["x", *NAMED], ["z (mm)", *(1000 * z for z in Z)], *(CLEAN[1:])]


@pytest.fixture
def read(tmp_path):
    return lambda content, **keys: load(tmp_path / "hull.txt", content, **keys)


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        (CLEAN, {}),
        (table(0, X, Z), {}),
        (table("", X[::-1], Z[::-1], Y[::-1, ::-1]), {}),
        (table("x (mm)", 1000 * X, [1000 * z for z in Z], 1000 * Y), {}),
        (table("x (m) / z (m)", X, Z, 1000 * Y), {"units": "mm"}),
        (NUMBERED, SPACINGS),
        (NUMBERED, {"station_spacing_m": 10, "waterlines_m": "0,1.5,3,4.5,6"}),
        (table("", NUMBERS, NAMED, 1000 * Y), SPACINGS | {"units": "mm"}),
        (table("", [f"St. {n}" for n in NUMBERS], [f"{z}m WL" for z in Z]), {"length_m": 100}),
        (table("", ["AP", *NUMBERS[1:-1], "F.P."], ["BL", *NAMED[1:]]), SPACINGS),
        (table("", ["FP", *NUMBERS[1:-1], "AP"], NAMED, Y[::-1]), SPACINGS),
        (
            table("STN", [*NUMBERS[:3], "3-6", *NUMBERS[7:]], Z, np.delete(Y, [4, 5, 6], 0)),
            {"length_m": 100},
        ),
        (WITH_X, {}),
        (WITH_Z, {"units": "m"}),
    ],
)
def test_every_style_gives_the_same_hull(read, rows, keys, turn):
    volume, centre = volume_and_centre(read(text(turn(rows)), **keys))
    assert volume == pytest.approx(VOLUME)
    assert centre == pytest.approx(volume_and_centre(read(text(CLEAN)))[1])


def test_titles_padding_and_spaces(read):
    in_mm = table("", 1000 * X, [1000 * z for z in Z], 1000 * Y)
    titles = [["Hull 412"], ["Lpp", 100, "B", 16], ["All dimensions in mm"], []]
    padded = text([["", *row, ""] for row in titles + in_mm], ";")
    assert volume_and_centre(read(padded))[0] == pytest.approx(VOLUME)
    assert volume_and_centre(read(text(NUMBERED, " "), **SPACINGS))[0] == pytest.approx(VOLUME)


def test_a_yards_workbook(tmp_path):
    book = Workbook()
    for row in (
        ["STN/WL", "0.0m", "2.0m", "8.0m", "UPPER\nDECK", "FORECASTLE", "HEIGHT", "HEIGHT"],
        [0, None, 4, 4, 4, None, 6],
        ["\N{VULGAR FRACTION ONE HALF}", 4, 4, 4, 4, None, 6],
        ["4,5,6", 4, 4, 4, 4, None, 6],
        ["9\N{VULGAR FRACTION ONE HALF}", 4, 4, 4, 4, 4, 6, 8],
        [10, "-", 4, 4, 4, 4, 6, 8],
        ["STERN CONTOUR", 1, 2, 3],
    ):
        book.active.append(row)
    other = book.create_sheet("Tanks")
    for row in CLEAN:
        other.append(row)
    book.save(path := tmp_path / "hull.xlsx")
    with pytest.raises(InputError, match="several"):
        load(path, length_m=100)
    hull = load(path, length_m=100, sheet="Sheet")
    assert volume_and_centre(hull)[0] == pytest.approx(8 * 6 * 100 - 2 * 8 * 2 * 5 / 2)
    assert "'STERN CONTOUR', 'FORECASTLE'" in hull.warnings[0]


@pytest.mark.parametrize(
    ("content", "keys", "message"),
    [
        (text(NUMBERED), {}, "length_m.*waterline_spacing_m"),
        (text(table("", NUMBERS, Z)), {}, "stations seem to be numbered"),
        (text(table("Stn/WL", NUMBERS, range(5))), {"length_m": 100}, "waterline_spacing_m"),
        (text(NUMBERED[:-2]), SPACINGS, "from 0 to 8.*whole"),
        (text(NUMBERED), {"length_m": 100, "waterlines_m": [0, 1]}, "5 waterlines"),
        (text(table("x", X, Z, 1000 * Y)), {}, "mixes units"),
        (text(table("", NUMBERS, NAMED, 1000 * Y)), SPACINGS, "Set units"),
        (text(WITH_X), {"length_m": 100}, "gives x itself"),
        (text(CLEAN)[:-10], {}, "line 12: .*cut short"),
        (text(CLEAN, " ").replace(" 1.0 ", " ", 1), {}, "line 2: .*spaces"),
        (text(CLEAN).replace("30.0", "3O.0"), {}, "line 5.*no station"),
        (text(CLEAN).replace("30.0", "300"), {}, "out of order"),
        (text(CLEAN).replace("1.5", "l.5", 1), {}, "column 3.*no waterline"),
        (text(CLEAN).replace("x,0", "x,#REF!", 1), {}, "column 2.*no waterline"),
        (text(CLEAN).replace(",6\n", ",NaN\n", 1), {}, "column 6.*no waterline"),
        (text(CLEAN).replace(",1.0,", ",n/a,", 1), {}, "'n/a' is not a number"),
        (text(table("", NUMBERS, NAMED, Y[np.arange(11) // 2])), SPACINGS, "line 12.*cut short"),
        (",0,2,4\n0,1,1,1\n5,1,1,1\n", {}, "option stations"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_what_is_unclear_is_refused(read, content, keys, message):
    with pytest.raises(InputError, match=message):
        read(content, **keys)


def test_a_table_that_stops_amidships_is_warned_of(read):
    assert "cut short" in read(text(CLEAN[:8])).warnings[0]
