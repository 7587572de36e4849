"""Polar charts of the DTC against an independent calculation and ClassNK's published pattern."""

import math

import numpy as np
import pytest

import heelwise
from ships import changed

GM_M = (1.5, 2.5, 3.5, 4.5)


def test_the_reference_cases(shared):
    case = heelwise.load_case(shared / "cases/dtc.toml")
    rows = np.loadtxt(shared / "reference/dtc_tender_polar.csv", delimiter=",", skiprows=1)
    axes, places = zip(
        *(np.unique(rows[:, n], return_inverse=True) for n in (0, 1, 3, 2)), strict=True
    )
    (tender,) = heelwise.polar(case, *axes, condition="tender").conditions
    assert np.array(tender.roll_deg)[places] == pytest.approx(rows[:, 4], abs=2)


@pytest.fixture(scope="module")
def worst_roll_deg(shared):
    """By GM, speed and heading from 0 to 180 degrees, at Hs 4.5 m."""
    conditions = [
        {"name": str(gm), "draught_m": 15, "gm_m": gm, "roll_period_s": 0.77 * 51 / math.sqrt(gm)}
        for gm in GM_M
    ]
    case = changed(heelwise.load_case(shared / "cases/dtc.toml"), conditions=conditions)
    result = heelwise.polar(case, [4.5], headings_deg=range(0, 181, 10))
    return np.array([each.worst_roll_deg[0] for each in result.conditions])


def test_the_greatest_roll_at_each_gm(worst_roll_deg):
    assert worst_roll_deg.max(axis=(1, 2)) == pytest.approx([23, 19, 16, 14], abs=2)


def test_roll_moves_from_following_to_head_seas_as_gm_rises(worst_roll_deg):
    under_way = worst_roll_deg[:, 10:]
    head, following = under_way[..., :5].max(axis=(1, 2)), under_way[..., -7:].max(axis=(1, 2))
    assert following[0] > 15 > head[0]
    assert (head[2:] > following[2:]).all()
