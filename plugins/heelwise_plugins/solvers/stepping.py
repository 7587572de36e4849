"""Runge-Kutta steps of the roll equation, for many runs side by side.

One run's steps wait on each other, but those of different runs do not. So runs occupy lanes, and
each piece of a step is a loop over the lanes, which the compiler turns into vector instructions.
All lanes go through the same instructions, so a result does not depend on its neighbours.
"""

import math

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import Floats, compiled
from heelwise_plugins.solvers.runs import Runs

LANES = 16
STEPS_BETWEEN_LOOKS = 64
"""How soon a capsized run gives up its lane."""

# Where each quantity starts in the lanes' one flat array. Constant offsets show the compiler that
# the quantities do not overlap.
(
    HEEL,
    VELOCITY,
    PEAK,
    CREST,  # in rows of the table
    CREST_STEP,  # in half a step
    SINE,  # the excitation
    COSINE,
    TURN_SINE,  # of the change of its phase in half a step
    TURN_COSINE,
    STEP,
    STIFFNESS,
    LINEAR,
    QUADRATIC,
    CUBIC,
    WAVE_ROW,
    TRIAL_HEEL,
    TRIAL_VELOCITY,
    VELOCITY_SUM,
    ACCELERATION_SUM,
    HEEL_SHARE,
    CREST_SHARE,
    GZ,
    LANE_VALUES,
) = range(0, 23 * LANES, LANES)


@compiled
def advance(gz_m: Floats, last_heel_rad: float, runs: Runs, start: Floats, windows: int) -> Floats:
    """Continue each run from its heel and velocity in ``start``.

    Returns, by run and window, the final heel, the final velocity and the largest heel. A run that
    passes the table's last heel is dropped, and the rest of its record is left zero.
    """
    record = np.zeros((len(runs), windows, 3))
    lanes = np.zeros(LANE_VALUES)
    cells = np.zeros(2 * LANES, dtype=np.int32)
    run_in = np.zeros(LANES, dtype=np.int64)
    window_in = np.zeros(LANES, dtype=np.int64)
    steps_left = np.zeros(LANES, dtype=np.int64)
    crests = gz_m.shape[1]
    started = 0
    while True:
        steps = 0
        for i in range(LANES):
            if steps_left[i] == 0 and started < len(runs):
                run_in[i], window_in[i] = started, 0
                lanes[HEEL + i], lanes[VELOCITY + i] = start[started, 0], start[started, 1]
                steps_left[i] = _open_window(lanes, i, runs, started, crests)
                started += 1
            if steps_left[i] > 0 and (steps == 0 or steps_left[i] < steps):
                steps = steps_left[i]
        if steps == 0:
            return record
        steps = min(steps, STEPS_BETWEEN_LOOKS)
        _take_steps(gz_m, last_heel_rad, lanes, cells, steps)
        for i in range(LANES):
            afloat = lanes[PEAK + i] < last_heel_rad
            if afloat and steps_left[i] > steps:
                steps_left[i] -= steps
            elif steps_left[i] > 0:
                run, window = run_in[i], window_in[i]
                record[run, window, 2] = lanes[PEAK + i]
                if afloat:
                    record[run, window, 0] = lanes[HEEL + i]
                    record[run, window, 1] = lanes[VELOCITY + i]
                window_in[i] += 1
                if afloat and window + 1 < windows:
                    steps_left[i] = _open_window(lanes, i, runs, run, crests)
                else:  # an idle lane rests upright, clear of slow subnormal numbers
                    steps_left[i] = 0
                    lanes[HEEL + i] = lanes[VELOCITY + i] = lanes[STEP + i] = 0.0


@compiled
def _open_window(lanes: Floats, i: int, runs: Runs, index: int, crests: int) -> int:
    """Set a lane up for a window and return its steps. Setting the phase anew stops it drifting."""
    run = runs[index]
    # The phase of the excitation is we t, and the crest is at -we t / (2 pi).
    phase, turn = -2 * math.pi * run["crest"], -math.pi * run["crest_step"]
    lanes[PEAK + i] = abs(lanes[HEEL + i])
    lanes[CREST + i] = run["crest"] * crests
    lanes[CREST_STEP + i] = run["crest_step"] * crests / 2
    lanes[SINE + i] = run["excitation_rad_s2"] * math.sin(phase)
    lanes[COSINE + i] = run["excitation_rad_s2"] * math.cos(phase)
    lanes[TURN_SINE + i], lanes[TURN_COSINE + i] = math.sin(turn), math.cos(turn)
    lanes[STEP + i] = run["step_s"]
    lanes[STIFFNESS + i] = run["stiffness"]
    lanes[LINEAR + i] = 2 * run["alpha_per_s"]
    lanes[QUADRATIC + i] = run["beta"]
    lanes[CUBIC + i] = run["gamma_s"]
    lanes[WAVE_ROW + i] = run["wave"] * crests
    return int(run["window_steps"])


