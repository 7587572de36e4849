"""The U-tube, against the mechanics of its fluid."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import heelwise
from heelwise.plugin import GRAVITY_M_S2
from heelwise.testing import context
from heelwise_plugins.devices.u_tube import UTube
from tanks import TANK, box_with_tank


def test_the_coefficients_follow_from_the_energy_of_the_fluid(box_hull):
    floating = context(box_with_tank(box_hull)).floating
    found = UTube(**{k: v for k, v in TANK.items() if k != "name"}).oscillator(floating)
    # For a unit rate of tau, the fluid rises at 8 m/s, and passes the duct 3/0.5 times as fast.
    column_kg, duct_kg, rise, flow = 1025 * 8 * 3 * 2, 1025 * 8 * 16 * 0.5, 8, 8 * 3 / 0.5
    assert found.inertia_kg_m2 == pytest.approx(2 * column_kg * rise**2 + duct_kg * flow**2)
    # Its angular momentum about G: the duct lies 3 m above, and the columns 8 m aside.
    momentum = 2 * column_kg * rise * 8 - duct_kg * flow * 3
    assert found.coupling_inertia_kg_m2 == pytest.approx(momentum)
    free_surface_m4 = 2 * 8 * 3 * 8**2
    assert found.static_loss_n_m == pytest.approx(1025 * GRAVITY_M_S2 * free_surface_m4)
    assert np.tan(found.travel_limit_rad) == pytest.approx(1.75 / 8)


def test_a_higher_filling_leaves_less_headroom(box_hull):
    values = context(box_with_tank(box_hull, fluid_height_by_condition_m={"one": 4})).device_values
    assert values["saturation_angle_deg"] == pytest.approx(np.degrees(np.arctan(1 / 8)))
    assert values["fluid_mass_t"] == pytest.approx(1.025 * 8 * (16 * 0.5 + 2 * 3 * 4))
    assert values["tank_period_s"] == pytest.approx(2 * np.pi * np.sqrt(52 / GRAVITY_M_S2))


def test_an_empty_tank_does_nothing(box_hull):
    empty = context(box_with_tank(box_hull, fluid_height_by_condition_m={"one": 0}))
    assert empty.device_values["gm_loss_m"] == empty.device_values["fluid_mass_t"] == 0
    assert empty.with_devices().floating.gm_m == empty.floating.gm_m


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"reservoir_spacing_m": 18}, "21 m wide"),
        ({"reservoir_spacing_m": 2}, "overlap"),
        ({"length_m": 8000}, "8000 m long"),
        ({"duct_z_m": 0.1}, "below the baseline"),
        ({"duct_z_m": 100}, "above the deck"),
        ({"fluid_height_m": 0.2}, "outside the reservoirs"),
        ({"fluid_height_by_condition_m": {"one": 5}}, "outside the reservoirs"),
        ({"fluid_height_by_condition_m": {"onne": 3}}, "Did you mean 'one'"),
        ({"name": "utube"}, "Did you mean 'u-tube'"),
    ],
)
def test_a_tank_that_cannot_be_is_refused(box_hull, options, cause):
    with pytest.raises(heelwise.InputError, match=r"devices\[1\]") as refusal:
        context(box_with_tank(box_hull, **options))
    assert cause in str(refusal.value)


@given(st.floats(0.2, 3), st.floats(0.05, 0.4))
def test_a_proposed_tank_is_tuned_and_takes_its_share(box_hull, gm_m, share):
    floating = context(box_with_tank(box_hull, {"draught_m": 8, "gm_m": gm_m})).floating
    tank = UTube.proposed(floating, share).device
    tank.require_fit(floating.ship)
    found = tank.oscillator(floating)
    assert found.period_s == pytest.approx(floating.roll_period_s, rel=1e-3)
    stiffness_n_m = floating.mass_kg * GRAVITY_M_S2 * gm_m
    assert found.static_loss_n_m == pytest.approx(share * stiffness_n_m, rel=1e-3)
