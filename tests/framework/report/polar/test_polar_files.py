import csv
import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.colors import to_hex, to_rgb
from matplotlib.path import Path
from PIL import Image

import heelwise
from heelwise.core.progress import reporting_to
from heelwise.report.drawing import house_style
from heelwise.report.fonts import wrapped
from heelwise.report.polar.atlas import Atlas
from heelwise.report.polar.disc import Dial, Disc, draw_disc
from heelwise.report.polar.files import files_of
from heelwise.report.polar.grid import HUB, Grid, on_disc
from heelwise.report.polar.paper import Paper
from heelwise.report.polar.scales import EXCEEDANCE, ROLL
from heelwise.report.raster import png_of
from heelwise.tasks.polar.results import ConditionPolar, Polar, SeaSummary

ALL_ROUND = tuple(range(0, 360, 5))
SPEEDS_KN = tuple(range(21))


@pytest.fixture(scope="module")
def made_up(container_ship):
    """Makes a result with one condition for each set of changes."""
    real = heelwise.gz(heelwise.load_case(container_ship), [0, 10])
    chart = [[0, 10, 30], [0, 60, 5]]

    def make(*changes, sea=None):
        usual = {
            "name": "deep",
            "hydrostatics": real.conditions[0].hydrostatics,
            "warnings": (),
            "hs_m": [4.5],
            "tz_s": [9.5],
            "speed_kn": [0, 2],
            "heading_deg": [0, 10, 20],
            "roll_deg": [[chart]],
        }
        return Polar(
            **{name: getattr(real, name) for name in ("ship", "provenance", "repairs", "warnings")},
            roll_limit_deg=25,
            encounter="spectrum",
            long_crested=False,
            direct_excitation=False,
            sea=sea,
            conditions=[ConditionPolar(**usual | each) for each in changes or [{}]],
        )

    make.chart = chart
    return make


def covers(area, heading_deg, radius):
    point = on_disc(heading_deg, radius)
    return sum(Path(loop).contains_point(point) for loop in area.to_polygons()) % 2 == 1


def words(svg):
    return [each.text for each in ElementTree.fromstring(svg).findall(".//{*}text")]


def rows(files):
    return list(csv.DictReader(io.StringIO(files["polar.csv"].lstrip("\ufeff"))))


def test_a_sea_from_starboard_is_painted_on_the_right_and_a_head_sea_at_the_top():
    values = np.zeros((21, 72))
    values[:, 12:25], values[:, :4], values[:, -3:] = 32, 12, 12
    with house_style():
        paper = Paper(4, 4)
        disc = Disc(Grid(SPEEDS_KN, ALL_ROUND, True, 2), values, ROLL, 25)
        draw_disc(paper, (2, 2), 4, disc, Dial("{:g} kn", 1, None))
        image = Image.open(io.BytesIO(png_of(paper.figure))).convert("RGB")
    for place, band in {(450, 320): 6, (150, 320): 0, (310, 150): 2, (310, 450): 0}.items():
        assert image.getpixel(place) == pytest.approx(
            np.array(to_rgb(ROLL.colours[band])) * 255, abs=6
        )
    assert to_hex(np.array(image.getpixel((0, 0))) / 255) == "#ffffff"


def test_a_zone_all_round_is_two_circles_with_no_seam():
    values = np.tile(np.array(SPEEDS_KN)[:, None] * 2.0, 72)
    outline = Grid(SPEEDS_KN, ALL_ROUND, True, 2).outline_above(values, 25)
    steps = np.linalg.norm(np.diff(outline.vertices, axis=0), axis=1)
    drawn = steps[outline.codes[1:] == Path.LINETO].sum()
    assert drawn == pytest.approx(2 * np.pi * (1 + HUB + (1 - HUB) * 12.5 / 20), rel=1e-3)


@pytest.mark.parametrize("symmetric", [True, False])
def test_half_a_chart_is_mirrored_in_standard_seas_only(symmetric):
    grid = Grid(SPEEDS_KN, range(0, 181, 10), symmetric, 2)
    values = np.zeros((21, 19))
    values[:, 2:5] = 30
    computed, danger = grid.areas_above(values, [-1, 25])
    assert covers(danger, 31, 0.5)
    assert not covers(danger, 211, 0.5)
    assert covers(danger, 329, 0.5) == covers(computed, 271, 0.5) == symmetric != grid.has_gaps


