"""Excessive acceleration: by hand on a box, and against a simulation in time."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, signal

from heelwise.testing import context
from heelwise_criteria.sgisc.acceleration.places import k_l, places_of
from heelwise_criteria.sgisc.acceleration.response import response_of
from ships import BOX, case_of, changed, write_prism

MODE = "sgisc.acceleration"
G = 9.81
STIFF = {"draught_m": 5.0, "kg_m": 6.0, "roll_period_s": 9.0}
BRIDGE = {"name": "bridge", "x_m": 50.0, "z_m": 30.0}


def box(hull, condition=STIFF, positions=(BRIDGE,), alpha_per_s=0.03, gamma_s=0.0, **tables):
    damping = {"name": "coefficients", "alpha_per_s": alpha_per_s, "gamma_s": gamma_s}
    return case_of(
        hull, BOX, condition, crew_positions=positions, models={"damping": damping}, **tables
    )


def checks(case):
    there = context(case)
    return there.check(f"{MODE}.l1"), there.check(f"{MODE}.l2")


def bretschneider(hs_m, tz_s, frequency):
    ratio = (math.tau / tz_s / frequency) ** 4
    return hs_m**2 / (4 * math.pi) * ratio / frequency * np.exp(-ratio / math.pi)


def test_level_1_by_hand(box_hull):
    w0 = math.tau / 9
    k, t, og = w0**2 / G, 5.0, 1.0
    e, c = math.exp(-k * t), math.sin(10 * k) / (10 * k)
    k1, k2 = c * ((1 + k * t) * e - 1) / (k**2 * t), e * (c - math.cos(10 * k)) / (k**2 * t)
    r = (k1 + k2 - c * (1 - e) / (k * t) * og) / (400 / 60 - 2.5 - og)
    roll = 4.43 * r * 0.086 / math.sqrt(0.5 * math.pi * 0.17)
    check, _ = checks(box(box_hull))
    assert check.values["r"] == pytest.approx(r)
    assert check.value == pytest.approx(roll * (G + (30 - 5.5) * w0**2))
    assert (check.status, check.limit) == ("fail", 4.64)
    measured = checks(box(box_hull, criteria={MODE: {"l1_log_decrement": 2 * math.pi * 0.17}}))[0]
    assert measured.value == pytest.approx(check.value / 2)


def test_k_l_by_hand():
    assert [k_l(x) for x in (0, 0.1, 0.2, 0.65, 1)] == pytest.approx([1.125, 1.0625, 1, 1, 1.254])


@given(st.floats(-0.1, 1.1))
def test_k_l_has_no_jump(x):
    assert k_l(x + 0.001) == pytest.approx(k_l(x), abs=0.0015)


def test_the_worst_place_governs_though_it_is_not_the_highest(box_hull):
    lookout = {"name": "lookout", "x_m": 100.0, "z_m": 27.0}
    both, alone = (checks(box(box_hull, positions=each)) for each in ([BRIDGE, lookout], [lookout]))
    assert [each.values["position"] for each in both] == ["lookout"] * 2
    assert [each.value for each in both] == pytest.approx([each.value for each in alone])


@pytest.mark.parametrize("box_gm_m", [-1.0, 0.0, 0.01, 0.7])
def test_a_box_without_the_gm_of_the_ship_clears_nothing(tmp_path, box_gm_m):
    """A shallow hull that is wider at the water than breadth_m says has GM that its box lacks."""
    hull = write_prism(tmp_path / "wide.obj", [(10.4, 0), (10.4, 16)])
    kg_m = 400 / (12 * 1.56) - 0.78 + 1.5 - box_gm_m
    check, _ = checks(box(hull, {"draught_m": 1.5, "kg_m": kg_m, "roll_period_s": 12.0}))
    assert check.values["box_gm_m"] == pytest.approx(box_gm_m, abs=1e-6)
    assert (check.status, check.value) == ("fail", None)


def test_a_negative_r_is_no_pass(box_hull):
    check, _ = checks(box(box_hull, {**STIFF, "roll_period_s": 2.3}))
    assert (check.status, check.values["box_lever_m"] < 0) == ("fail", True)


@pytest.mark.parametrize("alpha_per_s", [0.0005, 0.005, 0.1])
def test_level_2_against_adaptive_quadrature(box_hull, alpha_per_s):
    there = context(box(box_hull, alpha_per_s=alpha_per_s))
    seas, w0 = there.seaway.sea_states, math.tau / 9

    def density(w):
        forcing = w0**2 * there.floating.wave_slope_coefficient(w) * w**2 / G
        roll = forcing / math.hypot(w0**2 - w**2, 2 * alpha_per_s * w)
        return 0.75 * ((G + 24.5 * w**2) * roll) ** 2 * bretschneider(seas.hs_m, seas.tz_s, w)

    variance, _ = integrate.quad_vec(density, 0.2, 2.0, epsrel=1e-5, points=[w0])
    wanted = seas.weight @ np.exp(-(9.81**2) / (2 * variance))
    assert there.check(f"{MODE}.l2").value == pytest.approx(wanted, rel=0.005)


@pytest.mark.parametrize(("heading_deg", "speed_m_s"), [(90, 0), (50, 7), (130, 7)])
def test_the_variance_against_a_simulation_in_time(box_hull, heading_deg, speed_m_s):
    there, w0, heading = context(box(box_hull)), math.tau / 9, math.radians(heading_deg)
    seas = there.seaway.sea_states
    (sea,) = np.flatnonzero((seas.hs_m == 5.5) & (seas.tz_s == 8.5))
    # Wave energy is gathered by encounter frequency, so that the record repeats after its length.
    count, step_s = 2**14, 0.05
    w = np.linspace(0.2, 2.0, 20001)
    slope = there.floating.wave_slope_coefficient(w[::50]).repeat(50)[: len(w)] * w**2 / G
    energy = (slope * math.sin(heading)) ** 2 * bretschneider(5.5, 8.5, w) * (w[1] - w[0])
    encounter = np.abs(w + w**2 / G * speed_m_s * math.cos(heading))
    line = np.rint(encounter * count * step_s / math.tau).astype(int)
    amplitude = np.sqrt(2 * np.bincount(line, energy, count // 2 + 1))
    phase = np.exp(1j * np.random.default_rng(4).uniform(0, math.tau, len(amplitude)))
    forcing = np.tile(w0**2 * np.fft.irfft(amplitude * phase) * count / 2, 2)
    ship = ([[0, 1], [-(w0**2), -0.06]], [[0], [1]], [[1, 0]], [[0]])
    roll = signal.lsim(ship, forcing, np.arange(2 * count) * step_s)[1]
    lateral = G * roll[1:-1] - 24.5 * np.diff(roll, 2) / step_s**2

    response = response_of(there, 0.03, speed_m_s)
    variance = response.variance_m2_s4(
        places_of(there), response.energy_m2(there), np.array([heading]), speed_m_s
    )
    assert variance[0, 0, sea] == pytest.approx(lateral[-count:].var(), rel=0.02)


def test_damping_is_linearised_at_15_degrees(box_hull):
    _, check = checks(box(box_hull, alpha_per_s=0.01, gamma_s=2.0))
    velocity = math.radians(15) * math.tau / 9
    assert check.values["equivalent_alpha_per_s"] == pytest.approx(0.01 + 0.75 * velocity**2)


def test_without_damping_the_ship_and_its_measures_fail(box_hull):
    there = context(box(box_hull, alpha_per_s=0.0))
    assert there.verdict(MODE) == there.verdict("measures.acceleration") == "fail"


def test_the_band_is_widened_to_hold_resonance(box_hull):
    there = context(box(box_hull, {**STIFF, "roll_period_s": 3.0}))
    assert there.check(f"{MODE}.l2").values["highest_frequency_rad_s"] > math.tau / 3
    assert any("acceleration rule's band" in each for each in there.warnings)


@pytest.mark.parametrize("gm_m", [1.6, 0.0, -0.5])
def test_gm_alone_can_rule_the_mode_out(box_hull, gm_m):
    case = changed(box(box_hull, {"draught_m": 5.0, "gm_m": gm_m}, ()), hull=None)
    assert [each.status for each in checks(case)] == ["not-applicable"] * 2


def test_a_stiff_ship_needs_its_crew_positions(box_hull):
    for check in checks(box(box_hull, positions=())):
        assert (check.status, "crew_positions" in check.reason) == ("not-assessed", True)


@pytest.mark.parametrize(("trim_m", "applies"), [(0.0, False), (1.0, True)])
def test_the_height_counts_from_the_water_beneath_the_place(box_hull, trim_m, applies):
    low = {"name": "low", "x_m": 90.0, "z_m": 19.0}
    check, _ = checks(box(box_hull, {**STIFF, "trim_m": trim_m}, [low]))
    assert (check.status != "not-applicable") == applies


def test_a_slack_tank_does_not_lift_the_rule(box_hull):
    there = context(box(box_hull, {"draught_m": 5.0, "gm_m": 1.5, "free_surface_m": 0.5}))
    assert there.check(f"{MODE}.l2").value is not None
    assert any("free_surface_m = 0" in each for each in there.warnings)


def test_a_place_from_the_wrong_datum_is_pointed_out(box_hull):
    there = context(box(box_hull, positions=[{"name": "bridge", "x_m": -40.0, "z_m": 14.0}]))
    assert there.verdict(MODE) == "not-applicable"
    assert sum("crew position" in each for each in there.warnings) == 2


def test_guidance_for_a_ship_at_rest_follows_from_level_2(box_hull):
    """The deviation is level 2's times sin(heading), so the sector to avoid has a closed form."""
    there = context(changed(box(box_hull), ship={**BOX, "name": "Hulk", "service_speed_kn": 0}))
    seas = there.check(f"{MODE}.l2").tables[1].columns
    allowed_m_s2 = 9.81 / math.sqrt(-2 * math.log(1e-6))
    sine = np.minimum(allowed_m_s2 / np.array(seas["standard_deviation_m_s2"]), 1)
    share = 1 - np.arcsin(sine) / (math.pi / 2)
    guidance = there.check("measures.acceleration.guidance")
    assert guidance.value == pytest.approx(share @ seas["weight"], abs=0.005)
    table = guidance.tables[0].columns
    edge = round(90 * (1 - table["share_to_avoid"][-1]))
    assert table["off_the_bow_at_some_speed_deg"][-1] == f"{edge} to {180 - edge}"
