"""Polar charts of roll, for standard sea states or for the sea that is there now."""

import os
from collections.abc import Iterable
from concurrent.futures import Executor

from heelwise.case.schema import Case
from heelwise.core.errors import InputError
from heelwise.hooks.discovery import PluginSource
from heelwise.roll.charts import Encounter
from heelwise.tasks.polar.charts import PolarCharts
from heelwise.tasks.polar.results import Polar
from heelwise.tasks.sea import SeaSource


def polar(
    case: Case,
    hs_m: Iterable[float] | None = None,
    tz_s: Iterable[float] | None = None,
    speeds_kn: Iterable[float] | None = None,
    headings_deg: Iterable[float] | None = None,
    *,
    sea: SeaSource | None = None,
    sea_time: str | None = None,
    exceedance: bool = False,
    gm_m: Iterable[float] | None = None,
    encounter: Encounter = "spectrum",
    long_crested: bool = False,
    direct_excitation: bool = False,
    condition: str | None = None,
    solver: str | None = None,
    plugins: Iterable[PluginSource] = (),
    probabilistic: bool = False,
    hours: float | None = None,
    seed: int | None = None,
    acceptable_rate_per_h: float | None = None,
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Polar:
    """Roll by speed and heading, in standard seas of these heights or in a measured ``sea``.

    This is one use of `PolarCharts`, which explains the arguments.
    """
    if probabilistic and (hs_m is None or sea is not None):
        raise InputError(
            "probabilistic charts are simulated in the case's spectrum, not in a measured sea",
            "Give --hs and --tz, and no --sea",
        )
    if not probabilistic and (hours, seed, acceptable_rate_per_h) != (None, None, None):
        raise InputError(
            "hours, a seed and an acceptable rate belong to a simulation", "Add --probabilistic"
        )
    if hs_m is not None and (sea is not None or sea_time is not None):
        raise InputError("a measured sea has its own height", "Give either --hs or --sea")
    if hs_m is None and (tz_s is not None or exceedance):
        raise InputError("periods and exceedance belong to standard seas", "Give --hs as well")
    charts = PolarCharts(
        case,
        speeds_kn,
        headings_deg,
        gm_m=gm_m,
        encounter=encounter,
        long_crested=long_crested,
        direct_excitation=direct_excitation,
        condition=condition,
        solver=solver,
        plugins=plugins,
        executor=executor,
        checkpoint=checkpoint,
    )
    if hs_m is None:
        return charts.in_sea(sea, sea_time)
    if not probabilistic:
        return charts.atlas(hs_m, tz_s, exceedance)
    return charts.probabilistic(
        hs_m, tz_s, exceedance, hours=hours, seed=seed, acceptable_rate_per_h=acceptable_rate_per_h
    )
