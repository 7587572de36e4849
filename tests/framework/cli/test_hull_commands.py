"""``heelwise hull`` and ``heelwise init``, on shapes that are known in closed form."""

import csv
import itertools
import math

import numpy as np
import pytest

import heelwise
from heelwise.examples.catalogue import EXAMPLES
from ships import write_loft, write_prism

TURNS = [
    turn
    for order in itertools.permutations(range(3))
    for signs in itertools.product((1, -1), repeat=3)
    if np.linalg.det(turn := np.eye(3)[list(order)] * signs) > 0
]


def ship_rings(depth_m=12.0):
    """100 by 16 m, with a fine bow, a shallow transom and sides that widen upward."""
    angles = np.linspace(0, np.pi, 13)
    rings = []
    for x in np.linspace(0, 100, 21):
        half_breadth = np.interp(x, [0, 20, 60, 100], [6, 8, 8, 0.05])
        keel = np.interp(x, [0, 20], [0.4 * depth_m, 0])
        heights = depth_m - (depth_m - keel) * np.sin(angles).round(12) ** 0.5
        rings.append(np.column_stack([np.full(13, x), half_breadth * np.cos(angles), heights]))
    return np.array(rings)


def axis_name(direction):
    return "+-"[int(direction.sum() < 0)] + "xyz"[np.abs(direction).argmax()]


@pytest.fixture
def ship(tmp_path):
    return write_loft(tmp_path / "ship.obj", ship_rings())


@pytest.mark.parametrize("origin_x", [0, -5, 50, 40_000])
def test_a_box_wherever_its_origin_lies(run, box_hull, origin_x):
    place = ("--bow", "-x", "--origin", f"{origin_x},0,0")
    found = run("hull", box_hull, "--draught", 8, *place, "--json").json
    assert (found["volume_m3"], found["km_m"]) == pytest.approx((16_000, 4 + 400 / 96))
    assert (found["repairs"], found["warnings"]) == ([], [])
    assert found["extents"]["x_m"] == pytest.approx([origin_x - 100, origin_x])
    for row in found["hydrostatics"]:
        assert (row["lcb_m"], row["lcf_m"]) == pytest.approx((origin_x - 50,) * 2)
        assert (row["block_coefficient"], row["immersion_t_per_cm"]) == pytest.approx((1, 20.5))
        draught = row["draught_m"]
        assert row["km_longitudinal_m"] == pytest.approx(draught / 2 + 1e4 / 12 / draught)
    curves = found["cross_curves"]
    kn_m = dict(zip(curves["heel_deg"], curves["kn_m"][curves["draught_m"].index(8)], strict=True))
    for heel in (10, 20, 30):  # the wall-sided formula
        rad = math.radians(heel)
        wall_sided_m = math.sin(rad) * (4 + 400 / 96 * (1 + math.tan(rad) ** 2 / 2))
        assert kn_m[heel] == pytest.approx(wall_sided_m, abs=0.002)
    assert kn_m[90] == pytest.approx(8, abs=0.002)


