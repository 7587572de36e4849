"""Steady roll A cos(we t/2 - e1) + C sin(we t - e2), by balancing both harmonics.

Time is in units of 1/w0. Each balance is scanned over amplitude for the places where it turns from
growth to decay, which are its stable roots. A resonance can be narrower than a step of the scan, so
the scan also stops wherever the detuning changes sign.
"""

import math
from typing import NamedTuple

import numpy as np

from heelwise.plugin import Floats, compiled

STEP_RAD = math.radians(1)
"""Of the scans, and of the table of stiffness."""
HALVINGS = 16
PEAK_SAMPLES = 72
FADING = 1 / math.pi**2
"""A wave changes GZ in proportion to phi - FADING phi^3."""


class Equation(NamedTuple):
    """The coefficients of one problem, which are also the columns that `balance` is given."""

    pace: float  # |we|/w0
    linear: float
    quadratic: float
    cubic: float
    mean: float  # F
    swing: float  # M
    phase: float  # by which GM leads cos(|we| t)
    forcing: float  # |E|/w0^2
    limit: float  # the angle of vanishing stability


@compiled
def balance(stiffness: Floats, rows: Floats) -> Floats:
    """By problem: the largest stable peak, and that of the least roll without a parametric part.

    The first is infinite if roll grows past the limit, and the second if that roll is unstable.
    """
    peaks = np.empty((len(rows), 2))
    for index, r in enumerate(rows):
        eq = Equation(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8])
        least = _synchronous(stiffness, eq, 0.0, False)
        least_peak = _peak(stiffness, eq, 0.0, least)
        peak = max(least_peak, _parametric(stiffness, eq, False))
        if eq.forcing > 0:
            most = _synchronous(stiffness, eq, 0.0, True)
            if most > least:
                peak = max(peak, _peak(stiffness, eq, 0.0, most))
            peak = max(peak, _parametric(stiffness, eq, True))
        x, y = _parametric_terms(stiffness, eq, 0.0, least)
        peaks[index, 0] = peak if peak < eq.limit else math.inf
        peaks[index, 1] = least_peak if x * x + y * y > 1 and least_peak < eq.limit else math.inf
    return peaks


@compiled
def _detuning(stiffness: Floats, eq: Equation, own: float, other: float, pace: float) -> float:
    """Mean stiffness less inertia, for the harmonic of amplitude ``own`` and frequency ``pace``."""
    last = len(stiffness) - 1 - 1e-9
    row, column = min(own / STEP_RAD, last), min(other / STEP_RAD, last)
    i, j = int(row), int(column)
    low = stiffness[i, j] + (column - j) * (stiffness[i, j + 1] - stiffness[i, j])
    high = stiffness[i + 1, j] + (column - j) * (stiffness[i + 1, j + 1] - stiffness[i + 1, j])
    in_wave = eq.mean * (1 - FADING * (0.75 * own * own + 1.5 * other * other))
    return float(low + (row - i) * (high - low) + in_wave - pace * pace)


@compiled
def _damping(eq: Equation, own: float, other: float) -> float:
    """Equivalent linear damping of a harmonic, from its velocity and the other harmonic's."""
    # Exact when either velocity is much the larger.
    quadratic = 8 / (3 * math.pi) * math.sqrt(own * own + 2.25 * other * other)
    return eq.linear + eq.quadratic * quadratic + eq.cubic * (0.75 * own**2 + 1.5 * other**2)


@compiled
def _synchronous_terms(stiffness: Floats, eq: Equation, a: float, c: float) -> tuple[float, float]:
    """Damping and detuning at the encounter frequency."""
    damping = eq.pace * _damping(eq, eq.pace * c, eq.pace / 2 * a)
    return damping, _detuning(stiffness, eq, c, a, eq.pace)


@compiled
def _parametric_terms(stiffness: Floats, eq: Equation, a: float, c: float) -> tuple[float, float]:
    """X and Y: damping and detuning at half the encounter frequency, over the swing of GM."""
    half, drive = eq.pace / 2, max(eq.swing, 1e-30) / 2
    c = min(c, eq.limit)
    left = 1 - 1.5 * FADING * c * c
    x = half * _damping(eq, half * a, eq.pace * c) / (drive * (left - FADING * a * a / 2))
    return x, _detuning(stiffness, eq, a, c, half) / (drive * (left - FADING * a * a))


