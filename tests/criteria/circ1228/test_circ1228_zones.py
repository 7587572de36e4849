"""The zones against the published figures, and against the rule written out point by point."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ferry import ferry
from heelwise.checks.sailing import Sailing
from heelwise.core.errors import InputError
from heelwise.tasks.advise.zones import zone_check, zone_maps
from heelwise.tasks.study import Study

SURFING_KN = {10: (6, 4), 20: (8, 6), 50: (13, 10), 70: (15, 12)}
SURFING_KN |= {100: (18, 14), 150: (22, 17), 200: (25, 20), 300: (31, 24)}


def check(id, case, speed_kn, heading_deg, hs_m=5, period_s=9.05):
    study = Study(case)
    point = Sailing.of(hs_m, period_s, speed_kn, heading_deg)
    return zone_check(study, study.context(case.conditions[0]), id, point)


@pytest.mark.parametrize("length_m", SURFING_KN)
def test_the_table_of_surf_riding_speeds(length_m):
    ids = "circ1228.surf-riding", "circ707.marginal-surf-riding"
    limits = tuple(round(check(id, ferry(length_m), 10, 180).limit) for id in ids)
    assert limits == SURFING_KN[length_m]


def test_the_ministrys_ship_is_attacked_by_high_waves():
    found = check("japan-mlit.high-wave-attack", ferry(), 20, 150)
    assert (found.status, round(found.value, 1)) == ("fail", 2.8)
    assert found.values["least_wave_length_m"] == pytest.approx(72)


def test_the_marginal_zone_cautions_and_does_not_fail():
    found = check("circ707.marginal-surf-riding", ferry(), 17, 180)
    assert (found.status, found.caution) == ("pass", True)
    assert not check("circ707.marginal-surf-riding", ferry(), 15, 180).caution


@given(st.floats(0, 9), st.floats(3, 18), st.floats(6, 35))
def test_maps_and_checks_agree_with_the_rule_point_by_point(hs_m, period_s, roll_s):
    case = ferry(kg_m=8, roll_period_s=roll_s)
    study = Study(case)
    context = study.context(case.conditions[0])
    speeds, headings = np.arange(0.13, 30, 1.71), np.arange(-12, 372, 7)
    maps = zone_maps(study, context, hs_m, period_s, speeds, headings)
    for (i, speed), (j, heading) in itertools.product(enumerate(speeds), enumerate(headings)):
        along, length = speed * math.cos(math.radians(heading)), 1.56 * period_s**2
        te = 3 * period_s**2 / (3 * period_s + along)
        high = 135 <= heading <= 225 and hs_m > 4.8 and 1.8 <= te / period_s <= 3
        synchronous = abs(abs(te) - roll_s) <= 0.2 * roll_s
        wanted = [
            135 < heading < 225 and -along > 1.8 * 120**0.5,
            high and length > 96,
            135 <= heading <= 225 and 72 <= length <= 276,
            synchronous,
            synchronous or abs(abs(te) - roll_s / 2) <= 0.1 * roll_s,
            135 < heading < 225 and -along > 1.4 * 120**0.5,
            high and length > 72,
        ]
        assert [each.inside[i, j] for each in maps] == [hs_m > 0 and w for w in wanted]
    for each in maps:
        found = zone_check(study, context, each.id, Sailing.of(hs_m, period_s, speeds[11], 163))
        assert (found.status == "fail" or found.caution) == each.inside[11, 25]
        assert (
            found.margin is None or (found.margin <= 0) == each.inside[11, 25] or not found.margin
        )


def test_near_is_an_option_that_the_reason_states():
    usual = check("circ1228.synchronous-roll", ferry(kg_m=8, roll_period_s=10.5), 0, 90)
    tight = ferry(criteria={"circ1228": {"near": 0.1}}, kg_m=8, roll_period_s=10.5)
    changed = check("circ1228.synchronous-roll", tight, 0, 90)
    assert (usual.status, changed.status) == ("fail", "pass")
    assert "20 %" in usual.reason
    assert "10 %" in changed.reason


@pytest.mark.parametrize(
    ("condition", "period_s"),
    [
        ({"gm_m": 4.0}, 8.0),
        ({"gm_m": 4.0, "roll_gyradius_m": 7.0}, math.tau * 7 / math.sqrt(9.81 * 4)),
        ({"gm_m": 4.0, "roll_period_estimate": "is-code"}, 8.1007),
        ({"kg_m": 8.0, "roll_period_s": 15.0}, 15.0),
    ],
)
def test_the_roll_period_comes_from_the_particulars(condition, period_s):
    found = check("circ1228.parametric-roll", ferry(**condition), 10, 0)
    assert found.values["roll_period_s"] == pytest.approx(period_s, abs=1e-4)


def test_a_ship_with_no_gm_fails_even_with_a_measured_period():
    found = check("circ1228.synchronous-roll", ferry(gm_m=-0.1, roll_period_s=30), 10, 0)
    assert found.status == "fail"


def test_thresholds_the_wrong_way_round_are_refused():
    with pytest.raises(InputError, match="least_period_ratio is not below"):
        Study(ferry(criteria={"circ1228": {"least_period_ratio": 4}}))
