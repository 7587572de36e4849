"""Lengthening each run until its outcome is clear."""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import CAPSIZE_RAD, ComputationError, Floats, Outcome, RollResponses
from heelwise_plugins.solvers.motion import Motion
from heelwise_plugins.solvers.runs import Runs

Flags: TypeAlias = NDArray[np.bool_]

START_RAD = math.radians(5)
DECAYED_RAD = math.radians(0.25)
STEADY_TOLERANCE = 1e-3
"""The change still to come, as a share of the amplitude."""

SINGLE_WINDOWS = 6
"""A run is looked at after each of its first windows, and then more rarely."""
FEWEST_WINDOWS_A_ROUND = 2
FEWEST_UNSETTLED_WINDOWS = 16
# The lengths, in roll periods, at which a run that has not settled is given up.
WANDERING_PERIODS = 1000
CONVERGING_PERIODS = 2000
GROWING_PERIODS = 16000


def settle(motion: Motion, runs: Runs) -> RollResponses:
    """The amplitude and outcome of each run."""
    amplitude_rad = np.zeros(len(runs))
    outcome = np.full(len(runs), Outcome.DECAYED, dtype=np.int64)
    can_decay = (runs["excitation_rad_s2"] == 0) & motion.stable

    # Most runs lie far from any resonance, and are soon shown to decay.
    start = np.tile(motion.at_rest(START_RAD), (len(runs), 1))
    active, history = np.arange(len(runs)), np.zeros((len(runs), 0, start.shape[1] + 1))
    going = ~(can_decay & motion.must_decay(active, start))
    while going.any():
        active, runs, history = active[going], runs[going], history[going]
        done = history.shape[1]
        windows = 1 if done < SINGLE_WINDOWS else max(FEWEST_WINDOWS_A_ROUND, done // 4)
        more = motion.advance(runs, start[going], windows)
        history, start = np.concatenate([history, more], axis=1), more[:, -1, :-1]
        peak_rad = history[..., -1]
        # Heel and velocity as one point, on a circle when the ship rolls freely.
        state = history[..., 0] + 1j * history[..., 1] / runs["frequency_rad_s"][:, None]
        if not np.isfinite(state[:, -1]).all():
            raise ComputationError(
                "The roll equation diverged. Raise the solver's steps_per_period."
            )
        late_rad = peak_rad[:, peak_rad.shape[1] // 2 :].max(axis=1)
        small = np.maximum(peak_rad[:, -1], np.abs(state[:, -1])) < DECAYED_RAD
        dying = can_decay[active] & (small | motion.must_decay(active, start))
        last_rad = peak_rad[:, -1]
        lap_rad = peak_rad[:, -3:].max(axis=1)
        endings = [  # a later one overrules an earlier one
            (_will_not_settle(state, peak_rad, runs), Outcome.UNSETTLED, late_rad),
            (_repeats(state, lap_rad, windows=3), Outcome.STEADY, lap_rad),
            (_repeats(state, last_rad, windows=1), Outcome.STEADY, last_rad),
            (dying, Outcome.DECAYED, 0.0),
            (peak_rad.max(axis=1) >= CAPSIZE_RAD, Outcome.CAPSIZED, CAPSIZE_RAD),
        ]
        going = np.ones(len(active), dtype=bool)
        for ended, how, reached_rad in endings:
            outcome[active[ended]] = how
            amplitude_rad[active] = np.where(ended, reached_rad, amplitude_rad[active])
            going &= ~ended
    return RollResponses(amplitude_rad, outcome, can_decay)


def _repeats(state: NDArray[np.complex128], amplitude_rad: Floats, windows: int) -> Flags:
    """Whether the motion has converged on one that repeats after this many windows.

    A small change is not enough, for slow growth has that too. The changes must shrink, and fast
    enough that their sum to come is within the tolerance.
    """
    if state.shape[1] < 5 + windows:
        return np.zeros(len(state), dtype=bool)
    change = np.abs(state[:, -5:] - state[:, -5 - windows : -windows])
    recent, earlier = change[:, -2:].max(axis=1), change[:, :2].max(axis=1)
    shrinkage = 1 - np.cbrt(recent / np.maximum(earlier, 1e-100))  # in one window
    share = np.clip(STEADY_TOLERANCE * shrinkage, 1e-9, STEADY_TOLERANCE / 4)
    return np.asarray(recent < share * amplitude_rad)


def _will_not_settle(state: NDArray[np.complex128], peak_rad: Floats, runs: Runs) -> Flags:
    """Whether to give up, judged by the last quarter of the run against the quarter before."""
    windows = peak_rad.shape[1]
    periods = windows * runs["window_periods"]
    if windows < FEWEST_UNSETTLED_WINDOWS or periods.max() < WANDERING_PERIODS:
        return np.zeros(len(runs), dtype=bool)
    last, before = np.s_[:, -(windows // 4) :], np.s_[:, -2 * (windows // 4) : -(windows // 4)]
    change = np.abs(np.diff(state))
    growing = peak_rad[last].max(axis=1) > (1 + STEADY_TOLERANCE) * peak_rad[before].max(axis=1)
    converging = change[last].max(axis=1) < 0.9 * change[before].max(axis=1)
    patience = np.select(
        [growing, converging], [GROWING_PERIODS, CONVERGING_PERIODS], WANDERING_PERIODS
    )
    return np.asarray(periods >= patience)
