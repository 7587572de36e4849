"""Closing one side of a section into a loop."""

import numpy as np

from heelwise.plugin import Floats

# A point nearer the centreline than this share of the largest half-breadth lies on it.
ON_CENTRELINE = 1e-4


def joined_to_centreline(side: Floats) -> Floats:
    """Rows of (y, z) with each end joined level to the centreline."""
    foot = [(0.0, side[0, 1])] if side[0, 0] else []
    head = [(0.0, side[-1, 1])] if side[-1, 0] else []
    return np.array([*foot, *side, *head])


def closed_side(side: Floats) -> Floats:
    """The loop of a half section. One that hangs from both its ends is one hull of a pair."""
    y, z = side.T
    y = np.where(np.abs(y) <= ON_CENTRELINE * np.abs(y).max(), 0.0, y)
    side = np.column_stack((y, z))
    hangs = y[0] and y[-1] and min(z[0], z[-1]) > (z.min() + z.max()) / 2
    return side if hangs or (side[0] == side[-1]).all() else joined_to_centreline(side)


def are_open_on_top(sides: list[Floats]) -> bool:
    """Whether most sections, as they are given, stop at the side and leave the deck out."""
    near = ON_CENTRELINE * max(np.abs(side[:, 0]).max(initial=0) for side in sides)
    stops = [
        abs(max(side[0], side[-1], key=lambda end: end[1])[0]) > near
        and (side[0] != side[-1]).any()
        for side in sides
        if len(side) > 1
    ]
    return 2 * sum(map(bool, stops)) > len(stops)


def crosses_centreline(loops: list[Floats]) -> bool:
    """Whether there are points well to both sides."""
    y = np.concatenate(loops)[:, 0]
    return bool(min(-y.min(), y.max()) > 0.01 * np.abs(y).max())
