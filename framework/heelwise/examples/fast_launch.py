"""The lines of a semi-displacement launch, 20 by 5 by 2.5 m. No real boat has them."""

from heelwise.examples.curves import FairCurve
from heelwise.examples.hull_form import BoatForm

FORM = BoatForm(
    keel_m=FairCurve(
        *((0, 0.68), (4, 0.5), (7, -0.17), (12, -0.05), (17, -0.035)),
        *((19.6, -0.1), (19.7, 0.18), (21.4, 3.15)),
    ),
    sheer_m=FairCurve((0, 2.36), (11, 2.28), (21.4, 3.2)),
    deck_half_breadth_m=FairCurve((0, 2.25), (6, 2.56), (13, 2.6), (19.4, 2.72), (21.4, 0.03)),
    bilge_out=FairCurve((0, 0.98), (8, 1.0), (13, 1.0), (17, 0.45), (21.4, 0.2)),
    bilge_up=FairCurve((0, 0.08), (7, 0.17), (13, 0.28), (21.4, 0.3)),
    bilge_weight=FairCurve((0, 3.5), (8, 2.5), (14, 1), (21.4, 1)),
    waist_out=FairCurve((0, 0.99), (9, 1.0), (14, 0.95), (18, 0.2), (21.4, 0.4)),
    waist_up=0.6,
)

# Closer at the forefoot and stem: a hull is straight between sections.
STATIONS_X_M = (
    *(half_metres / 2 for half_metres in range(36)),
    *(decimetres / 10 for decimetres in range(180, 214, 2)),
    21.35,
)
