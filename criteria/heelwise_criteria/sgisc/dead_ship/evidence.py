"""The working of level 2, as a surveyor would follow it."""

import math
from collections.abc import Callable

import numpy as np

from heelwise.plugin import Context, Curve, Floats, LinePlot, Table
from heelwise_criteria.is_code.curve_ends import Values, flooding_values
from heelwise_criteria.sgisc.dead_ship.index import Failures, resonance_rad_s
from heelwise_criteria.sgisc.dead_ship.wind import Heeled

_NEGLIGIBLE = 1e-9


def explain(context: Context, found: Failures) -> str:
    seas, shares = context.seaway.sea_states, _contributions(context, found)
    if shares.sum() < _NEGLIGIBLE:
        return "No sea state of the climate comes near rolling the ship to a failure angle."
    worst = shares.argmax()
    reason = (
        f"Seas of Hs {seas.hs_m[worst]:g} m and Tz {seas.tz_s[worst]:.1f} s add most to the "
        "chance of rolling to a failure angle."
    )
    if over := [blow.hs_m for blow in found.blows if not blow.heeled]:
        reason += f" From Hs {over[0]:g} m the mean wind alone heels the ship that far."
    return reason


def values(context: Context) -> Values:
    floating, damping = context.floating, context.damping()
    return {
        "gm_m": floating.gm_m,
        "roll_period_s": floating.roll_period_s,
        "roll_period_source": floating.roll_period.source,
        "displacement_t": floating.mass_kg / 1000,
        "windage_area_m2": context.windage.area_m2,
        "wind_arm_m": context.windage.arm_m,
        **flooding_values(context),
        "damping_alpha_per_s": damping.alpha_per_s,
        "damping_beta": damping.beta,
        "damping_gamma_s": damping.gamma_s,
    }


def wind_table(context: Context, found: Failures) -> Table:
    def column(of: Callable[[Heeled], float]) -> list[float | None]:
        return [float(of(blow.heeled)) if blow.heeled else None for blow in found.blows]

    return Table(
        "The mean wind of each wave height",
        {
            "hs_m": [blow.hs_m for blow in found.blows],
            "wind_m_s": [blow.speed_m_s for blow in found.blows],
            "lever_m": [blow.lever_m for blow in found.blows],
            "heel_deg": column(lambda ship: math.degrees(ship.heel_rad)),
            "residual_gm_m": column(lambda ship: ship.residual_gm_m),
            "resonance_rad_s": column(lambda ship: resonance_rad_s(context, ship)),
            "windward_failure_deg": column(lambda ship: math.degrees(ship.failure_rad[0])),
            "leeward_failure_deg": column(lambda ship: math.degrees(ship.failure_rad[1])),
            "windward_range_deg": column(lambda ship: math.degrees(ship.range_rad[0])),
            "leeward_range_deg": column(lambda ship: math.degrees(ship.range_rad[1])),
        },
    )


def sea_table(context: Context, found: Failures) -> Table:
    seas, shares = context.seaway.sea_states, _contributions(context, found)
    rolls = np.full((3, len(seas)), None)
    if roll := found.roll:
        deviation_deg = np.degrees(np.sqrt(roll.m0_rad2))
        rolls[:, found.rolling] = roll.damping_per_s, deviation_deg, roll.period_s
    columns = {
        "hs_m": seas.hs_m,
        "tz_s": seas.tz_s,
        "weight": seas.weight,
        "damping_per_s": rolls[0],
        "roll_deviation_deg": rolls[1],
        "roll_tz_s": rolls[2],
        "short_term_index": found.short_term_index,
        "contribution": shares,
    }
    rows = np.argsort(-shares, kind="stable")[: max((shares >= _NEGLIGIBLE).sum(), 1)]
    return Table(
        "The sea states that add to the index, largest first",
        {name: np.asarray(column)[rows] for name, column in columns.items()},
    )


def plot(context: Context, found: Failures, limit: float) -> LinePlot:
    heights_m = [blow.hs_m for blow in found.blows]
    summed = np.bincount(found.blow_of_sea, _contributions(context, found)).cumsum()
    return LinePlot(
        title="The index, summed up to each wave height",
        x_label="Hs, m",
        y_label="Index",
        curves=(
            Curve("Index", heights_m, summed),
            Curve("Limit", [0, heights_m[-1]], [limit] * 2, dashed=True),
        ),
    )


def _contributions(context: Context, found: Failures) -> Floats:
    return context.seaway.sea_states.weight * found.short_term_index
