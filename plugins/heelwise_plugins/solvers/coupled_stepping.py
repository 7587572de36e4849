"""Runge-Kutta steps of the roll equation with devices, one run at a time.

The state is the heel and its velocity, then each device's angle and velocity. A step in which a
device meets its stop is split there, or the blow would make the method first order.
"""

import math
from typing import TypeAlias

import numpy as np

from heelwise.plugin import Floats, compiled
from heelwise_plugins.solvers.coupling import (
    DAMPING,
    DRIVE,
    HEELING,
    LIMIT,
    REACTION,
    STIFFNESS,
    SWING,
)
from heelwise_plugins.solvers.runs import Runs

Devices: TypeAlias = tuple[tuple[float, ...], ...]
"""The rows of `coefficients`. As tuples, their number is known to the compiler, which unrolls."""

HALVINGS = 30
MOST_BLOWS_A_STEP = 4

# Rows of the working array.
NOW, NEXT, TRIAL, SLOPE = range(4)


@compiled
def advance(
    gz_m: Floats, last_heel_rad: float, devices: Devices, runs: Runs, start: Floats, windows: int
) -> Floats:
    """Continue each run from its state in ``start``.

    Returns, by run and window, the final state and then the largest heel. A run that passes the
    table's last heel is dropped, and the rest of its record is left zero.
    """
    size = start.shape[1]
    record = np.zeros((len(runs), windows, size + 1))
    work = np.zeros((4, size))
    for index in range(len(runs)):
        for i in range(size):
            work[NOW, i] = start[index, i]
        for window in range(windows):
            peak = _follow_window(gz_m, last_heel_rad, devices, runs, index, work)
            record[index, window, size] = peak
            if peak >= last_heel_rad:
                break
            for i in range(size):
                record[index, window, i] = work[NOW, i]
    return record


