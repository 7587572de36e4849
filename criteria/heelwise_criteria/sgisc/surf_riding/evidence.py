"""The working of level 2, as values, tables and plots."""

import math

import numpy as np

from heelwise.plugin import GRAVITY_M_S2, KNOT_M_S, Context, Curve, Floats, LinePlot, MapPlot, Table
from heelwise_criteria.sgisc.surf_riding.local_waves import RATIOS, STEEPNESSES, celerity_m_s
from heelwise_criteria.sgisc.surf_riding.threshold import Thresholds

_SAMPLE_ROW = 50
_LEAST_PART_LISTED = 0.001


def values(context: Context, found: Thresholds) -> dict[str, float]:
    speed_m_s, revolutions = context.service_speed_m_s, found.service_revolutions_per_s
    resistance, thrust = found.resistance, found.thrust
    return {
        "froude_number": context.froude_number,
        "mass_with_added_t": found.mass_kg / 1000,
        "service_resistance_kilonewton": float(resistance.force_newton(speed_m_s)) / 1000,
        "service_revolutions_per_s": revolutions,
        "service_advance_ratio": thrust.advance_per_m * speed_m_s / revolutions,
        "resistance_known_to_kn": resistance.known_to_m_s / KNOT_M_S,
        **{f"r{power}": each for power, each in enumerate(resistance.coefficients, 1)},
        **{f"k{power}": each for power, each in enumerate(thrust.k_t)},
        **{f"t{power}": each for power, each in enumerate(thrust.terms)},
    }


def tables(context: Context, found: Thresholds, share: Floats) -> list[Table]:
    seas, sample = context.seaway.sea_states, (_SAMPLE_ROW, slice(None, None, 5))
    captures = found.captures[:, sample[1]].T
    waves = {
        "length_ratio": RATIOS[sample[1]],
        "celerity_kn": celerity_m_s(context.ship.lpp_m)[sample[1]] / KNOT_M_S,
        "surge_force_kilonewton": found.force_newton[sample] / 1000,
        "critical_revolutions_per_s": found.revolutions_per_s[sample],
        "critical_speed_kn": found.speed_m_s[sample] / KNOT_M_S,
        "least_capturing_steepness": [
            STEEPNESSES[own.argmax()] if own.any() else None for own in captures
        ],
    }
    part = seas.weight * share
    rows = np.argsort(-part)[: np.count_nonzero(part > _LEAST_PART_LISTED * part.sum())]
    states = {
        "hs_m": seas.hs_m[rows],
        "t01_s": context.seaway.period_s("t01")[rows],
        "weight": seas.weight[rows],
        "share_of_waves": share[rows],
        "part_of_c": part[rows],
    }
    return [
        Table(f"The threshold in waves of steepness {STEEPNESSES[_SAMPLE_ROW]:.2f}", waves),
        Table(f"The sea states that give over {_LEAST_PART_LISTED:.1%} of C", states),
    ]


def plots(context: Context, found: Thresholds) -> list[MapPlot | LinePlot]:
    froude = found.speed_m_s[::4, ::2] / math.sqrt(GRAVITY_M_S2 * context.ship.lpp_m)
    critical = MapPlot(
        title="Waves on the red side of the line capture the ship",
        x_label="Wavelength over ship length",
        y_label="Wave steepness",
        z_label="Service less critical Froude number",
        x=RATIOS[::2].tolist(),
        y=STEEPNESSES[::4].tolist(),
        z=(context.froude_number - froude).round(4).tolist(),
        levels=(np.arange(-8, 9) * 0.025).tolist(),
        limit=0.0,
    )
    return [critical, _forces(context, found)]


def _forces(context: Context, found: Thresholds) -> LinePlot:
    resistance, revolutions = found.resistance, found.service_revolutions_per_s
    top_m_s = max(celerity_m_s(context.ship.lpp_m)[-1], context.service_speed_m_s)
    known_m_s = min(resistance.known_to_m_s, top_m_s)

    def resisting(label: str, first_m_s: float, last_m_s: float) -> Curve:
        speed = np.linspace(first_m_s, last_m_s, 40)
        return Curve(label, speed / KNOT_M_S, resistance.force_newton(speed) / 1000, first_m_s > 0)

    speed_m_s = np.linspace(0, top_m_s, 40)
    t0, t1, t2 = found.thrust.terms
    thrust = t0 * revolutions**2 + t1 * revolutions * speed_m_s + t2 * speed_m_s**2
    curves = [
        Curve("Thrust at service revolutions", speed_m_s / KNOT_M_S, thrust / 1000),
        resisting("Resistance", 0, known_m_s),
    ]
    if known_m_s < top_m_s:
        curves.append(resisting("Resistance beyond its data", known_m_s, top_m_s))
    return LinePlot(
        title="Thrust and resistance as used",
        x_label="Speed, kn",
        y_label="Force, kN",
        curves=tuple(curves),
    )
