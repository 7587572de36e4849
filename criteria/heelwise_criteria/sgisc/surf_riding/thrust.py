"""The thrust of the propellers, as the rule's quadratic."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyfit, polyval

from heelwise.plugin import Context, Floats, InputError
from heelwise_criteria.sgisc.surf_riding.local_waves import celerity_m_s

_MOST_MISFIT = 0.05
"""Of the greatest K_T in the table."""


@dataclass(frozen=True, eq=False)
class Thrust:
    """T = t0 n^2 + t1 n u + t2 u^2 of all propellers, after the deduction, with n in rev/s."""

    k_t: Floats
    """k0, k1 and k2."""
    scale_kg_m: float
    """T over K_T n^2."""
    advance_per_m: float
    """J over u/n."""
    known_to: float
    """The greatest J of the table."""

    @property
    def terms(self) -> Floats:
        """t0, t1 and t2."""
        return np.asarray(self.scale_kg_m * self.k_t * self.advance_per_m ** np.arange(3))

    def revolutions_per_s(
        self, speed_m_s: Floats | float, square_m2_s2: Floats | float, force_newton: Floats
    ) -> Floats:
        """The larger root of T = force, for a mean speed and mean square speed.

        It is zero when there is no positive one: then thrust exceeds the force at any revolutions.
        """
        t0, t1, t2 = self.terms
        discriminant = (t1 * speed_m_s) ** 2 - 4 * t0 * (t2 * square_m2_s2 - force_newton)
        root = (np.sqrt(np.maximum(discriminant, 0)) - t1 * speed_m_s) / (2 * t0)
        return np.where(discriminant < 0, 0.0, np.maximum(root, 0))

    def most_newton(self, speed_m_s: Floats, revolutions_per_s: float) -> Floats:
        """Thrust if K_T bends down no further beyond its table, but follows its tangent."""
        advance = self.advance_per_m * speed_m_s / revolutions_per_s
        bend = min(self.k_t[2], 0) * np.maximum(advance - self.known_to, 0) ** 2
        k_t = polyval(advance, self.k_t) - bend
        return np.asarray(self.scale_kg_m * revolutions_per_s**2 * k_t)


def thrust_of(context: Context) -> Thrust:
    propeller = context.propeller
    k_t = np.array(propeller.coefficients) if propeller.coefficients else _fitted(context)
    if k_t[0] <= 0 or (k_t[1:] >= 0).all():
        raise InputError(
            f"K_T = {k_t[0]:.3g} {k_t[1]:+.3g} J {k_t[2]:+.3g} J^2 is no propeller's",
            "Give a thrust coefficient that is positive at J = 0 and falls as J grows",
            place="propeller",
        )
    effective = propeller.count * (1 - propeller.thrust_deduction)
    return Thrust(
        k_t,
        effective * context.ship.water_density_kg_m3 * propeller.diameter_m**4,
        (1 - propeller.wake_fraction) / propeller.diameter_m,
        max(propeller.advance_ratio, default=math.inf),
    )


def service_revolutions_per_s(context: Context, thrust: Thrust, force_newton: Floats) -> float:
    """Those that hold the service speed in calm water."""
    speed_m_s, table = context.service_speed_m_s, context.propeller.advance_ratio
    revolutions = float(thrust.revolutions_per_s(speed_m_s, speed_m_s**2, force_newton))
    if not revolutions:
        raise InputError(
            "at service speed the thrust exceeds the resistance whatever the revolutions",
            "Give K_T up to the J at which it vanishes, and check the unit of the resistance",
            place="propeller",
        )
    advance = thrust.advance_per_m * speed_m_s / revolutions
    if table and not table[0] <= advance <= table[-1]:
        context.warn(
            f"At service speed the propeller works at J = {advance:.2f}, outside its table of "
            f"{table[0]:g} to {table[-1]:g}. Extend propeller.advance_ratio, or check the "
            "diameter and the resistance."
        )
    _, k1, k2 = thrust.k_t
    most = advance * celerity_m_s(context.ship.lpp_m)[-1] / speed_m_s
    if k2 > 0 and (turn := -k1 / (2 * k2)) < most:
        context.warn(
            f"The quadratic for K_T rises again beyond J = {turn:.2f}, and the fastest wave brings "
            f"J = {most:.2f}, so surf-riding is overrated. Give K_T up to a higher J."
        )
    return revolutions


def _fitted(context: Context) -> Floats:
    advance, k_t = context.propeller.advance_ratio, np.array(context.propeller.thrust_coefficient)
    coefficients = np.asarray(polyfit(advance, k_t, 2))
    error = np.abs(polyval(advance, coefficients) - k_t).max()
    if error > _MOST_MISFIT * k_t.max() > 0:
        context.warn(
            f"The quadratic that surf-riding uses misses the K_T table by {error:.3f}, more than "
            f"{_MOST_MISFIT:.0%} of its greatest value. Check propeller.thrust_coefficient."
        )
    return coefficients
