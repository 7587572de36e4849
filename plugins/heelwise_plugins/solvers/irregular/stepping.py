"""Runge-Kutta steps through a stretch of irregular waves, and the count of failures.

One trial is stepped at a time, in scalars, so its numbers cannot depend on any other.
"""

import math
from typing import TypeAlias

import numpy as np

from heelwise.plugin import GRAVITY_M_S2, Floats, Integers, compiled
from heelwise_plugins.solvers.coupled_stepping import (
    MOST_BLOWS_A_STEP,
    NEXT,
    NOW,
    SLOPE,
    TRIAL,
    Devices,
    along,
    fill_slope,
    path_of,
    share_to_stop,
    strike,
    turning_share,
)
from heelwise_plugins.solvers.coupling import LIMIT
from heelwise_plugins.solvers.irregular.blocks import Samples
from heelwise_plugins.solvers.irregular.plan import Constants

Three: TypeAlias = tuple[float, float, float]
"""At the start, middle and end of a step."""

CUT, CUTS_UNDONE = 0.75, 2
"""A failure in start-up cuts the next start-up to this share, and a later one undoes two cuts.

So about one run in three gets through, however often the ship fails. Counting runs from their first
step instead would count the time in which roll is still growing, and could halve the rate.
"""
HURRIED_CUTS = 6
"""From this many, a start-up is too short for roll to grow."""

# The counters. AGE is the present run's steps so far: negative while it waits for fresh waves.
AGE, COUNTED, FAILURES, CUTS, HURRIED_FAILURES, RECORDED = range(6)
# The sums, over the time that counts, and the sizes of the last two accelerations.
MAX_ROLL, MAX_ACCELERATION, SUM, SQUARES, LAST, BEFORE_LAST = range(6)
# The columns of a record.
WAVE_M, ROLL_RAD, ACCELERATION_M_S2, FAILED = range(4)


@compiled
def advance(
    ship: Constants,
    gz_m: Floats,
    devices: Devices | None,
    stretch: Samples,
    work: Floats,
    counters: Integers,
    sums: Floats,
    record: Floats,
) -> bool:
    """Carry a trial on through a stretch of waves, and say whether it is over.

    Unless ``record`` is empty, it gets a row for the start of each step that counts.
    """
    age, counted, cuts, recorded = counters[AGE], counters[COUNTED], counters[CUTS], 0
    start_up_steps = int(ship.start_up_steps * CUT**cuts)
    max_roll, max_acceleration = sums[MAX_ROLL], sums[MAX_ACCELERATION]
    total, squares, last, before_last = sums[SUM], sums[SQUARES], sums[LAST], sums[BEFORE_LAST]
    heel, velocity, steps, over = work[NOW, 0], work[NOW, 1], stretch.shape[2] // 2, False
    part, step = 0, -1
    while not over:
        step += 1
        if step == steps:
            part, step = part + 1, 0
            if part == len(stretch):
                break
        age += 1
        if age <= 0:
            continue
        if age == 1:
            heel, velocity, last, before_last = ship.start_heel_rad, 0.0, 0.0, 0.0
            for i in range(work.shape[1]):
                work[NOW, i] = 0.0
        ramp, i = 1.0 if age >= ship.ramp_steps else age / ship.ramp_steps, 2 * step
        wave = (
            ramp * stretch[part, 0, i],
            ramp * stretch[part, 0, i + 1],
            ramp * stretch[part, 0, i + 2],
        )
        ramp *= ship.frequency_squared
        moment = (
            ramp * stretch[part, 1, i],
            ramp * stretch[part, 1, i + 1],
            ramp * stretch[part, 1, i + 2],
        )
        was_heel, was_velocity = heel, velocity
        if devices is None:
            heel, velocity, angular = _step_alone(ship, gz_m, wave, moment, heel, velocity)
        else:
            work[NOW, 0], work[NOW, 1] = heel, velocity
            angular = _step_coupled(ship, gz_m, devices, wave, moment, work)
            heel, velocity = work[NOW, 0], work[NOW, 1]

        roll = abs(was_heel)
        if roll > 0.9 * min(max_roll, ship.roll_level_rad) and was_velocity * velocity < 0:
            path = was_heel, heel - was_heel, ship.step_s * was_velocity, ship.step_s * velocity
            roll = max(roll, abs(along(path, turning_share(path))))
        lateral = peak = 0.0
        if not math.isnan(ship.arm_m):
            lateral = GRAVITY_M_S2 * _sine(was_heel) - ship.arm_m * angular
            peak = now = abs(lateral)
            if last > 0.9 * max_acceleration and last > now and last > before_last > 0:
                peak = last + (now - before_last) ** 2 / (8 * (2 * last - now - before_last))
            last, before_last = now, last
        failed = not (roll < ship.roll_level_rad and peak < ship.acceleration_level_m_s2)

        # However short the trial, it cannot end clear of failure on a hurried start-up.
        hurried = (cuts >= HURRIED_CUTS) & (age <= ship.start_up_steps)
        would_end_clear = (counted == ship.counted_steps - 1) & (counters[FAILURES] + failed == 0)
        if age > start_up_steps and not (hurried & would_end_clear):
            counted += 1
            total, squares = total + was_heel, squares + was_heel**2
            max_roll, max_acceleration = max(max_roll, roll), max(max_acceleration, peak)
            over = counted == ship.counted_steps
            if len(record):
                if failed:  # show the peak that failed, which may lie between two samples
                    was_heel, lateral = math.copysign(roll, was_heel), math.copysign(peak, lateral)
                record[recorded, WAVE_M], record[recorded, ROLL_RAD] = wave[0], was_heel
                record[recorded, ACCELERATION_M_S2], record[recorded, FAILED] = lateral, failed
                recorded += 1
            if failed:
                counters[FAILURES] += 1
                counters[HURRIED_FAILURES] += hurried
                over = over or counters[FAILURES] == ship.most_failures
        if failed:
            cuts = cuts + 1 if age <= start_up_steps else max(cuts - CUTS_UNDONE, 0)
            start_up_steps = int(ship.start_up_steps * CUT**cuts)
            age = -ship.gap_steps
        elif ship.least_roll_rad > 0:
            square = heel**2 + velocity**2 / ship.frequency_squared
            if 0 < square < ship.least_roll_rad**2:
                lift = ship.least_roll_rad / math.sqrt(square)
                heel, velocity = lift * heel, lift * velocity

    work[NOW, 0], work[NOW, 1] = heel, velocity
    counters[AGE], counters[COUNTED], counters[CUTS] = age, counted, cuts
    counters[RECORDED], sums[MAX_ROLL], sums[MAX_ACCELERATION] = (
        recorded,
        max_roll,
        max_acceleration,
    )
    sums[SUM], sums[SQUARES], sums[LAST], sums[BEFORE_LAST] = total, squares, last, before_last
    return over


