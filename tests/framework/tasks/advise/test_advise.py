"""Advice: the waves that are judged, the ways out, other people's zones, and the command."""

import math
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.path import Path as Outline

import heelwise
from ferry import FERRY_CASE, ferry
from heelwise.core.errors import InputError, PluginError
from heelwise.plugin import Bound, Criterion, DirectionalSpectrum, Zone, clause, hookimpl, zone
from heelwise.roll.charts import RollCharts
from heelwise.seas.sea_state import SeaState
from heelwise.tasks.advise.task import advise
from heelwise.tasks.study import Study
from ships import case_of, changed

EXAMPLE = {"hs_m": 5, "encounter_period_s": 25}
ARGUMENTS = ["--speed", 20, "--heading", 150, "--hs", 5]


@pytest.fixture
def ferry_file(tmp_path):
    (tmp_path / "ferry.toml").write_text(FERRY_CASE)
    return tmp_path / "ferry.toml"


def plugin_of(make, caution=False, **members):
    own = zone("own", caution=caution)(lambda self, context, sailing: make(sailing))
    body = {"__module__": __name__, "name": "acme", "own": own, **members}

    class Plugin:
        @hookimpl
        def heelwise_criteria(self):
            return [type("Acme", (Criterion,), body)]

    return Plugin()


def spectrum_of(*systems):
    """Narrow humps, each of (Hs, period, direction that it comes from)."""
    frequency, angle = np.linspace(0.2, 2.2, 101), np.radians(np.arange(0, 360, 5))
    density = 0
    for hs_m, period_s, from_deg in systems:
        by_frequency = np.exp(-(((frequency - math.tau / period_s) / 0.08) ** 2))
        hump = np.outer(by_frequency, np.exp(8 * np.cos(angle - math.radians(from_deg))))
        density += hump * hs_m**2 / 16 / (hump.sum() * 0.02 * math.radians(5))
    return DirectionalSpectrum(frequency, angle, density)


def test_the_ministrys_example_is_judged_on_its_worst_root():
    advice = advise(ferry(), 20, 150, **EXAMPLE)
    assert advice.wave_periods_s == pytest.approx([4.84, 9.05, 15.95], abs=0.005)
    check = advice.conditions[0].check("circ1228.high-wave-attack")
    assert check.values["wave_period_s"] == advice.wave_periods_s[1]
    assert check.tables[0].columns["status"] == ("pass", "fail", "pass")
    assert check.status == "fail"


def test_a_wave_length_decides_only_if_it_fits():
    long, unfit = (advise(ferry(), 20, 150, **EXAMPLE, wave_length_m=m) for m in (400, 1500))
    assert [wave.judged for wave in long.waves] == [False, False, True]
    assert (long.passed, unfit.passed) == (True, False)
    assert "fits no wave" in unfit.conditions[0].warnings[0]


def test_a_wave_length_keeps_every_wave_that_fits_it():
    # The roots are 174 m and 254 m long, and a 100 m ship loses stability up to 230 m.
    advice = advise(ferry(100, gm_m=2), 20, 150, hs_m=3, encounter_period_s=23.3, wave_length_m=215)
    assert [wave.judged for wave in advice.waves] == [False, True, True]
    assert advice.conditions[0].check("circ1228.crest-stability").status == "fail"


def test_it_warns_when_no_root_can_exist():
    # The two short roots would break, and the long one is of nearly 300 s.
    advice = advise(ferry(), 10, 180, hs_m=5, encounter_period_s=300)
    assert "break" in advice.conditions[0].warnings[0]


@pytest.mark.parametrize("only", ["circ1228.surf-riding", "circ707"])
def test_no_choice_of_zones_clears_an_unstable_ship(only):
    advice = advise(ferry(gm_m=-0.2), 20, 180, hs_m=3, wave_period_s=8, only=[only])
    (condition,) = advice.conditions
    assert condition.summary.startswith("DANGER")
    assert "GM is -0.200 m" in condition.check("computed.roll").reason
    assert (advice.passed, condition.ways_out) == (False, ())


