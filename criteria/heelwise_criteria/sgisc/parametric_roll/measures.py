"""Operational measures against parametric roll."""

from itertools import groupby
from typing import cast

import numpy as np

from heelwise.plugin import KNOT_M_S, Context, Floats
from heelwise_criteria.sgisc.measures import Avoidance, Measures
from heelwise_criteria.sgisc.parametric_roll.c2_roll import SPEED_FACTORS, roll_over_speeds
from heelwise_criteria.sgisc.parametric_roll.rule import ParametricRoll


class ParametricRollMeasures(Measures):
    """Measures against parametric roll."""

    name = "measures.parametric-roll"
    mode = "sgisc.parametric-roll"

    def avoidance(self, context: Context) -> Avoidance:
        limit_deg = context.ship.roll_limit_deg
        following, head = np.split(roll_over_speeds(context, limit_deg).heavy, 2)
        heavy = following[::-1] | head  # by ascending speed and sea state
        # Each of C2's speeds stands for those nearer to it than to the next.
        factors = SPEED_FACTORS[::-1]
        edges = np.concatenate([[0], (factors[1:] + factors[:-1]) / 2, [1]])
        edges_kn = edges * context.service_speed_m_s / KNOT_M_S
        return Avoidance(
            f"Avoid, on every heading, the speeds at which roll exceeds {limit_deg:g} degrees.",
            np.diff(edges) @ heavy,
            {"speeds_to_avoid_kn": [_ranges(edges_kn, own.tolist()) for own in heavy.T]},
            cast(ParametricRoll, context.criterion(self.mode)).doubt_about_roll(context),
        )


def _ranges(edges_kn: Floats, heavy: list[bool]) -> str:
    runs = [list(run) for bad, run in groupby(range(len(heavy)), heavy.__getitem__) if bad]
    return ", ".join(f"{edges_kn[run[0]]:.1f} to {edges_kn[run[-1] + 1]:.1f}" for run in runs)
