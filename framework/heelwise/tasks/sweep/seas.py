"""The roll of one loading in sea states, as cells of a sweep's rows."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from heelwise.checks.context import Context
from heelwise.core.errors import HeelwiseError, MissingInputError
from heelwise.core.units import KNOT_M_S
from heelwise.roll.charts import ROUGH_EXCITATION, RollCharts, rounded_up, standard_sea
from heelwise.roll.irregular.poisson import rate_bounds_per_s
from heelwise.roll.irregular.trials import Exposures, FailureLevels
from heelwise.roll.map import STEEPEST_WAVE
from heelwise.tasks.simulate.request import Request, trials_of
from heelwise.tasks.study import Study
from heelwise.tasks.sweep.grid import Sailing

Cells = dict[str, Any]
"""Fields of a row. Those of its point are added later."""

_FAILURE_ROLL_DEG = 40.0


def unanswered(error: HeelwiseError) -> Cells:
    status = "not-assessed" if isinstance(error, MissingInputError) else "error"
    return {"status": status, "reason": str(error)}


def simplified(study: Study, context: Context, sailings: Sequence[Sailing]) -> list[Cells]:
    """As `polar`. Every sea state must come with the same speeds and headings."""
    floating, limit_deg = context.floating, context.ship.roll_limit_deg
    roll = study.roll_model(floating)
    charts = RollCharts(roll, floating)

    def solve(own: Sequence[Sailing]) -> list[Cells]:
        states = list(dict.fromkeys(each.sea_state for each in own))
        speeds_m_s = np.unique([each.speed_kn for each in own]) * KNOT_M_S
        headings_rad = np.radians(np.unique([each.heading_deg for each in own]))
        seas = [standard_sea(study.spectrum, *state) for state in states]
        cases = charts.cases(seas, headings_rad, speeds_m_s)
        heights_m = cases[:, 0].swapaxes(1, 2).ravel().tolist()
        rolls_deg = rounded_up(charts.solve(cases)).ravel().tolist()
        return [
            {
                "status": "pass" if roll_deg <= limit_deg else "fail",
                **_against(roll_deg, limit_deg),
                "reason": _held(height_m, floating.ship.lpp_m),
            }
            for roll_deg, height_m in zip(rolls_deg, heights_m, strict=True)
        ]

    found = _by_sea_state_if_need_be(solve, sailings)
    for warning in (*roll.warnings, *[ROUGH_EXCITATION] * roll.direct_excitation):
        context.warn(warning)
    return found


def simulated(
    context: Context, sailings: Sequence[Sailing], hours: float, seed: int
) -> list[Cells]:
    """As `simulate`."""
    levels = context.failure_levels(_FAILURE_ROLL_DEG)
    run: dict[str, Any] = {"hours": hours, "seed": seed, "roll_limit_deg": _FAILURE_ROLL_DEG}

    def solve(own: Sequence[Sailing]) -> list[Cells]:
        requests = ((Request(**each._asdict(), **run), each.tz_s) for each in own)
        trials = [trial for request in requests for trial in trials_of(*request)]
        found, count = context.simulate(trials, levels, seed), len(trials) // len(own)
        starts = range(0, len(trials), count)
        return [_summed(found, slice(start, start + count), levels) for start in starts]

    return _by_sea_state_if_need_be(solve, sailings)


def _summed(found: Exposures, repeats: slice, levels: FailureLevels) -> Cells:
    failures, time_s = int(found.failures[repeats].sum()), float(found.time_s[repeats].sum())
    lower, upper = rate_bounds_per_s(failures, time_s)
    roll_deg = float(np.degrees(found.max_roll_rad[repeats]).max())
    cells = {
        "status": "fail" if failures else "no-failure",
        **_against(roll_deg, round(math.degrees(levels.roll_rad), 9)),
        "simulated_s": time_s,
        "failures": failures,
        # A rate of zero would claim more than any simulation can.
        "failure_rate_per_s": failures / time_s if failures else None,
        "failure_rate_lower_per_s": float(lower),
        "failure_rate_upper_per_s": float(upper),
    }
    if levels.acceleration_m_s2 is not None:
        cells["max_acceleration_m_s2"] = float(found.max_acceleration_m_s2[repeats].max())
    if failures and cells["margin"] > 0:
        cells |= {"margin": None, "reason": "It fails by lateral acceleration, not by roll."}
    return cells


def _by_sea_state_if_need_be(
    solve: Callable[[Sequence[Sailing]], list[Cells]], sailings: Sequence[Sailing]
) -> list[Cells]:
    """All at once is quicker, but a sea that cannot be computed must not take the others along."""
    try:
        return solve(sailings)
    except HeelwiseError as error:
        groups = [list(own) for _, own in groupby(sailings, lambda each: each.sea_state)]
        if len(groups) == 1:
            return [unanswered(error)] * len(sailings)
    return [cells for own in groups for cells in _by_sea_state_if_need_be(solve, own)]


def _against(roll_deg: float, limit_deg: float) -> Cells:
    margin_deg = round(limit_deg - roll_deg, 12)
    compared = {"value": roll_deg, "comparison": "<=", "limit": limit_deg, "margin": margin_deg}
    return {**compared, "unit": "deg"}


def _held(height_m: float, length_m: float) -> str:
    if height_m <= STEEPEST_WAVE * length_m:
        return ""
    return (
        f"The effective wave of {height_m:.1f} m is held at {STEEPEST_WAVE:g} of the ship's "
        "length, the steepest that the method covers. Roll may be worse."
    )
