"""A probabilistic polar chart of the DTC, and what stopping at settled points saves."""

import time

import numpy as np

import heelwise
from timing import SHARED, Figure

SEA = {"hs_m": [6.5], "tz_s": [11.5], "condition": "tender", "probabilistic": True}


def figures():
    case = heelwise.load_case(SHARED / "cases/dtc.toml")
    heelwise.polar(case, speeds_kn=[0], headings_deg=[0], hours=1, **SEA)  # compiles
    start_s, start_cpu_s = time.perf_counter(), time.process_time()
    result = heelwise.polar(case, **SEA)
    seconds, cpu_s = time.perf_counter() - start_s, time.process_time() - start_cpu_s
    (condition,) = result.conditions
    assert not condition.error, condition.error
    (chart,), hours = condition.simulated, result.simulation.hours
    what = f"Probabilistic chart of the DTC, tender: {chart.points_simulated} points"
    yield Figure(what, f"{seconds:.1f} s ({cpu_s:.1f} s of CPU)", "seconds")
    saved = 1 - chart.hours_simulated / (hours * chart.points_simulated)
    still_open = np.mean(np.equal(chart.verdict, "open"))
    measured = f"{saved:.0%}, with {still_open:.0%} of the points still open"
    yield Figure(f"Simulated time saved against {hours:g} hours at every point", measured)