@compiled
def _take_steps(
    gz_m: Floats, last_heel_rad: float, lanes: Floats, cells: NDArray[np.int32], steps: int
) -> None:
    """Classical fourth-order Runge-Kutta in every lane, with GZ bilinear in the table."""
    _, crests, heels = gz_m.shape
    table = gz_m.reshape(-1)
    columns_per_rad = (heels - 1) / last_heel_rad
    last_column, last_row = heels - 1 - 1e-9, crests - 1e-9
    for i in range(LANES):
        lanes[TRIAL_HEEL + i], lanes[TRIAL_VELOCITY + i] = lanes[HEEL + i], lanes[VELOCITY + i]
    for _ in range(steps):
        for stage in range(4):
            if stage % 2 == 1:  # half a step later
                for i in range(LANES):
                    crest = lanes[CREST + i] + lanes[CREST_STEP + i]
                    crest = crest - crests if crest >= crests else crest
                    lanes[CREST + i] = crest + crests if crest < 0 else crest
                    sine, cosine = lanes[SINE + i], lanes[COSINE + i]
                    turn_sine, turn_cosine = lanes[TURN_SINE + i], lanes[TURN_COSINE + i]
                    lanes[SINE + i] = sine * turn_cosine + cosine * turn_sine
                    lanes[COSINE + i] = cosine * turn_cosine - sine * turn_sine

            for i in range(LANES):
                # Written so that even a heel that is not a number stays inside the table.
                column = abs(lanes[TRIAL_HEEL + i]) * columns_per_rad
                column = column if column < last_column else last_column
                row = lanes[CREST + i] if lanes[CREST + i] < last_row else last_row
                left, aft = np.floor(column), np.floor(row)
                fore = aft + 1 if aft + 1 < crests else 0.0
                lanes[HEEL_SHARE + i], lanes[CREST_SHARE + i] = column - left, row - aft
                cells[i] = np.int32((lanes[WAVE_ROW + i] + aft) * heels + left)
                cells[LANES + i] = np.int32((lanes[WAVE_ROW + i] + fore) * heels + left)

            for i in range(LANES):  # the one loop that stays scalar
                aft_cell, fore_cell = np.uint32(cells[i]), np.uint32(cells[LANES + i])
                gz_aft, gz_fore, share = table[aft_cell], table[fore_cell], lanes[HEEL_SHARE + i]
                gz_aft += share * (table[aft_cell + 1] - gz_aft)
                gz_fore += share * (table[fore_cell + 1] - gz_fore)
                lanes[GZ + i] = gz_aft + lanes[CREST_SHARE + i] * (gz_fore - gz_aft)

            weight = 1 / 3 if stage in (1, 2) else 1 / 6
            reach = 0.5 if stage < 2 else 1.0
            for i in range(LANES):
                gz = -lanes[GZ + i] if lanes[TRIAL_HEEL + i] < 0 else lanes[GZ + i]
                velocity = lanes[TRIAL_VELOCITY + i]
                speed = abs(velocity)
                damping = lanes[LINEAR + i] + speed * (
                    lanes[QUADRATIC + i] + speed * lanes[CUBIC + i]
                )
                acceleration = lanes[SINE + i] - damping * velocity - lanes[STIFFNESS + i] * gz
                lanes[VELOCITY_SUM + i] += weight * velocity
                lanes[ACCELERATION_SUM + i] += weight * acceleration
                ahead_s = reach * lanes[STEP + i]
                lanes[TRIAL_HEEL + i] = lanes[HEEL + i] + ahead_s * velocity
                lanes[TRIAL_VELOCITY + i] = lanes[VELOCITY + i] + ahead_s * acceleration

        for i in range(LANES):
            step_s, old_heel, old_velocity = lanes[STEP + i], lanes[HEEL + i], lanes[VELOCITY + i]
            heel = old_heel + step_s * lanes[VELOCITY_SUM + i]
            velocity = old_velocity + step_s * lanes[ACCELERATION_SUM + i]
            # Where the roll turns within the step, its peak lies on the cubic between the ends.
            share = old_velocity / (old_velocity - velocity)
            rise, first, last = heel - old_heel, step_s * old_velocity, step_s * velocity
            bulge = (1 - share) * (first - rise) - share * (last - rise)
            turning_heel = old_heel + share * (rise + (1 - share) * bulge)
            reached = abs(turning_heel if old_velocity * velocity < 0 else heel)
            lanes[PEAK + i] = reached if reached > lanes[PEAK + i] else lanes[PEAK + i]
            lanes[HEEL + i] = lanes[TRIAL_HEEL + i] = heel
            lanes[VELOCITY + i] = lanes[TRIAL_VELOCITY + i] = velocity
            lanes[VELOCITY_SUM + i] = lanes[ACCELERATION_SUM + i] = 0.0
