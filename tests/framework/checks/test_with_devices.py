"""A condition with its devices working."""

from types import SimpleNamespace

import numpy as np
import pytest

import heelwise
from heelwise.plugin import (
    GRAVITY_M_S2,
    Damping,
    MissingInputError,
    Oscillator,
    RollDevice,
    hookimpl,
)
from heelwise.testing import context
from ships import case_of, changed
from tanks import DAMPING, box_with_tank

C2 = "sgisc.parametric-roll.c2"
LOSS_M = 2 * 8 * 3 * 8**2 / 16000


def with_device(case, **methods):
    device = type("Mine", (RollDevice,), {"name": "mine", "__module__": __name__, **methods})
    plugin = SimpleNamespace(heelwise_roll_devices=hookimpl(lambda: [device]))
    return context(changed(case, devices=[{"name": "mine"}]), plugins=[plugin])


def test_without_a_device_the_table_is_named(box_hull):
    bare = context(case_of(box_hull))
    assert not bare.has_devices
    with pytest.raises(MissingInputError, match=r"\[\[devices\]\]"):
        bare.with_devices()


@pytest.mark.parametrize("stated", [{"kg_m": 7}, {"gm_m": 1, "roll_period_s": 15}])
def test_only_the_working_ship_loses_gm(box_hull, stated):
    condition = {"draught_m": 8, "free_surface_m": 0.1, **stated}
    frozen = context(box_with_tank(box_hull, condition))
    before, after = frozen.floating, frozen.with_devices().floating
    assert before.gm_m == context(case_of(box_hull, condition=condition)).floating.gm_m
    assert after.gm_m == pytest.approx(before.gm_m - LOSS_M)
    assert after.gz_m(0.5) == pytest.approx(before.gz_m(0.5) - LOSS_M * np.sin(0.5))
    assert after.kg_m == pytest.approx(before.kg_m)
    assert after.roll_inertia_kg_m2 == pytest.approx(before.roll_inertia_kg_m2)
    assert frozen.with_devices().with_devices() is frozen.with_devices()
    assert frozen.with_devices().conditions == [frozen.with_devices()]


def test_the_loss_counts_once_in_roll(container_ship):
    """A tank much quicker than the ship is just a free surface."""

    def quick(self, floating):
        c = 0.3 * floating.mass_kg * GRAVITY_M_S2
        return Oscillator(
            inertia_kg_m2=c / 1e2,
            damping_n_m_s=c / 1e3,
            stiffness_n_m=c,
            coupling_inertia_kg_m2=0,
            coupling_stiffness_n_m=c,
        )

    def loaded(gm_m):
        condition = {"name": "one", "draught_m": 12.5, "gm_m": gm_m}
        case = heelwise.load_case(container_ship)
        return changed(case, conditions=[condition], devices=[], models={"damping": DAMPING})

    waves = 3.0, [0.44, 0.48]
    found = with_device(loaded(1.4), oscillator=quick).with_devices().roll(*waves).amplitude_rad
    once, never = (context(loaded(gm_m)).roll(*waves).amplitude_rad for gm_m in (1.1, 1.4))
    assert once.max() > 0.1
    assert found == pytest.approx(once, rel=0.02)
    assert found != pytest.approx(never, rel=0.1)


def test_a_cut_climate_stays_cut(box_hull):
    frozen = context(box_with_tank(box_hull))
    frozen.with_devices()
    cut = frozen.up_to_hs(4)
    assert cut.with_devices().seaway is cut.seaway
    assert frozen.with_devices().seaway is frozen.seaway


def test_a_solver_that_cannot_couple_a_tank_is_an_error(box_hull):
    frozen = context(changed(box_with_tank(box_hull), models={"solver": "averaging"}))
    check = frozen.with_devices().check(C2)
    assert frozen.check(C2).status != "error"
    assert check.status == "error"
    assert "The solver 'averaging'" in check.reason


def test_fins_add_damping_for_any_solver(box_hull):
    case = case_of(box_hull, models={"damping": DAMPING, "solver": "averaging"})
    frozen = with_device(
        case, damping=lambda self, floating, speed: Damping(alpha_per_s=speed / 100)
    )
    working = frozen.with_devices()
    assert frozen.damping(5).alpha_per_s == 0.01
    assert (working.damping(5).alpha_per_s, working.damping(5).gamma_s) == pytest.approx((0.06, 1))
    assert working.check(C2).status == "pass"


@pytest.mark.parametrize(
    "methods",
    [
        {"oscillator": lambda *_: 3},
        {"oscillator": lambda *_: 1 / 0},
        {"oscillator": lambda *_: Oscillator.model_construct(inertia_kg_m2=np.nan)},
        {"damping": lambda *_: 0.1},
        {"values": lambda *_: {"mass_t": np.nan}},
        {"values": lambda *_: [1]},
    ],
)
def test_a_faulty_device_is_named(box_hull, methods):
    frozen = with_device(case_of(box_hull), **methods)
    with pytest.raises(heelwise.PluginError, match="roll device 'mine'"):
        _ = frozen.with_devices().damping(0), frozen.device_values
