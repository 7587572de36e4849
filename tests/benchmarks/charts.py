"""Polar charts of the DTC."""

import statistics
import time
from functools import partial

import numpy as np

import heelwise
from heelwise.plugin import DirectionalSpectrum
from heelwise_plugins.spectra.jonswap import Jonswap
from timing import SHARED, Figure, median_s

CASE = SHARED / "cases/dtc.toml"
HS_M = (2.5, 4.5, 6.5)


def measured_seas(count):
    """Seas of 2 to 7 m on a buoy's grid, no two alike."""
    random = np.random.default_rng(1)
    frequency, direction = np.geomspace(0.2, 3, 46), np.radians(np.arange(0, 360, 10))
    for hs_m, tz_s, from_rad in random.uniform([2, 7, 0], [7, 13, 2 * np.pi], (count, 3)):
        density = Jonswap().directional_density(hs_m, tz_s, frequency, direction - from_rad)
        yield DirectionalSpectrum(frequency, direction, density)


def figures():
    case = heelwise.load_case(CASE)
    for name in ("tender", "stiff"):
        seconds = median_s(partial(heelwise.polar, case, HS_M, condition=name), 3)
        what = f"Atlas of the DTC, {name}: 3 Hs, 16 Tz, 72 headings, 26 speeds"
        yield Figure(what, f"{seconds:.2f} s", "1 s")
    charts = heelwise.PolarCharts(case, condition="tender")
    charts.atlas(HS_M)
    times = []
    for sea in measured_seas(25):
        start = time.perf_counter()
        charts.in_sea(sea)
        times.append(1000 * (time.perf_counter() - start))
    measured = f"{statistics.median(times):.0f} ms, at most {max(times):.0f} ms"
    yield Figure("Then a chart for each new measured spectrum", measured, "50 ms")
