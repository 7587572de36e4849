"""Whether upright is stable, and which roll is certain to die out.

Near upright the equation is linear and periodic. If it oscillates, there is a quadratic form
Q = g phi^2 + 2 a phi phi' + b phi'^2, periodic too and with g b - a^2 = 1, that falls as
exp(-2 alpha t). The terms left out, a stiffness d and a damping n, raise ln Q no faster than
b |d| + n (sqrt(1 + a^2) - 1). Up to the heel at which that uses up 2 alpha, Q can only fall.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import CAPSIZE_RAD, Floats, compiled
from heelwise_plugins.solvers.runs import Runs

SPENDABLE = 0.9
"""The share of the linear damping that the bound may use. The rest covers the error of stepping."""
LARGEST_GROWTH = 1e54
"""A roll that grows this much within one wave is not stable, whatever follows."""
HEELS_TRIED = 40
"""Columns of the table of GZ."""


@dataclass(frozen=True, eq=False)
class Upright:
    """By run, without excitation."""

    stable: NDArray[np.bool_]
    """Whether the smallest roll dies out: both Floquet multipliers lie within the unit circle."""
    form: Floats
    """g, a and b at the start of an encounter period, and the Q below which roll must die out."""

    @classmethod
    def of(cls, gz_m: Floats, runs: Runs) -> "Upright":
        column_rad = CAPSIZE_RAD / (gz_m.shape[2] - 1)
        stable, form = _examine(gz_m, column_rad, runs)
        return cls(stable, form)

    def holds(self, run: NDArray[np.int64], state: Floats) -> NDArray[np.bool_]:
        """Whether these runs must decay, from heel and velocity at the start of a period."""
        (g, a, b, level), (heel, velocity) = self.form[run].T, state.T
        return np.asarray(g * heel**2 + 2 * a * heel * velocity + b * velocity**2 < level)


@compiled
def _examine(gz_m: Floats, column_rad: float, runs: Runs) -> tuple[NDArray[np.bool_], Floats]:
    stable = np.zeros(len(runs), dtype=np.bool_)
    form = np.zeros((len(runs), 4))
    gm_m, stray_m = np.zeros(gz_m.shape[1] + 1), np.zeros(HEELS_TRIED)
    motions = np.empty((0, 4))
    wave = -1
    for index in range(len(runs)):
        run = runs[index]
        if run["wave"] != wave:
            wave = run["wave"]
            _linearise(gz_m[wave], column_rad, gm_m, stray_m)
        steps, alpha = run["cycle_steps"], run["alpha_per_s"]
        if steps > len(motions):
            motions = np.empty((2 * steps, 4))
        growth = _follow_cycle(gm_m, runs, index, motions)
        p, q, r, s = motions[steps - 1]
        fall = math.exp(-2 * alpha * run["step_s"] * steps)
        stable[index] = abs(p + s) < 1 + fall and growth < LARGEST_GROWTH
        turning = -q * r - (p - s) ** 2 / 4
        if not (stable[index] and turning > 0 and fall > 1e-100):
            continue
        sine = math.copysign(math.sqrt(turning), q)
        g, a, b = -r / sine, (p - s) / (2 * sine), q / sine
        most_g, most_b, most_a = g, b, abs(a)
        for step in range(steps):
            p, q, r, s = motions[step]
            per_area = 1 / abs(p * s - q * r)
            most_b = max(most_b, (p * p * b - 2 * p * q * a + q * q * g) * per_area)
            most_g = max(most_g, (r * r * b - 2 * r * s * a + s * s * g) * per_area)
            most_a = max(most_a, abs((p * s + q * r) * a - p * r * b - q * s * g) * per_area)
        form[index, 0], form[index, 1], form[index, 2] = g, a, b
        skew, rate_per_s = math.sqrt(1 + most_a**2) - 1, math.sqrt(most_g / most_b)
        for column in range(1, HEELS_TRIED):
            heel_rad = column * column_rad
            speed = heel_rad * rate_per_s
            damping = speed * (run["beta"] + speed * run["gamma_s"])
            rise = most_b * run["stiffness"] * stray_m[column] + damping * skew
            if not rise < SPENDABLE * 2 * alpha:
                break
            form[index, 3] = heel_rad**2 / most_b
    return stable, form


@compiled
def _linearise(gz_m: Floats, column_rad: float, gm_m: Floats, stray_m: Floats) -> None:
    """Fill in GM by crest, wrapping round, and by heel how far GZ/phi strays from it."""
    for column in range(HEELS_TRIED):
        stray_m[column] = 0.0
    for crest in range(len(gz_m)):
        gm_m[crest] = gz_m[crest, 1] / column_rad
        for column in range(1, HEELS_TRIED):
            stray = abs(gz_m[crest, column] / (column * column_rad) - gm_m[crest])
            stray_m[column] = max(stray_m[column], stray)
    gm_m[-1] = gm_m[0]


@compiled
def _follow_cycle(gm_m: Floats, runs: Runs, index: int, motions: Floats) -> float:
    """Fill in the linear equation's transition matrix after each step. Returns the largest heel."""
    run = runs[index]
    step_s, linear, stiffness = run["step_s"], 2 * run["alpha_per_s"], run["stiffness"]
    p, q, r, s, largest = 1.0, 0.0, 0.0, 1.0, 0.0
    end = stiffness * _at(gm_m, run["crest"])
    for step in range(run["cycle_steps"]):
        start = end
        middle = stiffness * _at(gm_m, run["crest"] + (step + 0.5) * run["crest_step"])
        end = stiffness * _at(gm_m, run["crest"] + (step + 1) * run["crest_step"])
        p, r = _runge_kutta(p, r, step_s, linear, (start, middle, end))
        q, s = _runge_kutta(q, s, step_s, linear, (start, middle, end))
        motions[step, 0], motions[step, 1], motions[step, 2], motions[step, 3] = p, q, r, s
        largest = max(largest, abs(p), abs(q))
    return largest


@compiled
def _at(gm_m: Floats, crest: float) -> float:
    row = (crest - math.floor(crest)) * (len(gm_m) - 1)
    aft = min(int(row), len(gm_m) - 2)
    return float(gm_m[aft] + (row - aft) * (gm_m[aft + 1] - gm_m[aft]))


@compiled
def _runge_kutta(
    heel: float, v1: float, step_s: float, linear: float, stiffness: tuple[float, float, float]
) -> tuple[float, float]:
    start, middle, end = stiffness
    half_s = step_s / 2
    a1 = -linear * v1 - start * heel
    v2 = v1 + half_s * a1
    a2 = -linear * v2 - middle * (heel + half_s * v1)
    v3 = v1 + half_s * a2
    a3 = -linear * v3 - middle * (heel + half_s * v2)
    v4 = v1 + step_s * a3
    a4 = -linear * v4 - end * (heel + step_s * v3)
    return (
        heel + step_s / 6 * (v1 + 2 * (v2 + v3) + v4),
        v1 + step_s / 6 * (a1 + 2 * (a2 + a3) + a4),
    )
