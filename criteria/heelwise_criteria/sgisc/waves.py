"""The waves along the ship that the level 2 criteria share."""

import numpy as np

from heelwise.plugin import Context, Floats

TEN_CRESTS = np.array([0.0, 0.1, 0.2, 0.3, 0.4, 0.5, -0.1, -0.2, -0.3, -0.4])
"""In wavelengths forward of amidships."""
STEEPNESSES = np.linspace(0.0, 0.1, 11)
"""Of the waves, as long as the ship, between which results are interpolated."""


def effective_heights_m(context: Context, deviations: float) -> Floats:
    """The height of Grim's effective wave in each sea state, up to the steepest wave."""
    length_m = context.ship.lpp_m
    height_m = deviations * context.seaway.effective_deviation_m(length_m)
    return np.asarray(np.minimum(height_m, STEEPNESSES[-1] * length_m))
