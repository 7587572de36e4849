"""Spreading energy round the compass."""

import math

import numpy as np

from heelwise.plugin import Floats, Spectrum

_STEP_RAD = math.radians(2)
COMPASS_RAD = np.radians(np.arange(1.0, 360.0, 2.0))
"""The middles of equal sectors."""

_SAMPLES_A_SECTOR = 20
# Rounding can give a buoy's coefficients values that no spreading has, which lie at 1 and beyond.
_MOST_FIRST, _MOST_SECOND = 0.99, 0.95


def cosine_spreading(from_deg: float, power: float) -> Floats:
    """cos^power within 90 degrees of a direction, per radian, on `COMPASS_RAD`."""
    shape = np.maximum(np.cos(COMPASS_RAD - math.radians(from_deg)), 0) ** power
    spreading: Floats = shape / (shape.sum() * _STEP_RAD)
    return spreading


def maximum_entropy_spreading(
    r1: Floats, alpha1_rad: Floats, r2: Floats, alpha2_rad: Floats
) -> Floats:
    """Lygre and Krogstad's (1986) spreading per radian, by frequency and on `COMPASS_RAD`.

    It has the buoy's two Fourier harmonics, and unlike their plain sum it is never negative.
    """
    first = np.minimum(r1, _MOST_FIRST) * np.exp(1j * alpha1_rad)
    phi2 = (r2 * np.exp(2j * alpha2_rad) - first**2) / (1 - np.abs(first) ** 2)
    phi2 *= _MOST_SECOND / np.maximum(np.abs(phi2), _MOST_SECOND)
    phi1 = first - phi2 * first.conj()
    count = len(COMPASS_RAD) * _SAMPLES_A_SECTOR
    turn = np.exp(-1j * math.tau * (np.arange(count) + 0.5) / count)
    fine = np.abs(1 - np.outer(phi1, turn) - np.outer(phi2, turn**2)) ** -2
    shape = fine.reshape(len(first), len(COMPASS_RAD), _SAMPLES_A_SECTOR).sum(axis=2)
    spreading: Floats = shape / (shape.sum(axis=1, keepdims=True) * _STEP_RAD)
    return spreading


def refuse_idle_spreading(spectrum: Spectrum, remedy: str) -> None:
    """For validators: an option that would change nothing is a mistake."""
    if spectrum.spreading_power != spectrum.defaults()["spreading_power"]:
        raise ValueError(f"spreading_power has no effect here. {remedy}")
