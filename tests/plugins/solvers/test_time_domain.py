from dataclasses import replace

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from heelwise.plugin import ComputationError, Outcome
from heelwise_plugins.solvers import TimeDomain, upright
from roll_problems import W0, by_scipy, pose, ship


def solve(problems, **options):
    responses = TimeDomain(**options).solve(problems)
    return np.degrees(responses.amplitude_rad), responses.outcome.tolist()


@pytest.fixture(scope="module")
def batch():
    """Eleven waves, and encounter frequencies from following seas through zero to head seas."""
    ships = [ship(1.0, -1.5, 0.03 * j, -0.13 * j, 0.02 * j) for j in range(11)]
    pace = np.linspace(-1, 3, 41)[:, None]
    return pose(ships, pace, 0.004, wave=np.arange(11), gamma=3.0)


@pytest.mark.parametrize(
    ("lever", "pace", "alpha", "gamma", "expected_deg"),
    [
        (ship(swing=0.3), 2.0, 0.004, 3.0, 26.34),
        (ship(1.0, -1.5, 0.05, 0.45), 2.1, 0.004, 3.0, 29.97),
        (ship(-0.3, swing=0.4), 1.9, 0.006, 5.0, 24.01),
        (ship(swing=0.08), 2.0, 0.006, 5.0, 0.0),
    ],
)
def test_known_parametric_amplitudes(lever, pace, alpha, gamma, expected_deg):
    amplitude_deg, outcome = solve(pose(lever, pace, alpha, gamma=gamma))
    assert amplitude_deg == pytest.approx([expected_deg], abs=0.02)
    assert outcome == [Outcome.STEADY if expected_deg else Outcome.DECAYED]


@pytest.mark.parametrize(
    ("lever", "pace", "terms"),
    [
        pytest.param(ship(0.5, swing=0.4), 2.0, {"beta": 0.4}, id="quadratic damping"),
        pytest.param(ship(swing=0.8), 1.0, {"gamma": 3.0}, id="second resonance"),
        pytest.param(ship(swing=0.5), 2.0, {"gamma": 2e4}, id="large cubic damping"),
        pytest.param(ship(60, mean=20, swing=-20), 9.0, {"gamma": 1.0}, id="stiff trough"),
        pytest.param(ship(4, mean=-1.5, swing=0.05), 3.0, {"gamma": 9.0}, id="about a loll"),
        pytest.param(ship(3, swing=-1.6), 0.04, {"gamma": 30.0}, id="loll on a slow crest"),
        *(
            pytest.param(
                ship(0.5, swing=0.3, skew=0.3), pace, {"gamma": 5.0, "excitation": 0.01}, id=name
            )
            for name, pace in [("crest going aft", 1.0), ("going forward", -1.0), ("both", 2.0)]
        ),
    ],
)
def test_agrees_with_scipy(lever, pace, terms):
    amplitude_deg, outcome = solve(pose(lever, pace, 0.01, **terms))
    assert outcome == [Outcome.STEADY]
    assert amplitude_deg[0] == pytest.approx(by_scipy(lever, pace, 0.01, **terms), rel=2e-3)


@given(pace=st.floats(0.06, 30), sign=st.sampled_from([-1, 1]), zeta=st.floats(0.01, 3))
def test_linear_forced_roll_has_its_closed_form(pace, sign, zeta):
    static_rad = 0.002
    amplitude_deg, outcome = solve(
        pose(ship(), sign * pace, zeta * W0, excitation=static_rad * W0**2)
    )
    expected_rad = static_rad / np.hypot(1 - pace**2, 2 * zeta * pace)
    assert amplitude_deg[0] == pytest.approx(np.degrees(expected_rad), rel=2e-3)
    assert outcome == [Outcome.STEADY]


