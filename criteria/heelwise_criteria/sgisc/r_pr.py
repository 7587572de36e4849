"""R_PR: the variation of GM that the ship's roll damping is taken to withstand."""

import numpy as np

from heelwise.plugin import Context

SHARP_BILGE = 1.87
BARE_HULL = 0.17
MOST_KEEL_AREA_PERCENT = 4.0
MIDSHIP_COEFFICIENTS = (0.94, 0.96)
KEEL_FACTORS = (0.2125, 0.425)


def r_pr(context: Context) -> dict[str, float]:
    """R_PR, under the key ``r_pr``, with its working."""
    ship, keels = context.ship, context.bilge_keels
    if ship.sharp_bilge:
        return {"r_pr": SHARP_BILGE}
    area_m2 = 2 * keels.length_m * keels.breadth_m if keels else 0.0
    percent = min(100 * area_m2 / (ship.lpp_m * ship.breadth_m), MOST_KEEL_AREA_PERCENT)
    midship = context.floating.upright_at(context.full_draught_m, trim_m=0.0).midship_coefficient
    factor = float(np.interp(midship, MIDSHIP_COEFFICIENTS, KEEL_FACTORS))
    return {
        "bilge_keel_area_m2": area_m2,
        "bilge_keel_area_percent": percent,
        "full_load_midship_coefficient": midship,
        "r_pr": BARE_HULL + factor * percent,
    }
