"""The roll and acceleration at which a simulated ship counts as failed."""

import math

from heelwise.checks.particulars import Particulars
from heelwise.roll.trials import FailureLevels


def failure_levels(
    ship: Particulars, largest_roll_deg: float, acceleration_m_s2: float
) -> FailureLevels:
    return FailureLevels(math.radians(largest_roll_deg))
