"""Level 3 of parametric roll, mostly on a stand-in for the simulation whose rates are known."""

import csv
import io
import math

import numpy as np
import pytest

import heelwise
from heelwise.plugin import (
    KNOT_M_S,
    Check,
    Climate,
    Context,
    Exposures,
    MissingInputError,
    ScatterTable,
    hookimpl,
)
from heelwise.report.assess.files import files_of
from heelwise.testing import context
from heelwise_criteria.sgisc.parametric_roll.level_3.design_seas import (
    PUBLISHED_HS_M,
    design_seas,
    interpolated_seas,
)
from heelwise_criteria.sgisc.parametric_roll.level_3.situations import situations
from heelwise_plugins.spectra.bretschneider import Bretschneider
from ships import BOX_CASE, case_of, changed, write_box

ROLL = "sgisc.parametric-roll"
L3 = f"{ROLL}.l3"
BRIDGE = [{"name": "bridge", "x_m": 20.0, "z_m": 25.0}]
COARSE = {"l3_speeds": 2, "l3_headings": 3, "l3_full_hours": 200.0}
NEVER_CLEARED = {"r_pr": 1e-9, "least_flare_ratio": 9.0, "c2_least_gm_m": 99.0}


@pytest.fixture
def box(box_hull):
    def box(condition=None, crew=BRIDGE, models=None, **options):
        damping = {"name": "coefficients", "alpha_per_s": 0.01, "gamma_s": 1.0}
        return case_of(
            box_hull,
            condition=condition,
            models={"damping": damping, **(models or {})},
            crew_positions=crew,
            criteria={ROLL: options},
        )

    return box


@pytest.fixture
def sea(monkeypatch):
    """Replaces the simulation by Poisson processes, and gives the list of trials asked for."""

    def sea(rate=lambda trial: 0.0, roll_deg=lambda trial: 5.0, acceleration_m_s2=1.0):
        asked = []

        def simulate(self, trials, levels, seed=0):
            asked.extend(trials)
            random = np.random.default_rng(seed)
            most = np.array([each.most_failures for each in trials])
            time_s = np.array([each.duration_s for each in trials])
            count = random.poisson(np.array([rate(each) for each in trials]) * time_s)
            time_s *= np.where(count >= most, random.beta(most, np.maximum(count - most + 1, 1)), 1)
            roll = np.where(count, levels.roll_rad, np.radians([roll_deg(t) for t in trials]))
            acceleration = np.full(len(trials), acceleration_m_s2)
            return Exposures(time_s, np.minimum(count, most), roll, acceleration, roll / 4)

        monkeypatch.setattr(Context, "simulate", simulate)
        return asked

    return sea


@pytest.fixture
def formal(box, monkeypatch):
    """The solver declares all that a formal assessment needs."""
    solver = type(context(box()).irregular_solver)
    monkeypatch.setattr(solver, "degrees_of_freedom", ("heave", "roll", "pitch"))


def level_3(case):
    return context(case).check(L3)


def outcomes(check):
    return check.tables[0].columns["outcome"]


def climate_of(hs_m, tz_s, occurrences):
    class Own(Climate):
        name = "own"

        def scatter_table(self):
            return ScatterTable(np.array(hs_m), np.array(tz_s), "tz", np.array(occurrences))

    class Plugin:
        @hookimpl
        def heelwise_climates(self):
            return [Own]

    return Plugin()


@pytest.mark.parametrize("density", PUBLISHED_HS_M)
def test_interpolation_gives_the_published_sea_states(box, density):
    atlantic = context(box())
    published, found = design_seas(atlantic, density), interpolated_seas(atlantic, density)
    assert "published" in published.source
    shared = np.isin(found.tz_s, published.tz_s)
    assert found.hs_m[shared] == pytest.approx(published.hs_m, abs=0.1)
    assert (found.hs_m[~shared] <= 1.5).all()
    assert not atlantic.warnings


