"""The solver for irregular seas on the DTC, in processor time."""

import math
import time
import tracemalloc
from itertools import product

import numpy as np

import heelwise
from heelwise.plugin import KNOT_M_S, FailureLevels, Trial
from heelwise.testing import context
from timing import SHARED, Figure

HOUR_S = 3600.0
LEVELS = FailureLevels(math.radians(40), 9.81, 50.0)


def spread_of_trials(hours):
    """As level 3 sends them, from rest to service speed and from head to following seas."""
    seas = ((2.5, 6.5), (4.5, 9.5), (8.5, 12.5))
    headings, speeds = np.radians([0, 45, 90, 135, 180]), np.array([0, 12, 25]) * KNOT_M_S
    return [
        Trial(*sea, *each, hours * HOUR_S) for sea in seas for each in product(headings, speeds)
    ]


def core_seconds(roll, trials):
    roll.expose(trials[:1], LEVELS, 0)
    start = time.process_time()
    roll.expose(trials, LEVELS, 0)
    return time.process_time() - start


def peak_megabytes(roll, hours):
    tracemalloc.start()
    roll.expose([Trial(6.5, 10.5, 0.5, 3.0, hours * HOUR_S)], LEVELS, 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def speed(what, roll):
    trials = spread_of_trials(10)
    millions = sum(each.duration_s for each in trials) / core_seconds(roll, trials) / 1e6
    measured = f"{millions:.1f} million simulated s a core-second"
    return Figure(f"Irregular seas, {what}, trials of 10 h", measured, "2 million")


def figures():
    case = heelwise.load_case(SHARED / "cases/dtc.toml")
    roll = context(case, "tender")._irregular
    yield speed("DTC tender", roll)
    yield speed("DTC stiff", context(case, "stiff")._irregular)
    tank = {
        "name": "u-tube",
        "reservoir_width_m": 6.0,
        "reservoir_spacing_m": 42.0,
        "duct_height_m": 0.6,
        "fluid_height_m": 4.0,
        "length_m": 6.0,
        "duct_z_m": 20.0,
        "headroom_m": 4.0,
        "damping_ratio": 0.2,
    }
    fitted = heelwise.Case.model_validate({**case.model_dump(), "devices": [tank]})
    yield speed("DTC tender with a tank", context(fitted, "tender").with_devices()._irregular)
    brief = spread_of_trials(1e-3)
    each_ms = 1000 * core_seconds(roll, brief) / len(brief)
    yield Figure("Set-up and start-up of one trial", f"{each_ms:.1f} ms")
    peak_megabytes(roll, 1)
    measured = f"{peak_megabytes(roll, 100):.1f} MB, {peak_megabytes(roll, 1000):.1f} MB"
    yield Figure("Memory for a trial of 100 h, and of 1000 h", measured, "no more")
