"""The resonance in a roll spectrum, by Whittle's likelihood.

The model is a linear oscillator, driven by waves whose spectrum is smooth near the resonance,
plus sensor noise. Fitting the slope of that spectrum removes the waves' pull on the peak.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from heelwise.core.units import Floats

_BAND = 0.45
"""Either side of the peak, in the logarithm of frequency."""
_MOST_DAMPING = 0.25
"""Of critical."""


@dataclass(frozen=True)
class Resonance:
    frequency_hz: float
    relative_error: float
    """The standard error of the frequency's logarithm."""
    damping_share: float
    """Of critical, which is also the half width of the resonance."""


def fit_resonance(frequency_hz: Floats, density: Floats, peak_hz: float) -> Resonance:
    """From the periodogram's values, which are taken as independent."""
    offsets = np.log(frequency_hz / peak_hz)
    near = np.abs(offsets) < _BAND
    offsets, observed = offsets[near], density[near] / density[near].mean()
    # The waves' logarithm: a level, a slope, and the cliff of a wind sea at low frequencies.
    across = offsets / _BAND
    shapes = np.array([np.ones_like(across), across, 1 - 4 * offsets - np.exp(-4 * offsets)])

    def model(values: Floats) -> tuple[Floats, Floats]:
        """The spectrum, and the slopes of its logarithm."""
        shift, log_damping, log_noise, *waves = values
        ratio2, width2 = np.exp(2 * (offsets - shift)), 4 * np.exp(2 * log_damping)
        divisor = (1 - ratio2) ** 2 + width2 * ratio2
        roll, noise = np.exp(np.array(waves) @ shapes) / divisor, np.exp(log_noise)
        slopes = [
            roll * 2 * ratio2 * (width2 - 2 * (1 - ratio2)) / divisor,
            -roll * 2 * width2 * ratio2 / divisor,
            np.full_like(roll, noise),
            *(roll * shapes),
        ]
        return roll + noise, np.array(slopes) / (roll + noise)

    def cost(values: Floats) -> tuple[float, Floats]:
        expected, slopes = model(values)
        share = observed / expected
        return float(np.sum(np.log(expected) + share)), slopes @ (1 - share)

    # No peak can be told narrower than the spacing of the frequencies.
    sharpest = np.log(0.5 * _BAND / len(offsets))
    bounds = [
        (-_BAND, _BAND),
        (sharpest, np.log(_MOST_DAMPING)),
        (-25, 1),
        (-30, 30),
        (-9, 9),
        (0, 9),
    ]
    fits = [
        minimize(cost, [shift, -3, -7, -3, 0, 0.5], jac=True, method="L-BFGS-B", bounds=bounds)
        for shift in (0.0, -0.15, -0.07, 0.07)
    ]
    best = min(fits, key=lambda fit: fit.fun)
    slopes = model(best.x)[1]
    variance = np.linalg.inv(slopes @ slopes.T + 1e-3 * np.eye(len(slopes)))[0, 0]
    # A rival fit that is nearly as likely lies within two standard errors.
    rival = max(abs(fit.x[0] - best.x[0]) for fit in fits if fit.fun < best.fun + 2)
    return Resonance(
        float(peak_hz * np.exp(best.x[0])),
        float(max(np.sqrt(variance), rival / 2)),
        float(np.exp(best.x[1])),
    )
