"""The commands as users run them."""

import hashlib
import subprocess
import sys

import pytest

import heelwise
from ships import BOX_CASE, write_box

ROLL = "sgisc.parametric-roll"


def test_a_newcomer_writes_the_example_and_assesses_it(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ran = run("example")
    ran = run(*ran.out.splitlines()[-1].split()[1:], "--only", ROLL, "--details", "--out", "out")
    assert ran.status == 0
    assert "Fails l1, c1, c2." in ran.out
    assert "Resonant" in ran.out
    assert len(list((tmp_path / "out/plots").glob("*.png"))) == 4
    assert "Example container ship" in (tmp_path / "out/report.html").read_text(encoding="utf-8")
    stored = heelwise.Assessment.model_validate_json(
        (tmp_path / "out/assessment.json").read_bytes()
    )
    assert stored == heelwise.assess(heelwise.load_case("container-ship.toml"), [ROLL])


def test_the_json_of_assess(run, tmp_path):
    case = write_box(tmp_path)
    result = run("assess", case, "--json", "--only", f"{ROLL}.l1,{ROLL}.c2").json
    assert result["format_version"] == 1
    assert result["provenance"]["models"]["damping"]["options"]["alpha_per_s"] == 0.01
    assert result["provenance"]["inputs"] == [
        {"file": path.name, "sha256": hashlib.sha256(path.read_bytes()).hexdigest()}
        for path in (case, case.with_suffix(".obj"))
    ]
    (condition,) = result["conditions"]
    assert {"volume_m3", "lcb_m", "kb_m", "km_m", "gm_m"} <= condition["hydrostatics"].keys()
    assert [check["id"] for check in condition["checks"]] == [f"{ROLL}.l1", f"{ROLL}.c2"]
    assert {"status", "value", "limit", "unit", "margin", "clause", "reason"} < set(
        condition["checks"][0]
    )
    assert [(each["id"], each["status"]) for each in condition["verdicts"]] == [(ROLL, "pass")]


def test_strict_tells_a_failure_from_a_pass(run, container_ship):
    names = [each.name for each in heelwise.load_case(container_ship).conditions]
    strict = ("assess", container_ship, "--only", ROLL, "--strict")
    assert sorted(run(*strict, "--condition", name).status for name in names) == [0, 1]


@pytest.mark.parametrize("gm_m", [0.0, -0.5])
def test_a_ship_with_no_gm_fails(run, tmp_path, gm_m):
    case = write_box(tmp_path, BOX_CASE.replace("kg_m = 7.0", f"gm_m = {gm_m}"))
    ran = run("assess", case, "--json", "--only", ROLL)
    assert ran.status == 0
    assert {check["status"] for check in ran.json["conditions"][0]["checks"]} == {"fail"}
    assert "will not stay upright" in ran.err
    assert run("assess", case, "--strict").status == 1


def test_a_check_in_error_gives_status_3(run, tmp_path):
    (tmp_path / "rule.py").write_text(
        "from heelwise.plugin import *\n"
        "class Rule(Criterion):\n"
        "    name = 'acme'\n"
        "    a = clause('a')(lambda self, context: context.nothing)\n"
        "heelwise_criteria = hookimpl(lambda: [Rule])\n"
    )
    ran = run("assess", write_box(tmp_path), "--plugin", tmp_path / "rule.py", "--strict")
    assert ran.status == 3
    assert "AttributeError" in ran.out


def test_a_changed_threshold_is_shown(run, tmp_path):
    lashed = BOX_CASE.replace("[ship]", "[ship]\nroll_limit_deg = 20")
    ran = run("assess", write_box(tmp_path, f'{lashed}[criteria."{ROLL}"]\nc1_limit = 0.1\n'))
    assert "roll_limit_deg is 20 in place of 25" in ran.out
    assert "c1_limit is 0.1 in place of 0.06" in ran.out
    leaning_on_it = run("assess", tmp_path / "box.toml", "--only", "measures.parametric-roll")
    assert "c1_limit is 0.1 in place of 0.06" in leaning_on_it.out


def test_gz(run, tmp_path):
    ran = run("gz", write_box(tmp_path), "--heels", "-90, 90", "--json", "--out", tmp_path / "out")
    assert ran.json["conditions"][0]["heel_deg"] == [-90, 90]
    assert ran.json["conditions"][0]["gz_m"] == pytest.approx([-1, 1], abs=1e-6)
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["gz.json", "gz.png"]


@pytest.mark.parametrize("name", ["[/bold] :ship:", "$x_1^$", "../..", "満載"])
def test_names_stay_text(run, tmp_path, name):
    case = write_box(tmp_path, BOX_CASE.replace("loaded", name).replace("Box", name))
    for command in ("assess", "gz"):
        ran = run(command, case, "--out", tmp_path / "out")
        assert ran.status == 0
        assert ran.out.count(name) >= 2
    assert sorted(path.name for path in tmp_path.iterdir()) == ["box.obj", "box.toml", "out"]


def test_plugins_lists_every_kind(run):
    providers = run("plugins", "--json").json["providers"]
    assert len({each["kind"] for each in providers}) >= 6
    assert all(each["summary"] for each in providers)
    assert "alpha_per_s (required)" in run("plugins").out


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [("--help", "numpy pydantic rich"), ("plugins", "numba scipy matplotlib trimesh")],
)
def test_heavy_imports_wait_until_they_are_used(arguments, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "heelwise", arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "heelwise" in imported
    assert imported.isdisjoint(unwanted.split())
