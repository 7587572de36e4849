"""Operational measures against pure loss of stability."""

from typing import cast

import numpy as np

from heelwise.plugin import Context
from heelwise_criteria.sgisc.measures import Avoidance, Measures
from heelwise_criteria.sgisc.pure_loss.rule import PureLoss

FOLLOWING_TO_BEAM = 0.5
"""As a share of all headings."""


class PureLossMeasures(Measures):
    """Measures against pure loss of stability."""

    name = "measures.pure-loss"
    mode = "sgisc.pure-loss"

    def avoidance(self, context: Context) -> Avoidance:
        rule = cast(PureLoss, context.criterion(self.mode))
        seas = rule.exposure(context)
        slow_share = rule.applies_above_froude_number / context.froude_number
        return Avoidance(
            f"Avoid {slow_share * context.ship.service_speed_kn:.1f} kn or more (Froude number "
            f"{rule.applies_above_froude_number:g}) in following to beam seas, in the sea states "
            "that count toward CR1 or CR2.",
            np.where(seas.in_cr1 | seas.in_cr2, FOLLOWING_TO_BEAM * (1 - slow_share), 0.0),
            {"vanishing_angle_deg": seas.vanishing_deg, "heel_deg": seas.heel_deg},
        )
