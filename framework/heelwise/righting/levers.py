"""GZ against wave height, crest position and heel, in waves as long as the ship."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from heelwise.core.units import Floats, Integers


@dataclass(frozen=True, eq=False)
class WaveLevers:
    """A table of GZ, odd in heel and periodic in the crest's position.

    Between crests it is a Fourier series: straight lines would flatten the variation of GM, which
    is unsafe. Between heels it is a cubic spline whose slope at zero is GM.
    """

    wave_height_m: Floats
    """Ascending, from zero: the first wave is calm water."""
    heel_rad: Floats
    """Evenly spaced, from zero to 60 degrees."""
    gz_m: Floats
    """By wave, crest and heel. Of n crests, crest j lies j/n of a wave forward of amidships."""
    gm_m: Floats
    """By wave and crest."""

    def gz(self, wave: ArrayLike, heel_rad: ArrayLike, crest: ArrayLike) -> Floats:
        """GZ in metres at any heel and crest position. The arguments broadcast together.

        ``wave`` is an index into ``wave_height_m``. ``crest`` is in wavelengths forward of
        amidships, so at time t it is ``-we t / (2 pi)``. Past the last heel,
        GZ keeps its last value.
        """
        interval, powers = self._locate(np.abs(heel_rad))
        cubics = self._cubics[np.asarray(wave), interval]
        gz_m = np.einsum("...cp,...p,...c->...", cubics, powers, self._crest_weights(crest))
        return np.asarray(np.sign(heel_rad) * gz_m)

    def of_waves(self, waves: ArrayLike) -> "WaveLevers":
        """The table of these waves alone, in this order."""
        chosen = np.asarray(waves)
        return WaveLevers(
            self.wave_height_m[chosen], self.heel_rad, self.gz_m[chosen], self.gm_m[chosen]
        )

    def refined(self, crests: int, heels: int) -> "WaveLevers":
        """The same levers at this many crests and heels, for a solver that looks them up."""
        heel_rad = np.linspace(0.0, self.heel_rad[-1], heels)
        interval, powers = self._locate(heel_rad)
        by_heel = np.einsum("whcp,hp->wch", self._cubics[:, interval], powers, order="C")
        weights = self._crest_weights(np.arange(crests) / crests)
        # A product for each wave, so that its rounding does not depend on the other waves.
        gm_m = (weights @ self.gm_m[..., None])[..., 0]
        return WaveLevers(self.wave_height_m, heel_rad, weights @ by_heel, gm_m)

    @cached_property
    def _cubics(self) -> Floats:
        """The spline by wave, heel interval, crest and power of the share of the interval."""
        rise = np.diff(self.gz_m)
        slope = _spline_slopes(rise, self.gm_m * self.heel_rad[1])
        left, right = slope[..., :-1], slope[..., 1:]
        terms = [self.gz_m[..., :-1], left, 3 * rise - 2 * left - right, left + right - 2 * rise]
        return np.ascontiguousarray(np.stack(terms, axis=-1).swapaxes(1, 2))

    def _locate(self, heel_rad: Floats) -> tuple[Integers, Floats]:
        """The interval of each heel, and the powers 0 to 3 of how far into it the heel lies."""
        intervals = len(self.heel_rad) - 1
        steps = np.minimum(heel_rad / self.heel_rad[1], intervals)
        interval = np.fmin(steps, intervals - 1).astype(np.int64)
        return interval, (steps - interval)[..., None] ** np.arange(4)

    def _crest_weights(self, crest: ArrayLike) -> Floats:
        """The share of each tabulated crest in the Fourier series, along a new last axis."""
        count = self.gm_m.shape[1]
        phase = 2 * np.pi * np.multiply.outer(np.mod(crest, 1.0), np.arange(count // 2 + 1))
        return np.fft.irfft(np.exp(-1j * phase), count)


def _spline_slopes(rise: Floats, first_slope: Floats) -> Floats:
    """A cubic spline's slopes, per interval: given at the first knot, not-a-knot at the last."""
    knots = rise.shape[-1] + 1
    system = 4 * np.eye(knots) + np.eye(knots, k=1) + np.eye(knots, k=-1)
    known = np.empty((*rise.shape[:-1], knots))
    known[..., 1:-1] = 3 * (rise[..., :-1] + rise[..., 1:])
    system[0, :2], known[..., 0] = (1, 0), first_slope
    if knots > 2:
        system[-1, -2:], known[..., -1] = (2, 1), (rise[..., -2] + 5 * rise[..., -1]) / 2
    else:  # one interval: the cubic that is odd
        system[-1, -2:], known[..., -1] = (2, 1), 3 * rise[..., -1]
    return np.asarray(known @ np.linalg.inv(system).T)
