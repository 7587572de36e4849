"""The protocol of a device that reduces roll."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from pydantic import BaseModel, ConfigDict, NonNegativeFloat, PositiveFloat

from heelwise.case.schema import Ship
from heelwise.core.provider import Provider
from heelwise.floating.condition import FloatingCondition
from heelwise.roll.damping import Damping


class Oscillator(BaseModel):
    """An angle tau, measured against the ship, that is coupled to the roll phi.

        a tau'' + b tau' + c tau = a_c phi'' + c_c phi

    It puts the moment a_c tau'' + c_c tau on the ship. At its travel limit it stops dead, and stays
    until it is pulled back.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    inertia_kg_m2: PositiveFloat
    """a"""
    damping_n_m_s: NonNegativeFloat
    """b"""
    stiffness_n_m: PositiveFloat
    """c"""
    coupling_inertia_kg_m2: float
    """a_c"""
    coupling_stiffness_n_m: float
    """c_c"""
    travel_limit_rad: PositiveFloat | None = None

    @property
    def period_s(self) -> float:
        """With the ship held still."""
        return 2 * math.pi * math.sqrt(self.inertia_kg_m2 / self.stiffness_n_m)

    @property
    def static_loss_n_m(self) -> float:
        """The ship's loss of stiffness when it heels slowly."""
        return self.coupling_stiffness_n_m**2 / self.stiffness_n_m


@dataclass(frozen=True)
class Tuning:
    """A device as it should be set for one loading condition."""

    device: "RollDevice"
    tuned: bool
    """False if no setting matches the roll period. The device is then as it was."""
    advice: str


class RollDevice(Provider):
    """Reduces roll, as an oscillator, by extra damping, or both.

    ``floating`` is always the condition as the case states it, with every device held still.
    """

    kind = "roll device"

    def oscillator(self, floating: FloatingCondition) -> Oscillator | None:
        """Its moving part, if it has one in this condition. GM may be negative."""
        return None

    def damping(self, floating: FloatingCondition, speed_m_s: float) -> Damping | None:
        """What it adds to the hull's damping. GM is positive."""
        return None

    def values(self, floating: FloatingCondition) -> Mapping[str, float]:
        """Figures to show, with the unit in each name."""
        return {}

    def require_fit(self, ship: Ship) -> None:
        """Raise `InputError` if the ship cannot hold it."""

    def named_conditions(self) -> Iterable[str]:
        """The loading conditions that its options name, so that a misspelt one is refused."""
        return ()

    def tuned(self, floating: FloatingCondition) -> Tuning | None:
        """Set to this roll period, and unchanged in other conditions. None if it has no setting."""
        return None

    @classmethod
    def proposed(cls, floating: FloatingCondition, gm_loss_share: float) -> Tuning | None:
        """A new device for this condition that takes this share of GM. None if it offers none."""
        return None
