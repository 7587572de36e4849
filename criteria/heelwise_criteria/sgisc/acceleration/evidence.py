"""What a surveyor needs to follow level 2."""

import numpy as np

from heelwise.plugin import Context, Curve, Floats, LinePlot, Table
from heelwise_criteria.sgisc.acceleration.places import Places
from heelwise_criteria.sgisc.acceleration.response import Response

_POINTS_DRAWN = 400


def values(context: Context, response: Response) -> dict[str, float]:
    return {
        "gm_m": context.floating.gm_m,
        "roll_period_s": context.floating.roll_period_s,
        "equivalent_alpha_per_s": response.alpha_per_s,
        "wave_slope_coefficient_at_resonance": float(
            context.floating.wave_slope_coefficient(response.natural_rad_s)
        ),
        "lowest_frequency_rad_s": response.band_rad_s[0],
        "highest_frequency_rad_s": response.band_rad_s[1],
        "frequency_steps": len(response.frequency_rad_s),
    }


def sea_table(context: Context, variance_m2_s4: Floats, index: Floats) -> Table:
    seas = context.seaway.sea_states
    return Table(
        "Each sea state, at the worst place",
        {
            "hs_m": seas.hs_m,
            "tz_s": seas.tz_s,
            "weight": seas.weight,
            "standard_deviation_m_s2": np.sqrt(variance_m2_s4),
            "short_term_index": index,
            "contribution": seas.weight * index,
        },
    )


def response_plot(response: Response, places: Places, place: int) -> LinePlot:
    frequency_rad_s = response.frequency_rad_s
    roll = response.roll_rad_per_m(frequency_rad_s)
    gain = places.acceleration_m_s2_per_rad(place, frequency_rad_s) * roll
    stride = len(gain) // _POINTS_DRAWN
    drawn = slice(gain.argmax() % stride, None, stride)  # through the peak
    return LinePlot(
        title="Lateral acceleration in beam waves, at the worst place",
        x_label="Wave frequency (rad/s)",
        y_label="Acceleration (m/s² per metre of wave amplitude)",
        curves=(Curve(places.names[place], frequency_rad_s[drawn], gain[drawn]),),
    )
