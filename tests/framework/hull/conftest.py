"""Simple solids, and a direct integration of a hull's edges to hold them against."""

from types import SimpleNamespace

import numpy as np
import pytest


def tube(rings):
    """The side of a solid through rings of xyz points."""
    a, d = rings[:-1], rings[1:]
    b, c = np.roll(a, -1, axis=1), np.roll(d, -1, axis=1)
    return np.concatenate([np.stack(t, axis=2).reshape(-1, 3, 3) for t in ((a, b, c), (a, c, d))])


def rings_of(stations):
    return np.array([[(x, y, z) for y, z in outline] for x, outline in stations], float)


def loft(*stations):
    """A solid through convex outlines, each given as (x, points), with capped ends."""
    rings = rings_of(stations)
    ends = rings[0, ::-1], rings[-1]
    caps = [(r[0], r[i], r[i + 1]) for r in ends for i in range(1, len(r) - 1)]
    return np.concatenate((tube(rings), caps))


def rectangle(y0, y1, z0, z1):
    return np.array([(y0, z0), (y1, z0), (y1, z1), (y0, z1)], float)


def box(x0=0, x1=100, y0=-10, y1=10, z0=0, z1=10):
    return loft((x0, rectangle(y0, y1, z0, z1)), (x1, rectangle(y0, y1, z0, z1)))


def below(hull, draught=1e6):
    """Volume and centre under a level plane, by Green's theorem."""
    y0, z0, y1, z1 = hull.edges_m.T
    low, high = np.minimum(z0, draught), np.minimum(z1, draught)
    slope = np.divide(y1 - y0, z1 - z0, out=np.zeros_like(y0), where=z1 != z0)
    owner = np.repeat(np.arange(len(hull.section_x_m)), np.diff(hull.first_edge))
    sums = np.zeros((3, len(hull.section_x_m)))
    for node in (0.5 - 12**-0.5, 0.5 + 12**-0.5):
        z = low + node * (high - low)
        y = y0 + slope * (z - z0)
        for total, term in zip(sums, (y, y * y / 2, y * z), strict=True):
            np.add.at(total, owner, term * (high - low) / 2)
    area, moment_y, moment_z = sums[:, hull.station_section] * hull.station_length_m
    volume = area.sum()
    return SimpleNamespace(
        volume=volume,
        x=area @ hull.station_x_m / volume,
        y=moment_y.sum() / volume,
        z=moment_z.sum() / volume,
        by_station=area,
    )


@pytest.fixture(scope="session")
def solids():
    return SimpleNamespace(
        box=box, loft=loft, rectangle=rectangle, below=below, tube=lambda *s: tube(rings_of(s))
    )
