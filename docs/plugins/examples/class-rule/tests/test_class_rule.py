"""Run with pytest, once the package is installed."""

import math

import pytest
from heelwise_class_rule import WaveReserve

from heelwise.testing import box_barge, check_criterion, container_ship, context, fast_launch


def test_it_conforms():
    check_criterion(WaveReserve)


def test_a_ripple_leaves_the_area_of_a_wall_sided_ship():
    bm_m, cosine = 20**2 / (12 * 8), math.cos(math.radians(30))
    area_m_rad = (4 + bm_m - 7) * (1 - cosine) + bm_m / 2 * (cosine + 1 / cosine - 2)
    check = WaveReserve(steepness=1e-6).wave_area(context(box_barge(draught_m=8, kg_m=7)))
    assert check.value == pytest.approx(area_m_rad, rel=2e-3)


def test_a_tender_ship_fails_on_the_crest_and_a_stiff_one_passes():
    tender, stiff = (
        WaveReserve().wave_area(context(container_ship(), name))
        for name in ("full load", "part load")
    )
    assert (tender.status, stiff.status) == ("fail", "pass")
    assert abs(tender.values["worst_crest_m"]) < 260 / 4


def test_a_launch_is_outside_the_rule():
    assert WaveReserve().wave_area(context(fast_launch())).status == "not-applicable"
