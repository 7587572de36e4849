"""The weather criterion's diagram: GZ, the wind's levers, and areas a and b."""

import math

import numpy as np

from heelwise.plugin import Context, Curve, LinePlot

_SHOWN_RAD = (math.radians(-30), math.radians(60))
_MARGIN_RAD = math.radians(5)
_HATCH_RAD = math.radians(1)


def areas_plot(
    context: Context,
    steady_m: float,
    gust_m: float,
    angles_rad: tuple[float, float, float] | None = None,
) -> LinePlot:
    """The angles are the start of area a, the first intercept and the end of area b."""
    start, first, end = angles_rad or (0.0, 0.0, 0.0)
    least = max(min(_SHOWN_RAD[0], start - _MARGIN_RAD), -math.pi / 2)
    most = min(max(_SHOWN_RAD[1], first + _MARGIN_RAD, end + _MARGIN_RAD), math.pi / 2)
    heels = np.linspace(least, most, 61)
    span_deg = np.degrees([least, most])
    curves = [
        Curve("GZ", np.degrees(heels), context.gz_curve.gz_m(heels)),
        Curve("Steady wind", span_deg, [steady_m] * 2, dashed=True),
        Curve("Gust", span_deg, [gust_m] * 2, dashed=True),
    ]
    for label, left, right in (("Area a", start, first), ("Area b", first, end)):
        if left < right:
            curves.append(_hatching(context, label, gust_m, left, right))
    return LinePlot(
        title="Wind and rolling",
        x_label="Heel to leeward, degrees",
        y_label="Lever, m",
        curves=tuple(curves),
    )


def _hatching(context: Context, label: str, lever_m: float, left: float, right: float) -> Curve:
    """One line that runs along the lever, and out to GZ and back about every degree."""
    heels = np.linspace(left, right, math.ceil((right - left) / _HATCH_RAD) + 1)
    levers_m = np.full((len(heels), 3), lever_m)
    levers_m[:, 1] = context.gz_curve.gz_m(heels)
    return Curve(label, np.degrees(heels).repeat(3), levers_m.ravel())