def test_a_low_top_is_no_deck_unless_said_to_be(run, tmp_path, box_hull):
    low = write_prism(tmp_path / "low.obj", [(10, 0), (10, 9)])

    def levers(hull, *flags):
        found = run("hull", hull, "--draught", 8, *flags, "--json").json
        curves = found["cross_curves"]
        return curves["kn_m"][curves["draught_m"].index(8)], " ".join(found["warnings"])

    blank, warnings = levers(low)  # the edge goes under at atan(1/10), or 5.7 degrees
    assert blank == [pytest.approx(levers(box_hull)[0][0], abs=0.002)] + [None] * 9
    assert "left blank" in warnings
    assert levers(low, "--depth", 16)[0] == blank
    assert None not in levers(low, "--depth", 9)[0] + levers(low, "--cut-at", 9)[0]
    walled, warnings = levers(low, "--depth", 16, "--wall-sides")
    assert walled == pytest.approx(levers(box_hull)[0], abs=0.002)
    assert "assumed" in warnings
    brimful = run("hull", low, "--draught", 9, "--json").json
    assert (brimful["volume_m3"], brimful["km_m"]) == pytest.approx((18_000, 4.5 + 400 / 108))


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--draught 20", "outside the hull, which reaches from z = 0 to 16 m"),
        ("--draught 8 --origin 0,0,16", "set --origin 0,0,0."),
        ("--draught 8 --origin 0,0,-20 --cut-at 10", "--cut-at 10 is outside the hull"),
        ("--draught 0", "--draught: 0.0 is not allowed"),
        ("--draught nan", "--draught: nan is not allowed"),
        ("--draught 8 --depth 7", "--draught 8 is not below --depth 7"),
        ("--draught 8 --lpp 300", "does not suit --lpp 300"),
        ("--draught 8 --wall-sides", "as --depth"),
        ("--draught 8 --origin 1,2", "--origin: this needs three numbers"),
        ("--draught 8 --bow z --up -z", "--bow +z and --up -z lie on one axis"),
        ("--draught 8 --units yards", "--units: 'yards' is not allowed"),
        ("--draught 8 --format sdl", "--format: there is no hull format 'sdl'"),
        ("--draught 8 --option half", "is not KEY=VALUE"),
        ("--draught 8 --option scale=2", "Use --scale"),
        ("--draught 8 --option colour=red", "unknown key 'colour'"),
    ],
)
def test_bad_input_is_answered_in_flags(run, box_hull, tmp_path, flags, message):
    ran = run("hull", box_hull, *flags.split(), "--out", tmp_path / "out")
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err
    assert "[hull]" not in ran.err
    assert not (tmp_path / "out").exists()


def test_millimetres_are_suggested(run, tmp_path, ship):
    large = write_loft(tmp_path / "mm.obj", 1000 * ship_rings())
    ran = run("hull", large, "--draught", 6)
    assert (ran.status, "--units mm" in ran.err) == (2, True)
    volume_m3 = run("hull", large, "--draught", 6, "--units", "mm", "--json").json["volume_m3"]
    assert volume_m3 == pytest.approx(heelwise.inspect_hull(ship, 6).volume_m3)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (
            "--up -z --origin 0,0,12",
            "upside down: it narrows toward the top. If it is, set --up +z",
        ),
        ("--bow -x", "seems to face aft"),
        ("--up +y --origin 0,-8,6", "on its side"),
        ("--bow +y --origin 50,0,0", "If its length lies that way"),
        ("--depth 10", "set --cut-at 10"),
        ("--origin 0,0,3", "3 m below the baseline"),
    ],
)
def test_a_hull_that_lies_wrongly_says_so(run, ship, flags, message):
    assert run("hull", ship, "--draught", 6).err == ""
    assert message in run("hull", ship, "--draught", 6, *flags.split()).err


