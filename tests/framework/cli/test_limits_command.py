import csv
import json
from xml.etree import ElementTree

import pytest

import limit_rules
from heelwise.report.limits.plot import joined
from heelwise.tasks.limits.results import Limits
from ships import BOX_CASE, write_box

SCAN = ("--draughts", "6,8", "--gm", "0:4:0.5", "--plugin", limit_rules.__file__)


def test_the_table_gives_each_band_and_says_what_is_open(run, tmp_path):
    ran = run("limits", write_box(tmp_path), *SCAN, "--only", "acme.bands")
    rows = [" ".join(line.split()) for line in ran.out.splitlines()]
    assert ran.status == 0
    assert "8.00 0.340 to 1.330 6.837 to 7.826 acme.bands.tender acme.bands.tender" in rows
    assert "8.00 2.010 to 4.000 4.167 to 6.156 acme.bands.stiff open: end of scan" in rows
    assert "narrower than the scan's step can be missed" in " ".join(rows)


def test_every_output_names_what_was_left_out_and_keeps_names_as_text(run, tmp_path):
    name = "=1+1 <script> $x_1$"
    case = write_box(tmp_path, BOX_CASE.replace('"Box"', f'"{name}"'))
    out = tmp_path / "out"
    ran = run("limits", case, *SCAN, "--draughts", "8", "--gm", "1,1.2", "--out", out)
    assert "LEFT OUT: other.lacking" in ran.out
    result = Limits.model_validate(json.loads((out / "limits.json").read_text(encoding="utf-8")))
    assert "other.lacking" in [each.id for each in result.left_out]
    drawn = " ".join(ElementTree.parse(out / "limits.svg").getroot().itertext())
    assert name in drawn
    assert "LEFT OUT: other.lacking" in drawn
    assert (out / "limits.png").read_bytes().startswith(b"\x89PNG")
    rows = list(csv.DictReader((out / "limits.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert (rows[0]["ship"], rows[0]["criterion"]) == (f"'{name}", "all")
    assert "Left out: other.lacking" in rows[0]["note"]
    [window] = [row for row in rows if row["criterion"] == "acme.window"]
    assert (window["least_gm_m"], window["greatest_kg_m"]) == ("1.0", "7.166")


def test_an_error_at_any_point_gives_status_3(run, tmp_path):
    options = '[criteria."other.lacking"]\nabove_m = 3.0\nraises = true\n'
    case = write_box(tmp_path, BOX_CASE + options)
    ran = run("limits", case, *SCAN, "--only", "other.lacking", "--json")
    assert ran.status == 3
    assert ran.json["draughts"][0]["bands"][0]["greatest_gm"]["beyond"] == "error"
    assert "NOT COMPUTED" in ran.err


def test_an_empty_result_says_why(run, tmp_path):
    ran = run("limits", write_box(tmp_path), *SCAN, "--only", "acme,other.lacking")
    said = " ".join(ran.out.split())
    assert "no GM in the scan satisfies other.lacking" in said
    assert "[[crew_positions]]" in said


@pytest.mark.parametrize(
    ("these", "those", "filled"),
    [
        ([(1, 3)], [(2, 4)], [((1, 3), (2, 4))]),
        ([(1, 2)], [(3, 4)], []),
        ([(1, 5)], [(0, 2), (3, 6)], [((1, 2), (1, 2)), ((1, 5), (3, 6))]),
    ],
)
def test_the_plot_does_not_fill_a_gap_where_a_band_splits(these, those, filled):
    assert joined(these, those) == filled
