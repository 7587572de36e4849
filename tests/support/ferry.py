"""A ship known by its main particulars alone, as long as the Japanese ministry's example."""

import heelwise

FERRY_CASE = """\
[ship]
name = "Ferry"
lpp_m = 120.0
breadth_m = 20.0
depth_m = 12.0
service_speed_kn = 22.0

[[conditions]]
name = "loaded"
draught_m = 5.5
gm_m = 1.5
"""


def ferry(lpp_m=120.0, criteria=None, **condition):
    return heelwise.Case(
        ship={
            "name": "Ferry",
            "lpp_m": lpp_m,
            "breadth_m": 20,
            "depth_m": 12,
            "service_speed_kn": 22,
        },
        conditions=[{"name": "loaded", "draught_m": 5.5, **(condition or {"gm_m": 1.5})}],
        criteria=criteria or {},
    )
