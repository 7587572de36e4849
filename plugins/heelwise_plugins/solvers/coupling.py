"""The devices' equations, in the form that is integrated.

tau'' = drive phi - damping tau' - stiffness tau + swing phi''
phi'' = (the ship's own terms) + the sum of (heeling tau + reaction tau'')
"""

import math
from collections.abc import Sequence

import numpy as np

from heelwise.plugin import Floats, Oscillator

DRIVE, DAMPING, STIFFNESS, SWING, HEELING, REACTION, LIMIT = range(7)


def coefficients(devices: Sequence[Oscillator], roll_inertia_kg_m2: float) -> Floats:
    """A row for each device, with the columns named above."""
    return np.array(
        [
            [
                each.coupling_stiffness_n_m / each.inertia_kg_m2,
                each.damping_n_m_s / each.inertia_kg_m2,
                each.stiffness_n_m / each.inertia_kg_m2,
                each.coupling_inertia_kg_m2 / each.inertia_kg_m2,
                each.coupling_stiffness_n_m / roll_inertia_kg_m2,
                each.coupling_inertia_kg_m2 / roll_inertia_kg_m2,
                each.travel_limit_rad or math.inf,
            ]
            for each in devices
        ]
    ).reshape(-1, LIMIT + 1)


def rigid_share(devices: Floats) -> float:
    """The share of the roll inertia that resists a sudden moment. The rest stays behind."""
    return float(1 - devices[:, SWING] @ devices[:, REACTION])


def fastest_mode_rad_s(devices: Floats, natural_frequency_rad_s: float) -> float:
    """The largest eigenvalue of the ship and its devices, upright in calm water."""
    drive, damping, stiffness, swing, heeling, reaction, _ = devices.T
    count = len(drive) + 1
    inertia = np.eye(count)
    inertia[0, 1:], inertia[1:, 0] = -reaction, -swing
    springs = np.diag([natural_frequency_rad_s**2, *stiffness])
    springs[0, 1:], springs[1:, 0] = -heeling, -drive
    accelerations = -np.linalg.solve(inertia, np.hstack([springs, np.diag([0.0, *damping])]))
    system = np.vstack([np.eye(count, 2 * count, count), accelerations])
    return float(np.abs(np.linalg.eigvals(system)).max())