def test_it_says_what_the_computed_roll_leaves_out(container_ship):
    case = heelwise.load_case(container_ship)
    case = changed(case, models={"solver": {"name": "time-domain", "direct_excitation": True}})
    advice = advise(case, 5, 90, hs_m=0, wave_period_s=9, condition="full load")
    assert any("tanks empty" in note for note in advice.notes)
    assert any("synchronous roll" in each for each in advice.conditions[0].warnings)


def test_ripples_are_listed_but_not_judged():
    advice = advise(ferry(), 10, 91, hs_m=5, encounter_period_s=12)
    assert [wave.judged for wave in advice.waves] == [False, False, True]


def test_a_period_timed_just_short_of_the_long_roots_is_warned_of():
    advice = advise(ferry(), 20, 150, hs_m=2, encounter_period_s=22.5)
    assert "--wave-period 11.5" in advice.conditions[0].warnings[0]


@pytest.mark.parametrize(
    ("speed_kn", "heading_deg", "sea"),
    [(20, 150, EXAMPLE), (12.3, 340.5, {"hs_m": 4, "wave_period_s": 9})],
)
def test_each_way_out_is_clear_in_every_wave_and_one_step_short_is_not(speed_kn, heading_deg, sea):
    advice = advise(ferry(), speed_kn, heading_deg, **sea)

    def clear(speed, heading):
        seas = ({"hs_m": sea["hs_m"], "wave_period_s": each} for each in advice.wave_periods_s)
        return all(advise(ferry(), speed, heading % 360, **each).passed for each in seas)

    assert len(advice.conditions[0].ways_out) >= 2
    for way in advice.conditions[0].ways_out:
        assert way.heading_deg == pytest.approx((heading_deg - way.turn_deg) % 360)
        assert clear(way.speed_kn, way.heading_deg)
        short_kn = 0 if way.turn_deg else 0.5 * np.sign(speed_kn - way.speed_kn)
        assert not clear(way.speed_kn + short_kn, way.heading_deg + np.sign(way.turn_deg))


def test_a_sea_from_port_mirrors_one_from_starboard():
    right, left = (advise(ferry(), 20, h, **EXAMPLE).conditions[0] for h in (150, -150))
    assert [(way.change, way.turn_deg) for way in right.ways_out] == [
        ("starboard", 16),
        ("port", -76),
    ]
    assert [(way.change, way.turn_deg) for way in left.ways_out] == [
        ("port", -16),
        ("starboard", 76),
    ]
    assert right.ways_out[0].crosses == ()
    assert "circ1228.surf-riding" in right.ways_out[1].crosses


def test_the_outline_of_surf_riding_lies_on_its_limit():
    (ring,) = advise(ferry(), 20, 150, **EXAMPLE).conditions[0].zones[0].rings
    heading_deg, speed_kn = np.array([point for point in ring if point[1] < 23]).T
    assert -speed_kn * np.cos(np.radians(heading_deg)) == pytest.approx(1.8 * 120**0.5, abs=0.02)
    assert Outline(ring).contains_point((180, 21))


def test_with_no_roll_period_nothing_is_called_safe():
    advice = advise(ferry(kg_m=8), 20, 150, **EXAMPLE)
    condition = advice.conditions[0]
    assert condition.check("circ1228.parametric-roll").status == "not-assessed"
    assert "roll_period_s" in condition.check("circ1228.parametric-roll").reason
    assert condition.ways_out == ()
    assert "NOT KNOWN" in condition.summary
    assert advise(ferry(kg_m=8), 20, 150, **EXAMPLE, only=["japan"]).conditions[0].ways_out


def test_it_says_when_there_is_no_way_out():
    everywhere = plugin_of(lambda sailing: Zone(Bound.above("Hs", sailing.hs_m, 1)))
    condition = advise(ferry(), 20, 150, **EXAMPLE, plugins=[everywhere]).conditions[0]
    assert condition.ways_out == ()
    assert "no way out" in condition.summary


