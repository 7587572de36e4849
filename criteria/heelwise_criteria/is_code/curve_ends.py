"""Where the usable part of the GZ curve ends, and how to say so."""

import math

from heelwise.plugin import Check, Context, MissingInputError

Values = dict[str, float | str | None]


def flooding_rad(context: Context) -> float:
    """90 degrees if nothing floods."""
    return context.flooding.angle_rad if context.flooding else math.pi / 2


def flooding_values(context: Context) -> Values:
    flooding = context.flooding
    return {
        "flooding_angle_deg": math.degrees(flooding.angle_rad) if flooding else None,
        "flooding_opening": flooding.opening if flooding else None,
    }


def floods(context: Context) -> str:
    """A sentence on the flooding angle, if there is one."""
    if not (flooding := context.flooding):
        return ""
    return f"'{flooding.opening}' floods at {math.degrees(flooding.angle_rad):.1f} degrees."


def not_upright(context: Context) -> Check | None:
    """A failure for a ship without positive GM, or else None."""
    if (gm_m := context.floating.gm_m) > 0:
        return None
    try:
        stable = context.gz_curve.stable_range_rad()
    except MissingInputError:  # the angle of loll needs the topsides, but the failure does not
        reason = f"GM is {gm_m:.3f} m: the ship is not stable upright even in calm water."
        return Check.failed(reason).showing({"gm_m": gm_m})
    loll_deg = math.degrees(stable[1]) if stable else None
    fate = "capsizes" if loll_deg is None else f"lolls to {loll_deg:.1f} degrees"
    if loll_deg == 0:
        fate = "has no initial stability"
    check = Check.failed(f"GM is {gm_m:.3f} m: the ship {fate} even in calm water.")
    return check.showing({"gm_m": gm_m, "loll_angle_deg": loll_deg})
