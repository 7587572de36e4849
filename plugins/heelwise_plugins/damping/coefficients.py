"""Roll damping that the user gives."""

from pydantic import NonNegativeFloat

from heelwise.plugin import Damping, DampingModel, FloatingCondition

# Past this, a mistaken unit is likelier than a real ship, and too much damping hides every danger.
HIGHEST_LIKELY_SHARE_OF_CRITICAL = 0.3


class Coefficients(DampingModel):
    """Given coefficients, as from a roll-decay test, at every speed and in every condition."""

    name = "coefficients"

    alpha_per_s: NonNegativeFloat
    beta: NonNegativeFloat = 0.0
    gamma_s: NonNegativeFloat = 0.0

    def damping(self, floating: FloatingCondition, speed_m_s: float) -> Damping:
        share = self.alpha_per_s / floating.roll_frequency_rad_s
        warnings = []
        if share > HIGHEST_LIKELY_SHARE_OF_CRITICAL:
            warnings.append(
                f"alpha_per_s = {self.alpha_per_s:g} is {share:.0%} of critical damping. Ships "
                f"seldom exceed {HIGHEST_LIKELY_SHARE_OF_CRITICAL:.0%}, so roll may be "
                "underestimated. Check that it is in 1/s and at full scale."
            )
        return Damping(
            alpha_per_s=self.alpha_per_s,
            beta=self.beta,
            gamma_s=self.gamma_s,
            warnings=tuple(warnings),
        )
