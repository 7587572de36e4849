"""Fitting the equation of free roll to a record.

x'' + 2 a x' + b x'|x'| + c x'^3 + w^2 x (1 + k3 x^2 + k5 x^4) = 0, in units where the first
amplitude and the frequency are near one. k3 and k5 take up the shape of the GZ curve.
"""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.integrate import ODEintWarning, odeint
from scipy.optimize import least_squares, nnls

from heelwise.core.units import Floats

_STEP = 1e-4


@dataclass(frozen=True)
class FreeRoll:
    damping: Floats
    """a, b and c."""
    frequency: float
    offset: float
    curve: Floats


def fit_free_roll(
    time: Floats, roll: Floats, crossings: Floats, peaks: Floats, terms: Sequence[int]
) -> FreeRoll:
    """Time starts at the first crossing. ``terms`` are the places of a, b and c to fit."""
    values = _first_guess(crossings, peaks, terms)
    free = np.array([*terms, *range(3, len(values))])
    lower = np.array([0, 0, 0, 0.2, -3, -3, -1, -1, -4])[free]
    upper = np.array([1, 3, 3, 3, 9, 9, 1, 1, 4])[free]

    def misses(trial: Floats, count: int) -> Floats:
        values[free] = trial
        return _integrated(values, time[:count]) - roll[:count]

    def slopes(trial: Floats, count: int) -> Floats:
        # A fixed step, well above the integrator's error even for a value near zero.
        here = misses(trial, count)
        steps = _STEP * np.eye(len(trial))
        return np.column_stack([misses(trial + step, count) - here for step in steps]) / _STEP

    # A short stretch first, so that the fit does not slip by a cycle.
    scale = 0.1
    for end in (crossings[6], crossings[len(crossings) // 2 + 3], math.inf):
        count = int(np.searchsorted(time, end))
        fit = least_squares(
            misses,
            np.clip(values[free], lower + 1e-4, upper - 1e-4),
            bounds=(lower, upper),
            args=(count,),
            loss="soft_l1",
            f_scale=scale,
            x_scale="jac",
            jac=slopes,
            max_nfev=40 if end == math.inf else 6,
            ftol=1e-5,
            xtol=1e-6,
        )
        scale = max(3 * float(np.median(np.abs(misses(fit.x, count)))), 3e-3)
    damping = np.where(values[:3] < 1e-6, 0.0, values[:3])
    return FreeRoll(damping, float(values[3]), float(values[6]), _integrated(values, time))


def _first_guess(crossings: Floats, peaks: Floats, terms: Sequence[int]) -> Floats:
    """From the loss of amplitude and the length of each cycle."""
    sizes = np.abs(peaks)
    mean = (sizes[:-2] + 2 * sizes[1:-1] + sizes[2:]) / 4
    losses = np.column_stack([2 * math.pi * mean, 8 / 3 * mean**2, 3 * math.pi / 4 * mean**3])
    damping = np.zeros(3)
    damping[list(terms)] = nnls(losses[:, list(terms)], sizes[:-2] - sizes[2:])[0]
    squares = (2 * math.pi / (crossings[2:] - crossings[:-2])) ** 2
    slope, upright = np.polyfit(((sizes[:-1] + sizes[1:]) / 2) ** 2, squares, 1, w=sizes[1:])
    upright = max(upright, 0.1)
    stiffening = max(slope / upright / 0.75, -0.6)
    speed = peaks[0] * math.sqrt(upright * (1 + stiffening / 2) * sizes[0] / sizes[2] ** 0.5)
    return np.array([*damping, math.sqrt(upright), stiffening, 0, 0, 0, speed])


def _integrated(values: Floats, time: Floats) -> Floats:
    a, b, c, frequency, k3, k5, offset, start, speed = values.tolist()

    def slopes(state: Floats, _: float) -> tuple[float, float]:
        x, v = state.tolist()
        x2 = min(x * x, 2.0)
        # The floor keeps a wild trial from capsizing.
        stiffness = frequency**2 * max(1 + x2 * (k3 + k5 * x2), 0.02)
        return v, -v * (2 * a + b * abs(v) + c * v * v) - stiffness * x

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ODEintWarning)  # a poor curve shows in the residual
        states = odeint(slopes, [start, speed], np.append(0.0, time), rtol=1e-8, atol=1e-9)
    return np.asarray(states[1:, 0] + offset)
