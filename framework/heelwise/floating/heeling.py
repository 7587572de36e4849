"""The ship heeled in calm water: its GZ curve, and the heels at which points of it go under."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from heelwise.case.fittings import Opening
from heelwise.core.units import Floats
from heelwise.floating.buoyancy import Buoyancy, Load, Waves
from heelwise.floating.gz_curve import GzCurve

COARSEST_STEP_DEG = 2.5
_FINE_RAD = np.linspace(0, np.pi / 2, 1801)
"""So close that straight lines between them follow a spline to about a micrometre."""
_SIN, _COS = np.sin(_FINE_RAD), np.cos(_FINE_RAD)


@dataclass(frozen=True)
class Flooding:
    """The least heel, to either side, that puts an opening under water."""

    angle_rad: float
    opening: str
    """Its name."""


class Heeling:
    """Balances from upright to 90 degrees, with free sinkage and trim, joined by cubic splines."""

    def __init__(self, buoyancy: Buoyancy, load: Load, gm_m: float, step_deg: float) -> None:
        steps = math.ceil(90 / min(step_deg, COARSEST_STEP_DEG) - 1e-9)
        heels = np.radians(np.linspace(0, 90, steps + 1))
        found = buoyancy.balance(load, heels, Waves.of(0.0, buoyancy.lpp_m, 0.0))
        gz_m = found.kn_m[0] - load.kg_m * np.sin(heels)
        gz_m[0] = 0.0
        self.gz_curve = GzCurve(_FINE_RAD, _spline(gz_m, gm_m))
        # The water's plane is even in heel, so it starts level.
        self._level_m, self._slope = _spline(found.level_m[0], 0), _spline(found.slope[0], 0)
        self._amidships_m = buoyancy.lpp_m / 2

    def immersion_rad(self, x_m: float, y_m: float, z_m: float) -> float | None:
        """The heel toward a point at which it goes under. None if it is dry up to 90 degrees."""
        water_m = self._level_m + self._slope * (x_m - self._amidships_m)
        clearance_m = z_m * _COS - abs(y_m) * _SIN - water_m
        wet = np.flatnonzero(clearance_m <= 0)
        if not len(wet):
            return None
        if wet[0] == 0:
            return 0.0
        pair = [wet[0], wet[0] - 1]
        return float(np.interp(0, clearance_m[pair], _FINE_RAD[pair]))

    def flooding(self, openings: Sequence[Opening]) -> Flooding | None:
        found = [
            Flooding(angle_rad, each.name)
            for each in openings
            if (angle_rad := self.immersion_rad(each.x_m, each.y_m, each.z_m)) is not None
        ]
        return min(found, key=lambda each: each.angle_rad, default=None)


def _spline(values: Floats, first_slope: float) -> Floats:
    """At the fine heels, the cubic spline through evenly spaced values."""
    steps = len(values) - 1
    rises, step_rad = np.diff(values), np.pi / 2 / steps
    # The last piece is a parabola, which presumes nothing of the curve's end.
    sums = np.concatenate([[first_slope * step_rad], 3 * (rises[1:] + rises[:-1]), 2 * rises[-1:]])
    slopes = _slope_solver(steps) @ sums
    place = _FINE_RAD / step_rad
    at = np.minimum(place.astype(int), steps - 1)
    t, rise = place - at, rises[at]
    bulge = (1 - t) * (slopes[at] - rise) - t * (slopes[at + 1] - rise)
    return np.asarray(values[at] + t * rise + t * (1 - t) * bulge)


@lru_cache(maxsize=4)
def _slope_solver(steps: int) -> Floats:
    """The inverse of the equations that make the curvature continuous."""
    size = steps + 1
    equations = 4 * np.eye(size) + np.eye(size, k=1) + np.eye(size, k=-1)
    equations[0, :2], equations[-1, -2:] = (1, 0), (1, 1)
    return np.asarray(np.linalg.inv(equations), dtype=float)
