"""Calm-water resistance as the rule's quintic, and how far that can be trusted."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyval

from heelwise.plugin import KNOT_M_S, Context, Floats, InputError, MissingInputError
from heelwise_criteria.sgisc.surf_riding.local_waves import celerity_m_s

_POWERS = np.arange(1, 6)
_MOST_MISFIT = 0.05
_MOST_GROWTH = 8.0
"""Of R/u^2 above the service speed. A displacement hull's last hump stays well under it."""
_SAMPLES = 200


@dataclass(frozen=True, eq=False)
class ResistanceCurve:
    """The quintic up to a speed, and a power law beyond."""

    coefficients: Floats
    """r1 to r5, for newtons and m/s."""
    known_to_m_s: float

    def force_newton(self, speed_m_s: Floats | float, power_beyond: float = 2.0) -> Floats:
        """It opposes the motion, which the longest and steepest waves reverse for a moment."""
        speed = np.abs(speed_m_s)
        force = _quintic(self.coefficients, np.minimum(speed, self.known_to_m_s))
        beyond = np.maximum(speed / self.known_to_m_s, 1) ** power_beyond
        return np.asarray(np.sign(speed_m_s) * force * beyond)


def speed_needed_kn(context: Context) -> int:
    """That of the fastest wave, or of the ship if she is faster."""
    fastest_m_s = max(celerity_m_s(context.ship.lpp_m)[-1], context.service_speed_m_s)
    return math.ceil(fastest_m_s / KNOT_M_S)


def resistance_curve(context: Context) -> ResistanceCurve:
    curve = _stated(context) if context.resistance.coefficients else _fitted(context)
    if curve.force_newton(context.service_speed_m_s) <= 0:
        raise InputError(
            f"the resistance at {context.ship.service_speed_kn:g} kn is not positive",
            "Give kilonewtons against knots, or r1 to r5 for newtons and m/s",
            place="resistance",
        )
    return curve


def _stated(context: Context) -> ResistanceCurve:
    """Coefficients come with no range, so they are trusted until they turn over."""
    given, needed_kn = context.resistance.coefficients, speed_needed_kn(context)
    coefficients = np.pad(np.array(given), (0, len(_POWERS) - len(given)))
    speed_m_s = np.linspace(context.service_speed_m_s, needed_kn * KNOT_M_S, _SAMPLES)
    force = _quintic(coefficients, speed_m_s)
    falling = np.flatnonzero(np.diff(force) < 0)
    top = falling[0] if falling.size else _SAMPLES - 1
    if force[0] > 0:
        remedy = f"Fit resistance.coefficients up to {needed_kn} kn, or give the table instead."
        if falling.size:
            context.warn(
                f"The resistance polynomial falls beyond {speed_m_s[top] / KNOT_M_S:.1f} kn, and "
                f"surf-riding does not use it there. {remedy}"
            )
        growth = np.max(force / speed_m_s**2) / (force[0] / speed_m_s[0] ** 2)
        if growth > _MOST_GROWTH:
            context.warn(
                f"By its polynomial, resistance over speed squared grows {growth:.0f}-fold above "
                f"the service speed. More than {_MOST_GROWTH:g} suggests that it is used beyond "
                f"its range, which would hide surf-riding. {remedy}"
            )
    return ResistanceCurve(coefficients, float(speed_m_s[top]))


def _fitted(context: Context) -> ResistanceCurve:
    table, service_m_s = context.resistance, context.service_speed_m_s
    speed_m_s = np.array(table.speed_kn) * KNOT_M_S
    force = np.array(table.force_kilonewton)[speed_m_s > 0] * 1000
    speed_m_s = speed_m_s[speed_m_s > 0]
    if speed_m_s[-1] < service_m_s:
        raise MissingInputError(
            f"The resistance table ends at {table.speed_kn[-1]:g} kn, under the service speed: "
            f"extend resistance.speed_kn to {speed_needed_kn(context)} kn."
        )
    if not force.all():
        raise InputError(
            "the resistance is zero at a speed above zero",
            "Correct or remove that pair",
            place="resistance.force_kilonewton",
        )

    def between(speed: Floats | float) -> Floats:
        return np.asarray(np.interp(speed, speed_m_s, force / speed_m_s**2) * np.square(speed))

    def misfit(coefficients: Floats, speed: Floats) -> float:
        error = np.abs(_quintic(coefficients, speed) - between(speed))
        return float(np.max(error / np.maximum(between(speed), between(service_m_s))))

    everywhere_m_s = np.linspace(0, speed_m_s[-1], _SAMPLES)
    coefficients = _least_squares(speed_m_s, force)
    # Few or bunched points leave a quintic free to swing between and below them.
    if len(force) < len(_POWERS) or misfit(coefficients, everywhere_m_s) > _MOST_MISFIT:
        coefficients = _least_squares(everywhere_m_s, between(everywhere_m_s))
    if (worst := misfit(coefficients, speed_m_s)) > _MOST_MISFIT:
        context.warn(
            f"The quintic that surf-riding uses misses the resistance table by {worst:.0%}, more "
            f"than {_MOST_MISFIT:.0%}. Check the table, or give resistance.coefficients."
        )
    if speed_m_s[0] > service_m_s:
        context.warn(
            f"The resistance table starts at {speed_m_s[0] / KNOT_M_S:.1f} kn, above the service "
            f"speed of {context.ship.service_speed_kn:g} kn, and surf-riding takes a square law "
            "below it. Add lower speeds to resistance.speed_kn."
        )
    return ResistanceCurve(coefficients, float(speed_m_s[-1]))


def _least_squares(speed_m_s: Floats, force: Floats) -> Floats:
    top_m_s = speed_m_s[-1]  # scaled by it, the problem is well conditioned
    scaled = np.linalg.lstsq((speed_m_s[:, None] / top_m_s) ** _POWERS, force, rcond=None)[0]
    return np.asarray(scaled / top_m_s**_POWERS)


def _quintic(coefficients: Floats, speed_m_s: Floats) -> Floats:
    return np.asarray(speed_m_s * polyval(speed_m_s, coefficients))