@pytest.mark.parametrize(
    "make",
    [
        lambda sailing: 1 / 0,
        lambda sailing: True,
        lambda sailing: Zone(Bound.above("x", np.where(sailing.speed_kn < 3, np.nan, 0), 1)),
        lambda sailing: Zone(Bound.above("x", np.zeros(7), 1)),
        lambda sailing: Zone(Bound.above("x", 0 if sailing.speed_kn > 5 else 1, 1)),
        lambda sailing: sailing.speed_kn.fill(0),
    ],
)
def test_a_faulty_zone_is_an_error_that_spares_the_others(make):
    advice = advise(ferry(), 20, 150, hs_m=5, wave_period_s=9, plugins=[plugin_of(make)])
    condition = advice.conditions[0]
    assert condition.check("acme.own").status == "error"
    assert condition.check("circ1228.high-wave-attack").status == "fail"
    assert condition.ways_out == ()


def test_a_caution_bars_no_way_out_but_is_named_in_it():
    caution = plugin_of(lambda sailing: Zone(Bound.above("Hs", sailing.hs_m, 1)), caution=True)
    ways = advise(ferry(), 20, 150, **EXAMPLE, plugins=[caution]).conditions[0].ways_out
    assert [way.cautions for way in ways] == [("acme.own",)] * 2


def test_the_manuals_plugin(tmp_path):
    page = (Path(__file__).parents[4] / "docs/advice.md").read_text("utf-8")
    (tmp_path / "acme.py").write_text(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1])
    plugins = [tmp_path / "acme.py"]
    advice = advise(ferry(), 16, 10, hs_m=5, wave_period_s=9, only=["acme"], plugins=plugins)
    (check,), ways = advice.conditions[0].checks, advice.conditions[0].ways_out
    assert (check.status, check.value, check.limit, check.margin) == ("fail", 16, 14, -2)
    assert [(w.speed_kn, w.turn_deg, w.room) for w in ways] == [
        (14, 0, 14),
        (16, -30, 280),
        (16, 50, 280),
    ]


def test_zones_and_clauses_keep_to_their_own_commands():
    assert not any(c.id.startswith("circ") for c in heelwise.assess(ferry()).conditions[0].checks)
    with pytest.raises(InputError, match="heelwise advise"):
        heelwise.assess(ferry(), ["circ1228"])
    with pytest.raises(InputError, match="heelwise assess"):
        advise(ferry(), 20, 150, **EXAMPLE, only=["sgisc"])
    with pytest.raises(PluginError, match="mixes"):
        Study(ferry(), [plugin_of(bool, other=clause("other")(lambda self, context: None))])


def test_in_a_spectrum_the_heading_is_the_compass_course():
    advice = advise(ferry(), 20, 200, sea=spectrum_of((5, 9.05, 350)))
    assert (advice.heading_deg, advice.course_deg) == pytest.approx((150, 200), abs=0.01)
    assert (advice.hs_m, *advice.wave_periods_s) == pytest.approx((5, 9.05), abs=0.01)
    way = advice.conditions[0].ways_out[0]
    assert (way.change, way.course_deg) == ("starboard", pytest.approx(200 + way.turn_deg))
    assert not any("systems" in each for each in advice.conditions[0].warnings)


@pytest.mark.parametrize(("period_s", "from_deg"), [(7, 100), (13, 100), (6, 0)])
def test_two_wave_systems_are_told_apart(period_s, from_deg):
    advice = advise(ferry(), 10, 0, sea=spectrum_of((4, 13, 0), (3, period_s, from_deg)))
    (warning,) = (each for each in advice.conditions[0].warnings if "2 wave systems" in each)
    found = re.findall(r"--hs (\S+) --wave-period (\S+) --heading (\d+)", warning)
    assert np.array(found, float) == pytest.approx(
        np.array([(4, 13, 0), (3, period_s, from_deg)]), abs=0.1
    )


