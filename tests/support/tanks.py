"""A tank that fits the box."""

from ships import case_of

TANK = {
    "name": "u-tube",
    "reservoir_width_m": 3.0,
    "reservoir_spacing_m": 16.0,
    "duct_height_m": 0.5,
    "fluid_height_m": 2.0,
    "length_m": 8.0,
    "duct_z_m": 10.0,
    "headroom_m": 3.0,
    "damping_ratio": 0.2,
}
DAMPING = {"name": "coefficients", "alpha_per_s": 0.01, "gamma_s": 1.0}


def box_with_tank(hull, condition=None, **options):
    return case_of(hull, condition=condition, devices=[TANK | options], models={"damping": DAMPING})
