"""Grim's effective wave: the regular wave of the ship's length that best fits an irregular sea."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from heelwise.core.errors import InputError
from heelwise.core.units import GRAVITY_M_S2, Floats
from heelwise.seas.sea_state import DIRECTION_STEP_RAD, DIRECTIONS_RAD

HIGHEST_THIRD = 4.0043
"""The mean of the highest third of wave heights, in standard deviations of elevation."""
HIGHEST_3_PERCENT = 5.9725
"""The mean of the highest 3 % of wave heights, in standard deviations of elevation."""

# The band of the fit, in multiples of the frequency of a wave as long as the ship.
_LOWEST, _HIGHEST, _FREQUENCY_STEPS = 0.01, 3.0, 300
_ABEAM = 0.05
"""The mean cosine of the waves' angle below which they come from ahead and astern alike."""


class Sea(Protocol):
    """A standard sea state, or an observed one, for which headings are compass courses."""

    def density(self, frequency_rad_s: Floats) -> Floats: ...

    def directional_density(self, frequency_rad_s: Floats) -> Floats: ...


@dataclass(frozen=True, eq=False)
class EffectiveWave:
    """The effective wave of one sea state."""

    height_m: Floats
    """The mean of the highest third, by heading. Speed does not change it."""
    encounter_frequency_rad_s: Floats
    """The root mean square, by heading and speed."""
    crest_motion: Floats
    """By heading and speed: 1 if crests move aft, -1 if forward, and 0 if as many do either."""

    @property
    def encounter_period_s(self) -> Floats:
        """The mean period, by heading and speed."""
        with np.errstate(divide="ignore"):
            return math.tau / self.encounter_frequency_rad_s


def effective_wave(
    sea: Sea,
    length_m: float,
    heading_rad: ArrayLike,
    speed_m_s: ArrayLike,
    *,
    long_crested: bool = False,
) -> EffectiveWave:
    """The effective wave at each heading (0 in head seas) and speed.

    Where the sea has no energy in the band of the fit, the height is zero and the encounter
    frequency is that of a regular wave as long as the ship.
    """
    headings, speeds = _list_of("heading", heading_rad), _list_of("speed", speed_m_s)
    frequency_rad_s, step_rad_s = frequency_band(length_m)
    if long_crested:
        energy = sea.density(frequency_rad_s) * step_rad_s
        sums = energy @ _weights(length_m, headings)
    else:
        sums = _sum_over_directions(sea, length_m, headings)
    variance_m2, constant, linear, quadratic = sums[:, :, None]
    mean_square = np.divide(
        constant + linear * speeds + quadratic * speeds**2,
        variance_m2,
        out=regular_encounter_rad_s(length_m, headings, speeds) ** 2,
        where=variance_m2 > 0,
    )
    return EffectiveWave(
        height_m=HIGHEST_THIRD * np.sqrt(np.maximum(variance_m2[:, 0], 0)),
        encounter_frequency_rad_s=np.sqrt(np.maximum(mean_square, 0)),
        # The linear term has the sign of the side that the energy comes from. Crests from astern
        # move forward unless the ship outruns them.
        crest_motion=np.where(
            linear**2 <= _ABEAM**2 * 4 * constant * quadratic,
            0.0,
            np.sign(linear) * np.sign(constant + linear * speeds / 2),
        ),
    )


def regular_encounter_rad_s(length_m: float, heading_rad: Floats, speed_m_s: Floats) -> Floats:
    """By heading and speed, for a wave as long as the ship. Negative when the ship overtakes it."""
    own_rad_s = _own_frequency_rad_s(length_m)
    return own_rad_s + math.tau / length_m * np.outer(np.cos(heading_rad), speed_m_s)


def frequency_band(length_m: float) -> tuple[Floats, float]:
    """The frequencies of the fit, each in the middle of its step, and that step."""
    if not 0 < length_m < math.inf:
        raise InputError(f"{length_m:g} m is not a ship's length", "Give a positive length")
    step = (_HIGHEST - _LOWEST) / _FREQUENCY_STEPS
    own_rad_s = _own_frequency_rad_s(length_m)
    return own_rad_s * (_LOWEST + step * (np.arange(_FREQUENCY_STEPS) + 0.5)), own_rad_s * step


def highest_fitted_rad_s(length_m: float) -> float:
    """Where the band of the fit ends. Shorter waves add nothing to the effective wave."""
    return _HIGHEST * _own_frequency_rad_s(length_m)


def amplitude_ratio(wavenumber_along_ship_per_m: Floats, length_m: float) -> Floats:
    """Effective amplitude per unit amplitude of one component: 2 q sin q/(pi^2 - q^2)."""
    q = np.abs(wavenumber_along_ship_per_m) * length_m / 2
    # The same function, written without its 0/0 at q = pi.
    return 2 * q / (math.pi + q) * np.sinc(1 - q / math.pi)


def _own_frequency_rad_s(length_m: float) -> float:
    return math.sqrt(math.tau * GRAVITY_M_S2 / length_m)


def _weights(length_m: float, angle_rad: Floats) -> Floats:
    """What unit energy at [frequency, angle of encounter] adds to each of four sums.

    They are the variance, and the variance times each term of (w + k U)^2 without its U.
    """
    frequency = frequency_band(length_m)[0][:, None]
    along = frequency**2 / GRAVITY_M_S2 * np.cos(angle_rad)
    gain = amplitude_ratio(along, length_m) ** 2
    return np.stack([gain, gain * frequency**2, gain * 2 * frequency * along, gain * along**2])


@lru_cache(maxsize=4)
def _weight_harmonics(length_m: float) -> Floats:
    """`_weights` as cosine series in the angle. Nothing is left beyond the last harmonic."""
    count = len(DIRECTIONS_RAD)
    weights = _weights(length_m, DIRECTIONS_RAD - DIRECTIONS_RAD[0])
    harmonics: Floats = np.fft.rfft(weights).real[..., : count // 2] * (2 / count)
    harmonics[..., 0] /= 2
    return harmonics


def _sum_over_directions(sea: Sea, length_m: float, heading_rad: Floats) -> Floats:
    """The four sums of `_weights` by heading.

    Each is a convolution round the compass. Done by harmonics, more headings cost next to nothing.
    """
    frequency_rad_s, step_rad_s = frequency_band(length_m)
    weights = _weight_harmonics(length_m)
    order = np.arange(weights.shape[-1])
    if (spreading := getattr(sea, "spreading", None)) is not None:
        by_order = np.einsum("f,sfo->so", sea.density(frequency_rad_s), weights)
        series = by_order * np.fft.rfft(spreading)[order]
    else:
        series = (weights * np.fft.rfft(sea.directional_density(frequency_rad_s))[:, order]).sum(
            axis=1
        )
    turns = np.exp(1j * np.outer(order, heading_rad - DIRECTIONS_RAD[0]))
    sums: Floats = np.einsum("so,oh->sh", series, turns).real * step_rad_s * DIRECTION_STEP_RAD
    return sums


def _list_of(what: str, given: ArrayLike) -> Floats:
    values = np.atleast_1d(np.asarray(given, dtype=np.float64))
    if values.ndim != 1 or not np.isfinite(values).all():
        raise InputError(f"a {what} is not a finite number", f"Give one {what} or a flat list")
    return values