@pytest.mark.parametrize("alpha", [0.002, 0.006])
def test_onset_is_where_the_swing_of_gm_is_four_alpha_over_w0(alpha):
    shares = np.array([0.9, 0.98, 1.02, 1.1])
    ships = [ship(swing=share * 4 * alpha / W0, fading=0) for share in shares]
    amplitude_deg, outcome = solve(pose(ships, 2.0, alpha, wave=range(4), gamma=3.0))
    assert outcome[:2] == [Outcome.DECAYED] * 2
    # Above onset, cubic damping takes up the rest.
    expected_rad = np.sqrt(8 * alpha * (shares[2:] - 1) / (3 * 3.0 * W0**2))
    assert amplitude_deg[3] == pytest.approx(np.degrees(expected_rad[1]), rel=0.005)
    # So near onset the run may end while it is still coming down, which errs on the safe side.
    assert -0.01 < amplitude_deg[2] - np.degrees(expected_rad[0]) < 0.1


def test_slow_growth_is_followed_to_its_end():
    # 0.05 % a period, so 60 degrees is 5000 periods away.
    lever = ship(swing=1.02 * 4 * 0.001 / W0, fading=0)
    assert solve(pose(lever, 2.0, 0.001))[1] == [Outcome.CAPSIZED]


def test_roll_that_first_dies_away_and_then_grows_is_not_decayed():
    # Each skew starts the roll in another phase. Some fall below 0.25 degrees before they grow.
    phases = np.linspace(0, 2 * np.pi, 200)
    ships = [ship(swing=0.2 * np.cos(phase), skew=0.2 * np.sin(phase)) for phase in phases]
    amplitude_deg, outcome = solve(pose(ships, 2.0, 0.011, wave=range(200), gamma=1.0))
    assert set(outcome) == {Outcome.STEADY}
    assert amplitude_deg == pytest.approx(by_scipy(ships[0], 2.0, 0.011, 0, 1.0, 0, 300), rel=2e-3)


def test_an_undamped_beat_gives_its_largest_amplitude():
    lever = ship(1.0, swing=0.1)
    amplitude_deg, outcome = solve(pose(lever, 2.0, 0.0))
    assert outcome == [Outcome.UNSETTLED]
    assert amplitude_deg[0] == pytest.approx(by_scipy(lever, 2.0, 0.0, periods=300), abs=0.1)


def test_undamped_roll_in_calm_water_goes_on():
    amplitude_deg, outcome = solve(pose(ship(), [0.0, 0.3, 2.0, 17.0], 0.0))
    assert amplitude_deg == pytest.approx(5, abs=0.25)
    assert Outcome.DECAYED not in outcome


@pytest.mark.parametrize("phase", np.arange(4) * np.pi / 2)
def test_a_still_crest_is_taken_where_it_is_worst(phase):
    lever = ship(4.0, swing=1.5 * np.cos(phase), skew=1.5 * np.sin(phase), fading=0)
    amplitude_deg, outcome = solve(pose(lever, [0.0, 1e-17, -1e-300], 0.01, gamma=3.0))
    assert amplitude_deg == pytest.approx(np.degrees(np.sqrt(0.5 / 4.0)), abs=0.02)
    assert outcome == [Outcome.STEADY] * 3


@pytest.mark.parametrize("pace", [0.0, 1e-5, -1e-3, 0.04])
def test_a_creeping_crest_capsizes_a_ship_that_cannot_stand_on_it(pace):
    # The run starts where the ship is stiffest, and damping leaves nothing of the first 5 degrees.
    ships = [ship(swing=0.9, fading=0), ship(swing=1.1, fading=0)]
    amplitude_deg, outcome = solve(pose(ships, pace, 0.1, wave=[0, 1]))
    assert outcome == [Outcome.DECAYED, Outcome.CAPSIZED]
    assert amplitude_deg == pytest.approx([0, 60])


def test_waves_much_faster_than_the_roll_leave_the_ship_upright():
    assert solve(pose(ship(swing=1.5), [10.0, 100.0, -40.0], 0.01))[1] == [Outcome.DECAYED] * 3


