"""The time-domain solver with devices, against closed forms and SciPy."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from heelwise.plugin import ComputationError, Oscillator, Outcome
from heelwise_plugins.solvers.time_domain import TimeDomain
from roll_problems import W0, pose, ship

INERTIA = 2e10
ALPHA = 0.02 * W0


def tank(loss=0.2, tuning=1.0, zeta=0.2, lever=0.15, limit_deg=None):
    """``loss`` is the share of GM, and ``lever`` is a_c/a."""
    c = loss * INERTIA * W0**2
    a = c / (tuning * W0) ** 2
    return Oscillator(
        inertia_kg_m2=a,
        damping_n_m_s=2 * zeta * np.sqrt(a * c),
        stiffness_n_m=c,
        coupling_inertia_kg_m2=lever * a,
        coupling_stiffness_n_m=c,
        travel_limit_rad=limit_deg and np.radians(limit_deg),
    )


def solve(problems, *devices, **options):
    return TimeDomain(**options).solve(
        replace(problems, devices=devices, roll_inertia_kg_m2=INERTIA)
    )


def terms(device):
    return list(dict(device).values())


def linear_roll(pace, excitation, *devices):
    w = pace * W0
    matrix = np.zeros((len(devices) + 1,) * 2, dtype=complex)
    matrix[0, 0] = INERTIA * (W0**2 - w**2 + 2j * ALPHA * w)
    for i, (a, b, c, a_c, c_c, _) in enumerate(map(terms, devices), 1):
        matrix[i, i], matrix[0, i], matrix[i, 0] = (
            c - a * w**2 + 1j * b * w,
            *[a_c * w**2 - c_c] * 2,
        )
    return abs(np.linalg.inv(matrix)[0, 0]) * INERTIA * excitation


@pytest.mark.parametrize(
    "devices", [[tank()], [tank(lever=-0.3, tuning=3)], [tank(0.1, 0.8), tank(0.15, 1.2, 0.1, 0.4)]]
)
def test_roll_follows_the_linear_frequency_response(devices):
    pace, excitation = np.linspace(0.3, 2.5, 23), 0.01 * W0**2
    found = solve(pose(ship(), pace, ALPHA, excitation=excitation), *devices)
    expected = [linear_roll(each, excitation, *devices) for each in pace]
    assert found.amplitude_rad == pytest.approx(expected, rel=2e-3)
    assert set(found.outcome) == {Outcome.STEADY}


def by_scipy(lever, pace, device, gamma, excitation, periods=40):
    """The largest late heel, and the number of blows, with SciPy finding each event."""
    a, b, c, a_c, c_c, limit = terms(device)
    inverse = np.linalg.inv([[INERTIA, -a_c], [-a_c, a]])

    def moments(t, y):
        own = excitation * np.sin(pace * W0 * t) - (2 * ALPHA + gamma * y[1] ** 2) * y[1]
        own -= W0**2 * lever(y[0], -pace * W0 * t / (2 * np.pi))
        return INERTIA * own + c_c * y[2], c_c * y[0] - b * y[3] - c * y[2]

    def free(t, y):
        roll, fluid = inverse @ moments(t, y)
        return y[1], roll, y[3], fluid

    def held(t, y):
        return y[1], moments(t, y)[0] / INERTIA, 0, 0

    def strikes(t, y):
        return limit + 1e-10 - abs(y[2])

    def leaves(t, y):
        return np.sign(y[2]) * free(t, y)[3]

    for event in (strikes, leaves):
        event.terminal, event.direction = True, -1
    t, end, peak, blows = 0.0, periods * 2 * np.pi / W0, 0.0, 0
    y, stuck = np.array([np.radians(5), 0, np.radians(5), 0]), False
    while t < end:
        slope, event = (held, leaves) if stuck else (free, strikes)
        run = solve_ivp(slope, (t, end), y, events=[event, lambda t, y: y[1]], rtol=1e-7, atol=1e-9)
        late = run.y_events[1].reshape(-1, 4)[run.t_events[1] > 0.8 * end]
        t, y = run.t[-1], run.y[:, -1].copy()
        peak = max([peak, *np.abs(late[:, 0])])
        if not stuck:
            y[1:] = y[1] - a_c * y[3] / INERTIA, np.sign(y[2]) * limit, 0
            blows += 1
        stuck = not stuck and leaves(t, y) > 0
    return peak, blows


@pytest.mark.parametrize(
    ("swing", "pace", "excitation", "lever"),
    [(0, 1.0, 0.08, 0.15), (0, 0.7, 0.1, -0.4), (0.8, 1.9, 0, 0.15), (0.7, -1.8, 0.05, 0.5)],
)
def test_a_saturated_tank_matches_scipy(swing, pace, excitation, lever):
    hull, device = ship(l3=-0.3, swing=swing, skew=swing / 4), tank(lever=lever, limit_deg=8)
    expected, blows = by_scipy(hull, pace, device, 3.0, excitation * W0**2)
    found = solve(pose(hull, pace, ALPHA, gamma=3.0, excitation=excitation * W0**2), device)
    assert blows > 30
    assert found.amplitude_rad[0] == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize(("limit_deg", "heel_deg"), [(None, 4 / 0.75), (2, 4 + 0.25 * 2)])
def test_a_steady_moment_heels_the_ship_as_the_loss_of_gm_says(limit_deg, heel_deg):
    problems = pose(ship(), 0.0, ALPHA, excitation=np.radians(4) * W0**2)
    found = solve(problems, tank(0.25, limit_deg=limit_deg))
    assert np.degrees(found.amplitude_rad[0]) == pytest.approx(heel_deg, rel=1e-3)


def test_a_tank_that_takes_all_of_gm_gives_a_loll():
    found = solve(pose(ship(), 3.0, ALPHA), tank(1.2, limit_deg=10))
    assert np.degrees(found.amplitude_rad[0]) == pytest.approx(12, rel=1e-3)
    assert not found.upright_stable[0]


def test_a_vanishing_tank_changes_nothing():
    problems = pose(ship(l3=-0.4, swing=0.5), np.linspace(0.5, 3, 26), ALPHA, gamma=2.0)
    # Fine steps, as the two do not take the same number.
    alone, found = (solve(problems, *each, steps_per_period=96) for each in ([], [tank(1e-9)]))
    assert found.amplitude_rad == pytest.approx(alone.amplitude_rad, rel=5e-4)
    assert found.upright_stable.tolist() == alone.upright_stable.tolist()


def test_a_tuned_tank_ends_parametric_roll_unless_it_saturates():
    problems = pose(ship(swing=0.3), 2.0, ALPHA, gamma=2.0)
    alone, free = solve(problems), solve(problems, tank())
    cramped = solve(problems, tank(limit_deg=0.5))
    assert (alone.upright_stable[0], free.upright_stable[0]) == (False, True)
    assert free.outcome[0] == Outcome.DECAYED
    assert cramped.upright_stable[0]
    assert cramped.amplitude_rad[0] > 0.8 * alone.amplitude_rad[0] > 0.2


@given(st.floats(0.3, 3), st.floats(0.05, 0.4), st.floats(-0.5, 0.5), st.floats(0.5, 10))
def test_roll_dies_out_in_calm_water(tuning, loss, lever, limit_deg):
    device = tank(loss, tuning, lever=lever * tuning, limit_deg=limit_deg)
    assert solve(pose(ship(), 1.7, ALPHA), device).outcome[0] == Outcome.DECAYED


def test_two_half_tanks_act_as_one():
    problems = pose(ship(), [0.8, 1.0], ALPHA, gamma=3.0, excitation=0.08 * W0**2)
    half = tank(0.1, limit_deg=8)
    expected = solve(problems, tank(0.2, limit_deg=8)).amplitude_rad
    assert solve(problems, half, half).amplitude_rad == pytest.approx(expected, rel=1e-3)


def test_a_device_heavier_than_the_ship_is_refused():
    with pytest.raises(ComputationError, match="roll inertia"):
        solve(pose(ship(), 1.0, ALPHA), tank(lever=3))