def test_the_published_table_serves_only_its_own_climate_and_densities(box):
    atlantic = context(box())
    assert "interpolated" in design_seas(atlantic, 2e-5).source
    assert design_seas(atlantic.up_to_hs(6), 1e-5).hs_m.max() == 6.5
    assert "ends before it thins" in atlantic.warnings[-1]


def test_design_seas_follow_the_density_and_not_the_size_of_the_classes(box):
    hs_m, tz_s = np.arange(0.25, 20, 0.5), [12.0, 6.0, 9.0]
    plugin = climate_of(hs_m, tz_s, np.outer(np.exp(-hs_m), [1, 1, 1]))
    seas = design_seas(context(box(models={"climate": "own"}), plugins=[plugin]), 1e-5)
    assert seas.tz_s.tolist() == [6, 9, 12]
    assert seas.hs_m == pytest.approx(-math.log(1e-5 * 9), abs=0.02)


def test_a_climate_of_one_sea_state_has_only_the_full_criterion(box, sea, formal):
    sea(lambda trial: 1e-3)
    one = context(box(models={"climate": "own"}), plugins=[climate_of([4.0], [9.0], [[1.0]])])
    with pytest.raises(MissingInputError, match="two heights"):
        design_seas(one, 1e-5)
    assert outcomes(one.check(L3)) == ("not met", "open", "open")


def test_the_weights_are_those_of_uniform_speed_and_heading(box, monkeypatch):
    grid = situations(context(box()), 6, 13)
    assert grid.weight.shape == (197, 6, 13)
    assert grid.weight.sum() == pytest.approx(1)
    assert grid.weight.sum(axis=(0, 2)) @ grid.speed_m_s == pytest.approx(7 * KNOT_M_S)
    assert grid.weight.sum(axis=(0, 1)) @ np.cos(grid.heading_rad) ** 2 == pytest.approx(0.5)

    even = Bretschneider.directional_density
    monkeypatch.setattr(
        Bretschneider, "directional_density", lambda *given: even(*given[:-1], given[-1] - 0.3)
    )
    lopsided = situations(context(box()), 6, 13)
    assert np.degrees(lopsided.heading_rad) == pytest.approx(np.arange(0, 360, 15))
    assert lopsided.weight.sum() == pytest.approx(1)


def test_a_ship_that_never_fails_passes_by_a_bound_whose_assumption_is_stated(box, sea, formal):
    asked = sea()
    check = level_3(box())
    assert (check.status, check.estimate, outcomes(check)) == ("pass", None, ("met",) * 3)
    assert 0 < check.value < 2.6e-8 < check.values["unpooled_upper_bound_per_s"]
    assert check.values["mean_rate_per_s"] is None
    assert "grows at least as Hs^2" in check.reason
    assert check.values["solver_motions"] == "heave, roll, pitch"
    assert len(asked) == 197 * 6 * 13 + 2 * 13 + 2 * 12 * 5
    assert len(set(asked)) == len(asked)
    assert level_3(box(l3_least_growth="none", l3_criteria=["full"])).status == "not-assessed"


def test_the_full_criterion_finds_a_known_rate_and_where_it_arises(box, sea, formal):
    sea(lambda t: 1e-3 * (t.hs_m > 9 and t.speed_m_s == 0 and t.heading_rad > 3))
    case = box(l3_criteria=["full"])
    seas, check = context(case).seaway.sea_states, level_3(case)
    truth = 1e-3 * seas.weight[seas.hs_m > 9].sum() / 10 / 24
    assert check.values["lower_bound_per_s"] < truth < check.values["upper_bound_per_s"]
    assert check.values["mean_rate_per_s"] == pytest.approx(truth, rel=0.1)
    assert check.status == "fail"
    assert "100%, arises at 0 kn and a heading of 180" in check.reason
    assert check.plots[0].z[0][-1] == pytest.approx(240)


