import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import heelwise
import limit_rules
from heelwise.core.progress import reporting_to
from heelwise.plugin import Check, Criterion, Trial, clause, hookimpl
from heelwise.roll.charts import standard_sea
from heelwise.tasks.sweep import pieces
from ships import case_of, changed

RULES = [Path(limit_rules.__file__)]
SEAS = {"hs_m": [4, 7], "tz_s": [9.5], "speeds_kn": [0, 6], "headings_deg": [0, 150]}
FIELDS = ("id", "status", "value", "comparison", "limit", "margin", "unit", "reason")
LEVEL_1 = "sgisc.parametric-roll.l1"


@pytest.fixture(scope="module")
def box(box_hull):
    return case_of(box_hull, condition={"draught_m": 8.0, "kg_m": 7.0, "free_surface_m": 0.1})


@pytest.fixture(scope="module")
def ship(container_ship):
    return heelwise.load_case(container_ship)


def swept(cases, only="acme.window", **arguments):
    return heelwise.sweep(cases, only, plugins=RULES, **arguments)


def of_kind(result, kind):
    return [row for row in result.rows if row.kind == kind]


def figures(items, names=FIELDS):
    return [[getattr(each, name) for name in names] for each in items]


@settings(max_examples=5)
@given(
    st.lists(st.integers(30, 120).map(lambda dm: dm / 10), min_size=1, max_size=3),
    st.lists(st.integers(30, 110).map(lambda dm: dm / 10), min_size=1, max_size=3),
)
def test_a_box_has_its_closed_form_at_each_point_in_order(box, draughts_m, kg_m):
    result = swept(box, draughts_m=draughts_m, kg_m=kg_m)
    grid = list(product(sorted(set(draughts_m)), sorted(set(kg_m))))
    assert [row.id for row in result.rows] == len(grid) * [
        *("acme.window.least", "acme.window.most", "acme.window")
    ]
    for row in result.rows:
        assert (row.draught_m, row.kg_m) == grid[row.point]
        gm_m = row.draught_m / 2 + 20**2 / (12 * row.draught_m) - row.kg_m - 0.1
        assert row.gm_m == pytest.approx(gm_m, abs=1e-5)
        assert row.displacement_t == pytest.approx(1.025 * 100 * 20 * row.draught_m)
        if row.id.endswith("most"):
            assert (row.limit, row.margin) == (3.217, pytest.approx(3.217 - gm_m, abs=1e-5))
        if row.kind == "verdict":
            assert row.status == ("pass" if 0.155 <= gm_m <= 3.217 else "fail")


def test_what_is_not_swept_is_kept(box_hull):
    case = case_of(box_hull, condition={"draught_m": 8.0, "trim_m": 0.5, "kg_m": 7.0})
    name = case.conditions[0].name

    def loadings(**axes):
        return figures(of_kind(swept(case, **axes), "verdict"), ("draught_m", "trim_m", "kg_m"))

    assert loadings(kg_m=6) == [[8, 0.5, 6]]
    assert loadings(draughts_m=[6]) == [[6, 0, 7]]
    assert loadings(draughts_m=[6], condition=name) == [[6, 0.5, 7]]
    assert loadings(trims_m=np.array([1.0, -1.0])) == [[8, -1, 7], [8, 1, 7]]


def test_rows_are_those_of_assess(ship):
    only = ["is-code", "sgisc.parametric-roll", "sgisc.surf-riding"]
    loading = {"name": "full load", "draught_m": 11.0, "kg_m": 17.0}
    base = changed(ship, ship={**dict(ship.ship), "full_draught_m": 13.0}, devices=[])
    result = heelwise.sweep(changed(base, conditions=[loading]), only, draughts_m=[10], kg_m=[17.5])
    there = changed(base, conditions=[{**loading, "draught_m": 10.0, "kg_m": 17.5}])
    (expected,) = heelwise.assess(there, only).conditions
    assert figures(of_kind(result, "check")) == figures(expected.checks)
    summed = ("id", "status", "reason")
    assert figures(of_kind(result, "verdict"), summed) == figures(expected.verdicts, summed)
    assert result.points[0].hydrostatics == expected.hydrostatics
    assert set(result.points[0].warnings) == set(expected.warnings)


def test_roll_is_that_of_polar(ship):
    result = heelwise.sweep(ship, LEVEL_1, gm_m=[1.2], condition="full load", **SEAS)
    (charts,) = heelwise.polar(ship, **SEAS, gm_m=[1.2], condition="full load").conditions
    rows = of_kind(result, "roll")
    assert figures(rows, ("hs_m", "tz_s", "speed_kn", "heading_deg")) == [
        list(each) for each in product(*SEAS.values())
    ]
    assert [row.value for row in rows] == np.ravel(charts.roll_deg).tolist()
    assert [row.status == "fail" for row in rows] == [row.value > 25 for row in rows]
    assert {row.status for row in rows} == {"pass", "fail"}


