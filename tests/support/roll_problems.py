"""Roll problems with GZ given by a formula, and their solution by SciPy."""

import numpy as np
from scipy.integrate import solve_ivp

from heelwise.plugin import RollProblems
from heelwise.righting.levers import WaveLevers

W0 = 2 * np.pi / 25.7
GM_M = 1.5


def ship(l3=0.0, l5=0.0, mean=0.0, swing=0.0, skew=0.0, fading=1 / np.pi**2):
    """GZ/GM as in the averaging equation. ``skew`` tells a crest forward from one aft."""

    def lever(heel, crest):
        phase = 2 * np.pi * crest
        change = mean + swing * np.cos(phase) + skew * np.sin(phase)
        return heel + l3 * heel**3 + l5 * heel**5 + change * (heel - fading * heel**3)

    return lever


def pose(ships, pace, alpha, *, wave=0, beta=0.0, gamma=0.0, excitation=0.0):
    """Problems whose encounter frequency is ``pace`` times the natural one."""
    heel_rad, crest = np.linspace(0, np.pi / 3, 25), np.arange(16) / 16
    ships = [ships] if callable(ships) else ships
    levers = WaveLevers(
        np.arange(len(ships), dtype=float),
        heel_rad,
        GM_M * np.array([lever(heel_rad, crest[:, None]) for lever in ships]),
        GM_M * np.array([lever(1e-9, crest) / 1e-9 for lever in ships]),
    )
    arrays = np.broadcast_arrays(wave, np.multiply(pace, W0), alpha, beta, gamma, excitation)
    return RollProblems(W0, GM_M, levers, *(array.ravel() for array in arrays))


def by_scipy(lever, pace, alpha, beta=0.0, gamma=0.0, excitation=0.0, periods=100):
    """The largest heel in the last quarter of the run, in degrees."""

    def slope(time_s, state):
        heel, velocity = state
        damping = (2 * alpha + beta * abs(velocity) + gamma * velocity**2) * velocity
        restoring = W0**2 * lever(heel, -pace * W0 * time_s / (2 * np.pi))
        return velocity, excitation * np.sin(pace * W0 * time_s) - damping - restoring

    end_s = periods * 2 * np.pi / W0
    run = solve_ivp(
        slope,
        (0, end_s),
        [np.radians(5), 0],
        method="LSODA",
        t_eval=np.linspace(0.75 * end_s, end_s, 20_000),
        rtol=1e-7,
        atol=1e-10,
    )
    return np.degrees(np.abs(run.y[0]).max())
