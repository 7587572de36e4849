"""Surf-riding, against closed forms and the surge equation itself."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import heelwise
from heelwise.testing import context
from heelwise_criteria.sgisc.surf_riding.local_waves import RATIOS, STEEPNESSES, density
from heelwise_criteria.sgisc.surf_riding.threshold import surge_force_newton, thresholds
from heelwise_criteria.sgisc.surf_riding.thrust import Thrust
from ships import BOX, case_of

SURF = "sgisc.surf-riding"
KNOT = 1852 / 3600
QUINTIC = (2e3, 3e3, 0.0, 0.0, 0.3)
K_T = (0.45, -0.3, -0.12)
SCREW = {"diameter_m": 4.5, "thrust_deduction": 0.15, "wake_fraction": 0.2}


def resistance(speed):
    return sum(each * speed**power for power, each in enumerate(QUINTIC, 1))


def thrust(speed, revolutions):
    advance = speed * 0.8 / (revolutions * 4.5)
    return 0.85 * 1025 * revolutions**2 * 4.5**4 * np.polyval(K_T[::-1], advance)


def table(*speeds_kn):
    forces = [resistance(each * KNOT) / 1000 for each in speeds_kn]
    return {"speed_kn": speeds_kn, "force_kilonewton": forces}


def k_t_table(*advance):
    return {"advance_ratio": advance, "thrust_coefficient": list(np.polyval(K_T[::-1], advance))}


@pytest.fixture(scope="module")
def fast(box_hull):
    def fast(speed_kn=26.0, drag=None, screw=None, **tables):
        return context(
            case_of(
                box_hull,
                {**BOX, "service_speed_kn": speed_kn},
                {"draught_m": 4.0, "kg_m": 7.0},
                resistance=drag or {"coefficients": QUINTIC},
                propeller=SCREW | (screw or {"coefficients": K_T}),
                **tables,
            )
        )

    return fast


@pytest.mark.parametrize(
    ("length_m", "froude", "status"),
    [(100, 0.299, "pass"), (100, 0.301, "fail"), (199.9, 0.35, "fail"), (200, 0.35, "pass")],
)
def test_level_1_needs_no_hull_and_settles_the_verdict(length_m, froude, status):
    speed_kn = froude * math.sqrt(9.81 * length_m) / KNOT
    case = heelwise.Case(
        ship={**BOX, "name": "A", "lpp_m": length_m, "service_speed_kn": speed_kn},
        conditions=[{"name": "one", "draught_m": 4.0, "gm_m": 1.0}],
    )
    (found,) = heelwise.assess(case, [SURF]).conditions
    assert [each.status for each in found.checks] == [status, "not-assessed"]
    assert "[resistance]" in found.checks[1].reason
    assert found.verdicts[0].status == status


@given(st.floats(20, 200), st.floats(0.5, 12), st.floats(4, 15))
def test_the_weights_of_all_waves_add_up_to_one(length_m, hs_m, t01_s):
    # In logarithms, since the tail toward long waves is slow.
    log_ratio, log_steepness = np.linspace(-8, 20, 300), np.linspace(-28, 6, 360)
    ratio, steepness = np.exp(log_ratio), np.exp(log_steepness)
    weights = density(length_m, hs_m, t01_s, ratio, steepness) * np.outer(steepness, ratio)
    total = np.trapezoid(np.trapezoid(weights, log_ratio), log_steepness)
    assert total == pytest.approx(1, abs=1e-3)


def test_the_surge_force_on_a_box(fast):
    k, height = 2 * np.pi / (100 * RATIOS), np.outer(STEEPNESSES, 100 * RATIOS)
    expected = 1025 * 9.81 * height * 20 * 4 * np.exp(-k * 2) * np.abs(np.sin(k * 50))
    assert surge_force_newton(fast()) == pytest.approx(expected, rel=1e-3, abs=1e3)


@pytest.mark.parametrize(("row", "column"), [(10, 20), (25, 40), (50, 20), (40, 70)])
def test_melnikov_agrees_with_the_surge_equation(fast, row, column):
    found = thresholds(fast(), 0.1)
    k, mass = 2 * math.pi / (100 * RATIOS[column]), 1.1 * 1025 * 8000
    force, celerity = found.force_newton[row, column], math.sqrt(9.81 / k)

    def is_overtaken(revolutions):
        """Whether the ship, let go just behind the unstable balance, falls past the next one."""
        surplus = thrust(celerity, revolutions) - resistance(celerity)
        start = (math.pi - math.asin(surplus / force) - 1e-4) / k

        def surge(_, state):
            place, speed = state
            push = thrust(speed, revolutions) - resistance(speed) - force * math.sin(k * place)
            return speed - celerity, push / mass

        path = solve_ivp(surge, (0, 200), (start, celerity), rtol=1e-8, atol=1e-8)
        return path.y[0].min() < start - 2.5 * math.pi / k

    critical = found.revolutions_per_s[row, column]
    assert is_overtaken(0.98 * critical)
    assert not is_overtaken(1.02 * critical)
    calm = brentq(lambda speed: thrust(speed, critical) - resistance(speed), 0, 30)
    assert found.speed_m_s[row, column] == pytest.approx(calm, rel=1e-3)


def test_level_2_sums_the_waves_whose_critical_speed_is_exceeded(fast):
    ship = fast()
    flags = thresholds(ship, 0.1).speed_m_s < 26 * KNOT
    seas, periods = ship.seaway.sea_states, ship.seaway.period_s("t01")
    expected = sum(
        weight * density(100, hs, t01, RATIOS, STEEPNESSES)[flags].sum() * 0.025 * 0.0012
        for weight, hs, t01 in zip(seas.weight, seas.hs_m, periods, strict=True)
    )
    check = ship.check(f"{SURF}.l2")
    assert (check.status, check.value) == ("fail", pytest.approx(expected, rel=1e-3))
    assert check.values["c_at_most"] == check.value


@settings(max_examples=10)
@given(st.floats(0, 45), st.floats(0, 5))
def test_more_speed_never_helps(fast, speed_kn, more_kn):
    speeds = (round(speed_kn, 2), round(speed_kn + more_kn, 2))
    slow, quick = (fast(each).check(f"{SURF}.l2").value for each in speeds)
    assert 0 <= slow <= quick < 1


def test_full_tables_give_what_their_coefficients_do(fast):
    ship = fast(drag=table(*range(0, 46, 5)), screw=k_t_table(0, 0.4, 0.8, 1.2))
    assert ship.check(f"{SURF}.l2").value == pytest.approx(fast().check(f"{SURF}.l2").value)
    assert not [each for each in ship.warnings if "urf-riding" in each]


def test_two_propellers_are_one_of_twice_the_thrust(fast):
    twin = fast(screw={"coefficients": K_T, "count": 2}).check(f"{SURF}.l2")
    single = fast(screw={"coefficients": [2 * each for each in K_T]}).check(f"{SURF}.l2")
    assert twin.value == pytest.approx(single.value)
    assert twin.value != fast().check(f"{SURF}.l2").value


@settings(max_examples=12)
@given(st.floats(15, 30), st.floats(0, 10), st.integers(3, 9), st.floats(0.5, 1.0))
def test_short_tables_bound_the_true_index(fast, speed_kn, beyond_kn, points, last_advance):
    speeds = np.linspace(0.5 * speed_kn, speed_kn + beyond_kn, points).tolist()
    short = fast(speed_kn, table(*speeds), k_t_table(0, 0.3, last_advance)).check(f"{SURF}.l2")
    assert short.values["c_at_most"] >= 0.95 * fast(speed_kn).check(f"{SURF}.l2").value


@pytest.mark.parametrize(("speed_kn", "status"), [(18, "pass"), (21, "not-assessed"), (22, "fail")])
def test_a_pass_never_rests_on_speeds_beyond_the_table(fast, speed_kn, status):
    ship = fast(speed_kn, table(4, 8, 12, 15, speed_kn))
    check, wanted = ship.check(f"{SURF}.l2"), f"from {speed_kn}.0 to 43 kn"
    assert check.status == status
    assert (wanted in check.reason) == (status == "not-assessed")
    assert any(wanted in each for each in ship.warnings) == (status == "fail")


def test_a_table_under_the_service_speed_names_the_speed_needed(fast):
    check = fast(drag=table(5, 10, 15)).check(f"{SURF}.l2")
    assert (check.status, "resistance.speed_kn to 43 kn" in check.reason) == ("not-assessed", True)


def test_a_bunched_and_noisy_table_does_not_swing(fast):
    drag = table(22, 23, 24, 25, 26)
    drag["force_kilonewton"][2] *= 1.02
    curve = thresholds(fast(drag=drag), 0.1).resistance
    assert (np.diff(curve.force_newton(np.linspace(1, 22, 50))) > 0).all()


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"drag": {"coefficients": (0, 4e3, 0, 0, -0.4)}}, "falls beyond 30.9 kn"),
        ({"drag": {"coefficients": (0, 4e3, 0, -260, 19)}}, "would hide surf-riding"),
        ({"drag": table(30, 35, 40, 45)}, "starts at 30.0 kn"),
        (
            {"drag": {"speed_kn": range(5, 45, 5), "force_kilonewton": [100, 900] * 4}},
            "misses the resistance table",
        ),
        ({"screw": k_t_table(0, 0.1, 0.2)}, "outside its table"),
        ({"screw": {"coefficients": (0.45, -0.8, 0.45)}}, "rises again"),
    ],
)
def test_doubtful_forces_are_warned_of(fast, change, warning):
    ship = fast(**change)
    assert ship.check(f"{SURF}.l2").status != "error"
    assert any(warning in each for each in ship.warnings)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"drag": {"coefficients": (-1.0,)}}, "not positive"),
        ({"drag": {"speed_kn": (10, 20, 30), "force_kilonewton": (0, 0, 0)}}, "is zero"),
        ({"screw": {"coefficients": (0, -0.3, 0)}}, "no propeller's"),
        ({"screw": {"coefficients": (0.4, 0.3, 0)}}, "no propeller's"),
        ({"screw": {"coefficients": (0.4, -0.1, 2.0)}}, "whatever the revolutions"),
    ],
)
def test_impossible_forces_are_refused(fast, change, cause):
    with pytest.raises(heelwise.InputError, match=cause):
        fast(**change).check(f"{SURF}.l2")


@pytest.mark.parametrize("k_t", [(1.0, -1.0, 5.0), (1.0, 5.0, 2.0)])
def test_with_no_real_or_positive_root_any_revolutions_are_too_many(k_t):
    assert Thrust(np.array(k_t), 1, 1, math.inf).revolutions_per_s(1, 1, np.array(1.0)) == 0


def test_the_measures(fast):
    ship = fast()
    seas = ship.seaway.sea_states
    long = 9.81 * (1.0864 * seas.tz_s) ** 2 / (2 * math.pi) > 80
    expected = seas.weight[long & (seas.hs_m > 4)].sum() / 4 * (1 - 0.3 / ship.froude_number)
    assert ship.check("measures.surf-riding.guidance").value == pytest.approx(expected)
    top_m = ship.check("measures.surf-riding.max-hs").values["maximum_hs_m"]
    assert ship.up_to_hs(top_m).verdict(SURF) == "pass"
    assert ship.up_to_hs(top_m + 1).verdict(SURF) == "fail"