@pytest.mark.parametrize("l3", [-6.0, 1.0, 40.0])
def test_ending_a_decaying_run_early_changes_no_result(l3, monkeypatch):
    # Strongly curved GZ carries a roll of 5 degrees into resonances that a smaller one misses.
    ships = [ship(l3, swing=0.03 * j, skew=-0.04 * j) for j in range(8)]
    pace = np.linspace(0.6, 3, 61)[:, None]
    problems = pose(ships, pace, 0.003, wave=np.arange(8), beta=0.05, gamma=0.5)
    early = TimeDomain().solve(problems)
    monkeypatch.setattr(upright.Upright, "holds", lambda _, run, state: np.zeros(len(run), bool))
    full = TimeDomain().solve(problems)
    assert (full.upright_stable & (full.amplitude_rad > 0)).any() or l3 == 1
    assert early.outcome.tolist() == full.outcome.tolist()
    assert early.amplitude_rad.tolist() == full.amplitude_rad.tolist()


def test_halving_the_step_changes_little(batch):
    coarse_deg, coarse = solve(batch)
    fine_deg, fine = solve(batch, steps_per_period=2 * TimeDomain().steps_per_period)
    # Chaotic roll has no amplitude to converge on.
    regular = ~np.isin([coarse, fine], Outcome.UNSETTLED).any(axis=0)
    assert regular.mean() > 0.95
    assert coarse_deg[regular] == pytest.approx(fine_deg[regular], abs=0.06)


def test_order_company_and_threads_change_nothing(batch, monkeypatch):
    amplitude_deg, outcome = solve(batch)
    arrays = {name: value for name, value in vars(batch).items() if isinstance(value, np.ndarray)}
    for threads, count in [(1, len(batch)), (3, len(batch)), (2, 37), (2, 1)]:
        monkeypatch.setattr(numba.config, "NUMBA_NUM_THREADS", threads)
        chosen = np.random.default_rng(threads).permutation(len(batch))[:count]
        part = solve(replace(batch, **{name: value[chosen] for name, value in arrays.items()}))
        assert part[0].tolist() == amplitude_deg[chosen].tolist()
        assert part[1] == [outcome[index] for index in chosen]


@given(
    lever=st.builds(ship, st.floats(-3, 30), st.floats(-3, 0), st.floats(-2, 9), st.floats(-9, 9)),
    pace=st.floats(-20, 20),
    alpha=st.floats(0, 1),
    beta=st.floats(0, 10),
    gamma=st.floats(0, 1e4),
    excitation=st.floats(-0.1, 0.1),
)
def test_amplitude_and_outcome_always_agree(lever, pace, alpha, beta, gamma, excitation):
    problems = pose(lever, pace, alpha, beta=beta, gamma=gamma, excitation=excitation)
    (amplitude_deg,), (outcome,) = solve(problems)
    assert 0 <= amplitude_deg <= 60
    assert (amplitude_deg == 0) == (outcome == Outcome.DECAYED)
    assert (amplitude_deg == np.degrees(np.radians(60))) == (outcome == Outcome.CAPSIZED)


def test_an_empty_batch_has_an_empty_answer():
    amplitude_deg, outcome = solve(pose(ship(), [], 0.01))
    assert (amplitude_deg.tolist(), outcome) == ([], [])


@pytest.mark.parametrize(
    ("problems", "cause"),
    [
        (pose(ship(), np.nan, 0.01), "encounter frequencies"),
        (pose(ship(), 2.0, 0.01, excitation=np.inf), "excitation"),
        (pose(ship(), 2.0, -0.01), "damping"),
        (pose(ship(), 2.0, 0.01, gamma=np.nan), "damping"),
        (pose(ship(), 2.0, 1e30), "times faster"),
        (pose(ship(), 2.0, 0.01, wave=1), "wave indices"),
        (pose(ship(l3=np.nan), 2.0, 0.01), "table of GZ"),
        (replace(pose(ship(), 2.0, 0.01), gm_m=0.0), "positive GM"),
    ],
)
def test_a_meaningless_problem_is_an_error_and_never_a_number(problems, cause):
    with pytest.raises(ComputationError, match=cause):
        solve(problems)


def test_too_long_a_step_is_refused():
    with pytest.raises(ValidationError, match="steps_per_period"):
        TimeDomain(steps_per_period=4)
