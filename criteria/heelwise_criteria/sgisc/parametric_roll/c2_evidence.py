"""What a surveyor needs to follow check C2."""

import numpy as np

from heelwise.plugin import KNOT_M_S, Context, Curve, LinePlot, MapPlot, Outcome, Table
from heelwise_criteria.sgisc.parametric_roll.c2_roll import RollOverSpeeds

_DRAWN_WAVE = 4
"""The index of the wave whose GZ is drawn: 0.04 L high."""


def explain(roll: RollOverSpeeds) -> str:
    if not roll.exceeding.any():
        return f"Roll stays within {roll.limit_deg:g} degrees at every speed in every sea state."
    worst = roll.exceeding.argmax()
    speed_kn = roll.speed_m_s[worst] / KNOT_M_S
    where = f"in {_seas(roll)[worst]} seas at {speed_kn:.1f} kn" if speed_kn else "at rest"
    return (
        f"Roll exceeds {roll.limit_deg:g} degrees {100 * roll.c2:.3g}% of the time over all "
        f"speeds; at worst {100 * roll.exceeding[worst]:.3g}%, {where}."
    )


def values(context: Context, roll: RollOverSpeeds) -> dict[str, float]:
    at_rest = context.damping(0.0)
    return {
        "gm_m": context.floating.gm_m,
        "roll_period_s": context.floating.roll_period_s,
        "roll_limit_deg": roll.limit_deg,
        "alpha_per_s_at_rest": at_rest.alpha_per_s,
        "alpha_per_s_at_service_speed": context.damping(context.service_speed_m_s).alpha_per_s,
        "beta": at_rest.beta,
        "gamma_s": at_rest.gamma_s,
        "highest_effective_wave_m": roll.effective_height_m.max(),
        "capsized_runs": np.count_nonzero(roll.outcome == Outcome.CAPSIZED),
        "unsettled_runs": np.count_nonzero(roll.outcome == Outcome.UNSETTLED),
    }


def tables(context: Context, roll: RollOverSpeeds) -> list[Table]:
    runs = {"seas": _seas(roll), "speed_kn": roll.speed_m_s / KNOT_M_S}
    dampings = [context.damping(speed) for speed in roll.speed_m_s]
    steepnesses = [f"{height / context.ship.lpp_m:.2f} L" for height in roll.wave_height_m]
    outcomes = [[Outcome(each).name.lower() for each in wave] for wave in roll.outcome.T]
    gm_m = context.wave_levers(roll.wave_height_m).gm_m
    seas = context.seaway.sea_states
    terms = {
        "encounter_frequency_rad_s": np.abs(roll.encounter_frequency_rad_s),
        "alpha_per_s": [each.alpha_per_s for each in dampings],
        "beta": [each.beta for each in dampings],
        "gamma_s": [each.gamma_s for each in dampings],
        "share_over_limit": roll.exceeding,
        "weight": roll.weight,
    }
    return [
        Table("The terms of C2", runs | terms),
        Table(
            "Roll amplitude in degrees, by wave height",
            runs | dict(zip(steepnesses, roll.roll_deg.T, strict=True)),
        ),
        Table("Outcome, by wave height", runs | dict(zip(steepnesses, outcomes, strict=True))),
        Table(
            "GM in waves as long as the ship",
            {
                "height_m": roll.wave_height_m,
                "mean_gm_m": gm_m.mean(axis=1),
                "least_gm_m": gm_m.min(axis=1),
                "greatest_gm_m": gm_m.max(axis=1),
            },
        ),
        Table(
            "The effective wave in each sea state",
            {
                "hs_m": seas.hs_m,
                "tz_s": seas.tz_s,
                "weight": seas.weight,
                "effective_height_m": roll.effective_height_m,
            },
        ),
    ]


def plots(context: Context, roll: RollOverSpeeds) -> list[LinePlot | MapPlot]:
    levers = context.wave_levers(roll.wave_height_m)
    heel_deg, in_wave = np.degrees(levers.heel_rad), levers.gz_m[_DRAWN_WAVE]
    righting = LinePlot(
        title=f"GZ in a wave {levers.wave_height_m[_DRAWN_WAVE]:.1f} m high, as long as the ship",
        x_label="Heel (degrees)",
        y_label="GZ (m)",
        curves=(
            Curve("Calm water", heel_deg, levers.gz_m[0, 0]),
            Curve("Crest amidships", heel_deg, in_wave[0]),
            Curve("Trough amidships", heel_deg, in_wave[len(in_wave) // 2]),
        ),
    )
    speed_kn, run = np.unique(roll.head_sea * roll.speed_m_s / KNOT_M_S, return_index=True)
    if len(run) == 1:
        return [righting]
    rolling = MapPlot(
        title="Roll in regular waves as long as the ship",
        x_label="Speed (kn): following seas to the left, head seas to the right",
        y_label="Wave height (m)",
        z_label="Roll amplitude (degrees)",
        x=speed_kn.tolist(),
        y=roll.wave_height_m.tolist(),
        z=roll.roll_deg[run].T.tolist(),
        levels=tuple(range(0, 61, 5)),
        limit=roll.limit_deg,
    )
    return [righting, rolling]


def _seas(roll: RollOverSpeeds) -> list[str]:
    return ["head" if each > 0 else "following" for each in roll.head_sea]
