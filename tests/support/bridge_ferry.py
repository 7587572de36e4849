"""A ship known by its main particulars alone, as long as that of the ministry's example."""

import tomllib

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
draught_m = 5.0
gm_m = 1.5
roll_period_s = 14.0
"""


def ferry():
    return heelwise.Case(**tomllib.loads(FERRY_CASE))
