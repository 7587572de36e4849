"""``heelwise freeboard``."""

import pytest

from heelwise.tasks.freeboard import Freeboard

CASE = """\
[ship]
name = "[red]Skiff"
lpp_m = 8.0
breadth_m = 2.0
depth_m = 0.7
service_speed_kn = 6.0

[[conditions]]
name = "=full"
draught_m = 0.52
gm_m = 0.5

[criteria.small-craft]
waves = "proposal"
"""


@pytest.mark.parametrize(
    ("choice", "required_m"),
    [
        ((), 0.25),
        (("--proposal",), 0.195),
        (("--area", "7"), 0.155),
        (("--area", "Tokyo Bay", "--offshore", 3), 0.125),
        (("--steepness", 0.06), 0.3),
    ],
)
def test_from_a_length_alone(run, choice, required_m):
    assert run("freeboard", "--length", 10, *choice, "--json").json["required_m"] == pytest.approx(
        required_m
    )
    assert f"{required_m:.3f} m is required" in run("freeboard", "--length", 10, *choice).out


def test_a_flag_replaces_the_choice_of_the_case(run, tmp_path):
    (case := tmp_path / "skiff.toml").write_text(CASE)
    assert run("freeboard", case, "--strict").status == 0
    ran = run("freeboard", case, "--rule", "--strict", "--out", tmp_path / "out")
    assert (ran.status, "[red]Skiff" in ran.out) == (1, True)
    stored = Freeboard.model_validate_json((tmp_path / "out" / "freeboard.json").read_text())
    assert stored.conditions[0].check.margin == pytest.approx(-0.02)
    assert "'=full,fail" in (tmp_path / "out" / "freeboard.csv").read_text("utf-8-sig")


def test_a_scatter_table_is_found_from_the_working_folder(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cases").mkdir()
    (tmp_path / "cases" / "skiff.toml").write_text(CASE)
    (tmp_path / "seas.csv").write_text("Hs/Tp,6,8\n1,1,0\n2,1,1\n")
    found = run("freeboard", "cases/skiff.toml", "--scatter", "seas.csv", "--json").json
    assert found["conditions"][0]["check"]["values"]["significant_period_s"] == pytest.approx(
        0.88 * 7, rel=1e-3
    )
    assert "seas.csv" in [each["file"] for each in found["provenance"]["inputs"]]


def test_the_areas_are_listed(run):
    assert "Genkai-nada" in run("freeboard", "--list-areas").out
    columns = run("freeboard", "--list-areas", "--json").json["table"]["columns"]
    assert columns["number"] == list(range(1, 38))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "either a case file or --length"),
        ("--length nan", "no craft is nan m long"),
        ("--length 9 --area Genkai", "Did you mean 'Genkai-nada'?"),
        ("--length 9 --area 38", "--area: no coastal area"),
        ("--length 9 --area 2.6", "--area: no coastal area"),
        ("--length 9 --area 17 --offshore 5", "Choose up to 4 nm"),
        ("--length 9 --area 17 --offshore 9", "--offshore: 9 is not allowed"),
        ("--length 9 --steepness 26", "--steepness: no wave has"),
        ("--length 9 --steepness nan", "--steepness"),
        ("--length 9 --reserve nan", "--reserve"),
        ("--length 9 --proposal --area 3", "Keep one"),
        ("--length 9 --climate", "has no climate"),
        ("--length 9 --period tz", "no scatter table"),
        ("--length 9 --scatter absent.csv", "absent.csv"),
        ("--length 9 --scatter absent.csv --period tx", "--period"),
    ],
)
def test_bad_input(run, arguments, message):
    ran = run("freeboard", *arguments.split())
    assert (ran.status, ran.out) == (2, "")
    assert message in " ".join(ran.err.split())
