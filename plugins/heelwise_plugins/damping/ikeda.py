"""Simplified Ikeda damping (Kawahara, Maekawa and Ikeda, 2009), with Ikeda's lift at speed."""

import math

from heelwise.plugin import GRAVITY_M_S2, Damping, DampingModel, FloatingCondition, InputError
from heelwise_plugins.damping import ikeda_regression as regression
from heelwise_plugins.damping.ikeda_range import REMEDY, held_in_range

KINEMATIC_VISCOSITY_M2_S = 1.14e-6
SMALL_ROLL_RAD = math.radians(1)
LARGE_ROLL_RAD = math.radians(25)


class SimplifiedIkeda(DampingModel):
    """Ikeda's simplified method, from main particulars and bilge keels, with lift at speed."""

    name = "ikeda-simplified"

    def damping(self, floating: FloatingCondition, speed_m_s: float) -> Damping:
        if floating.upright.draught_m <= 0:
            raise InputError(
                f"Ikeda damping needs a positive draught, not {floating.upright.draught_m:.3g} m",
                "Put the hull's origin on its baseline, or use the damping model 'coefficients'",
            )
        form, warnings = held_in_range(form_of(floating))
        small = components_at_rest(floating, form, SMALL_ROLL_RAD)
        large = components_at_rest(floating, form, LARGE_ROLL_RAD)
        lift = lift_per_speed(floating)
        # Judged per unit speed, so that the warnings are the same at every speed.
        warnings += [
            _negative_warning(name, floating)
            for name, value in (large | {"lift": lift}).items()
            if value < 0
        ]
        large_n_m_s = sum(max(value, 0) for value in large.values())
        # Were damping to fall with amplitude, the lower value would serve throughout.
        small_n_m_s = min(sum(max(value, 0) for value in small.values()), large_n_m_s)
        inertia_kg_m2 = floating.roll_inertia_kg_m2
        velocity_rad_s = floating.roll_frequency_rad_s * LARGE_ROLL_RAD
        return Damping(
            alpha_per_s=(small_n_m_s + max(lift, 0) * abs(speed_m_s)) / (2 * inertia_kg_m2),
            gamma_s=(large_n_m_s - small_n_m_s) / inertia_kg_m2 / (0.75 * velocity_rad_s**2),
            warnings=tuple(warnings),
        )


def form_of(floating: FloatingCondition) -> regression.Form:
    """The regression's inputs. KG is the solid one: a free surface does not move the roll axis."""
    ship, upright, keels = floating.ship, floating.upright, floating.bilge_keels
    return regression.Form(
        breadth_per_draught=ship.breadth_m / upright.draught_m,
        block_coefficient=upright.block_coefficient,
        midship_coefficient=upright.midship_coefficient,
        og_per_draught=_og_m(floating) / upright.draught_m,
        frequency=floating.roll_frequency_rad_s * _time_scale_s(floating),
        keel_breadth_per_breadth=keels.breadth_m / ship.breadth_m if keels else 0.0,
        keel_length_per_length=keels.length_m / ship.lpp_m if keels else 0.0,
    )


def components_at_rest(
    floating: FloatingCondition, form: regression.Form, amplitude_rad: float
) -> dict[str, float]:
    """The parts of B44 in N m s, at the natural frequency. The regression's can be negative."""
    ship = floating.ship
    mass_kg = ship.water_density_kg_m3 * floating.upright.volume_m3
    unit_n_m_s = mass_kg * ship.breadth_m**2 / _time_scale_s(floating)
    return {
        "friction": _friction_n_m_s(floating),
        "wave": unit_n_m_s * regression.wave(form),
        "eddy": unit_n_m_s * regression.eddy(form, amplitude_rad),
        "bilge-keel": unit_n_m_s * regression.bilge_keels(form, amplitude_rad),
    }


def lift_per_speed(floating: FloatingCondition) -> float:
    """The lift part of B44 in N m s, per m/s of speed."""
    ship, draught_m, og_m = floating.ship, floating.upright.draught_m, _og_m(floating)
    midship = floating.upright.midship_coefficient
    kappa = 0.0 if midship <= 0.92 else 0.1 if midship <= 0.97 else 0.3
    slope = math.tau * draught_m / ship.lpp_m + kappa * (4.1 * ship.breadth_m / ship.lpp_m - 0.045)
    attack_lever_m, force_lever_m = 0.3 * draught_m, 0.5 * draught_m
    levers_m2 = attack_lever_m * force_lever_m - 1.4 * og_m * attack_lever_m + 0.7 * og_m**2
    return 0.5 * ship.water_density_kg_m3 * ship.lpp_m * draught_m * slope * levers_m2


def _friction_n_m_s(floating: FloatingCondition) -> float:
    """Laminar skin friction. The amplitude in its Reynolds number cancels that in the moment."""
    ship, draught_m = floating.ship, floating.upright.draught_m
    block, frequency_rad_s = floating.upright.block_coefficient, floating.roll_frequency_rad_s
    girth_m = (0.887 + 0.145 * block) * (1.7 * draught_m + block * ship.breadth_m)
    radius_m = (girth_m - 2 * _og_m(floating)) / math.pi
    surface_m2 = ship.lpp_m * (1.75 * draught_m + block * ship.breadth_m)
    shear_m_s = 1.328 * math.sqrt(math.tau * frequency_rad_s * KINEMATIC_VISCOSITY_M2_S / 3.22)
    return 4 / (3 * math.pi) * ship.water_density_kg_m3 * surface_m2 * radius_m**2 * shear_m_s


def _og_m(floating: FloatingCondition) -> float:
    return floating.upright.draught_m - floating.kg_m


def _time_scale_s(floating: FloatingCondition) -> float:
    return math.sqrt(floating.ship.breadth_m / (2 * GRAVITY_M_S2))


def _negative_warning(component: str, floating: FloatingCondition) -> str:
    upright = floating.upright
    usual = " (as it does above a block coefficient of about 0.84)" if component == "eddy" else ""
    return (
        f"Ikeda damping: the {component} part comes out below zero{usual} at a block coefficient "
        f"of {upright.block_coefficient:.3f} and breadth/draught of "
        f"{floating.ship.breadth_m / upright.draught_m:.2f}, and was taken as zero. {REMEDY}"
    )
