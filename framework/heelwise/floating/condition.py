"""A loading condition afloat."""

from heelwise.case.schema import BilgeKeels, Ship
from heelwise.floating.upright import Upright


class FloatingCondition:
    ship: Ship
    bilge_keels: BilgeKeels | None
    upright: Upright
    kg_m: float  # solid
    gm_m: float  # corrected
    roll_period_s: float
    roll_frequency_rad_s: float
    roll_inertia_kg_m2: float
