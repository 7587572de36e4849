"""A loading condition at another GM or draught, with all else kept."""

import math
from collections.abc import Sequence

from heelwise.case.schema import Condition
from heelwise.core.errors import InputError
from heelwise.core.units import GRAVITY_M_S2
from heelwise.floating.condition import FloatingCondition


def nearest_by_draught(parents: Sequence[FloatingCondition], draught_m: float) -> FloatingCondition:
    """The condition from which a trial at this draught inherits."""
    return min(parents, key=lambda each: abs(each.upright.draught_m - draught_m))


def at_gm(floating: FloatingCondition, gm_m: float) -> Condition:
    """The gyradius is kept, so the roll period follows GM."""
    condition = floating.condition
    changes = {"name": f"{condition.name}, GM {gm_m:g} m", "gm_m": gm_m, "kg_m": None}
    if condition.roll_period_s is not None:
        if floating.gm_m <= 0:
            raise InputError(
                f"the roll period of {condition.name!r} cannot be carried from a GM that is not "
                "positive to another",
                "Give roll_gyradius_m in its place",
            )
        gyradius_m = math.sqrt(GRAVITY_M_S2 * floating.gm_m) / floating.roll_frequency_rad_s
        changes |= {"roll_period_s": None, "roll_gyradius_m": gyradius_m}
    return condition.model_copy(update=changes)


def at_waterline(
    floating: FloatingCondition, draught_m: float, trim_m: float, gm_m: float
) -> Condition:
    """As `at_gm`, at another draught and trim too.

    It keeps the name, by which a device finds its setting for the condition.
    """
    windage = floating.condition.windage
    if windage and windage.area_m2 and windage.draught_m is None:
        # The area holds at the condition's own draught, and grows as the ship rises.
        windage = windage.model_copy(update={"draught_m": floating.upright.draught_m})
    waterline = {"draught_m": draught_m, "trim_m": trim_m, "displacement_t": None, "lcg_m": None}
    kept = {"name": floating.condition.name, "windage": windage}
    return at_gm(floating, gm_m).model_copy(update={**waterline, **kept})