def test_bounds_that_straddle_the_limit_are_no_pass(box, sea, formal):
    sea(lambda trial: 2e-5 * (trial.hs_m > 9))
    found = level_3(box(**COARSE)).values
    rate, lower, upper = (found[f"{n}_per_s"] for n in ("mean_rate", "lower_bound", "upper_bound"))
    alone = level_3(box(**COARSE, l3_criteria=["full"], l3_full_limit_per_s=(rate + upper) / 2))
    assert alone.status == "not-assessed"
    assert "raise l3_full_hours" in alone.reason
    # The design situations may then decide, unless the best estimate is over the limit.
    for limit, status in (((rate + upper) / 2, "pass"), ((rate + lower) / 2, "not-assessed")):
        check = level_3(box(**COARSE, l3_full_limit_per_s=limit))
        assert (outcomes(check)[:2], check.status) == (("open", "met"), status)


def test_the_most_thorough_criterion_decides(box, sea, formal):
    sea(lambda trial: 2e-5)
    check = level_3(box(**COARSE))
    assert (check.status, outcomes(check)[:2]) == ("fail", ("not met", "met"))
    sea(roll_deg=lambda trial: 30.0)
    check = level_3(box(**COARSE))
    assert (check.status, outcomes(check)) == ("pass", ("met", "met", "not met"))


@pytest.mark.parametrize(
    ("hours", "rate", "status"), [(7.3, 0, "not-assessed"), (7.4, 0, "pass"), (50, 1e-3, "fail")]
)
def test_one_failure_in_two_hours_takes_over_seven_to_rule_out(
    box, sea, formal, hours, rate, status
):
    asked = sea(lambda trial: rate * (trial.tz_s == 12.5 and trial.heading_rad > 0))
    check = level_3(box(l3_criteria=["probabilistic"], l3_probabilistic_hours=hours))
    assert check.status == status
    assert {(t.speed_m_s, t.heading_rad) for t in asked} == {(0, 0), (0, math.pi)}
    assert ("following seas of Hs 15.1 m and Tz 12.5 s" in check.reason) == bool(rate)


def test_the_deterministic_criterion_takes_the_mean_of_five_maxima(box, sea, formal):
    case = box(l3_criteria=["deterministic"])
    runs = iter([10.0, 12.0, 14.0, 29.0, 30.0])
    sea(roll_deg=lambda t: next(runs) if (t.tz_s, t.heading_rad) == (9.5, 0) else 1.0)
    assert (check := level_3(case)).status == "pass"
    assert check.value == pytest.approx(19 / 40)
    sea(acceleration_m_s2=5.0)
    assert (check := level_3(case)).status == "fail"
    assert check.value == pytest.approx(5 / 9.81)
    sea(lambda trial: float(trial.repeat == 3))
    assert (check := level_3(case)).status == "fail"
    assert check.value < 0.5


def test_the_other_criteria_say_what_their_figures_are(box, sea):
    sea(roll_deg=lambda trial: 10.0)
    reason = level_3(box(**COARSE)).reason
    assert "met (upper bound 2.05e-05 a second, against 1.39e-04)" in reason  # 3.69 in 50 h
    assert "met (25% of the failure level, against 50%)" in reason


def test_only_a_formal_pass_clears_the_mode(box, sea, request):
    sea()
    case = box(**COARSE, **NEVER_CLEARED)
    levels = [f"{ROLL}.l1", f"{ROLL}.c2", L3]
    (estimated,) = heelwise.assess(case, levels).conditions
    assert estimated.verdicts[0].status == "fail"
    assert "Passes l3 by an estimate only" in estimated.verdicts[0].reason
    assert (estimated.check(L3).status, estimated.check(L3).estimate) == ("not-assessed", "pass")
    assert "lacks heave and pitch" in estimated.check(L3).reason
    notation = changed(case, criteria={ROLL: COARSE, "prpm": {"design_checks": [L3]}})
    assert context(notation).check("prpm.design").status == "not-assessed"

    request.getfixturevalue("formal")
    assert heelwise.assess(case, levels).passed
    no_crew = level_3(box(crew=[], **COARSE))
    assert (no_crew.status, no_crew.estimate) == ("not-assessed", "pass")
    assert "[[crew_positions]]" in no_crew.reason


