"""The calm-water GZ curve, and what the stability rules measure on it."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from heelwise.core.units import Floats


class GzCurve:
    """GZ in calm water from 90 degrees on one side to 90 on the other. It is odd in heel."""

    def __init__(self, heels_rad: Floats, gz_m: Floats) -> None:
        """From close, evenly spaced samples of a smooth curve, starting upright."""
        self._heels_rad = np.concatenate([-heels_rad[:0:-1], heels_rad])
        self._gz_m = np.concatenate([-gz_m[:0:-1], [0.0], gz_m[1:]])
        self._slope_m = np.gradient(self._gz_m, heels_rad[1])

    def gz_m(self, heel_rad: ArrayLike) -> Floats:
        return np.asarray(np.interp(self._within(heel_rad), self._heels_rad, self._gz_m))

    def slope_m(self, heel_rad: ArrayLike) -> Floats:
        """Per radian, so upright it is GM."""
        return np.asarray(np.interp(self._within(heel_rad), self._heels_rad, self._slope_m))

    def area_m_rad(self, start_rad: float, end_rad: float, lever_m: float = 0.0) -> float:
        """The integral of GZ less a constant lever. What lies below the lever counts against it."""
        heels, gz_m = self._between(start_rad, end_rad)
        return float(np.diff(heels) @ ((gz_m[1:] + gz_m[:-1]) / 2 - lever_m))

    def maximum(self, start_rad: float = 0.0, end_rad: float = np.pi / 2) -> tuple[float, float]:
        """The heel at which GZ is greatest between two heels, and GZ there."""
        heels, gz_m = self._between(start_rad, end_rad)
        return float(heels[gz_m.argmax()]), float(gz_m.max())

    def peaks_rad(self) -> Floats:
        """The positive heels at which GZ stops rising and is above zero, ascending."""
        heels, gz_m, rising = self._heels_rad[1:-1], self._gz_m[1:-1], np.diff(self._gz_m) > 0
        return heels[rising[:-1] & ~rising[1:] & (heels > 0) & (gz_m > 0)]

    def crossings_rad(self, lever_m: float = 0.0) -> Floats:
        """Every heel, on either side, at which GZ passes through a constant lever, ascending."""
        return self._crossings(lever_m)[0]

    def stable_range_rad(self, lever_m: float = 0.0) -> tuple[float, float, float] | None:
        """Under a lever toward positive heel: the windward limit, the steady heel, the leeward one.

        The steady heel is the first at which GZ rises through the lever; with no lever, 0 or the
        angle of loll. The limits are the crossings next to it, or else 90 degrees. None if GZ
        never exceeds the lever.
        """
        if not lever_m >= 0:
            raise ValueError("the lever must not be negative")
        heels, rising = self._crossings(lever_m)
        stable = np.flatnonzero(rising & (heels >= 0))
        if not len(stable):
            return None
        bounded = [-np.pi / 2, *heels.tolist(), np.pi / 2]
        windward, steady, leeward = bounded[stable[0] : stable[0] + 3]
        return windward, steady, leeward

    def _crossings(self, lever_m: float) -> tuple[Floats, NDArray[np.bool_]]:
        excess_m, heels = self._gz_m - lever_m, self._heels_rad
        above = excess_m > 0
        at = np.flatnonzero(above[1:] != above[:-1])
        share = excess_m[at] / (excess_m[at] - excess_m[at + 1])
        return heels[at] + share * (heels[at + 1] - heels[at]), above[at + 1]

    def _between(self, start_rad: float, end_rad: float) -> tuple[Floats, Floats]:
        if start_rad > end_rad:
            raise ValueError("the heels must be given in ascending order")
        first, last = np.searchsorted(self._heels_rad, (start_rad, end_rad))
        heels = np.concatenate([[start_rad], self._heels_rad[first:last], [end_rad]])
        start_m, end_m = self.gz_m((start_rad, end_rad))
        return heels, np.concatenate([[start_m], self._gz_m[first:last], [end_m]])

    def _within(self, heel_rad: ArrayLike) -> Floats:
        heels = np.asarray(heel_rad, dtype=float)
        if not (np.abs(heels) <= np.pi / 2 + 1e-9).all():
            raise ValueError("the GZ curve ends at 90 degrees, and takes heels in radians")
        return heels
