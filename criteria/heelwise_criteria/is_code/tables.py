"""The weather criterion's tables: linear between their rows, and level beyond their ends.

The figures are the IMO's: the 2008 IS Code (resolution MSC.267(85)), part A, 2.3.4, and for the
extended steepness MSC.1/Circ.1200, which MSC.1/Circ.1627 takes over.
"""

import numpy as np

# fmt: off
_X1 = {
    2.4: 1.0, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91,
    3.0: 0.90, 3.1: 0.88, 3.2: 0.86, 3.3: 0.84, 3.4: 0.82, 3.5: 0.80,
}
_X2 = {0.45: 0.75, 0.5: 0.82, 0.55: 0.89, 0.6: 0.95, 0.65: 0.97, 0.7: 1.0}
_K = {0.0: 1.0, 1.0: 0.98, 1.5: 0.95, 2.0: 0.88, 2.5: 0.79, 3.0: 0.74, 3.5: 0.72, 4.0: 0.70}
_STEEPNESS = {
    6.0: 0.100, 7.0: 0.098, 8.0: 0.093, 12.0: 0.065, 14.0: 0.053, 16.0: 0.044, 18.0: 0.038,
    20.0: 0.035,
}
_EXTENDED_STEEPNESS = _STEEPNESS | {
    20.0: 0.032, 22.0: 0.028, 24.0: 0.025, 26.0: 0.023, 28.0: 0.021, 30.0: 0.020,
}
# fmt: on


def breadth_factor(breadth_over_draught: float) -> float:
    """X1."""
    return _look_up(_X1, breadth_over_draught)


def fullness_factor(block_coefficient: float) -> float:
    """X2."""
    return _look_up(_X2, block_coefficient)


def keel_factor(keel_area_percent: float) -> float:
    """k for a round bilge, from 100 A_k/(L B)."""
    return _look_up(_K, keel_area_percent)


def steepness(period_s: float) -> float:
    """s, the steepness of the wave that is tuned to this roll period."""
    return _look_up(_STEEPNESS, period_s)


def extended_steepness(period_s: float) -> float:
    """s as the second generation criteria take it, which goes on falling up to 30 s."""
    return _look_up(_EXTENDED_STEEPNESS, period_s)


def _look_up(table: dict[float, float], argument: float) -> float:
    return float(np.interp(argument, list(table), list(table.values())))
