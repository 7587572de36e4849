"""Failure levels on a box, whose angles are known in closed form."""

import math

import pytest

from heelwise.checks.failure import failure_grounds
from heelwise.core.errors import ComputationError
from heelwise.tasks.study import Study
from ships import case_of

KM_M = 4 + 20**2 / (12 * 8)
CREW = [{"name": "deck", "x_m": 50, "z_m": 17}, {"name": "bridge", "x_m": 20, "z_m": 30}]


def context_of(hull, kg_m=7.0, draught_m=8.0, **tables):
    case = case_of(hull, condition={"draught_m": draught_m, "kg_m": kg_m}, **tables)
    return Study(case).context(case.conditions[0])


def vent(z_m):
    return [{"name": "vent", "x_m": 50, "y_m": 10, "z_m": z_m}]


def test_a_sound_ship_fails_at_the_limit_or_by_acceleration_at_its_highest_place(box_hull):
    context = context_of(box_hull, openings=[], crew_positions=CREW)
    levels = context.failure_levels()
    assert (levels.roll_rad, levels.acceleration_m_s2) == (math.radians(40), 9.81)
    assert levels.height_m == 30
    assert not any("states no" in each for each in context.warnings)


def test_the_level_ends_where_the_table_of_gz_does(box_hull):
    context = context_of(box_hull)
    assert context.failure_levels(60).roll_rad == math.radians(60)
    with pytest.raises(ValueError, match="up to 60"):
        context.failure_levels(61)


def test_an_opening_that_floods_first_sets_the_level(box_hull):
    grounds = failure_grounds(context_of(box_hull, openings=vent(13)), 40, 9.81)
    assert grounds.roll_set_by == "flooding"
    assert grounds.levels.roll_rad == pytest.approx(math.atan(5 / 10), abs=1e-4)


def test_a_low_freeboard_ends_at_the_angle_of_vanishing_stability(box_hull):
    context = context_of(box_hull, kg_m=9.2, draught_m=15.0)
    grounds = failure_grounds(context, 40, 9.81)
    assert grounds.roll_set_by == "vanishing-stability"
    before, after = context.floating.gz_m([grounds.levels.roll_rad + way for way in (-0.01, 0.01)])
    assert before > 0 > after


def test_missing_openings_and_crew_are_warned_of(box_hull):
    context = context_of(box_hull)
    assert context.failure_levels().acceleration_m_s2 is None
    assert all(key in " ".join(context.warnings) for key in ("[[openings]]", "[[crew_positions]]"))


def test_a_lolling_ship_has_a_level_only_beyond_its_loll(box_hull):
    context = context_of(box_hull, kg_m=KM_M + 0.1)
    loll_deg = math.degrees(math.atan(math.sqrt(2 * 0.1 / (KM_M - 4))))
    assert context.failure_levels(loll_deg + 0.1).roll_rad == math.radians(loll_deg + 0.1)
    with pytest.raises(ComputationError, match="lolls to 12"):
        context.failure_levels(loll_deg - 0.1)


@pytest.mark.parametrize(
    ("given", "fate"),
    [({"kg_m": 14.0}, "never positive"), ({"openings": vent(7)}, "'vent' is under water")],
)
def test_a_ship_that_fails_in_calm_water_has_no_levels(box_hull, given, fate):
    with pytest.raises(ComputationError, match=fate):
        context_of(box_hull, **given).failure_levels()