@compiled
def _follow_window(
    gz_m: Floats, last_heel_rad: float, devices: Devices, runs: Runs, index: int, work: Floats
) -> float:
    """Move the state on by one window, and return the largest heel."""
    run = runs[index]
    wave, first_crest, crest_step = run["wave"], run["crest"], run["crest_step"]
    linear, quadratic, cubic = 2 * run["alpha_per_s"], run["beta"], run["gamma_s"]
    stiffness, excitation, step_s = run["stiffness"], run["excitation_rad_s2"], run["step_s"]
    _, crests, heels = gz_m.shape
    columns_per_rad, last_column = (heels - 1) / last_heel_rad, heels - 1 - 1e-9
    size, peak = 2 + 2 * len(devices), abs(work[NOW, 0])
    # Of the present step, the shares at which this piece begins and ends.
    step, begun, end, striking, blows = 0, 0.0, 1.0, -1, 0
    while step < run["window_steps"] and peak < last_heel_rad:
        span_s = (end - begun) * step_s
        for i in range(size):
            work[NEXT, i] = work[TRIAL, i] = work[NOW, i]
        for stage in range(4):
            crest = first_crest + crest_step * (step + begun + (stage + 1) // 2 * (end - begun) / 2)
            row = min((crest - np.floor(crest)) * crests, crests - 1e-9)
            heel, velocity = work[TRIAL, 0], work[TRIAL, 1]
            # Written so that even a heel that is not a number stays inside the table.
            column = abs(heel) * columns_per_rad
            column = column if column < last_column else last_column
            aft, left = int(row), int(column)
            fore, share = aft + 1 if aft + 1 < crests else 0, column - left
            gz_aft, gz_fore = gz_m[wave, aft, left], gz_m[wave, fore, left]
            gz_aft += share * (gz_m[wave, aft, left + 1] - gz_aft)
            gz_fore += share * (gz_m[wave, fore, left + 1] - gz_fore)
            gz = gz_aft + (row - aft) * (gz_fore - gz_aft)
            damping = linear + abs(velocity) * (quadratic + abs(velocity) * cubic)
            own = -damping * velocity - stiffness * (-gz if heel < 0 else gz)
            if excitation != 0:
                own -= excitation * math.sin(2 * math.pi * crest)
            fill_slope(devices, own, work)
            weight_s = span_s / 3 if stage in (1, 2) else span_s / 6
            ahead_s = span_s / 2 if stage < 2 else span_s
            for i in range(size):
                work[NEXT, i] += weight_s * work[SLOPE, i]
                work[TRIAL, i] = work[NOW, i] + ahead_s * work[SLOPE, i]

        if striking < 0 and blows < MOST_BLOWS_A_STEP:
            for device in range(len(devices)):
                share = share_to_stop(path_of(work, 2 + 2 * device, span_s), devices[device][LIMIT])
                reached = begun + share * (1 - begun)
                if share < 1 and reached < end:
                    end, striking = reached, device
            if striking >= 0:
                continue  # take the piece again, as far as the stop

        path = path_of(work, 0, span_s)
        peak = max(peak, abs(along(path, turning_share(path))), abs(work[NEXT, 0]))
        for i in range(size):
            work[NOW, i] = work[NEXT, i]
        for device in range(len(devices)):
            if device == striking or abs(work[NOW, 2 + 2 * device]) > devices[device][LIMIT]:
                strike(devices, device, work)
        if striking >= 0:
            begun, end, striking, blows = end, 1.0, -1, blows + 1
        else:
            step, begun, blows = step + 1, 0.0, 0
    return float(peak)


@compiled
def fill_slope(devices: Devices, own: float, work: Floats) -> None:
    """The trial state's rate of change. ``own`` is the acceleration without the devices."""
    # Which devices are pressed to their stops depends on the acceleration, and it on them.
    acceleration, was_held = 0.0, 0
    for attempt in range(len(devices) + 1):
        moment, inertia, held = own, 1.0, 0
        for device in range(len(devices)):
            angle, speed = work[TRIAL, 2 + 2 * device], work[TRIAL, 3 + 2 * device]
            push = (
                devices[device][DRIVE] * work[TRIAL, 0]
                - devices[device][DAMPING] * speed
                - devices[device][STIFFNESS] * angle
            )
            moment += devices[device][HEELING] * angle
            at_stop = speed == 0 and abs(angle) >= devices[device][LIMIT]
            if at_stop and (
                attempt == 0 or angle * (push + devices[device][SWING] * acceleration) > 0
            ):
                held += 1
            else:
                moment += devices[device][REACTION] * push
                inertia -= devices[device][REACTION] * devices[device][SWING]
            work[SLOPE, 2 + 2 * device], work[SLOPE, 3 + 2 * device] = speed, push
        acceleration = moment / inertia
        if held == was_held:
            break
        was_held = held
    work[SLOPE, 0], work[SLOPE, 1] = work[TRIAL, 1], acceleration
    for device in range(len(devices)):
        angle, speed = work[TRIAL, 2 + 2 * device], work[TRIAL, 3 + 2 * device]
        free = work[SLOPE, 3 + 2 * device] + devices[device][SWING] * acceleration
        pressed = speed == 0 and abs(angle) >= devices[device][LIMIT] and angle * free > 0
        work[SLOPE, 3 + 2 * device] = 0.0 if pressed else free


@compiled
def strike(devices: Devices, device: int, work: Floats) -> None:
    """Stop a device dead. The blow is internal, so the whole keeps its angular momentum."""
    angle, speed = work[NOW, 2 + 2 * device], work[NOW, 3 + 2 * device]
    work[NOW, 2 + 2 * device] = math.copysign(devices[device][LIMIT], angle)
    if angle * speed <= 0:
        return
    work[NOW, 3 + 2 * device] = 0.0
    inertia = 1.0
    for other in range(len(devices)):
        if abs(work[NOW, 2 + 2 * other]) < devices[other][LIMIT]:
            inertia -= devices[other][REACTION] * devices[other][SWING]
    kick = -devices[device][REACTION] * speed / inertia
    work[NOW, 1] += kick
    for other in range(len(devices)):
        if abs(work[NOW, 2 + 2 * other]) < devices[other][LIMIT]:
            work[NOW, 3 + 2 * other] += devices[other][SWING] * kick


@compiled
def path_of(work: Floats, i: int, span_s: float) -> tuple[float, float, float, float]:
    """The cubic that an angle follows over a piece: its start, rise, and first and last slope."""
    start = work[NOW, i]
    return start, work[NEXT, i] - start, span_s * work[NOW, i + 1], span_s * work[NEXT, i + 1]


@compiled
def along(path: tuple[float, float, float, float], share: float) -> float:
    start, rise, first, last = path
    bulge = (1 - share) * (first - rise) - share * (last - rise)
    return start + share * (rise + (1 - share) * bulge)


@compiled
def turning_share(path: tuple[float, float, float, float]) -> float:
    """Where the angle turns back, or else 1."""
    _, _, first, last = path
    return first / (first - last) if first * last < 0 else 1.0


@compiled
def share_to_stop(path: tuple[float, float, float, float], limit: float) -> float:
    """Where the angle first passes the limit, or else 1."""
    inside, outside = 0.0, turning_share(path)
    if not abs(along(path, outside)) > limit:
        inside, outside = outside, 1.0
        if not abs(along(path, outside)) > limit:
            return 1.0
    for _ in range(HALVINGS):
        middle = (inside + outside) / 2
        if abs(along(path, middle)) > limit:
            outside = middle
        else:
            inside = middle
    return inside
