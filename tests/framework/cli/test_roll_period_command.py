import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.tasks.roll_period.task import roll_period
from roll_records import free_decay, roll_at_sea, write_record
from ships import BOX_CASE, write_box


@pytest.mark.parametrize(
    ("arguments", "key", "value", "source"),
    [
        ("--gm 4", "period_s", 16, "breadth"),
        ("--period 32", "gm_m", 1, "breadth"),
        ("--gm 4 --gyradius 15", "period_s", 15.045, "gyradius"),
        ("--gm 4 --period 15.045", "gyradius_m", 15, "measured"),
        ("--gm 4 --is-code --draught 10 --length 200", "period_s", 15.16, "is-code"),
    ],
)
def test_the_formulas(run, arguments, key, value, source):
    ran = run("roll-period", "--breadth", 40, "--json", *arguments.split())
    (answer,) = ran.json["conditions"]
    assert (answer[key], answer["source"]) == (pytest.approx(value, rel=3e-4), source)
    assert ("IS Code" in ran.err) == (source == "is-code")


@given(st.floats(3, 70), st.floats(0.05, 15))
def test_gm_returns_from_its_period(breadth_m, gm_m):
    period_s = roll_period(breadth_m=breadth_m, gm_m=gm_m).conditions[0].period_s
    back = roll_period(breadth_m=breadth_m, period_s=period_s).conditions[0]
    assert back.gm_m == pytest.approx(gm_m)


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "--gm 1",
        "--breadth 30",
        "--breadth 30 --gm 0",
        "--breadth 30 --period nan",
        "--breadth 30 --gm 1 --is-code",
        "--breadth 30 --gm 1 --period 20 --gyradius 12",
        "--breadth 30 --gm 1 --model-scale 20",
        "--log absent.csv",
        "--decay absent.csv --terms quartic",
    ],
)
def test_bad_requests_are_input_errors(run, arguments):
    assert run("roll-period", *arguments.split())[:2] == (2, "")


def test_a_measured_period_calibrates_the_other_conditions(run, tmp_path):
    more = '[[conditions]]\nname = "{}"\ndraught_m = 8.0\ngm_m = {}\n'.format
    text = BOX_CASE.replace("kg_m = 7.0", "gm_m = 1.0\nroll_period_s = 18.0")
    case = write_box(tmp_path, text + more("stiff", 4.0) + more("unstable", -0.1))
    answers = run("roll-period", case, "--json").json["conditions"]
    assert [each["period_s"] for each in answers] == pytest.approx([18, 8, 9, None])
    assert answers[2]["calibrated_on"] == "loaded"
    assert "2.25" in run("roll-period", case, "--period", 12).out


def test_a_log_gives_gm_with_its_interval_and_a_picture(run, tmp_path):
    log = write_record(tmp_path / "log.csv", *roll_at_sea(1))
    result = run("roll-period", "--log", log, "--breadth", 35, "--json", "--out", tmp_path).json
    low, high = result["conditions"][0]["gm_interval_m"]
    assert low < 4 < high
    assert (tmp_path / "roll-period.png").read_bytes().startswith(b"\x89PNG")
    assert "follows the waves" in run("roll-period", "--log", log).out


def test_a_decay_record_gives_a_line_for_the_case_file(run, tmp_path):
    record = write_record(tmp_path / "decay.csv", *free_decay())
    ran = run("roll-period", write_box(tmp_path), "--decay", record, "--out", tmp_path)
    pasted = tomllib.loads(ran.out.splitlines()[-1])["damping"]
    assert pasted == {"name": "coefficients", "alpha_per_s": 0.008, "beta": 0.4, "gamma_s": 0}
    assert (tmp_path / "roll-decay.png").is_file()
