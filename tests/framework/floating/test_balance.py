"""The table-based balance against a second method, and where it cannot converge."""

import math

import numpy as np
import pytest
from scipy.optimize import fsolve

import heelwise
from heelwise.floating import kernels
from heelwise.floating.buoyancy import Load, Waves
from heelwise.tasks.study import Study
from heelwise.testing import context
from ships import case_of


def clipped_sums(hull, heel, water):
    """Area and its two moments at each station, by the shoelace formula on the wet edges."""
    sums = []
    for section, level in zip(hull.station_section, water, strict=True):
        edges = hull.edges_m[hull.first_edge[section] : hull.first_edge[section + 1]]
        # With the origin on the waterline, the chord that closes the polygon adds nothing.
        ends = (edges[:, ::2] + 1j * edges[:, 1::2]) * np.exp(1j * heel) - 1j * level
        a, b = ends[ends.imag.min(axis=1) < 0].T
        cut = a + (b - a) * a.imag / np.where(a.imag == b.imag, 1, a.imag - b.imag)
        a, b = np.where(a.imag > 0, cut, a), np.where(b.imag > 0, cut, b)
        areas = (a.conj() * b).imag / 2
        moment = areas @ ((a + b) / 3 + 1j * level)
        sums.append((areas.sum(), moment.real, moment.imag))
    return np.transpose(sums)


@pytest.mark.parametrize(
    ("heel_deg", "height_m", "crest_m"), [(15, 0, 0), (40, 12, 60), (55, 26, 0), (-25, 26, -70)]
)
def test_tables_agree_with_direct_clipping(container_ship, heel_deg, height_m, crest_m):
    study = Study(heelwise.load_case(container_ship))
    floating, hull = study.floating(study.case.conditions[0]), study.hull
    heel, length = math.radians(heel_deg), floating.ship.lpp_m
    x = hull.station_x_m - length / 2
    wave = height_m / 2 * np.cos(2 * np.pi * (x - crest_m) / length)
    kg = floating.upright.km_m - floating.gm_m

    def centre(level, rise):
        area, eta, zeta = clipped_sums(hull, heel, level + rise * x / length + wave)
        volume = area @ hull.station_length_m
        return volume, *([area * x, eta, zeta] @ hull.station_length_m / volume)

    def unbalance(guess):
        volume, x_b, _, zeta_b = centre(*guess)
        lever = x_b - (floating.lcg_m - length / 2)
        lever += guess[1] / length * (zeta_b - kg * math.cos(heel))
        return volume / floating.upright.volume_m3 - 1, lever / length

    eta_b = centre(*fsolve(unbalance, [8.0, 0.1]))[2]
    expected = -eta_b - kg * math.sin(heel)
    assert floating.gz_m(heel, height_m, crest_m=crest_m) == pytest.approx(expected, abs=2e-3)


def test_bracketing_finds_what_newton_finds(container_ship):
    study = Study(heelwise.load_case(container_ship))
    floating = study.floating(study.case.conditions[0])
    heels, waves = np.radians([0.0, 20, 60]), Waves.of(26.0, 260.0, [-65.0])
    levers = [
        study.buoyancy.balance(
            Load(floating.upright.volume_m3, floating.lcg_m, floating.kg_m, guess_m, 0.0),
            heels,
            waves,
        ).kn_m
        for guess_m in (12.0, -500.0, 500.0)
    ]
    assert levers[1] == pytest.approx(levers[0], abs=1e-6)
    assert levers[2] == pytest.approx(levers[0], abs=1e-6)


def test_a_very_light_ship_balances_in_waves_that_lift_most_of_it_clear(box_hull):
    floating = context(case_of(box_hull, condition={"draught_m": 0.3, "kg_m": 5.0})).floating
    crests = np.linspace(-50, 50, 21)
    levers = floating.gz_m(np.radians([10, 50]), 10.0, crest_m=crests)
    assert levers == pytest.approx(levers[::-1], abs=1e-6)


def test_a_hull_that_would_go_down_by_an_end_gives_an_error(box_hull):
    buoyancy = Study(case_of(box_hull)).buoyancy
    with pytest.raises(heelwise.ComputationError, match="did not converge at 30 degrees"):
        buoyancy.balance(Load(31000, 70, 7, 15, 0), np.radians([30]), Waves.of(0, 100, 0))


def test_a_balance_that_does_not_converge_makes_the_check_an_error(box_hull, monkeypatch):
    monkeypatch.setattr(kernels, "balance", lambda *given: np.full((len(given[2]), 4), np.nan))
    (condition,) = heelwise.assess(case_of(box_hull), ["sgisc.parametric-roll.c"]).conditions
    assert [(check.status, check.value) for check in condition.checks] == [("error", None)] * 2
    assert condition.verdicts[0].status == "error"


def test_waves_and_heels_broadcast(box_hull):
    floating = context(case_of(box_hull)).floating
    levers = floating.gz_m([0.1, 0.2], [[2.0], [4.0], [6.0]], crest_m=[0, 10, 20, 30])
    assert levers.shape == (3, 4, 2)
    assert levers[2, 1, 0] == pytest.approx(floating.gz_m(0.1, 6.0, crest_m=10.0))
