"""``heelwise simulate``, as a user runs it."""

import csv

import heelwise
from ships import BOX_CASE, write_box

SEA = ("--hs", 6, "--tz", 8, "--speed", 5, "--heading", 80, "--seed", 1)


def test_no_failure_is_told_as_a_bound_and_the_result_as_an_estimate(run, tmp_path):
    ran = run("simulate", write_box(tmp_path), "--hs", 1, "--tz", 8, "--hours", 1)
    said = " ".join(ran.out.split())
    assert ran.status == 0
    assert "not a rate of zero: under 1.02e-03 per s" in said
    assert "An estimate: the solver 'irregular' models roll only" in said
    assert "Acceleration is not counted" in said
    assert "[[crew_positions]]" in ran.err


def test_files_agree_with_the_json_and_keep_users_text(run, tmp_path):
    case, out = write_box(tmp_path, BOX_CASE.replace('"Box"', '"$x_1$ <b>"')), tmp_path / "out"
    ran = run("simulate", case, *SEA, "--hours", 3.5, "--roll-limit", 15, "--json", "--out", out)
    (found,) = ran.json["conditions"]
    lower, upper = found["failure_rate_bounds_per_s"]
    assert 0 < lower < found["failure_rate_per_s"] < upper
    assert "irregular solver" in ran.json["provenance"]["models"]
    assert heelwise.load_result(out / "simulation.json").model_dump(mode="json") == ran.json
    with (out / "simulation_1_loaded_history.csv").open(encoding="utf-8-sig") as stream:
        rows = list(csv.DictReader(stream))
    assert [float(row["roll_deg"]) for row in rows] == found["history"]["roll_deg"]
    assert sum(int(row["failure"]) for row in rows) == len(found["history"]["failure_time_s"]) > 0
    for part in ("history", "maxima"):
        assert "$x_1$ &lt;b&gt;" in (out / f"simulation_1_loaded_{part}.svg").read_text("utf-8")


def test_a_ship_that_is_not_simulated_never_reads_as_safe(run, tmp_path):
    case = write_box(tmp_path, BOX_CASE.replace("kg_m = 7.0", "kg_m = 8.5"))
    ran = run("simulate", case, *SEA, "--out", tmp_path / "out")
    assert ran.status == 3
    assert "Not simulated. GM is -0.33" in ran.out
    assert "No failure" not in ran.out
