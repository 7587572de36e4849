"""The protocol of a roll damping model."""

import math
from abc import abstractmethod
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import BaseModel, ConfigDict, NonNegativeFloat

from heelwise.core.inputs import validate
from heelwise.core.provider import Provider, blaming, broken

if TYPE_CHECKING:
    from heelwise.floating.condition import FloatingCondition


class Damping(BaseModel):
    """Damping per unit roll inertia: 2 alpha p + beta p |p| + gamma p^3, p the roll velocity."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    alpha_per_s: NonNegativeFloat
    beta: NonNegativeFloat = 0.0
    gamma_s: NonNegativeFloat = 0.0
    warnings: tuple[str, ...] = ()

    @classmethod
    def from_decay_record(
        cls, file: Path, floating: "FloatingCondition", **options: object
    ) -> "Damping":
        """Fitted to a roll-decay record, with warnings where it does not suit the condition.

        The options are those of the ``decay-test`` model. A file is fitted once until it changes.
        """
        from heelwise.roll.logs.decay import DecayOptions, fitted_decay  # imports scipy

        fit = fitted_decay(file, validate(DecayOptions, options, None))
        doubts = fit.doubts_for(floating.roll_period_s, floating.ship.roll_limit_deg)
        return cls(
            alpha_per_s=fit.alpha_per_s,
            beta=fit.beta,
            gamma_s=fit.gamma_s,
            warnings=(*fit.warnings, *doubts),
        )

    def equivalent_alpha_per_s(self, amplitude_rad: float, frequency_rad_s: float) -> float:
        """The alpha that alone takes as much energy from a cycle of harmonic roll."""
        velocity_rad_s = abs(amplitude_rad * frequency_rad_s)
        return (
            self.alpha_per_s
            + 4 / (3 * math.pi) * self.beta * velocity_rad_s
            + 3 / 8 * self.gamma_s * velocity_rad_s**2
        )


class DampingModel(Provider):
    """Gives the roll damping of a loading condition at a speed."""

    kind = "damping model"

    @abstractmethod
    def damping(self, floating: "FloatingCondition", speed_m_s: float) -> Damping:
        """The coefficients at the natural roll frequency. GM is positive."""


def checked_damping(provider: Provider, answer: object) -> Damping:
    """The answer, validated afresh, since ``model_copy`` lets NaN through."""
    if not isinstance(answer, Damping):
        raise broken(provider, f"returned {answer!r:.40}, not a Damping")
    with blaming(provider):
        return Damping(**dict(answer))