@compiled
def _synchronous(stiffness: Floats, eq: Equation, a: float, largest: bool) -> float:
    """The least or the largest stable C beside this A, or the limit if C grows past it."""
    if eq.forcing == 0:
        return 0.0
    low = high = c = 0.0
    was_growing, was_detuned = True, _synchronous_terms(stiffness, eq, a, 0.0)[1]
    while c < eq.limit:
        before, c = c, min(c + 2 * STEP_RAD, eq.limit)
        damping, detuned = _synchronous_terms(stiffness, eq, a, c)
        growing = c * c * (damping**2 + detuned**2) < eq.forcing**2
        if not was_growing and not growing and detuned * was_detuned < 0:
            before += (c - before) * was_detuned / (was_detuned - detuned)
            was_growing = before * _synchronous_terms(stiffness, eq, a, before)[0] < eq.forcing
        if was_growing and not growing:
            low, high = before, c
            if not largest:
                break
        if c * damping >= eq.forcing:  # damping only rises from here
            break
        if growing and c == eq.limit:
            return eq.limit
        was_growing, was_detuned = growing, detuned
    # The balance is C = E / impedance, and the impedance is nearly straight over a short bracket.
    for _ in range(HALVINGS // 4):
        c = (low + high) / 2
        if _excess(stiffness, eq, a, c) < 0:
            low = c
        else:
            high = c
    under, over = _excess(stiffness, eq, a, low), _excess(stiffness, eq, a, high)
    return low + (high - low) * under / (under - over) if under < 0 < over else high


@compiled
def _excess(stiffness: Floats, eq: Equation, a: float, c: float) -> float:
    """The excitation that this C needs, less that which there is."""
    damping, detuned = _synchronous_terms(stiffness, eq, a, c)
    return c * math.sqrt(damping**2 + detuned**2) - eq.forcing


@compiled
def _with_c(stiffness: Floats, eq: Equation, a: float, largest: bool) -> tuple[float, float]:
    """X and Y, with C in balance."""
    return _parametric_terms(stiffness, eq, a, _synchronous(stiffness, eq, a, largest))


@compiled
def _parametric(stiffness: Floats, eq: Equation, largest: bool) -> float:
    """The peak of the motion with the largest stable A, or 0, beside the least or the largest C."""
    low = high = a = 0.0
    x, was_y = _with_c(stiffness, eq, 0.0, largest)
    was_growing = x * x + was_y * was_y < 1
    while a < eq.limit:
        before, a = a, min(a + STEP_RAD, eq.limit)
        x, y = _with_c(stiffness, eq, a, largest)
        growing = x * x + y * y < 1
        if not was_growing and not growing and y * was_y < 0:
            before += (a - before) * was_y / (was_y - y)
            was_growing = _with_c(stiffness, eq, before, largest)[0] < 1
        if was_growing and not growing:
            low, high = before, a
        if _parametric_terms(stiffness, eq, a, 0.0)[0] >= 1:  # damping only rises from here
            break
        if growing and a == eq.limit:
            return eq.limit
        was_growing, was_y = growing, y
    if high == 0:
        return 0.0
    for _ in range(HALVINGS):
        a = (low + high) / 2
        x, y = _with_c(stiffness, eq, a, largest)
        if x * x + y * y < 1:
            low = a
        else:
            high = a
    return _peak(stiffness, eq, high, _synchronous(stiffness, eq, high, largest))


@compiled
def _peak(stiffness: Floats, eq: Equation, a: float, c: float) -> float:
    """The largest heel of both harmonics together, each in the phase that balances it.

    The swing of GM acts on C too, and adds a mean heel and a ripple at twice the encounter
    frequency. Leaving them out would understate the peak by up to M/2 of C.
    """
    if c == 0:
        return a
    x, y = _parametric_terms(stiffness, eq, a, c)
    damping, detuned = _synchronous_terms(stiffness, eq, a, c)
    behind = eq.phase + math.atan2(damping, detuned)  # the lag of C on GM
    ahead = math.atan2(-x, -y)  # the lead of GM on A

    # Neither addition is small beside its own resonance, so neither may exceed C.
    push = eq.swing / 2
    mean_stiffness = _detuning(stiffness, eq, 0.0, math.hypot(a, c), 0.0)
    mean_heel = c * math.sin(behind) * push / max(mean_stiffness, push, 1e-30)
    detuned = mean_stiffness - 4 * eq.pace**2
    damping = 2 * eq.pace * _damping(eq, 0.0, eq.pace * math.hypot(a / 2, c))
    ripple = c * push / max(math.hypot(damping, detuned), push, 1e-30)
    ripple_behind = behind + math.atan2(damping, detuned)
    peak = 0.0
    for sample in range(PEAK_SAMPLES):
        angle = 2 * math.pi * sample / PEAK_SAMPLES  # of GM; a turn later, A has changed sign
        rest = (
            mean_heel + c * math.sin(angle - behind) - ripple * math.sin(2 * angle - ripple_behind)
        )
        peak = max(peak, a * abs(math.cos((angle - ahead) / 2)) + abs(rest))
    return max(peak, a, c)
