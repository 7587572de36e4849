"""The tables of the bridge page, and the command that writes it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import heelwise
from ferry import FERRY_CASE, ferry
from heelwise.tasks.advise.task import advise
from heelwise.tasks.bridge.grid import Grid
from heelwise.tasks.bridge.results import INSIDE, NONE, UNKNOWN, Bridge
from heelwise.tasks.bridge.task import bridge
from ships import case_of, changed


def states(condition):
    return {each.id: each.state.unpacked() for each in condition.hazards}


def advised(case, hs_m, period_s, speed_kn, heading_deg, **options):
    result = advise(case, speed_kn, heading_deg, hs_m=hs_m, wave_period_s=period_s, **options)
    return result.conditions[0]


def test_page_and_advise_agree(container_ship):
    case, only = heelwise.load_case(container_ship), {"condition": "full load"}
    (condition,) = bridge(case, [7, 3], [13, 9], **only).conditions
    for speed_kn, heading_deg, heavy in ((8, 200, True), (15, 40, False)):
        advice = advised(case, 7, 13, speed_kn, heading_deg, **only)
        cell = 1, 1, speed_kn, heading_deg // 2
        shown = {id: state[cell] == INSIDE for id, state in states(condition).items()}
        assert shown == {each.id: each.status == "fail" or each.caution for each in advice.checks}
        assert shown["computed.roll"] == heavy
        roll_deg = advice.check("computed.roll").value
        assert condition.roll_deg.unpacked()[cell] == np.ceil(round(roll_deg, 8))


def test_ways_out_are_those_of_advise_to_within_a_step():
    case = ferry(gm_m=1.5, roll_period_s=14.0)
    (condition,) = bridge(case, [5], [9]).conditions
    ends = [
        (
            int(each.speed_index.unpacked()[0, 0, 20, 75]),
            2 * int(each.heading_index.unpacked()[0, 0, 20, 75]),
        )
        for each in condition.ways_out
    ]
    by_change = dict(zip(("both", "slower", "faster", "port", "starboard"), ends, strict=True))
    ways = {each.change: each for each in advised(case, 5, 9, 20, 150).ways_out}
    ways.pop("both", None)
    assert set(ways) == {name for name, end in by_change.items() if end[0] != NONE} - {"both"}
    assert len(ways) >= 2
    for name, way in ways.items():
        assert by_change[name] == pytest.approx((way.speed_kn, way.heading_deg), abs=1)


@given(st.integers(0, 2**32 - 1), st.floats(0.1, 1))
def test_a_way_out_is_safe_and_never_speeds_up_past_service_speed(seed, share):
    grid = Grid(6.5)
    unsafe = np.random.default_rng(seed).random(grid.shape) < share
    for speed, heading in grid.ways_out(unsafe):
        exists = speed != NONE
        assert not unsafe[speed[exists], heading[exists]].any()
        assert (speed[exists] <= np.maximum(np.nonzero(exists)[0], 6.5)).all()


def test_a_zone_thinner_than_the_grid_is_kept():
    # Waves of 4 s are met within 20 % of 38 s only from 10.42 to 10.95 kn, dead astern.
    slow = changed(
        ferry(), conditions=[{"name": "slow", "draught_m": 5.0, "gm_m": 0.2, "roll_period_s": 38.0}]
    )
    id = "circ1228.synchronous-roll"
    statuses = [advised(slow, 2, 4, speed, 180).check(id).status for speed in (10, 10.75, 11)]
    assert statuses == ["pass", "fail", "pass"]
    astern = states(bridge(slow, [2], [4]).conditions[0])[id][0, 0, :, 90]
    assert astern[[9, 10, 11]].tolist() == [0, 1, 1]


def test_an_unstable_ship_is_in_danger_everywhere(box_hull):
    case = case_of(box_hull, condition={"draught_m": 8.0, "gm_m": -0.1})
    (condition,) = bridge(case, [2], [9]).conditions
    assert (states(condition)["computed.roll"] == INSIDE).all()
    assert (condition.roll_deg.unpacked() == NONE).all()
    assert all((each.speed_index.unpacked() == NONE).all() for each in condition.ways_out)
    assert "not stable" in " ".join(condition.warnings)


def test_roll_that_fails_is_unknown_and_leaves_no_way_out(box_hull, monkeypatch):
    def fail(*_):
        raise heelwise.ComputationError("The balance did not converge.")

    monkeypatch.setattr("heelwise.roll.charts.RollCharts.roll_deg", fail)
    (condition,) = bridge(case_of(box_hull), [2], [9]).conditions
    assert (states(condition)["computed.roll"] == UNKNOWN).all()
    assert all((each.speed_index.unpacked() == NONE).all() for each in condition.ways_out)
    assert condition.errors == ("The roll could not be computed. The balance did not converge.",)


@pytest.fixture
def case_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ferry.toml").write_text(FERRY_CASE)
    return tmp_path / "ferry.toml"


def test_the_command_writes_into_the_current_folder(run, case_file):
    ran = run("bridge", case_file, "--hs", "5,3,5", "--periods", "9", "--json")
    assert (ran.status, ran.json["kind"], ran.json["hs_m"]) == (0, "bridge", [3, 5])
    stored = Bridge.model_validate_json(case_file.with_name("bridge.json").read_bytes())
    assert stored == Bridge.model_validate(ran.json)
    assert "Zones only" in case_file.with_name("bridge.html").read_text("utf-8")


def test_a_page_with_gaps_is_written_but_the_status_says_so(run, case_file):
    case_file.write_text(FERRY_CASE.replace("gm_m = 1.5", "kg_m = 8.0"))
    ran = run("bridge", case_file, "--hs", "5", "--periods", "9", "--out", "page")
    assert ran.status == 3
    assert "roll_period_s" in ran.err
    assert (case_file.parent / "page/bridge.html").is_file()


@pytest.mark.parametrize(
    "option", ["--hs=0", "--hs=-1", "--hs=nan", "--hs=", "--periods=99", "--condition=none"]
)
def test_bad_input_writes_nothing(run, case_file, option):
    ran = run("bridge", case_file, option)
    assert (ran.status, ran.err[:6]) == (2, "Error:")
    assert list(case_file.parent.iterdir()) == [case_file]
