import csv
import json

import pytest

import heelwise
import limit_rules
from heelwise.report.sweep.files import COLUMNS
from ships import BOX_CASE, write_box

WINDOW = ("--only", "acme.window", "--plugin", limit_rules.__file__)


@pytest.fixture(scope="module")
def box(tmp_path_factory):
    return write_box(tmp_path_factory.mktemp("box"))


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (("--gm", "1,2", "--strict"), 0),
        (("--gm", "-1,2"), 0),
        (("--gm", "-1,2", "--strict"), 1),
        (("--gm", "1", "--kg", "7"), 2),
        (("--draughts", "8,x"), 2),
        (("--draughts", "8,30", "--strict"), 3),
    ],
)
def test_exit_status(run, box, arguments, status):
    ran = run("sweep", box, *WINDOW, *arguments)
    assert ran.status == status
    assert ("rows" in ran.out) == (status != 2)


def test_the_summary_names_what_fails_and_why_a_point_has_no_answer(run, box):
    seas = ("--hs", "3", "--tz", "9", "--speeds", "0", "--headings", "0,90", "--hours", "0.02")
    out = run("sweep", box, *WINDOW, "--draughts", "8,30", "--gm", "1,4", *seas).out
    for text in ("fail: acme.window", "At point 2 and 1 more: This point cannot", "simulated"):
        assert text in out


def test_files_keep_text_as_text_and_load_again(run, box, tmp_path):
    names = ["=1+1 $x_1$ [red]<script>", "第一丸"]
    old = json.dumps(heelwise.load_case(box).ship.name)
    cases = []
    for number, name in enumerate(names):
        (tmp_path / str(number)).mkdir()
        cases.append(write_box(tmp_path / str(number), BOX_CASE.replace(old, json.dumps(name), 1)))
    out = tmp_path / "out"
    arguments = ("sweep", *cases, *WINDOW, "--gm", "-1,1", "--out", out)
    assert all(name in run(*arguments).out for name in names)
    with (out / "sweep.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert tuple(rows[0]) == COLUMNS
    assert [row["ship"] for row in rows] == 6 * [f"'{names[0]}"] + 6 * [names[1]]
    assert (rows[0]["gm_m"], rows[0]["status"], rows[0]["hs_m"]) == ("-1.0", "fail", "")
    assert "will not stay upright" in (out / "sweep-warnings.csv").read_text("utf-8")
    assert "=1+1 $x_1$ [red]&lt;script&gt;" in (out / "sweep.svg").read_text("utf-8")
    stored = heelwise.load_result(out / "sweep.json")
    assert stored.model_dump(mode="json") == run(*arguments[:-2], "--json").json
