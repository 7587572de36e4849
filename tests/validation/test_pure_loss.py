"""Pure loss of stability on two real ships, against an independent implementation."""

import pytest

import heelwise
from real_ships import HALVED, references
from ships import changed

MODE = "sgisc.pure-loss"


def computed(shared, ship, **tables):
    """Level 1, level 2, CR1 and CR2 of each condition."""
    case = changed(heelwise.load_case(shared / f"cases/{ship}.toml"), **tables)
    checks = [each.checks for each in heelwise.assess(case, only=[MODE]).conditions]
    return [(l1.value, l2.value, l2.values["cr1"], l2.values["cr2"]) for l1, l2 in checks]


def assert_close(found, wanted, share_of_tolerance):
    for (l1, *level_2), (wanted_l1, *wanted_level_2) in zip(found, wanted, strict=True):
        assert l1 == pytest.approx(wanted_l1, rel=0.03 * share_of_tolerance)
        assert level_2 == pytest.approx(
            wanted_level_2, rel=0.15 * share_of_tolerance, abs=0.003 * share_of_tolerance
        )


@pytest.fixture(scope="module", params=["kcs", "dtmb5415"])
def assessed(request, shared):
    return request.param, computed(shared, request.param)


def test_the_reference_values(shared, assessed):
    ship, found = assessed
    wanted = [
        (each["checks"][f"{MODE}.l1"], each["checks"][f"{MODE}.l2"], *each["cr1_cr2"])
        for each in references(shared, ship)
    ]
    assert_close(found, wanted, 1)


@pytest.mark.parametrize("halved", ["station spacing", "heel step"])
def test_halving_a_step_moves_nothing_by_a_third_of_its_tolerance(shared, assessed, halved):
    ship, found = assessed
    assert_close(computed(shared, ship, **HALVED[halved]), found, 1 / 3)