def test_files_and_the_stored_result(run, ship, tmp_path):
    named = ship.rename(tmp_path / "$x_1$ [b].obj")
    ran = run("hull", named, "--draught", 6, "--out", tmp_path / "out")
    assert "$x_1$ [b].obj" in ran.out
    result = heelwise.load_result(tmp_path / "out/hull.json")
    assert result == heelwise.inspect_hull(named, 6)
    with (tmp_path / "out/hydrostatics.csv").open(encoding="utf-8-sig") as table:
        volumes = {row["draught_m"]: float(row["volume_m3"]) for row in csv.DictReader(table)}
    assert volumes["6.0"] == result.volume_m3
    assert {"lines.png", "cross-curves.png", "cross-curves.csv"} < {
        each.name for each in (tmp_path / "out").iterdir()
    }
    # The waterline that is drawn encloses the area that is tabulated.
    ((x, y),) = (np.transpose(line) for line in result.lines.waterlines[-1].lines_m)
    (row,) = (each for each in result.hydrostatics if each.draught_m == 6)
    assert (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2 == pytest.approx(row.waterplane_area_m2, rel=0.01)


@pytest.mark.parametrize("number", range(0, 24, 5))
def test_init_undoes_a_turn_a_shift_and_a_unit(tmp_path, ship, number):
    turn, shift = TURNS[number], np.array([7e4, -3e4, 5e4])
    hull = write_loft(tmp_path / "turned.obj", 1000 * ship_rings() @ turn.T + shift)
    case = heelwise.load_case(heelwise.propose_case(hull, tmp_path, draught_m=6).case_file)
    assert (case.hull.bow, case.hull.up) == (axis_name(turn[:, 0]), axis_name(turn[:, 2]))
    assert case.hull.units == "mm"
    assert case.hull.origin == pytest.approx(shift, abs=300)
    assert (case.ship.lpp_m, case.ship.depth_m) == pytest.approx((100, 12), rel=0.005)
    volume_m3 = heelwise.gz(case, [0]).conditions[0].hydrostatics.volume_m3
    assert volume_m3 == pytest.approx(heelwise.inspect_hull(ship, 6).volume_m3, rel=1e-3)


@pytest.mark.parametrize("name", EXAMPLES)
def test_init_on_the_examples_runs_and_marks_each_guess(run, tmp_path, name):
    real = heelwise.load_case(heelwise.write_example(tmp_path / "a b", name))
    draught_m = real.ship.full_draught_m or real.conditions[0].draught_m
    ran = run("init", real.hull.file, "--out", tmp_path / "new", "--draught", draught_m)
    case_file = tmp_path / "new" / f"{name}.toml"
    lines = case_file.read_text("utf-8").splitlines()
    guessed = {line.split()[0] for line in lines if "# GUESS" in line}
    assert guessed == {line.split()[0] for line in ran.out.splitlines() if " GUESS  " in line}
    assert guessed >= {"lpp_m", "depth_m", "gm_m", "bow", "up", "origin"}
    assert "draught_m" not in guessed
    case = heelwise.load_case(case_file)
    assert (case.hull.bow, case.hull.up) == ("+x", "+z")
    assert case.ship.lpp_m == pytest.approx(real.ship.lpp_m, rel=0.03)
    assert case.ship.depth_m == pytest.approx(real.ship.depth_m, rel=0.05)
    assert run("assess", case_file, "--only", "is-code.general").status == 0


def test_init_scales_a_model_to_its_lpp(tmp_path):
    model = write_loft(tmp_path / "model.obj", ship_rings() / 40)
    assert "If it is a model" in heelwise.propose_case(model, tmp_path / "a").warnings[0]
    case = heelwise.load_case(heelwise.propose_case(model, tmp_path / "b", lpp_m=100).case_file)
    assert case.hull.scale == pytest.approx(40, rel=0.005)


@pytest.mark.parametrize(
    ("top_m", "shift_m", "draught_m"), [(6, 0, None), (9, -9, None), (9, 0, 8)]
)
def test_init_takes_no_waterline_for_a_deck(tmp_path, top_m, shift_m, draught_m):
    hull = write_loft(tmp_path / "wetted.obj", ship_rings(top_m) + np.array([0, 0, shift_m]))
    case = heelwise.load_case(heelwise.propose_case(hull, tmp_path, draught_m=draught_m).case_file)
    assert case.conditions[0].draught_m == pytest.approx(draught_m or top_m)
    (condition,) = heelwise.assess(case, ["is-code.general"]).conditions
    assert [each.status for each in condition.verdicts] == ["not-assessed"]


def test_init_keeps_g_down_in_a_hull_with_a_high_metacentre(tmp_path):
    barge = write_prism(tmp_path / "barge.obj", [(20, 0), (20, 4)])
    case = heelwise.load_case(heelwise.propose_case(barge, tmp_path, draught_m=2).case_file)
    assert case.ship.depth_m == 4
    assert case.conditions[0].gm_m == pytest.approx(1 + 40**2 / 24 - 4, abs=0.05)


def test_init_overwrites_nothing_and_writes_no_case_that_fails(run, ship, tmp_path):
    (tmp_path / "ship.toml").write_text("mine")
    ran = run("init", ship, "--out", tmp_path)
    assert (ran.status, (tmp_path / "ship.toml").read_text()) == (2, "mine")
    ran = run("init", ship, "--out", tmp_path / "new", "--draught", 30)
    assert (ran.status, (tmp_path / "new").exists()) == (2, False)
    assert "no case was written" in ran.err
