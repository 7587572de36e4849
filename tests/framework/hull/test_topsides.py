"""Hulls that end at or just above the waterline, against boxes in closed form."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import heelwise
from heelwise.core.errors import MissingInputError
from heelwise.floating.buoyancy import Buoyancy
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.doubts import doubts_about
from heelwise.hull.topsides import with_topsides
from heelwise.tasks.study import Study
from ships import BOX, BOX_CASE, case_of, changed, write_loft, write_prism

KM_M = 4 + 20**2 / (12 * 8)


def case_with(file, condition=None, particulars=BOX, **keys):
    return changed(case_of(file, particulars, condition), hull={"file": file, **keys})


def short_box(folder, top_m, *rest, **keys):
    return case_with(write_prism(folder / "box.obj", [(10, 0), (10, top_m)]), *rest, **keys)


def lofted(folder, stations):
    """Rectangles of (x, half breadth, top)."""
    rings = [[(x, y, 0), (x, y, z), (x, -y, z), (x, -y, 0)] for x, y, z in stations]
    return write_loft(folder / "loft.obj", rings)


def afloat(case):
    return Study(case).floating(case.conditions[0])


def wall_sided_gz_m(heel_rad):
    return np.sin(heel_rad) * (KM_M - 7 + (KM_M - 4) * np.tan(heel_rad) ** 2 / 2)


@pytest.fixture(scope="module")
def ending_at_9_m(tmp_path_factory):
    return afloat(short_box(tmp_path_factory.mktemp("short"), 9))


@pytest.mark.parametrize("top_m", [7.9995, 8.0, 8.0005, 9.0])
@pytest.mark.parametrize("load", [{"draught_m": 8.0}, {"displacement_t": 16400.0, "lcg_m": 50.0}])
def test_upright_hydrostatics_hold_up_to_the_very_top(tmp_path, top_m, load):
    floating = afloat(short_box(tmp_path, top_m, {**load, "kg_m": 7.0}))
    upright = floating.upright
    assert floating.gm_in_wave_m(0.0) == pytest.approx(KM_M - 7, abs=1e-3)
    found = upright.volume_m3, upright.waterplane_area_m2, upright.km_m
    assert found == pytest.approx((16000, 2000, KM_M), rel=1e-4)


@given(heel_deg=st.floats(-30, 30))
def test_a_heel_is_right_until_the_rim_is_wet_and_then_refused(ending_at_9_m, heel_deg):
    heel_rad = np.radians(heel_deg)
    rise_m = 10 * abs(np.tan(heel_rad))
    if rise_m < 0.999:
        assert ending_at_9_m.gz_m(heel_rad) == pytest.approx(wall_sided_gz_m(heel_rad), abs=5e-4)
    elif rise_m > 1.001:
        with pytest.raises(MissingInputError, match="wall_sides"):
            ending_at_9_m.gz_m(heel_rad)


def test_waves_trim_and_draught_are_refused_only_over_the_rim(ending_at_9_m):
    # On a box, a wave of amplitude a raises KB by a^2/(4 d).
    assert ending_at_9_m.gm_in_wave_m(1.9) == pytest.approx(KM_M - 7 + 0.95**2 / 32, abs=1e-3)
    assert ending_at_9_m.upright_at(8, 1.9).volume_m3 == pytest.approx(16000)
    for reaching in (
        lambda: ending_at_9_m.gm_in_wave_m(2.1),
        lambda: ending_at_9_m.upright_at(8, 2.1),
        lambda: ending_at_9_m.upright_at(9.05),
        lambda: ending_at_9_m.top_line_m,
        ending_at_9_m._heeling,
    ):
        with pytest.raises(MissingInputError, match="wall_sides"):
            reaching()
    assert ending_at_9_m.dry_side_m2 == pytest.approx(800)


def test_wall_sides_give_the_whole_box_and_say_so(tmp_path, box_hull):
    case, heels_deg = short_box(tmp_path, 8, wall_sides=True), [10, 30, 50, 80]
    result = heelwise.gz(case, heels_deg)
    (curve,), (whole,) = result.conditions, heelwise.gz(case_of(box_hull), heels_deg).conditions
    assert curve.gz_m[:2] == pytest.approx(wall_sided_gz_m(np.radians([10, 30])), abs=1e-3)
    assert curve.gz_m == pytest.approx(whole.gz_m, abs=1e-5)
    assert any("wall_sides" in each for each in curve.warnings)
    assert any("wall sides" in each for each in Study(case).hull.repairs)


def test_wall_sides_follow_a_sloping_top_and_leave_a_sunken_bulb(tmp_path):
    file = lofted(tmp_path, [(0, 10, 8.5), (100, 10, 7.5), (100, 2, 4), (105, 2, 4)])
    condition = {"draught_m": 8.0, "trim_m": 1.0, "kg_m": 7.0}
    assert afloat(case_with(file, condition)).upright.volume_m3 == pytest.approx(16080, rel=1e-4)
    walled = afloat(case_with(file, wall_sides=True))
    assert walled.upright_at(12).volume_m3 == pytest.approx(24080, rel=1e-4)


@pytest.mark.parametrize(
    ("top_m", "keys", "lacks", "ends_at_m"),
    [
        (15.5, {}, False, 15.5),
        (9, {}, True, 9),
        (9, {"cut_at_m": 9}, False, 9),
        (9, {"cut_at_m": 9.2}, True, 9),
        (9, {"cut_at_m": 12, "wall_sides": True}, False, 12),
        (18, {"wall_sides": True}, False, 18),
    ],
)
def test_only_a_cut_at_or_below_the_top_makes_it_a_deck(tmp_path, top_m, keys, lacks, ends_at_m):
    hull = Study(short_box(tmp_path, top_m, **keys)).hull
    assert (hull.lacks_topsides, hull.edges_m[:, 1].max()) == (lacks, pytest.approx(ends_at_m))


def test_an_open_top_that_is_low_at_an_end_is_pointed_out_or_raised(tmp_path):
    case = case_with(lofted(tmp_path, [(0, 10, 9), (5, 10, 16), (100, 10, 16)]))
    closed = Study(case).hull
    assert closed.warnings == ()
    hull = replace(closed, top_was_open=True)
    assert "wall_sides" in with_topsides(hull, case.hull, 16).warnings[0]
    walled = with_topsides(hull, case.hull.model_copy(update={"wall_sides": True}), 16)
    floating = FloatingCondition(Buoyancy(walled, 100), case.ship, case.conditions[0], None)
    assert floating.upright_at(15).volume_m3 == pytest.approx(30000)


@pytest.mark.parametrize(("top_m", "was_open"), [(8.1, False), (9, False), (9, True)])
def test_a_depth_copied_from_a_short_file_is_doubted(tmp_path, top_m, was_open):
    case = short_box(tmp_path, top_m, None, {**BOX, "depth_m": top_m})
    hull = replace(Study(case).hull, top_was_open=was_open)
    floating = FloatingCondition(Buoyancy(hull, 100), case.ship, case.conditions[0], None)
    assert any("counts as a watertight deck" in each for each in doubts_about(floating))


def test_checks_that_need_the_topsides_are_not_assessed(tmp_path):
    loads = {"brim": (8.0, 7.0), "unstable": (8.0, 9.0), "sunk": (9.0, 7.0)}
    conditions = [{"name": name, "draught_m": d, "kg_m": kg} for name, (d, kg) in loads.items()]
    brim, unstable, sunk = heelwise.assess(
        changed(short_box(tmp_path, 8), conditions=conditions)
    ).conditions
    judged = [each.id for each in brim.checks if each.status in ("pass", "fail", "error")]
    assert [id for id in judged if not id.startswith("sgisc.surf")] == ["is-code.general.gm"]
    assert "wall_sides" in brim.check("sgisc.parametric-roll.l1").reason
    assert unstable.check("is-code.general.gm").status == "fail"
    assert sunk.hydrostatics is None
    assert sunk.check("is-code.general.gm").status == "not-assessed"


@pytest.mark.parametrize("command", [["gz"], ["polar", "--hs", "4", "--tz", "9"]])
def test_a_command_that_needs_the_topsides_says_so(tmp_path, run, command):
    short_box(tmp_path, 8)
    (tmp_path / "box.toml").write_text(BOX_CASE)
    ran = run(command[0], tmp_path / "box.toml", *command[1:])
    assert (ran.status, ran.out) == (2, "")
    assert "wall_sides" in ran.err


def test_a_small_gm_is_doubted_without_a_hull(box_hull):
    case = changed(case_of(box_hull, BOX, {"draught_m": 8.0, "gm_m": 0.02}), hull=None)
    (condition,) = heelwise.assess(case, ["is-code.general.gm"]).conditions
    assert any("GM is 0.02 m, under 0.15 m" in each for each in condition.warnings)
