"""The ways out of a whole grid, against a search from each cell."""

import itertools
import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from heelwise.tasks.advise.ways_out import DEGREES_PER_KNOT, ways_out

SPEEDS = np.array([0, 2, 5, 6, 11.0])  # too far apart for a sliver
HEADINGS = np.array([0, 20, 45, 90, 170, 180, 250, 300, 355.0])


@given(st.integers(0, 10_000), st.sampled_from([0.3, 0.8, 0.97, 1.0]), st.sampled_from([5, 99]))
def test_every_cell_gets_its_nearest_ways(seed, share, top_kn):
    unsafe = np.random.default_rng(seed).random((len(SPEEDS), len(HEADINGS))) < share
    found = ways_out(unsafe, SPEEDS, HEADINGS, top_kn)
    for (i, speed), (j, heading) in itertools.product(enumerate(SPEEDS), enumerate(HEADINGS)):
        safe = [(SPEEDS[a], HEADINGS[b]) for a, b in np.argwhere(~unsafe)]
        safe = [(v, h) for v, h in safe if v <= max(speed, top_kn)]
        speeds = [v for v, h in safe if h == heading]
        raised = [(h - heading) % 360 for v, h in safe if v == speed]
        distances = [
            math.hypot((v - speed) * DEGREES_PER_KNOT, (h - heading + 180) % 360 - 180)
            for v, h in safe
        ]
        both_kn, turn_deg = found.both_kn[i, j], found.both_turn_deg[i, j]
        pairs = [
            (found.slower_kn[i, j], max((v for v in speeds if v <= speed), default=np.nan)),
            (found.faster_kn[i, j], min((v for v in speeds if v >= speed), default=np.nan)),
            (found.port_deg[i, j], min((t for t in raised if t <= 180), default=np.nan)),
            (
                found.starboard_deg[i, j],
                min((-t % 360 for t in raised if -t % 360 <= 180), default=np.nan),
            ),
            (
                math.hypot((both_kn - speed) * DEGREES_PER_KNOT, turn_deg),
                min(distances, default=np.nan),
            ),
        ]
        np.testing.assert_allclose(*zip(*pairs, strict=True))
        assert not safe or (both_kn, (heading - turn_deg) % 360) in safe


def test_a_change_of_both_passes_over_a_sliver_between_zones():
    speeds = np.arange(0, 12, 0.5)
    unsafe = np.ones((len(speeds), len(HEADINGS)), dtype=bool)
    unsafe[np.isin(speeds, [5, 9, 9.5, 10, 10.5, 11]), 1] = False
    assert ways_out(unsafe, speeds, HEADINGS).both_kn[8, 0] == 9
