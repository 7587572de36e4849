"""Hulls that can be floated but may not be what was meant, and are not taken in silence."""

import numpy as np
import pytest

import heelwise
from heelwise.core.errors import InputError
from heelwise.floating.kernels import balance, tabulate
from heelwise.tasks.study import Study
from ships import BOX, case_of, changed, write_loft, write_prism

DEPTH_M = BOX["depth_m"]


def half_box(folder, inner_m):
    ring = [(inner_m, 0), (10 + inner_m, 0), (10 + inner_m, DEPTH_M), (inner_m, DEPTH_M)]
    return write_loft(folder / "half.obj", [[(x, y, z) for y, z in ring] for x in (0, 100)])


@pytest.mark.parametrize(("cut", "is_doubted"), [({}, True), ({"cut_at_m": DEPTH_M}, False)])
def test_a_low_bulwark_is_pointed_out(tmp_path, cut, is_doubted):
    file = write_prism(tmp_path / "box.obj", [(10, 0), (10, 1.03 * DEPTH_M)])
    hull = Study(changed(case_of(file, BOX), hull={"file": file, **cut})).hull
    assert any("bulwark" in each for each in hull.warnings) == is_doubted


def test_camber_is_no_bulwark(tmp_path):
    file = write_prism(tmp_path / "box.obj", [(10, 0), (10, DEPTH_M), (2, DEPTH_M + 0.4)])
    assert Study(case_of(file, BOX)).hull.warnings == ()


@pytest.mark.parametrize(("inner_m", "said"), [(0.04, "0.08 m too wide"), (-0.04, "too narrow")])
def test_a_half_that_misses_the_centreplane_says_by_how_much(tmp_path, inner_m, said):
    assert said in Study(case_of(half_box(tmp_path, inner_m), BOX)).hull.warnings[0]


def test_a_half_too_far_off_to_mirror_is_told_its_origin(tmp_path):
    with pytest.raises(InputError, match=r"half a hull.*origin = \[0, 0.3, 0\]"):
        heelwise.gz(case_of(half_box(tmp_path, 0.3), BOX), [10])


def test_a_box_beside_the_centreplane_may_be_whole(tmp_path):
    file = half_box(tmp_path, 0)
    assert "symmetric in itself" in heelwise.inspect_hull(file, 5).warnings[0]
    assert Study(case_of(file, BOX)).hull.warnings == ()


def test_a_balance_is_found_up_to_the_steepest_trim():
    # A wall-sided block: the trim's tangent t solves lcg = t (GM + BM t^2 / 2), and GM < 0.
    length_m, draught_m, slope = 12.0, 10.0, 0.9
    bm_m, gm_m = length_m**2 / (12 * draught_m), -0.1
    lcg_m = slope * (gm_m + bm_m * slope**2 / 2)
    corners = np.array([(1.0, 0), (1, 20), (-1, 20), (-1, 0)])
    table = tabulate(np.hstack((corners, np.roll(corners, -1, axis=0))), np.array([0, 4]), 0.0)
    x_m = length_m * ((np.arange(200) + 0.5) / 200 - 0.5)
    body = (*table, np.zeros(200, np.int64), x_m, np.full(200, length_m / 200))
    weight = (2 * length_m * draught_m, lcg_m, draught_m / 2 + bm_m - gm_m)
    found = balance(body, weight, np.zeros((1, 200)), draught_m, 0.0)
    assert found[0, 1] == pytest.approx(slope, abs=1e-3)


def test_a_guessed_code_page_reaches_the_result(tmp_path):
    write_prism(tmp_path / "box.obj", [(10, 0), (10, 10)])
    (tmp_path / "case.toml").write_text(
        '[ship]\nname = "Göteborg"\nlpp_m = 100\nbreadth_m = 20\ndepth_m = 10\n'
        'service_speed_kn = 10\n[hull]\nfile = "box.obj"\n'
        '[[conditions]]\nname = "full"\ndraught_m = 5\nkg_m = 6\n',
        "cp1252",
    )
    result = heelwise.assess(heelwise.load_case(tmp_path / "case.toml"), only=["is-code.general"])
    assert "guessed to be cp1252" in result.warnings[0]
