"""Probabilistic charts, from the request to the files."""

import csv
import io
import math
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.path import Path

import heelwise
from heelwise.checks.context import Context
from heelwise.core.errors import ComputationError
from heelwise.report.polar.atlas import Atlas
from heelwise.report.polar.comparison import KINDS, OPEN, comparison_plate
from heelwise.report.polar.files import files_of
from heelwise.report.polar.grid import Cells, on_disc
from heelwise.report.polar.wording import excitation_phrase, solver_phrase
from heelwise.roll.irregular.trials import Exposures
from heelwise.tasks.polar.simulation import _is_symmetric
from heelwise_plugins.spectra.jonswap import Jonswap

SEA = {"hs_m": [6.5], "tz_s": [10.5], "condition": "full load", "probabilistic": True}
FLAGS = ("--hs", 6.5, "--tz", 10.5, "--condition", "full load")
RATES_PER_H = {0: 0, 30: 20, 60: 0.5, 165: 0, 180: 20}
"""By heading. At 8 knots the simplified chart forbids the last two."""


@pytest.fixture(scope="module")
def case(container_ship):
    return heelwise.load_case(container_ship)


@pytest.fixture
def trials_run(monkeypatch):
    """Makes failures come at known rates, and collects the trials."""
    seen = []

    def simulate(context, trials, levels, seed):
        assert levels.roll_rad == pytest.approx(math.radians(25))
        seen.extend(trials)
        time_s = np.array([trial.duration_s for trial in trials])
        rates = [RATES_PER_H.get(round(math.degrees(each.heading_rad)), 0) for each in trials]
        failures = np.round(time_s / 3600 * rates).astype(int)
        return Exposures(time_s, failures, *np.zeros((3, len(trials))))

    monkeypatch.setattr(Context, "simulate", simulate)
    return seen


@pytest.fixture
def known(case, trials_run):
    return heelwise.polar(case, speeds_kn=[8], headings_deg=[*RATES_PER_H, 330], **SEA)


def test_each_point_is_set_against_the_simplified_chart(known):
    (chart,) = known.conditions[0].simulated
    assert chart.simplified_roll_deg == known.conditions[0].roll_deg[0][0]
    assert chart.comparison[0] == (
        *("both-safe", "not-cautious-enough", "open"),
        *("too-cautious", "both-dangerous", "not-cautious-enough"),
    )
    bounds = zip(chart.rate_bounds_per_h[0], RATES_PER_H.values(), strict=False)
    assert all(lower <= rate < upper for (lower, upper), rate in bounds)
    assert chart.hours_simulated == pytest.approx(sum(chart.hours[0][:5]))


def test_the_usual_grid_is_mirrored_and_leaves_the_simplified_chart_alone(case, trials_run):
    result = heelwise.polar(case, **SEA)
    plain = heelwise.polar(case, **SEA | {"probabilistic": False})
    (chart,), simulation = result.conditions[0].simulated, result.simulation
    assert result.conditions[0].roll_deg == plain.conditions[0].roll_deg
    assert "simulat" not in plain.model_dump_json(exclude={"provenance"})
    assert simulation.speed_kn[-1] >= case.ship.service_speed_kn
    assert chart.points_simulated == 13 * len(simulation.speed_kn)
    assert max(trial.heading_rad for trial in trials_run) == pytest.approx(math.pi)
    assert chart.simplified_roll_deg[4][11] == plain.conditions[0].roll_deg[0][0][8][33]


def test_a_sea_with_a_swell_to_one_side_is_not_mirrored():
    class Skewed(Jonswap):
        def directional_density(self, hs_m, tz_s, frequency_rad_s, direction_rad):
            return super().directional_density(hs_m, tz_s, frequency_rad_s, direction_rad - 0.1)

    assert _is_symmetric(Jonswap(), 4, 9)
    assert not _is_symmetric(Skewed(), 4, 9)


def test_too_few_hours_leave_points_open_and_say_so(case, trials_run):
    (condition,) = heelwise.polar(case, speeds_kn=[8], headings_deg=[0], hours=2, **SEA).conditions
    assert condition.simulated[0].verdict == (("open",),)
    assert "Give --hours 9 or more" in condition.warnings[-1]


def test_a_failed_simulation_leaves_no_chart(container_ship, run, monkeypatch, tmp_path):
    def simulate(*_, **__):
        raise ComputationError("It diverged.")

    monkeypatch.setattr(Context, "simulate", simulate)
    point = ("--speeds", 8, "--headings", 0, "--no-exceedance", "--out", tmp_path)
    ran = run("polar", container_ship, *FLAGS, *point, "--probabilistic", "--json")
    assert (ran.status, ran.json["conditions"][0]["roll_deg"]) == (3, None)
    text = (tmp_path / "polar_probabilistic.csv").read_text("utf-8-sig")
    (row,) = csv.DictReader(io.StringIO(text))
    assert (row["verdict"], row["error"]) == ("not-computed", "The simulation failed. It diverged.")


