"""The zones, the ways out and the advice, for a ship known by its main particulars."""

import numpy as np

import heelwise
from heelwise.tasks.advise.task import advise
from heelwise.tasks.advise.ways_out import ways_out
from heelwise.tasks.advise.zones import unsafe_cells, zone_maps
from heelwise.tasks.study import Study
from timing import Figure, median_s


def figures():
    case = heelwise.Case(
        ship={
            "name": "Ferry",
            "lpp_m": 120,
            "breadth_m": 20,
            "depth_m": 12,
            "service_speed_kn": 22,
        },
        conditions=[{"name": "loaded", "draught_m": 5.5, "gm_m": 1.5}],
    )
    study, grid = Study(case), (np.arange(25.0), np.arange(0.0, 360, 5))
    context = study.context(case.conditions[0])
    unsafe = unsafe_cells(zone_maps(study, context, 5, 9, *grid), (25, 72))
    calls = {
        "Seven zones, 25 speeds by 72 headings": lambda: zone_maps(study, context, 5, 9, *grid),
        "The ways out of all those cells": lambda: ways_out(unsafe, *grid),
        "`advise` with no hull, in three waves": lambda: advise(
            case, 20, 150, hs_m=5, encounter_period_s=25
        ),
    }
    for what, call in calls.items():
        yield Figure(what, f"{1000 * median_s(call):.1f} ms")
