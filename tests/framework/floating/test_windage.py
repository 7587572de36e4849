"""The windage at a waterline."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise import testing
from heelwise.core.errors import ComputationError, InputError, MissingInputError
from heelwise.floating.windage import covered_above
from ships import case_of


def rectangle(x0, z0, x1, z1):
    return ((x0, z0), (x1, z0), (x1, z1), (x0, z1))


HULL = rectangle(0, 0, 100, 16)


def box(hull, stated, **condition):
    condition = {"draught_m": 8.0, "kg_m": 7.0, **condition}
    return testing.context(case_of(hull, condition=condition, windage=stated))


@pytest.mark.parametrize("draught_m", [5.0, 8.0, 11.0])
def test_an_area_and_outlines_agree_at_any_draught(box_hull, draught_m):
    for stated in ({"area_m2": 1000, "centre_m": 11, "draught_m": 6}, {"outlines_m": [HULL]}):
        context = box(box_hull, stated, draught_m=draught_m)
        assert context.windage.area_m2 == pytest.approx(100 * (16 - draught_m))
        assert context.windage.arm_m == pytest.approx(8)
        assert not any("windage" in each for each in context.warnings)


def test_overlaps_count_once_above_a_trimmed_waterline(box_hull):
    stated = {"outlines_m": [rectangle(0, 0, 50, 16), rectangle(10, 12, 30, 26)[::-1]]}
    assert box(box_hull, stated, trim_m=2.0).windage.area_m2 == pytest.approx(50 * 7.5 + 200)


POINTS = st.tuples(st.integers(0, 10), st.integers(0, 10))


@given(st.lists(st.lists(POINTS, min_size=3, max_size=6).map(tuple), min_size=1, max_size=3))
def test_any_outlines_agree_with_counting_points(outlines):
    x, z = np.random.default_rng(1).uniform(0, 10, (2, 200_000))
    covered = np.zeros(len(x), dtype=bool)
    for outline in outlines:
        inside = np.zeros_like(covered)
        for (x0, z0), (x1, z1) in zip(outline, outline[1:] + outline[:1], strict=True):
            if z0 != z1:
                inside ^= ((z0 < z) != (z1 < z)) & (x < x0 + (x1 - x0) * (z - z0) / (z1 - z0))
        covered |= inside
    covered &= z > 2 + 0.3 * x
    area_m2, moment_m3 = covered_above(tuple(outlines), 2.0, 0.3)
    assert area_m2 == pytest.approx(100 * covered.mean(), abs=0.4)
    assert moment_m3 == pytest.approx(100 * (covered * z).mean(), abs=3)


def test_the_conditions_own_windage_comes_first(box_hull):
    context = box(box_hull, {"outlines_m": [HULL]}, windage={"area_m2": 2000, "centre_m": 18})
    assert (context.windage.area_m2, context.windage.arm_m) == (2000, 14)


def test_a_windage_that_leaves_out_the_hull_is_warned_of(box_hull):
    context = box(box_hull, {"outlines_m": [rectangle(10, 16, 30, 26)]})
    assert context.windage.area_m2 == pytest.approx(200)
    assert "less than the 800 m2" in context.warnings[0]
    assert "end at 16 m" in context.warnings[1]


@pytest.mark.parametrize(
    ("stated", "error", "words"),
    [
        (None, MissingInputError, r"\[windage\]"),
        ({"area_m2": 800, "centre_m": 4, "draught_m": 8}, InputError, "from the baseline"),
        ({"area_m2": 100, "centre_m": 9, "draught_m": 4}, ComputationError, "nothing above"),
        ({"outlines_m": [rectangle(0, 0, 100, 7)]}, ComputationError, "nothing above"),
    ],
)
def test_an_unusable_windage_is_explained(box_hull, stated, error, words):
    with pytest.raises(error, match=words):
        _ = box(box_hull, stated).windage
