"""Simplified Ikeda damping."""

import csv
import json
import math
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.plugin import GRAVITY_M_S2, KNOT_M_S, InputError
from heelwise_plugins.damping import ikeda

MODEL = ikeda.SimplifiedIkeda()


def afloat(
    length=262.0,
    breadth=40.0,
    draught=11.5,
    block=0.56,
    midship=0.96,
    kg=18.4,
    omega=0.25,
    keels=(76.5, 0.4),
    gm=2.0,
):
    """A stand-in for a floating condition, by default within all of the method's ranges."""
    volume = block * length * breadth * draught
    return SimpleNamespace(
        ship=SimpleNamespace(lpp_m=length, breadth_m=breadth, water_density_kg_m3=1025.0),
        bilge_keels=keels and SimpleNamespace(length_m=keels[0], breadth_m=keels[1]),
        upright=SimpleNamespace(
            draught_m=draught,
            volume_m3=volume,
            block_coefficient=block,
            midship_coefficient=midship,
        ),
        kg_m=kg,
        roll_frequency_rad_s=omega,
        roll_inertia_kg_m2=1025 * GRAVITY_M_S2 * volume * gm / omega**2,
    )


def components(floating, amplitude_deg):
    return ikeda.components_at_rest(floating, ikeda.form_of(floating), math.radians(amplitude_deg))


def b44(floating, amplitude_deg, speed_m_s=0):
    """What the model's coefficients amount to at one amplitude."""
    damping, omega = MODEL.damping(floating, speed_m_s), floating.roll_frequency_rad_s
    alpha = damping.equivalent_alpha_per_s(math.radians(amplitude_deg), omega)
    return 2 * alpha * floating.roll_inertia_kg_m2


def test_reference_table(shared):
    rows = list(csv.DictReader((shared / "reference/ikeda.csv").read_text().splitlines()))
    assert len(rows) == 42
    for text in rows:
        row = {key: float(value) for key, value in text.items() if key != "case"}
        floating = afloat(
            *(row[key] for key in ("L_m", "B_m", "d_m", "CB", "CM", "KG_m", "omega_rad_s")),
            keels=(row["bilge_keel_length_m"], row["bilge_keel_breadth_m"]),
        )
        unit = row["B44_N_m_s"] / row["Bhat_total"]
        for name, value in components(floating, row["roll_amplitude_deg"]).items():
            expected = unit * row[f"Bhat_{name.replace('-', '_')}"]
            assert value == pytest.approx(expected, rel=1e-6), (text["case"], name)
        assert MODEL.damping(floating, 0).warnings == ()
        if row["roll_amplitude_deg"] == 25:
            assert b44(floating, 25) == pytest.approx(row["B44_N_m_s"], rel=1e-6)


@pytest.mark.parametrize(("index", "draught", "period"), [(0, 14, 32), (1, 15, 18.5)])
def test_reference_container_ship(shared, index, draught, period):
    reference = json.loads((shared / "reference/dtc.json").read_text())[index]
    upright = reference["hydrostatics"]
    block, gm = upright["volume_m3"] / (355 * 51 * draught), upright["gm_m"]
    kg = upright["km_m"] - gm
    floating = afloat(355, 51, draught, block, 0.987, kg, math.tau / period, (73, 0.4), gm)
    at_rest, under_way = MODEL.damping(floating, 0), MODEL.damping(floating, 25 * KNOT_M_S)
    assert reference["damping"] == pytest.approx(
        {
            "alpha_per_s_at_rest": at_rest.alpha_per_s,
            "alpha_per_s_at_service_speed": under_way.alpha_per_s,
            "gamma_s": at_rest.gamma_s,
        },
        rel=0.03,
    )


def test_alpha_is_the_damping_at_one_degree():
    assert b44(afloat(), 0) == pytest.approx(sum(components(afloat(), 1).values()))


@pytest.mark.parametrize(("midship", "kappa"), [(0.92, 0), (0.97, 0.1), (0.98, 0.3)])
def test_lift_worked_by_hand(midship, kappa):
    floating = afloat(length=200, draught=10, kg=15, midship=midship)
    slope = math.tau * 10 / 200 + kappa * (4.1 * 40 / 200 - 0.045)
    lift = 0.5 * 1025 * 8 * 200 * 10 * slope * 3 * 5 * (1 + 1.4 * 5 / 5 + 0.7 * 25 / 15)
    assert b44(floating, 10, speed_m_s=8) - b44(floating, 10) == pytest.approx(lift)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"draught": 8.0}, "breadth/draught is 5, outside the method's range of 2.5 to 4.5"),
        ({"block": 0.45}, "block coefficient is 0.45"),
        ({"midship": 0.9902}, "midship coefficient is 0.9902,"),
        ({"kg": 5.0}, "held at 0.2"),
        ({"omega": 0.9}, "held at 1."),
        ({"keels": (200, 0.4)}, "held at 0.4. The damping is less certain"),
        ({"keels": (76.5, 0.2)}, "held at 0.01. That credits damping"),
        ({"keels": (5, 0.4)}, "held at 0.05. That credits damping"),
        ({"block": 0.848}, "eddy part comes out below zero"),
    ],
)
def test_each_departure_from_the_range_has_one_warning(change, words):
    (warning,) = MODEL.damping(afloat(**change), 5).warnings
    assert words in warning


def test_an_input_outside_its_range_is_held_at_the_limit():
    assert b44(afloat(keels=(76.5, 0.2)), 25) == pytest.approx(b44(afloat(keels=(76.5, 0.4)), 25))


@pytest.mark.parametrize("keels", [None, (0, 0), (76.5, 0), (0, 0.4)])
def test_absent_keels_get_no_credit(keels):
    bare = components(afloat(), 25) | {"bilge-keel": 0}
    assert b44(afloat(keels=keels), 25) == pytest.approx(sum(bare.values()))
    assert MODEL.damping(afloat(keels=keels), 0).warnings == ()


def test_a_full_bare_hull_has_linear_damping_only():
    floating = afloat(block=0.85, keels=None)
    parts = components(floating, 25)
    assert parts["eddy"] < 0
    assert MODEL.damping(floating, 0).gamma_s == 0
    assert b44(floating, 25) == pytest.approx(parts["friction"] + parts["wave"])


def test_negative_lift_counts_as_none():
    plank = afloat(length=400, breadth=1, draught=0.3, kg=0.3, midship=0.98, keels=None)
    assert MODEL.damping(plank, 10) == MODEL.damping(plank, 0)
    assert "lift part comes out below zero" in MODEL.damping(plank, 0).warnings[0]


def test_a_waterline_below_the_baseline_is_refused():
    with pytest.raises(InputError, match="positive draught"):
        MODEL.damping(afloat(draught=-0.5), 0)


@given(
    st.builds(
        afloat,
        length=st.floats(5, 450),
        breadth=st.floats(1, 70),
        draught=st.floats(0.2, 25),
        block=st.floats(0.1, 1.1),
        midship=st.floats(0.2, 1.1),
        kg=st.floats(-2, 40),
        omega=st.floats(0.01, 5),
        keels=st.none() | st.tuples(st.floats(0, 300), st.floats(0, 3)),
    ),
    st.floats(0, 20),
)
def test_on_any_ship_speed_only_adds_to_alpha(floating, speed_m_s):
    at_rest, under_way = MODEL.damping(floating, 0), MODEL.damping(floating, speed_m_s)
    assert 0 < at_rest.alpha_per_s <= under_way.alpha_per_s
    assert under_way.gamma_s == at_rest.gamma_s
    assert under_way.warnings == at_rest.warnings
