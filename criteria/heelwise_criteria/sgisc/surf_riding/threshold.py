"""The revolutions above which each local wave captures the ship, by Melnikov's method."""

import math
from dataclasses import dataclass

import numpy as np

from heelwise.plugin import GRAVITY_M_S2, Context, Floats
from heelwise_criteria.sgisc.surf_riding.local_waves import RATIOS, STEEPNESSES, celerity_m_s
from heelwise_criteria.sgisc.surf_riding.resistance import ResistanceCurve, resistance_curve
from heelwise_criteria.sgisc.surf_riding.thrust import Thrust, service_revolutions_per_s, thrust_of

# Gauss's rule for the mean over y from 0 to pi, which is the mean over the whole orbit.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
_COSINES, _MEAN = np.cos((_NODES + 1) * math.pi / 4), _WEIGHTS / 2
_CALM_SPEEDS = 400


@dataclass(frozen=True, eq=False)
class Thresholds:
    """Each grid is by steepness and length ratio."""

    resistance: ResistanceCurve
    thrust: Thrust
    mass_kg: float
    """With added mass."""
    service_revolutions_per_s: float
    force_newton: Floats
    revolutions_per_s: Floats
    speed_m_s: Floats
    """In calm water at those revolutions."""
    captures: Floats
    """1 for a wave that captures the ship at service speed, and else 0."""
    may_capture: Floats
    """The same with the least resistance and the most thrust that the data leave open."""


def thresholds(context: Context, added_mass_ratio: float) -> Thresholds:
    length_m = context.ship.lpp_m
    resistance, thrust = resistance_curve(context), thrust_of(context)
    service = service_revolutions_per_s(
        context, thrust, resistance.force_newton(context.service_speed_m_s)
    )
    mass_kg = (1 + added_mass_ratio) * context.floating.mass_kg
    force_newton = surge_force_newton(context)
    # The orbit from one unstable balance on the wave to the next.
    swing_m_s = 2 * np.sqrt(force_newton * RATIOS * length_m / (2 * math.pi * mass_kg))
    orbit_m_s = celerity_m_s(length_m)[:, None] - swing_m_s[..., None] * _COSINES
    critical = thrust.revolutions_per_s(
        orbit_m_s @ _MEAN, orbit_m_s**2 @ _MEAN, resistance.force_newton(orbit_m_s) @ _MEAN
    )
    calm_m_s = np.linspace(0, celerity_m_s(length_m)[-1], _CALM_SPEEDS)
    calm = thrust.revolutions_per_s(calm_m_s, calm_m_s**2, resistance.force_newton(calm_m_s))
    surplus = thrust.most_newton(orbit_m_s, service) - resistance.force_newton(orbit_m_s, 0)
    captures = service > critical
    return Thresholds(
        resistance=resistance,
        thrust=thrust,
        mass_kg=mass_kg,
        service_revolutions_per_s=service,
        force_newton=force_newton,
        revolutions_per_s=critical,
        speed_m_s=np.interp(critical, np.maximum.accumulate(calm), calm_m_s) * (critical > 0),
        captures=captures.astype(float),
        may_capture=(captures | (surplus @ _MEAN > 0)).astype(float),
    )


def surge_force_newton(context: Context) -> Floats:
    """The amplitude of the Froude-Krylov force, by steepness and length ratio."""
    sections, ship = context.floating.sections, context.ship
    wave_number = 2 * math.pi / (RATIOS * ship.lpp_m)
    exponent = np.outer(wave_number, 1j * sections.x_m - sections.draught_m / 2)
    # A complex matrix product would wake the BLAS threads, which costs more than the sum.
    volume_m3 = np.abs((np.exp(exponent) * sections.area_m2 * sections.length_m).sum(axis=1))
    slope = math.pi * STEEPNESSES  # k H/2
    return np.outer(slope, ship.water_density_kg_m3 * GRAVITY_M_S2 * volume_m3)
