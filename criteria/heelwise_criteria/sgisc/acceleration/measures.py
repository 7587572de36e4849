"""Operational measures against excessive acceleration."""

from typing import cast

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import Check, Context
from heelwise_criteria.sgisc.acceleration.places import places_of
from heelwise_criteria.sgisc.acceleration.response import response_of, short_term_index
from heelwise_criteria.sgisc.acceleration.rule import Acceleration
from heelwise_criteria.sgisc.measures import Avoidance, Measures
from heelwise_criteria.sgisc.mode import Share

HEADING_STEP_DEG = 5
HEADINGS_DEG = np.arange(HEADING_STEP_DEG / 2, 180, HEADING_STEP_DEG)
"""The middles of equal sectors, from head seas. The other side is their mirror image."""
SPEED_FACTORS = (np.arange(12) + 0.5) / 12
"""The middles of equal shares of service speed."""


class AccelerationMeasures(Measures):
    """Measures against excessive acceleration."""

    name = "measures.acceleration"
    mode = "sgisc.acceleration"

    greatest_short_term_index: Share = 1e-6

    def settled(self, context: Context) -> Check | None:
        return super().settled(context) or self._rule(context).undamped(context)

    def avoidance(self, context: Context) -> Avoidance:
        rule, places = self._rule(context), places_of(context)
        response = response_of(context, rule.alpha_per_s(context), context.service_speed_m_s)
        energy_m2, heading_rad = response.energy_m2(context), np.radians(HEADINGS_DEG)
        at_worst_place = [
            response.variance_m2_s4(places, energy_m2, heading_rad, speed_m_s).max(axis=0)
            for speed_m_s in SPEED_FACTORS * context.service_speed_m_s
        ]
        variance_m2_s4 = rule.l2_spreading_factor * np.array(at_worst_place)
        index = short_term_index(variance_m2_s4, rule.l2_acceleration_m_s2)
        avoid = index > self.greatest_short_term_index  # by speed, heading and sea state
        return Avoidance(
            f"Avoid the speeds and headings at which over {self.greatest_short_term_index:g} of "
            f"rolls give more than {rule.l2_acceleration_m_s2:g} m/s2 sideways.",
            avoid.mean(axis=(0, 1)),
            {
                "greatest_short_term_index": index.max(axis=(0, 1)),
                "off_the_bow_at_low_speed_deg": _sectors(avoid[0]),
                "off_the_bow_near_service_speed_deg": _sectors(avoid[-1]),
                "off_the_bow_at_some_speed_deg": _sectors(avoid.any(axis=0)),
            },
        )

    def _rule(self, context: Context) -> Acceleration:
        return cast(Acceleration, context.criterion(self.mode))


def _sectors(avoid: NDArray[np.bool_] | np.bool_) -> list[str]:
    """For each sea state, the ranges of the headings that are marked."""
    changes = np.diff(avoid, axis=0, prepend=False, append=False)
    return [
        ", ".join(f"{start} to {end}" for start, end in edges.reshape(-1, 2))
        for edges in (HEADING_STEP_DEG * np.flatnonzero(each) for each in changes.T)
    ]
