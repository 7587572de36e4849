from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.plugin import ComputationError, Outcome
from heelwise_plugins.solvers import Averaging, TimeDomain
from heelwise_plugins.solvers.restoring import Restoring
from roll_problems import GM_M, W0, by_scipy, pose, ship


def in_wave(pace, alpha, l3=0.0, l5=0.0, mean=0.0, swing=0.0, skew=0.0, **terms):
    return pose([ship(l3, l5), ship(l3, l5, mean, swing, skew)], pace, alpha, wave=1, **terms)


def degrees(problems, solver=None):
    return np.degrees((solver or Averaging()).solve(problems).amplitude_rad)


@pytest.mark.parametrize(
    ("alpha", "gamma", "shape", "half_pace", "expected_deg"),
    [
        (0.004, 3.0, (0, 0, 0, 0.30), 1.00, 26.27),
        (0.004, 3.0, (1.0, -1.5, 0.05, 0.45), 1.05, 29.77),
        (0.006, 5.0, (-0.3, 0, 0, 0.40), 0.95, 24.45),
        (0.006, 5.0, (0, 0, 0, 0.08), 1.00, 0.0),
    ],
)
def test_known_amplitudes(alpha, gamma, shape, half_pace, expected_deg):
    problems = in_wave([2 * half_pace, -2 * half_pace], alpha, *shape, gamma=gamma)
    assert degrees(problems) == pytest.approx(expected_deg, abs=0.01)


@pytest.mark.parametrize("solver", [Averaging(), TimeDomain()], ids=lambda solver: solver.name)
@pytest.mark.parametrize("alpha", [0.002, 0.006])
def test_onset_is_where_the_swing_of_gm_is_four_alpha_over_w0(solver, alpha):
    ships = [ship(swing=share * 4 * alpha / W0) for share in (0, 0.98, 1.02)]
    responses = solver.solve(pose(ships, 2.0, alpha, wave=[1, 2], gamma=3.0))
    assert (responses.amplitude_rad > 0).tolist() == [False, True]
    assert responses.upright_stable.tolist() == [True, False]


def test_quadratic_damping_agrees_with_scipy():
    expected_deg = by_scipy(ship(0.5, swing=0.4), 2.0, 0.01, beta=0.4)
    assert degrees(in_wave(2.0, 0.01, 0.5, swing=0.4, beta=0.4)) == pytest.approx(
        expected_deg, rel=0.02
    )


def test_a_resonance_narrower_than_the_scan_is_found_beside_a_stable_upright():
    amplitude_rad = np.radians([10.5, 20.3, 30.7])
    pace = 2 * np.sqrt(1 + 0.75 * 3 * amplitude_rad**2)
    responses = Averaging().solve(in_wave(pace, 1e-5, l3=3.0, swing=0.001))
    assert responses.amplitude_rad == pytest.approx(amplitude_rad, abs=0.002)
    assert responses.upright_stable.all()


def test_a_root_beyond_the_fitted_range_is_found():
    problems = in_wave(2 * np.sqrt(1 + 0.75 * 0.8**2), 0.001, l3=1.0, swing=0.1)
    narrow_deg = degrees(problems, Averaging(fit_range_deg=20))
    assert narrow_deg > 45
    assert narrow_deg == pytest.approx(degrees(problems, Averaging(fit_range_deg=60)), abs=0.05)


@pytest.mark.parametrize(("l3", "pace"), [(0.0, 2.0), (-3.0, 1.1)], ids=["60 degrees", "vanishing"])
def test_roll_that_grows_out_of_range_is_a_capsize(l3, pace):
    responses = Averaging().solve(in_wave(pace, 0.001, l3, swing=0.4))
    assert responses.outcome.tolist() == [Outcome.CAPSIZED]


def test_the_fitted_range_stops_where_a_quintic_no_longer_follows_gz():
    def knuckle(heel, crest):
        return np.minimum(heel, 0.2) + 3 * np.maximum(heel - 0.45, 0) + 0 * crest

    restoring = Restoring.fitted(pose(knuckle, 2.0, 0.01).levers, GM_M, np.radians(60))
    heel_rad = np.linspace(0, np.pi / 3)
    assert restoring.fitted_rad < np.radians(30)
    assert restoring(heel_rad) == pytest.approx(knuckle(heel_rad, 0), abs=0.02)