def test_simulations_are_those_of_simulate(ship):
    seas = {"hs_m": [1, 14], "tz_s": [10.5], "speeds_kn": [2], "headings_deg": [60]}
    run = {"hours": 4, "seed": 3, "condition": "full load"}
    result = heelwise.sweep(ship, LEVEL_1, **seas, **run)
    rows = of_kind(result, "simulation")
    assert [row.status for row in rows] == ["no-failure", "fail"]
    for row in rows:
        (alone,) = heelwise.simulate(
            ship, row.hs_m, 10.5, speed_kn=2, heading_deg=60, **run
        ).conditions
        same = ("failures", "failure_rate_per_s", "max_acceleration_m_s2")
        assert figures([row], same) == figures([alone], same)
        assert (row.value, row.limit) == (alone.max_roll_deg, alone.levels.roll_deg)
        bounds = row.failure_rate_lower_per_s, row.failure_rate_upper_per_s
        assert (row.simulated_s, bounds) == (4 * 3600, alone.failure_rate_bounds_per_s)
    assert "irregular solver" in result.ships[0].provenance.models
    assert result.ships[0].simulated_by.degrees_of_freedom == ("roll",)


class Slow(Criterion):
    """Simulates, as level 3 does."""

    name = "acme.slow"

    @clause("roll", on_request=True)
    def roll(self, context):
        found = context.simulate([Trial(3.0, 9.0, 1.0, 0.0, 600.0)], context.failure_levels())
        return Check.at_most(found.max_roll_rad[0], 1.0).estimated("It has one motion.")


class SlowPlugin:
    @hookimpl
    def heelwise_criteria(self):
        return [Slow]


def test_a_check_on_request_saves_its_own_simulations(box, tmp_path):
    plugins = [SlowPlugin()]
    result = heelwise.sweep(box, "acme.slow.roll", plugins=plugins, checkpoint=tmp_path)
    (expected,) = heelwise.assess(box, "acme.slow.roll", plugins=plugins).conditions
    assert figures(of_kind(result, "check")) == figures(expected.checks)
    assert (result.rows[0].status, result.rows[0].estimate) == ("not-assessed", "pass")
    assert not result.passed
    assert len(list(tmp_path.iterdir())) == 2


def test_a_point_that_does_not_float_keeps_every_row(box):
    result = swept(box, draughts_m=[8, 30], gm_m=[-0.5, 1], **SEAS, hours=0.02)
    by_point = [[row for row in result.rows if row.point == number] for number in range(4)]
    assert [[row.id for row in own] for own in by_point] == 4 * [[row.id for row in by_point[1]]]
    assert {row.status for row in by_point[0] if row.kind != "check"} == {"fail"}
    for row in (*by_point[2], *by_point[3]):
        assert (row.status, row.draught_m, row.value) == ("error", 30, None)
        assert row.kind == "verdict" or "cannot be floated" in row.reason
    assert result.has_errors
    assert [each.hydrostatics is None for each in result.points] == [False, False, True, True]


def test_a_ship_with_no_hull_is_not_assessed(box):
    result = heelwise.sweep(changed(box, hull=None), "is-code.general", **SEAS, hours=1)
    assert {row.status for row in result.rows if row.kind != "check"} == {"not-assessed"}
    assert "[hull]" in result.rows[-1].reason
    assert (result.passed, result.has_errors) == (False, False)


def test_one_sea_that_cannot_be_computed_spares_the_others(box, monkeypatch):
    whole, real = swept(box, **SEAS), standard_sea

    def only_low(spectrum, hs_m, tz_s):
        if hs_m > 5:
            raise heelwise.ComputationError("Too high.")
        return real(spectrum, hs_m, tz_s)

    monkeypatch.setattr("heelwise.tasks.sweep.seas.standard_sea", only_low)
    rows = of_kind(swept(box, **SEAS), "roll")
    assert rows[:4] == of_kind(whole, "roll")[:4]
    assert figures(rows[4:], ("status", "reason")) == 4 * [["error", "Too high."]]


