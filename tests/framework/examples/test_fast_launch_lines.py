"""The launch's offsets, integrated here without the engine, and the figures that go with them."""

import io

import numpy as np
import pytest

import heelwise
from heelwise.examples.fast_launch import FORM, STATIONS_X_M

LPP_M, BREADTH_M, DEPTH_M, DRAUGHT_M = 20, 5, 2.5, 1.1
X_M = np.array(STATIONS_X_M)
HEIGHTS_M = (np.arange(500) + 0.5) * DRAUGHT_M / 500
KNOT_M_S = 1852 / 3600


@pytest.fixture(scope="module")
def sections():
    rows = np.loadtxt(io.StringIO(FORM.offsets_csv(STATIONS_X_M)), delimiter=",", skiprows=1)
    return {x: rows[rows[:, 0] == x, 1:3] for x in X_M}


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    return heelwise.load_case(heelwise.write_example(tmp_path_factory.mktemp("a"), "fast-launch"))


def half_breadths_m(sections, z_m):
    return np.array([np.interp(z_m, loop[:-1, 1], loop[:-1, 0]) for loop in sections.values()])


def test_the_lines_have_the_stated_dimensions(sections):
    points = np.vstack(list(sections.values()))
    assert 2 * points[:, 0].max() == pytest.approx(BREADTH_M, abs=0.01)
    assert points[:, 1].min() == pytest.approx(0, abs=0.005)
    assert sections[LPP_M / 2][-1, 1] == pytest.approx(DEPTH_M, abs=0.01)
    assert sections[LPP_M][0, 1] == pytest.approx(DRAUGHT_M, abs=0.01)


def test_every_section_widens_from_its_keel_to_its_deck_edge(sections):
    assert (np.diff(X_M) > 0).all()
    for loop in sections.values():
        assert loop[0, 0] == loop[-1, 0] == 0
        assert (np.diff(loop[:-1], axis=0) >= 0).all()


def test_the_form_is_that_of_a_semi_displacement_boat(sections):
    areas = 2 * DRAUGHT_M * half_breadths_m(sections, HEIGHTS_M).mean(axis=1)
    waterline = half_breadths_m(sections, DRAUGHT_M)
    volume = np.trapezoid(areas, X_M)
    assert 5.3 < LPP_M / volume ** (1 / 3) < 6.5
    assert 0.38 < volume / (LPP_M * 2 * waterline.max() * DRAUGHT_M) < 0.45
    assert 0.63 < volume / (LPP_M * areas.max()) < 0.70
    assert 0.42 < np.trapezoid(areas * X_M, X_M) / volume / LPP_M < 0.46
    assert 0.3 < areas[0] / areas.max() < 0.55
    assert sections[18][-2, 0] > 2 * np.interp(18, X_M, waterline)


def test_the_engine_finds_the_same_displacement_and_metacentre(sections, case):
    layers_m2 = 2 * np.trapezoid(half_breadths_m(sections, HEIGHTS_M), X_M, axis=0)
    volume = layers_m2.mean() * DRAUGHT_M
    inertia = np.trapezoid(2 / 3 * half_breadths_m(sections, DRAUGHT_M) ** 3, X_M)
    (found,) = heelwise.assess(case, ["sgisc.parametric-roll.l1"], condition="departure").conditions
    assert found.hydrostatics.displacement_t == pytest.approx(1.025 * volume, rel=0.003)
    km_m = np.average(HEIGHTS_M, weights=layers_m2) + inertia / volume
    assert found.hydrostatics.km_m == pytest.approx(km_m, abs=0.01)


def test_the_resistance_table_reaches_the_fastest_wave_of_surf_riding(case):
    celerity_m_s = np.sqrt(9.81 * 3 * LPP_M / (2 * np.pi))
    assert case.resistance.speed_kn[-1] * KNOT_M_S > celerity_m_s
