"""Plane curves for drawing a ship's lines."""

from math import comb

import numpy as np

from heelwise.core.units import Floats

_BEZIER_STEPS = np.linspace(0.0, 1.0, 1001)[:, None]


def bezier(control_points: Floats, weights: Floats | float = 1.0) -> Floats:
    """Close points along a rational Bezier curve. A heavier control point pulls harder."""
    degree = len(control_points) - 1
    order = np.arange(degree + 1)
    pulls = _BEZIER_STEPS**order * (1 - _BEZIER_STEPS) ** (degree - order)
    pulls *= weights * np.array([comb(degree, index) for index in range(degree + 1)])
    points: Floats = pulls @ control_points / pulls.sum(axis=1, keepdims=True)
    return points


class FairCurve:
    """A function drawn as one Bezier curve, and level beyond its ends.

    It meets its first and last control points and only leans towards the others, so it cannot
    wiggle more than they do. Give the points in order of their first coordinate.
    """

    def __init__(self, *control_points: tuple[float, float]) -> None:
        self._arguments, self._values = bezier(np.array(control_points)).T

    def __call__(self, argument: Floats | float) -> Floats:
        return np.asarray(np.interp(argument, self._arguments, self._values))


def thin(points: Floats, tolerance: float) -> Floats:
    """The few points of a polyline that keep it within a tolerance (Douglas and Peucker)."""
    chord, spokes = points[-1] - points[0], points - points[0]
    distances = np.abs(spokes @ (chord[1], -chord[0])) / np.hypot(*chord)
    farthest = int(distances.argmax())
    if distances[farthest] <= tolerance:
        return points[[0, -1]]
    before, after = thin(points[: farthest + 1], tolerance), thin(points[farthest:], tolerance)
    return np.vstack([before[:-1], after])
