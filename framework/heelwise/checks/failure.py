"""The roll and acceleration at which a simulated ship counts as failed."""

import math
from dataclasses import dataclass
from typing import Literal

from heelwise.case.fittings import CrewPosition
from heelwise.checks.particulars import Particulars
from heelwise.core.errors import ComputationError, MissingInputError
from heelwise.roll.irregular.trials import FailureLevels
from heelwise.roll.solver import CAPSIZE_RAD

RollSource = Literal["limit", "vanishing-stability", "flooding"]


@dataclass(frozen=True)
class FailureGrounds:
    """The failure levels of a loading condition, and what set them."""

    levels: FailureLevels
    roll_set_by: RollSource
    vanishing_rad: float | None
    """In calm water. None if GZ is still positive at 90 degrees."""
    crew_position: CrewPosition | None


def failure_grounds(
    ship: Particulars, largest_roll_deg: float, acceleration_m_s2: float
) -> FailureGrounds:
    """The least of a limit, the vanishing angle and the flooding angle; and the highest crew.

    A ship that is past that angle in calm water has no failure rate: it is a `ComputationError`.
    """
    if not (0 < math.radians(largest_roll_deg) <= CAPSIZE_RAD and 0 < acceleration_m_s2 < math.inf):
        raise ValueError("failure needs a roll over 0 and up to 60 degrees, and an acceleration")
    at_rest_rad, vanishing_rad = _stable_range_rad(ship)
    angles_rad: dict[RollSource, float] = {
        "limit": math.radians(largest_roll_deg),
        "vanishing-stability": vanishing_rad,
        "flooding": ship.flooding.angle_rad if ship.flooding else math.inf,
    }
    source = min(angles_rad, key=angles_rad.__getitem__)
    if (roll_rad := angles_rad[source]) <= at_rest_rad:
        raise ComputationError(f"The ship fails in calm water: {_fate(ship, source, at_rest_rad)}.")
    levels = FailureLevels(roll_rad)
    if crew := _highest_crew(ship):
        levels = FailureLevels(roll_rad, acceleration_m_s2, crew.z_m)
    return FailureGrounds(
        levels, source, vanishing_rad if vanishing_rad < math.pi / 2 else None, crew
    )


def _stable_range_rad(ship: Particulars) -> tuple[float, float]:
    """The heel at rest, which is the loll if GM is not positive, and where stability vanishes."""
    stable = ship.gz_curve.stable_range_rad()
    return (0.0, 0.0) if stable is None else stable[1:]


def _fate(ship: Particulars, source: RollSource, at_rest_rad: float) -> str:
    gm = f"with GM {ship.floating.gm_m:.3f} m"
    if at_rest_rad > 0:
        return f"{gm} it lolls to {math.degrees(at_rest_rad):.1f} degrees, past the failure angle"
    if source == "flooding" and ship.flooding:
        return f"the opening '{ship.flooding.opening}' is under water"
    return f"{gm} its GZ is never positive"


def _highest_crew(ship: Particulars) -> CrewPosition | None:
    try:
        return max(ship.crew_positions, key=lambda position: position.z_m)
    except MissingInputError:
        ship.warn(
            "The case states no crew positions, so lateral acceleration never counts as a failure, "
            "which may underrate the failure rate. Add [[crew_positions]]."
        )
        return None