@pytest.mark.parametrize("pace", [0.0, 1e-9, -0.04])
def test_a_still_crest_is_taken_where_it_is_worst(pace):
    ships = [ship(4.0), ship(4.0, swing=0.9), ship(4.0, skew=1.5, fading=0), ship(swing=1.5)]
    responses = Averaging().solve(pose(ships, pace, 0.01, wave=[1, 2, 3]))
    assert responses.amplitude_rad == pytest.approx([0, np.sqrt(0.5 / 4), np.pi / 3], abs=1e-4)
    assert responses.upright_stable.tolist() == [True, False, False]


def test_a_negative_mean_gm_gives_a_loll_or_a_capsize():
    ships = [ship(4.0), ship(4.0, mean=-1.5, fading=0), ship(mean=-1.5)]
    responses = Averaging().solve(pose(ships, 5.0, 0.01, wave=[1, 2]))
    assert responses.amplitude_rad == pytest.approx([np.sqrt(0.5 / 4), np.pi / 3], abs=1e-4)
    assert responses.outcome.tolist() == [Outcome.UNSETTLED, Outcome.CAPSIZED]
    assert not responses.upright_stable.any()


def test_a_slow_crest_with_negative_gm_is_not_a_quiet_zero():
    problems = pose([ship(4.0), ship(4.0, swing=1.5, fading=0)], [0.1, -0.3], 0.01, wave=1, gamma=9)
    assert degrees(problems) == pytest.approx(np.degrees(np.sqrt(0.5 / 4)), abs=0.01)
    assert (degrees(problems, TimeDomain()) > 15).all()


@given(pace=st.floats(0.06, 30), zeta=st.floats(0.002, 3))
def test_linear_forced_roll_has_its_closed_form(pace, zeta):
    responses = Averaging().solve(in_wave(pace, zeta * W0, excitation=0.002 * W0**2))
    expected_rad = 0.002 / np.hypot(1 - pace**2, 2 * zeta * pace)
    assert responses.amplitude_rad == pytest.approx(expected_rad, rel=1e-4)
    assert not responses.upright_stable.any()


def excited_cases(count, pace):
    """Seeded ships and waves. At twice the natural frequency, all are well past the onset."""
    random = np.random.default_rng(3)
    for _ in range(count):
        l3, mean, swing, phase, alpha, gamma, slope = random.uniform(
            [-0.3, -0.05, 0.2, 0, 0.003, 2, 0.01], [1.0, 0.05, 0.5, 2 * np.pi, 0.008, 6, 0.08]
        )
        shape = (l3, -0.5 * max(l3, 0), mean, swing * np.cos(phase), swing * np.sin(phase))
        yield in_wave(pace, alpha, *shape, gamma=gamma, excitation=slope * W0**2)


@pytest.mark.parametrize("pace", [2.0, -2.0, 1.5, 3.0])
def test_direct_excitation_is_within_a_tenth_of_the_same_equation_integrated(pace):
    for problems in excited_cases(12, pace):
        assert degrees(problems) == pytest.approx(degrees(problems, TimeDomain()), rel=0.1)


@given(
    shape=st.tuples(st.floats(-9, 30), st.floats(-9, 3), st.floats(-2, 9), st.floats(-9, 9)),
    pace=st.floats(-20, 20),
    alpha=st.floats(0, 1),
    beta=st.floats(0, 10),
    gamma=st.floats(0, 1e4),
    excitation=st.floats(-0.1, 0.1),
)
def test_results_are_consistent_and_ignore_the_batch(shape, pace, alpha, beta, gamma, excitation):
    terms = {"beta": beta, "gamma": gamma}
    alone = Averaging().solve(in_wave(pace, alpha, *shape, **terms, excitation=excitation))
    (amplitude_rad,), (outcome,) = alone.amplitude_rad, alone.outcome
    assert 0 <= amplitude_rad <= np.radians(60)
    assert (amplitude_rad == 0) == (outcome == Outcome.DECAYED)
    assert (amplitude_rad == np.radians(60)) == (outcome == Outcome.CAPSIZED)
    assert amplitude_rad > 0 or alone.upright_stable[0]
    pair = in_wave([2.0, pace], alpha, *shape, **terms, excitation=[0.01, excitation])
    assert Averaging().solve(pair).amplitude_rad[1] == pytest.approx(amplitude_rad, abs=1e-6)


def test_an_empty_batch_is_answered_and_a_meaningless_one_refused():
    assert degrees(in_wave([], 0.01)).tolist() == []
    with pytest.raises(ComputationError, match="positive GM"):
        degrees(replace(in_wave(2.0, 0.01), gm_m=0.0))
