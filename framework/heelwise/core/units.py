"""Physical constants, and the array types of the numerical code."""

import numpy as np
from numpy.typing import NDArray

GRAVITY_M_S2 = 9.81
KNOT_M_S = 1852 / 3600
BREAKING_STEEPNESS = 1 / 7
"""Height over length of the steepest wave in deep water."""

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
