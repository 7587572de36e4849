"""Calm-water GZ as the averaging method sees it: a quintic, and the stiffness of a harmonic."""

from dataclasses import dataclass

import numpy as np

from heelwise.plugin import CAPSIZE_RAD, Floats, WaveLevers

HEEL_RAD = np.linspace(0.0, CAPSIZE_RAD, 241)
AMPLITUDE_RAD = np.linspace(0.0, CAPSIZE_RAD, 61)
LARGEST_MISFIT = 0.05
"""Of the largest GZ in the fitted range."""
_FEWEST_POINTS = 3
_PHASES = 16


@dataclass(frozen=True, eq=False)
class Restoring:
    """GZ/GM: phi + l3 phi^3 + l5 phi^5 within the fitted range, and the hull's own beyond it."""

    l3: float
    l5: float
    fitted_rad: float
    vanishing_rad: float
    """Where GZ returns to zero, or 60 degrees."""
    own: Floats
    """The hull's GZ/GM at `HEEL_RAD`."""

    @classmethod
    def fitted(cls, levers: WaveLevers, gm_m: float, widest_rad: float) -> "Restoring":
        """Least squares, over the widest range in which a quintic follows the curve."""
        own = levers.of_waves([0]).refined(1, len(HEEL_RAD)).gz_m[0, 0] / gm_m
        capsizing = HEEL_RAD[1:][own[1:] <= 0]
        vanishing_rad = float(capsizing.min(initial=CAPSIZE_RAD))
        points = int(np.searchsorted(HEEL_RAD, min(widest_rad, vanishing_rad) + 1e-9))
        while True:
            points = max(points, _FEWEST_POINTS)
            heel_rad, lever = HEEL_RAD[:points], own[:points]
            powers = heel_rad[:, None] ** [3, 5]
            terms = np.linalg.lstsq(powers, lever - heel_rad, rcond=None)[0]
            misfit = np.abs(heel_rad + powers @ terms - lever).max()
            if misfit <= LARGEST_MISFIT * lever.max() or points == _FEWEST_POINTS:
                return cls(terms[0], terms[1], heel_rad[-1], vanishing_rad, own)
            points -= 4

    def __call__(self, heel_rad: Floats) -> Floats:
        size_rad = np.abs(heel_rad)
        inside_rad = np.minimum(size_rad, self.fitted_rad)
        square = inside_rad**2
        quintic = inside_rad * (1 + square * (self.l3 + square * self.l5))
        edge = np.interp(self.fitted_rad, HEEL_RAD, self.own)
        beyond = np.interp(np.maximum(size_rad, self.fitted_rad), HEEL_RAD, self.own) - edge
        return np.asarray(np.sign(heel_rad) * (quintic + beyond))

    def stiffness(self, paired: bool) -> Floats:
        """The mean stiffness that one harmonic meets, by its amplitude and by that of another.

        For the quintic and a lone harmonic it is 1 + 3/4 l3 A^2 + 5/8 l5 A^4. Unless ``paired``,
        the other amplitude is taken as zero throughout.
        """
        swing = np.cos((np.arange(_PHASES) + 0.5) * np.pi / _PHASES)
        own_rad = np.maximum(AMPLITUDE_RAD, 1e-6)[:, None]
        half = swing[: _PHASES // 2]  # GZ is odd, so the other half repeats this one
        other_rad = AMPLITUDE_RAD[:, None] * half if paired else np.zeros((1, 1))
        # Row by row, which keeps the samples in the cache.
        table = np.array(
            [(self(own * swing + other_rad[..., None]) @ swing).mean(axis=1) for own in own_rad]
        )
        table *= 2 / (_PHASES * own_rad)
        return np.array(np.broadcast_to(table, (len(AMPLITUDE_RAD),) * 2), order="C")