@given(
    st.lists(st.sampled_from(range(0, 361, 5)), min_size=1, max_size=60),
    st.lists(st.integers(0, 20), min_size=1, max_size=12),
    st.integers(0, 99),
)
def test_any_grid_is_painted_where_it_was_computed_and_nowhere_else(headings, speeds, seed):
    values = np.random.default_rng(seed).choice([0.0, 50.0], (len(speeds), len(headings)))
    grid = Grid(speeds, headings, False, 2)
    computed, danger = grid.areas_above(values, [-1, 25])
    angles = np.array(headings) % 360
    for row, column in list(np.ndindex(values.shape))[:: values.size // 4 + 1]:
        same = np.ix_(np.equal(speeds, speeds[row]), angles == angles[column])
        radius = grid.radius(speeds[row])
        near = [(headings[column] + a, radius + r) for a in (-0.2, 0.2) for r in (-2e-3, 2e-3)]
        assert any(covers(computed, *place) for place in near)
        assert any(covers(danger, *place) for place in near) == (values[same].max() > 25)
    for heading in range(1, 360, 20):
        if np.abs((angles - heading + 180) % 360 - 180).min() > 7.5:
            assert not covers(computed, heading, grid.radius(speeds[0] + 0.01))
    for speed in range(21):
        if np.abs(np.subtract(speeds, speed)).min() > 1:
            assert not covers(computed, headings[0] + 0.2, grid.radius(speed + 0.01))


@pytest.mark.parametrize("scale", [ROLL, EXCEEDANCE])
def test_colours_darken_steadily_from_nearly_white(scale):
    grey = np.array([to_rgb(colour) for colour in scale.colours]) @ [0.299, 0.587, 0.114]
    assert len(grey) == len(scale.edges) - 1
    assert grey[0] > 0.97
    assert np.diff(grey).max() < -0.05


def test_every_chart_has_its_files_and_its_rows(made_up):
    chart = made_up.chart
    share = [[0, 0, 0.25], [0, 0.5, 0]]
    result = made_up(
        {
            "tz_s": [9.5, 8],
            "roll_deg": [[chart] * 2],
            "worst_roll_deg": [chart],
            "exceedance": share,
        }
    )
    heard = []
    with reporting_to(lambda *report: heard.append(report)):
        files = files_of(result)
    own = ["hs-4.5m_worst-period", "hs-4.5m_all-periods", "exceedance"]
    own += ["by-period/hs-4.5m_tz-9.5s", "by-period/hs-4.5m_tz-8s"]
    pictures = ["polar_sheet", *(f"1_deep/{name}" for name in own)]
    assert set(files) == {"polar.json", "polar.csv", "polar.pdf"} | {
        f"{name}.{kind}" for name in pictures for kind in ("png", "svg")
    }
    assert Polar.model_validate_json(files["polar.json"]) == result
    assert len(re.findall(rb"/MediaBox \[ 0 0 595\.2\d* 841\.8\d* \]", files["polar.pdf"])) == 4
    assert {("Drawing the charts", 6, 6), ("Drawing the booklet", 4, 4)} <= set(heard)
    at_point = [
        (row["chart"], row["tz_s"], row["roll_deg"], row["exceedance"])
        for row in rows(files)
        if (row["speed_kn"], row["heading_deg"]) == ("0.0", "20.0")
    ]
    assert at_point == [
        ("sea-state", "9.5", "30.0", ""),
        ("sea-state", "8.0", "30.0", ""),
        ("worst-period", "", "30.0", ""),
        ("exceedance", "", "", "0.25"),
    ]


def test_the_sheet_runs_by_gm_and_then_by_height(made_up):
    floating = made_up().conditions[0].hydrostatics
    two = {"hs_m": [6.0, 2.0], "roll_deg": [[np.full((2, 3), 25.01)], [np.zeros((2, 3))]]}
    two["roll_deg"] = np.array(two["roll_deg"]).tolist()
    result = made_up(
        *(two | {"hydrostatics": floating.model_copy(update={"gm_m": gm})} for gm in (3.0, 1.0))
    )
    assert [(each.caption, each.remark) for each in Atlas(result, "knots").sheet().panels] == [
        (f"GM {gm}.00 m, Hs {hs} m", f"{most} · deep")
        for gm in (1, 3)
        for hs, most in ((2, "under 1°"), (6, "up to 26°"))
    ]


def test_a_condition_that_failed_says_so_everywhere(made_up):
    files = files_of(made_up({"error": "GM is negative", "roll_deg": None}), formats=["svg", "pdf"])
    assert {"NOT COMPUTED", "GM is negative"} <= set(words(files["1_deep/not-computed.svg"]))
    assert "NOT COMPUTED" in words(files["polar_sheet.svg"])
    assert [(row["roll_deg"], row["error"]) for row in rows(files)] == [("", "GM is negative")]


def test_a_measured_sea_is_charted_by_compass(made_up):
    sea = SeaSummary(label="Buoy", hs_m=4.5, tz_s=9.5, tp_s=13, from_deg=359.8)
    files = files_of(made_up(sea=sea), "froude", ["svg"])
    shown = words(files["1_deep/sea.svg"])
    assert {"N", "E", "030°", "Not computed", "Fn 0.02"} <= set(shown)
    assert "head sea" not in shown
    assert any(text.startswith("Buoy (Hs 4.5 m") and "from 000°" in text for text in shown)
    last = rows(files)[-1]
    assert last["course_deg"] == "20.0"
    assert float(last["froude_number"]) == pytest.approx(1.0289 / (9.81 * 260) ** 0.5, abs=1e-4)


def test_names_stay_text(made_up):
    name = r"=$\x_1$ <script>"
    files = files_of(made_up({"name": name + "\x01"}))
    assert any(name in text for text in words(files["1_x-1-script/hs-4.5m_tz-9.5s.svg"]))
    assert rows(files)[0]["condition"].startswith(f"'{name}")


def test_a_glyph_that_no_font_has_is_reported_once(made_up, caplog):
    files_of(made_up({"name": "\U000e0fff \U0003fff0"}), formats=["png"])
    (record,) = (each for each in caplog.records if each.name == "heelwise")
    assert "U+3FFF0" in record.getMessage()
    assert "Install a font" in record.getMessage()


@given(st.text(st.sampled_from("iW 満"), max_size=200))
def test_wrapping_loses_nothing(text):
    lines = wrapped(text, 2, 12)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert all(line.count("W") + line.count("満") <= 12 for line in lines)


@pytest.mark.parametrize("wrong", [{"radius": "mph"}, {"formats": ["gif"]}])
def test_unknown_choices_are_refused(made_up, wrong):
    with pytest.raises(heelwise.InputError, match="Choose"):
        files_of(made_up(), **wrong)
