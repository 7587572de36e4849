"""The nearest safe speeds and headings, from every cell of a grid at once."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from heelwise.checks.zone import Mask
from heelwise.core.units import Floats

DEGREES_PER_KNOT = 5.0
"""The turn that counts as much as a knot, in finding the nearest change of both."""
LEAST_ROOM_KN = 2.0
"""A change of both ends where the nearest dangerous speeds lie further apart than this."""


@dataclass(frozen=True, eq=False)
class WaysOut:
    """Arrays by speed and heading, with NaN where there is no such way out.

    A turn to starboard lowers the heading, which is the angle of encounter; one to port raises it.
    A safe cell is its own way out.
    """

    slower_kn: Floats
    """The speed to come down to."""
    faster_kn: Floats
    port_deg: Floats
    """The size of the turn, at most 180 degrees."""
    starboard_deg: Floats
    both_kn: Floats
    """The speed of the nearest safe cell with room, which may need only one of the two changes."""
    both_turn_deg: Floats
    """The turn to it: positive to starboard, negative to port."""


def ways_out(
    unsafe: Mask, speeds_kn: ArrayLike, headings_deg: ArrayLike, top_speed_kn: float = math.inf
) -> WaysOut:
    """``unsafe`` is by speed and heading. Both ascend, and the headings go once round.

    No way out speeds up to more than ``top_speed_kn``.
    """
    speeds, headings = np.asarray(speeds_kn, dtype=float), np.asarray(headings_deg, dtype=float)
    safe = ~np.asarray(unsafe, dtype=bool)
    if safe.shape != (speeds.size, headings.size):
        raise ValueError("unsafe needs a row for each speed and a column for each heading")
    if (np.diff(speeds) <= 0).any() or (np.diff(headings) <= 0).any() or np.ptp(headings) > 360:
        raise ValueError("speeds and headings must ascend, the headings over 360 degrees at most")
    slower, faster = _at_or_below(safe.T, speeds).T, _at_or_above(safe.T, speeds).T
    faster = np.where(safe | (faster <= top_speed_kn), faster, np.nan)
    port, starboard = _turns_deg(safe, headings)
    to_port, to_starboard = _turns_deg(_with_room(safe, speeds), headings)
    turn = np.where(np.isnan(to_starboard) | (to_port < to_starboard), -to_port, to_starboard)
    both_kn, both_deg = _nearest(turn, speeds, top_speed_kn)
    both_kn, both_deg = np.where(safe, speeds[:, None], both_kn), np.where(safe, 0.0, both_deg)
    return WaysOut(slower, faster, port, starboard, both_kn, both_deg)


def _with_room(safe: Mask, speeds_kn: Floats) -> Mask:
    """The safe cells without the slivers between zones, which no ship could keep to."""
    gap_kn = (_at_or_above(~safe.T, speeds_kn) - _at_or_below(~safe.T, speeds_kn)).T
    roomy = safe & ~(gap_kn <= LEAST_ROOM_KN)  # NaN: the gap is open on one side
    return roomy if roomy.any() else safe


def _turns_deg(safe: Mask, headings: Floats) -> tuple[Floats, Floats]:
    """The least turn to port, and to starboard, that reaches a safe cell."""
    twice, count = np.tile(safe, 2), headings.size
    port = _at_or_above(twice, np.r_[headings, headings + 360])[:, :count] - headings
    starboard = headings - _at_or_below(twice, np.r_[headings - 360, headings])[:, count:]
    port, starboard = (np.where(turn <= 180 + 1e-9, turn, np.nan) for turn in (port, starboard))
    return port, starboard


def _at_or_below(safe: Mask, values: Floats) -> Floats:
    return np.fmax.accumulate(np.where(safe, values, np.nan), axis=1)


def _at_or_above(safe: Mask, values: Floats) -> Floats:
    return -_at_or_below(safe[:, ::-1], -values[::-1])[:, ::-1]


def _nearest(turn_deg: Floats, speeds_kn: Floats, top_speed_kn: float) -> tuple[Floats, Floats]:
    """The best of each speed's least turn. Of two that are as near, the slower."""
    change_kn = speeds_kn - speeds_kn[:, None]
    allowed = (change_kn <= 0) | (speeds_kn <= top_speed_kn)
    of_speed = np.where(allowed, (change_kn * DEGREES_PER_KNOT) ** 2, np.inf)
    cost = of_speed[:, None, :] + np.where(np.isnan(turn_deg), np.inf, turn_deg**2).T
    best = cost.argmin(axis=2)
    found = np.isfinite(np.take_along_axis(cost, best[..., None], axis=2)[..., 0])
    turn = np.take_along_axis(turn_deg, best, axis=0)
    return np.where(found, speeds_kn[best], np.nan), np.where(found, turn, np.nan)
