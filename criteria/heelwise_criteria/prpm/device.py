"""Roll with a device and without it."""

from collections.abc import Sequence

import numpy as np

from heelwise.plugin import KNOT_M_S, Context, Curve, LinePlot, Table
from heelwise_criteria.sgisc.parametric_roll.c2_roll import roll_over_speeds

_DRAWN_WAVE = 2
"""The index of the wave whose roll is drawn: 0.02 L high."""


def comparison(ship: Sequence[Context], check_id: str) -> Table:
    """A tank costs GM whenever it is filled, so the IS Code is repeated with it."""
    working = [each.with_devices() for each in ship]
    return Table(
        "Each loading condition, without the device and with it",
        {
            "condition": [each.condition.name for each in ship],
            "gm_without_m": [each.floating.gm_m for each in ship],
            "gm_with_m": [each.floating.gm_m for each in working],
            "value_without": [each.check(check_id).value for each in ship],
            "value_with": [each.check(check_id).value for each in working],
            "status_with": [each.check(check_id).status for each in working],
            "is_code_general_with": [each.verdict("is-code.general") for each in working],
            "is_code_weather_with": [each.verdict("is-code.weather") for each in working],
        },
    )


def plots(context: Context) -> list[LinePlot]:
    states = {"Without the device": context, "With the device": context.with_devices()}
    if any(each.floating.gm_m <= 0 for each in states.values()):
        return []
    limit_deg = context.ship.roll_limit_deg
    rolls = {label: roll_over_speeds(each, limit_deg) for label, each in states.items()}
    runs = next(iter(rolls.values()))
    speed_kn, height_m = runs.head_sea * runs.speed_m_s / KNOT_M_S, runs.wave_height_m
    by_speed = [
        Curve(label, speed_kn, roll.roll_deg[:, _DRAWN_WAVE]) for label, roll in rolls.items()
    ]
    by_height = [Curve(label, height_m, roll.roll_deg.max(axis=0)) for label, roll in rolls.items()]
    views = (
        (
            f"Roll in a wave {height_m[_DRAWN_WAVE]:.1f} m high, as long as the ship",
            "Speed (kn): following seas to the left, head seas to the right",
            by_speed,
        ),
        ("The worst roll over all speeds", "Wave height (m)", by_height),
    )
    return [
        LinePlot(
            title=title,
            x_label=x_label,
            y_label="Roll amplitude (degrees)",
            curves=(*curves, Curve("Limit", np.take(curves[0].x, [0, -1]), [limit_deg] * 2, True)),
        )
        for title, x_label, curves in views
    ]
