"""The options for long work, and the choice of solver, on ``assess``."""

import pytest

from ships import BOX_CASE, write_box

PLUGIN = """\
from pathlib import Path

from heelwise.plugin import Check, Criterion, Trial, clause, hookimpl


class Rolling(Criterion):
    name = "rolling"

    @clause("max")
    def largest(self, context):
        for repeat in range(2):
            trial = Trial(3.0, 8.0, 1.2, 3.0, 600.0, repeat)
            found = context.simulate([trial], context.failure_levels())
            if Path(__file__).with_name("interrupt").exists():
                raise KeyboardInterrupt
        return Check.at_most(float(found.max_roll_rad[0]), 0.5, "rad")


@hookimpl
def heelwise_criteria():
    return [Rolling]
"""


@pytest.fixture
def assess(run, tmp_path):
    case = write_box(tmp_path)
    (plugin := tmp_path / "acme.py").write_text(PLUGIN)
    return lambda *more: run(
        "assess", case, "--plugin", plugin, "--only", "rolling", "--json", *more
    )


def test_an_interrupted_run_says_how_to_resume_and_does(assess, tmp_path):
    out = tmp_path / "out"
    (tmp_path / "interrupt").touch()
    status, printed, err = assess("--out", out)
    assert (status, printed) == (130, "")
    assert f"run the same command. Finished pieces in {out / 'pieces'}: 1." in err
    (tmp_path / "interrupt").unlink()
    resumed = assess("--out", out)
    assert "Resuming from" in resumed.err
    assert resumed.json == assess("--workers", 1).json
    assert "irregular solver" in resumed.json["provenance"]["models"]


def test_pieces_of_another_case_are_refused_until_a_restart(assess, tmp_path):
    out = tmp_path / "out"
    (tmp_path / "interrupt").touch()
    assess("--out", out)
    (tmp_path / "interrupt").unlink()
    write_box(tmp_path, BOX_CASE.replace("kg_m = 7.0", "kg_m = 6.5"))
    status, _, err = assess("--out", out)
    assert (status, "changed: case" in err, "--restart" in err) == (2, True, True)
    assert assess("--out", out, "--restart").json == assess().json


def test_a_run_that_simulates_nothing_saves_no_pieces(run, tmp_path):
    ran = run("assess", write_box(tmp_path), "--only", "is-code", "--out", tmp_path / "out")
    assert (ran.status, (tmp_path / "out/pieces").exists()) == (0, False)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--restart"], "Give --out too"),
        (["--scheduler", "tcp://127.0.0.1:0", "--workers", 2], "Keep one of them"),
        (["--scheduler", " "], "the address is empty"),
        (["--solver", "iregular"], "Did you mean 'irregular'?"),
    ],
)
def test_bad_options_are_explained(assess, options, message):
    status, _, err = assess(*options)
    assert (status, message in err) == (2, True)


def test_the_solver_may_be_one_for_irregular_seas(assess):
    models = assess("--solver", "irregular").json["provenance"]["models"]
    assert (models["solver"]["name"], models["irregular solver"]["name"]) == (
        "time-domain",
        "irregular",
    )


@pytest.mark.parametrize(
    ("line", "key"),
    [('solver = "irregular"', "irregular_solver"), ('irregular_solver = "averaging"', "solver")],
)
def test_a_solver_of_the_wrong_kind_is_told_its_key(run, tmp_path, line, key):
    case = write_box(tmp_path, BOX_CASE.replace("[models]", f"[models]\n{line}"))
    status, _, err = run("assess", case)
    assert (status, f"Give it as {key} in [models]" in err) == (2, True)


def test_a_finished_simulation_leaves_its_folder_free_for_another(run, container_ship, tmp_path):
    sea = ("--hs", "6", "--tz", "10", "--speed", "0", "--heading", "0", "--hours", "0.2")
    for seed in "12":
        given = ("--condition", "full load", "--seed", seed, "--out", tmp_path)
        assert run("simulate", container_ship, *sea, *given).status == 0
    assert not (tmp_path / "pieces").exists()
