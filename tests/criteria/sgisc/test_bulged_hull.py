"""Level 1 on a wall-sided prism with a bulge under water, whose low waterline is the broader."""

import pytest

from heelwise.testing import context
from ships import BOX, case_of, write_prism

LOW_INERTIA_M4, INERTIA_M4 = 100 * 24**3 / 12, 100 * 20**3 / 12
VOLUME_M3 = 100 * (24 * 7.5 + 20 * 0.5)


def bulged(folder, gm_m):
    hull = write_prism(folder / "bulged.obj", [(12, 0), (12, 7.5), (10, 7.5), (10, 16)])
    ship = BOX | {"breadth_m": 24.0, "service_speed_kn": 20.0}
    return context(case_of(hull, ship, {"draught_m": 8.0, "gm_m": gm_m}))


def test_a_reversed_swing_of_gm_counts_by_its_size(tmp_path):
    check = bulged(tmp_path, 0.5).check("sgisc.parametric-roll.l1")
    assert check.values["flare_ratio"] == 1
    assert check.value == pytest.approx((LOW_INERTIA_M4 - INERTIA_M4) / (2 * VOLUME_M3) / 0.5)
    assert check.status == "fail"


def test_the_least_gm_is_never_above_that_in_calm_water(tmp_path):
    check = bulged(tmp_path, 0.03).check("sgisc.pure-loss.l1")
    assert check.values["low_inertia_m4"] == pytest.approx(LOW_INERTIA_M4)
    assert (check.status, check.value) == ("fail", pytest.approx(0.03))
