"""The lines of a post-Panamax container ship, 260 by 40 by 24 m. No real ship has them."""

from heelwise.examples.curves import FairCurve
from heelwise.examples.hull_form import Afterbody, Bulb, Forebody, Midship, ShipForm

FORM = ShipForm(
    midship=Midship(half_breadth_m=20, depth_m=24, bilge_radius_m=4.5),
    afterbody=Afterbody(
        half_breadth_m=FairCurve((-6, 19.4), (10, 19.9), (25, 20), (55, 20)),
        bottom_m=FairCurve((-6, 12.2), (20, 11), (50, 9.5), (68, 0), (90, 0), (112, 0)),
        bilge_width_m=FairCurve((-6, 13), (35, 17), (70, 19), (95, 4.5), (118, 4.5)),
        bilge_height_m=FairCurve((-6, 3), (40, 3), (75, 10), (95, 4.5), (118, 4.5)),
        skeg_half_breadth_m=FairCurve((8, 0), (8, 0.9), (30, 2.6), (60, 8), (100, 18)),
        skeg_bottom_m=FairCurve((8, 3), (10, 0), (14, 0), (22, 0)),
    ),
    forebody=Forebody(
        shoulder_x_m=FairCurve((0, 134), (6, 134), (14, 134), (24, 170)),
        stem_x_m=FairCurve((0, 250), (1, 260), (9, 259), (14, 257.6), (18, 263), (24, 270)),
        fullness=FairCurve((0, 2.1), (6, 2.3), (14, 2.1), (24, 4)),
        hollowness=FairCurve((0, 2.1), (4, 1.5), (12, 1.5), (17, 0.9), (24, 0.6)),
        bilge_height_m=FairCurve((134, 4.5), (150, 4.5), (170, 10), (220, 10)),
        bulb=Bulb(
            half_breadth_m=FairCurve((205, 0), (235, 3), (258, 3.2), (268, 2.8), (268, 0)),
            bottom_m=FairCurve((238, -0.1), (256, -0.1), (268, 2.5), (268, 8)),
            top_m=FairCurve((225, 19), (248, 12), (260, 10.6), (268, 11.4), (268, 8)),
            taper=0.3,
        ),
    ),
    joint_x_m=125,
)

# Closer at the ends, and on both sides of the stern post: a hull is straight between sections.
STATIONS_X_M = (
    *range(-6, 8, 2),
    *(7.9, 8.1, 9),
    *range(10, 30, 2),
    *range(30, 119, 4),
    *range(134, 242, 4),
    *range(242, 258, 2),
    *range(258, 268),
    *(267.5, 267.9, 268.5, 269, 269.5, 269.9),
)