@compiled
def _step_alone(
    ship: Constants, gz_m: Floats, wave: Three, moment: Three, heel: float, velocity: float
) -> Three:
    """The next heel and velocity, and the angular acceleration at the start."""
    step_s, half_s = ship.step_s, ship.step_s / 2
    first = moment[0] - _resisting(ship, gz_m, wave[0], heel, velocity)
    early = velocity + half_s * first
    second = moment[1] - _resisting(ship, gz_m, wave[1], heel + half_s * velocity, early)
    middle = velocity + half_s * second
    third = moment[1] - _resisting(ship, gz_m, wave[1], heel + half_s * early, middle)
    late = velocity + step_s * third
    fourth = moment[2] - _resisting(ship, gz_m, wave[2], heel + step_s * middle, late)
    return (
        heel + step_s / 6 * (velocity + 2 * (early + middle) + late),
        velocity + step_s / 6 * (first + 2 * (second + third) + fourth),
        first,
    )


@compiled
def _step_coupled(
    ship: Constants, gz_m: Floats, devices: Devices, wave: Three, moment: Three, work: Floats
) -> float:
    """Move the state on, and return the angular acceleration at the start.

    A step in which a device meets its stop is split there.
    """
    size, angular = 2 + 2 * len(devices), 0.0
    begun, end, striking, blows = 0.0, 1.0, -1, 0
    while True:
        span_s = (end - begun) * ship.step_s
        for i in range(size):
            work[NEXT, i] = work[TRIAL, i] = work[NOW, i]
        for stage in range(4):
            share = begun + (stage + 1) // 2 * (end - begun) / 2
            resisting = _resisting(ship, gz_m, _at(wave, share), work[TRIAL, 0], work[TRIAL, 1])
            fill_slope(devices, _at(moment, share) - resisting, work)
            if stage == 0 and blows == 0:
                angular = work[SLOPE, 1]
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
        for i in range(size):
            work[NOW, i] = work[NEXT, i]
        for device in range(len(devices)):
            if device == striking or abs(work[NOW, 2 + 2 * device]) > devices[device][LIMIT]:
                strike(devices, device, work)
        if striking < 0:
            return angular
        begun, end, striking, blows = end, 1.0, -1, blows + 1


@compiled
def _resisting(ship: Constants, gz_m: Floats, wave_m: float, heel: float, velocity: float) -> float:
    """Damping and restoring, over the roll inertia."""
    rows, columns = gz_m.shape
    # Written so that even a value that is not a number stays inside the table.
    row, column = wave_m * ship.rows_per_m + (rows - 1) / 2, abs(heel) * ship.columns_per_rad
    row = row if row > 0 else 0.0
    row = row if row < rows - 1 - 1e-9 else rows - 1 - 1e-9
    column = column if column < columns - 1 - 1e-9 else columns - 1 - 1e-9
    # Unsigned, which spares the test for an index from the end.
    below, left, one = np.uint32(row), np.uint32(column), np.uint32(1)
    low, high = gz_m[below, left], gz_m[below + one, left]
    low += (column - left) * (gz_m[below, left + one] - low)
    high += (column - left) * (gz_m[below + one, left + one] - high)
    damping = ship.linear + abs(velocity) * (ship.quadratic + abs(velocity) * ship.cubic)
    lever_m = low + (row - below) * (high - low)
    return float(damping * velocity + math.copysign(ship.stiffness, heel) * lever_m)


@compiled
def _at(values: Three, share: float) -> float:
    """The parabola through a step's three samples."""
    start, middle, end = values
    return start + share * (end - start + (1 - share) * (4 * middle - 2 * (start + end)))


@compiled
def _sine(angle: float) -> float:
    """Within 5e-6 up to 60 degrees, and much quicker than the library's."""
    square = angle * angle
    return angle * (1 - square / 6 * (1 - square / 20 * (1 - square / 42)))