def test_ships_are_told_apart_and_pandas_takes_the_rows(box):
    other = changed(box, conditions=[{"name": "light", "draught_m": 4.0, "gm_m": 1.0}])
    result = swept([box, other], hs_m=[9], tz_s=[4], speeds_kn=[0], headings_deg=[0])
    table = pd.DataFrame(result.rows)
    labels = [f"{box.ship.name} (1)", f"{box.ship.name} (2)"]
    assert table.groupby("ship").draught_m.max().to_dict() == dict(zip(labels, [8, 4], strict=True))
    assert table.margin.dtype == float
    assert [each.label for each in result.ships] == labels
    assert len({each.provenance.case_sha256 for each in result.ships}) == 2
    assert any("Waves would break" in each for each in result.points[0].warnings)


def test_a_spectrum_with_no_free_period_takes_several_heights(box):
    case = changed(box, models={"spectrum": "pierson-moskowitz"})
    low, high = of_kind(swept(case, hs_m=[1, 4], speeds_kn=0, headings_deg=0), "roll")
    assert high.tz_s == pytest.approx(2 * low.tz_s, abs=0.015)


GRID = {"draughts_m": [6, 8], "gm_m": [0.5, 2], **SEAS, "hours": 0.05, "seed": 5}


@pytest.fixture(scope="module")
def undisturbed(box):
    result = swept(box, ["acme", LEVEL_1], **GRID)
    assert not result.has_errors
    return result


@pytest.mark.parametrize(
    "pool",
    [
        lambda: ThreadPoolExecutor(1),
        lambda: ThreadPoolExecutor(3),
        lambda: ProcessPoolExecutor(1, multiprocessing.get_context("spawn")),
    ],
    ids=["one thread", "threads", "another process"],
)
def test_the_table_is_the_same_wherever_it_runs(box, undisturbed, pool):
    with pool() as executor:
        assert swept(box, ["acme", LEVEL_1], **GRID, executor=executor) == undisturbed


def test_cutting_simulations_finer_changes_no_row(box, undisturbed, monkeypatch):
    monkeypatch.setattr(pieces, "LONGEST_PIECE_S", 2500)
    assert swept(box, ["acme", LEVEL_1], **GRID) == undisturbed


def test_an_interrupted_sweep_resumes_to_the_same_table(box, undisturbed, tmp_path):
    def interrupt(work, done, of):
        if done == 5:
            raise KeyboardInterrupt

    arguments = {**GRID, "only": ["acme", LEVEL_1], "checkpoint": tmp_path}
    with reporting_to(interrupt), pytest.raises(KeyboardInterrupt):
        swept(box, **arguments)
    steps = []
    with reporting_to(lambda *step: steps.append(step)):
        assert swept(box, **arguments) == undisturbed
    assert steps == [("Sweeping", done, 12) for done in range(5, 13)]
    with pytest.raises(heelwise.InputError, match=r"other inputs.*seed"):
        swept(box, **{**arguments, "seed": 6})
    with pytest.raises(heelwise.InputError, match=r"other inputs.*case"):
        swept(changed(box, ship={**dict(box.ship), "roll_limit_deg": 20}), **arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"kg_m": [7], "gm_m": [1]}, "either --kg or --gm"),
        ({"tz_s": [9]}, "Give --hs as well"),
        ({"hours": 1}, "Give --hs as well"),
        ({"hs_m": [3], "seed": 1}, "Give --hours as well"),
        ({"draughts_m": [8, -1]}, "draughts_m"),
        ({"draughts_m": []}, "draughts_m"),
        ({"kg_m": [float("nan")]}, "kg_m"),
        ({"kg_m": [7000]}, "in metres"),
        ({"hs_m": [3], "headings_deg": [400]}, "headings_deg"),
        ({"only": "acme.widow"}, "acme.window"),
        ({"condition": "nowhere"}, "no condition is named"),
        ({"draughts_m": np.linspace(2, 9, 9000), "kg_m": np.linspace(2, 9, 9000)}, "81,000,000 p"),
        ({"kg_m": np.linspace(2, 9, 100), "hs_m": range(1, 16)}, "rows, over 500,000"),
        ({"kg_m": range(1, 10), "hs_m": [3], "hours": 10_000}, "simulated hours"),
    ],
)
def test_bad_input_is_refused_before_any_work(box, arguments, message):
    with (
        reporting_to(lambda *_: pytest.fail("work began")),
        pytest.raises(heelwise.InputError, match=message),
    ):
        swept(box, **arguments)


def test_a_sweep_needs_a_ship(box):
    with pytest.raises(heelwise.InputError, match="no ship"):
        heelwise.sweep([])
    with pytest.raises(TypeError, match="expected a Case"):
        heelwise.sweep("ship.toml")
    with pytest.raises(heelwise.InputError, match="needs a hull"):
        swept([box, changed(box, hull=None)], kg_m=[7])