@pytest.mark.parametrize(
    ("flags", "told"),
    [
        (("--probabilistic", "--sea", "buoy.nc"), "not in a measured sea"),
        (("--probabilistic", "--hs", 0), "flat calm"),
        (("--probabilistic", "--hs", 4, "--long-crested"), "long_crested, or neither"),
        (("--probabilistic", "--hs", 4, "--hours", "nan"), "hours"),
        (("--probabilistic", "--hs", 4, "--acceptable-rate", 0), "acceptable_rate_per_h"),
        (("--probabilistic", "--hs", 4, "--seed", -1), "seed"),
        (("--probabilistic", "--hs", "1:20:1", "--headings", "0:359:1"), "points a condition"),
        (("--hs", 4, "--seed", 0), "Add --probabilistic"),
        (("--hs", 4, "--workers", 1), "Add --probabilistic"),
    ],
)
def test_bad_requests_are_refused(container_ship, run, flags, told):
    ran = run("polar", container_ship, *flags)
    assert ran.status == 2
    assert told in " ".join(ran.err.split())


def test_the_terminal_gives_the_verdicts_and_what_they_rest_on(container_ship, run, trials_run):
    points = ("--speeds", 8, "--headings", "0,30,60")
    said = " ".join(run("polar", container_ship, *FLAGS, *points, "--probabilistic").out.split())
    for phrase in ("An estimate", "includes direct excitation", "once in 2 hours", "none seen"):
        assert phrase in said
    assert "6.5 10.5 1 1 1 0 1" in said


def test_the_solvers_own_options_are_repeated(case, trials_run):
    options = {"name": "irregular", "direct_excitation": False, "long_crested": True}
    case = case.model_copy(update={"models": heelwise.Models(irregular_solver=options)})
    result = heelwise.polar(case, speeds_kn=[8], headings_deg=[0], long_crested=True, **SEA)
    assert "leaves out direct excitation" in excitation_phrase(result)
    assert "balanced statically" in solver_phrase(result.simulation)
    with pytest.raises(heelwise.InputError, match="long-crested sea and the other not"):
        heelwise.polar(case, **SEA)


def test_the_files_hold_the_numbers_and_load_again(known, tmp_path):
    files = files_of(known)
    rows = list(csv.DictReader(io.StringIO(files["polar_probabilistic.csv"][1:])))
    (chart,) = known.conditions[0].simulated
    assert tuple(row["comparison"] for row in rows) == chart.comparison[0]
    assert float(rows[0]["upper_rate_per_h"]) == chart.rate_bounds_per_h[0][0][1]
    png, svg = (files[name] for name in files if name.endswith(("tic.png", "tic.svg")))
    assert png.startswith(b"\x89PNG")
    assert ElementTree.fromstring(svg).tag.endswith("svg")
    assert b"/Count 3" in files["polar.pdf"]  # the preface, the simplified chart, the comparison
    (tmp_path / "polar.json").write_text(files["polar.json"], "utf-8")
    assert heelwise.load_result(tmp_path / "polar.json") == known


def _covers(area, cells, speed_kn, heading_deg):
    point = on_disc(heading_deg, cells.radius(speed_kn))
    loops = np.split(area.vertices, np.flatnonzero(area.codes == Path.MOVETO)[1:])
    return sum(Path(loop).contains_point(point) for loop in loops) % 2 == 1


def test_a_cell_is_filled_to_its_corners_and_no_further():
    cells, mask = Cells([0, 2, 4], range(0, 181, 15), True, 2), np.zeros((3, 13))
    mask[1, 2] = 1
    area = cells.areas_above(mask, [0.5])[0]
    for speed_kn, heading_deg in [(1.05, 23), (2.95, 37), (2, 330)]:
        assert _covers(area, cells, speed_kn, heading_deg)
    for speed_kn, heading_deg in [(0.95, 30), (3.05, 30), (2, 22), (2, 38)]:
        assert not _covers(area, cells, speed_kn, heading_deg)


def test_an_open_point_is_marked_on_both_discs(known):
    (condition,) = known.conditions
    plate = comparison_plate(Atlas(known, "knots"), condition, condition.simulated[0])
    for panel in plate.panels[1:]:
        (area,) = (path for path, style in panel.disc.marks if style is OPEN)
        covered = [_covers(area, panel.disc.grid, 8, heading) for heading in (0, 30, 60, 300)]
        assert covered == [False, False, True, True]


def test_plain_colours_of_the_comparison_differ_in_grey():
    plain = [to_rgb(style["fc"]) for _, style in KINDS.values() if "hatch" not in style]
    assert np.diff(np.sort(np.dot(plain, [0.2126, 0.7152, 0.0722]))).min() > 0.25


def test_real_simulation_finds_the_resonance_and_repeats_with_its_seed(case):
    request = {"speeds_kn": [8, 20], "headings_deg": [0, 180], "hours": 12, "seed": 3, **SEA}
    result = heelwise.polar(case, **request)
    (chart,) = result.conditions[0].simulated
    assert (chart.comparison[0][1], chart.comparison[1][0]) == ("both-dangerous", "both-safe")
    assert result.simulation.estimate
    assert result.provenance.models["irregular solver"].name == result.simulation.solver
    with ThreadPoolExecutor(1) as executor:
        again = heelwise.polar(case, executor=executor, **request)
    assert again.conditions[0].simulated == (chart,)