def test_a_swell_far_from_the_mean_period_is_warned_of():
    base = spectrum_of((3, 10, 0))
    frequency = base.frequency_rad_s
    slow_tail = 0.1 * frequency**-2 * np.exp(-((0.35 / frequency) ** 8))
    sea = DirectionalSpectrum(frequency, base.from_rad, np.outer(slow_tail, base.density[21]))
    warnings = advise(ferry(), 10, 0, sea=sea).conditions[0].warnings
    assert any("danger from the swell" in each for each in warnings)


def test_gm_on_the_crest_of_a_box(box_hull):
    damping = {"name": "coefficients", "alpha_per_s": 0.01, "gamma_s": 1.0}
    case = case_of(box_hull, models={"damping": damping})
    advice = advise(case, 5, 180, hs_m=4, wave_period_s=math.sqrt(100 / 1.56))
    values = advice.conditions[0].check("circ1228.crest-stability").values
    # Wall sides keep the waterplane, and the wave raises B by a^2/4d.
    assert values["gm_on_crest_m"] - values["gm_m"] == pytest.approx(2**2 / (4 * 8), abs=0.002)


def test_the_ways_out_avoid_the_computed_roll(container_ship):
    case = heelwise.load_case(container_ship)
    case = changed(case, ship={**case.ship.model_dump(), "roll_limit_deg": 15})
    advice = advise(case, 2, 170, hs_m=7, wave_period_s=12, only=["circ707"], condition="full load")
    check, ways = advice.conditions[0].check("computed.roll"), advice.conditions[0].ways_out
    study = Study(case)
    floating = study.floating(case.conditions[0])
    charts = RollCharts(study.roll_model(floating), floating)
    sea = SeaState(study.spectrum, 7, 12 / 1.0864)

    def roll_deg(speed_kn, heading_deg):
        return charts.roll_deg([sea], np.radians(heading_deg), speed_kn * 1852 / 3600).item()

    assert (check.status, check.value) == ("fail", pytest.approx(roll_deg(2, 170), abs=0.1))
    assert max(roll_deg(way.speed_kn, way.heading_deg) for way in ways) <= 15.05


@pytest.mark.parametrize(
    ("speed_kn", "hs_m", "met_s", "status"), [(18, 3, None, 0), (24, 3, -18, 1), (24, 0, -18, 0)]
)
def test_keeping_pace_overtaking_and_calm(run, ferry_file, speed_kn, hs_m, met_s, status):
    sea = ["--hs", hs_m, "--wave-period", 6]
    ran = run(
        "advise", ferry_file, "--speed", speed_kn, "--heading", 180, *sea, "--json", "--strict"
    )
    assert (ran.status, ran.json["waves"][0]["encounter_period_s"]) == (status, met_s)


def test_the_command_prints_and_draws_users_text_as_text(run, ferry_file, tmp_path):
    ferry_file.write_text(FERRY_CASE.replace("Ferry", "[red] $x^$ <b>"))
    ran = run("advise", ferry_file, *ARGUMENTS, "--encounter-period", 25, "--out", tmp_path / "out")
    assert ran.status == 0
    for text in ("[red] $x^$ <b>", "9.05 s", "1. Turn 16 deg to starboard", "caution"):
        assert text in ran.out
    assert (tmp_path / "out/1_loaded_advice.png").read_bytes().startswith(b"\x89PNG")
    assert ElementTree.parse(tmp_path / "out/1_loaded_advice.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize(
    ("more", "told"),
    [
        ([], "no period"),
        (["--wave-period", 9, "--encounter-period", 9], "two periods"),
        (["--wave-period", 9, "--wave-length", 99], "Leave out --wave-length"),
        (["--wave-period", "nan"], "wave period of nan"),
        (["--encounter-period", 0], "encounter period of 0"),
        (["--wave-period", 9, "--speed", -1], "speed of -1"),
        (["--wave-period", 9, "--heading", "inf"], "heading of inf"),
        (["--sea", "any.spec"], "its own height"),
    ],
)
def test_bad_input(run, ferry_file, more, told):
    ran = run("advise", ferry_file, *ARGUMENTS, *more)
    assert (ran.status, ran.out) == (2, "")
    assert told in ran.err