def test_an_estimate_allows_no_loading(box, sea):
    sea()
    result = heelwise.limits(box(l3_criteria=["deterministic"]), only=[L3])
    assert not result.conditions[0].allowed
    assert result.conditions[0].verdicts == {ROLL: "not-assessed"}


def test_an_estimate_is_labelled_wherever_it_shows(tmp_path, run, sea):
    sea()
    case = write_box(tmp_path, f'{BOX_CASE}[criteria."{ROLL}"]\nl3_criteria = ["probabilistic"]\n')
    ran = run("assess", case, "--only", L3, "--strict", "--out", tmp_path / "out")
    assert ran.status == 1
    assert "estimate: pass" in ran.out
    assert "not-assessed (estimate)" in ran.out
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert page.count("Estimate: pass") == 2
    assert 'class="status pass"' not in page
    (row,) = csv.DictReader(io.StringIO((tmp_path / "out/checks.csv").read_text("utf-8-sig")))
    assert (row["verdict"], row["status"], row["estimate"]) == ("not-assessed",) * 2 + ("pass",)
    assert run("assess", case, "--only", L3, "--json").json["conditions"][0]["checks"][0][
        "estimate"
    ]


def test_no_way_of_building_a_check_lets_an_estimate_pass():
    estimate = Check.at_most(1, 2).estimated("rough.")
    assert estimate.estimated("rougher.").estimate == "pass"
    assert estimate.provided(False, "No.").estimate == "fail"
    assert Check.failed("No.").estimated("rough.").status == "fail"
    assert Check.error("No.").estimated("rough.").status == "error"
    with pytest.raises(ValueError, match="estimate"):
        Check(status="pass", estimate="pass")


@pytest.mark.parametrize("gm_m", [0.0, -0.3])
def test_a_ship_with_no_gm_fails_without_a_simulation(box, sea, gm_m):
    asked = sea()
    check = level_3(box({"draught_m": 8.0, "gm_m": gm_m}))
    assert (check.status, check.estimate, asked) == ("fail", None, [])


def test_it_runs_only_when_named_in_full(box, sea):
    asked = sea()
    checks = heelwise.assess(box(), [f"{ROLL}.l"]).conditions[0].checks
    assert ([each.id for each in checks], asked) == ([f"{ROLL}.l1"], [])


@pytest.mark.parametrize(
    "option",
    [
        {"l3_criteria": []},
        {"l3_speeds": 1},
        {"l3_deterministic_hours": 10},
        {"l3_failure_roll_deg": 61},
        {"l3_most_failures": 1},
    ],
)
def test_a_bad_option_is_named(box, option):
    with pytest.raises(heelwise.InputError, match=next(iter(option))):
        heelwise.assess(box(**option), [L3])


def test_the_solver_and_the_report_together(container_ship):
    hours = {"l3_full_hours": 0.1, "l3_probabilistic_hours": 0.5, "l3_deterministic_hours": 3}
    options = {**hours, "l3_speeds": 2, "l3_headings": 2}
    case = changed(heelwise.load_case(container_ship), criteria={ROLL: options})
    tender = min(case.conditions, key=lambda each: context(case, each.name).floating.gm_m)
    result = heelwise.assess(case, [L3], condition=tender.name)
    check = result.conditions[0].check(L3)
    assert (check.status, check.estimate) == ("fail", "fail")
    assert check.values["solver_motions"] == "roll"
    assert sum(name.endswith(".png") for name in files_of(result)) == 4
