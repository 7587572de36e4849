"""Where in speed, heading and sea state the mean failure rate comes from."""

import numpy as np

from heelwise.plugin import KNOT_M_S, Floats, Integers, MapPlot, Table
from heelwise_criteria.sgisc.parametric_roll.level_3.mean_rate import MeanRate
from heelwise_criteria.sgisc.parametric_roll.level_3.options import HOUR_S
from heelwise_criteria.sgisc.parametric_roll.level_3.situations import Situations

_LISTED_SITUATIONS = 10
_BANDS = 10
_SHARE = "Share of the mean rate, %"


def explain(grid: Situations, mean: MeanRate, hours: float) -> str:
    if not mean.rate_per_s:
        return (
            f"No failure in {hours:,.0f} h: the mean rate is under {mean.upper_per_s:.2g} a second."
        )
    by_sailing = mean.terms_per_s.sum(axis=0)
    speed, heading = np.unravel_index(by_sailing.argmax(), by_sailing.shape)
    return (
        f"The mean rate is {mean.rate_per_s:.2g} a second (95 % bounds {mean.lower_per_s:.2g} and "
        f"{mean.upper_per_s:.2g}); the largest part, {by_sailing.max() / mean.rate_per_s:.0%}, "
        f"arises at {grid.speed_m_s[speed] / KNOT_M_S:.3g} kn and a heading of "
        f"{np.degrees(grid.heading_rad[heading]):.3g} degrees."
    )


def tables(grid: Situations, mean: MeanRate, failures: Integers, time_s: Floats) -> list[Table]:
    percent = _percent(mean)
    speed_kn, heading_deg = grid.speed_m_s / KNOT_M_S, np.degrees(grid.heading_rad)
    listed = min(_LISTED_SITUATIONS, int(np.count_nonzero(failures)))
    heaviest = np.argsort(-percent, axis=None, kind="stable")[:listed]
    sea, speed, heading = cells = np.unravel_index(heaviest, percent.shape)
    by_speed = zip(speed_kn, percent.sum(axis=0).round(2), strict=True)
    failing = failures.any(axis=(1, 2))
    return [
        Table(
            "The situations that add most to the mean rate",
            {
                "hs_m": grid.hs_m[sea],
                "tz_s": grid.tz_s[sea],
                "speed_kn": speed_kn[speed],
                "heading_deg": heading_deg[heading],
                "time_h": time_s[cells] / HOUR_S,
                "failures": failures[cells],
                "rate_per_s": mean.terms_per_s[cells] / grid.weight[cells],
                "share_percent": percent[cells],
            },
        ),
        Table(
            "Share of the mean rate in percent, by heading and speed",
            {"heading_deg": heading_deg} | {f"{kn:.4g} kn": own for kn, own in by_speed},
        ),
        Table(
            "The sea states with failures",
            {
                "hs_m": grid.hs_m[failing],
                "tz_s": grid.tz_s[failing],
                "weight": grid.weight.sum(axis=(1, 2))[failing],
                "failures": failures.sum(axis=(1, 2))[failing],
                "share_percent": percent.sum(axis=(1, 2))[failing],
            },
        ),
    ]


def plots(grid: Situations, mean: MeanRate) -> list[MapPlot]:
    percent = _percent(mean)
    heights_m, row = np.unique(grid.hs_m, return_inverse=True)
    _, column = np.unique(grid.period_class, return_inverse=True)
    periods_s = np.bincount(column, grid.tz_s) / np.bincount(column)
    by_sea = np.zeros((len(heights_m), len(periods_s)))
    by_sea[row, column] = percent.sum(axis=(1, 2))
    order = np.argsort(periods_s)
    # By rate and not by share, which would halve along the edges with their weights.
    by_sailing = mean.terms_per_s.sum(axis=0) / grid.weight.sum(axis=0)
    maps = [
        (
            "Failure rate over the climate, by heading and speed",
            ("Heading, deg (0 is a head sea)", np.degrees(grid.heading_rad)),
            ("Speed, kn", grid.speed_m_s / KNOT_M_S),
            ("Rate / mean rate", by_sailing / mean.rate_per_s),
        ),
        (
            "The sea states that the mean rate comes from",
            ("Tz, s", periods_s[order]),
            ("Hs, m", heights_m),
            (_SHARE, by_sea[:, order]),
        ),
    ]
    return [
        MapPlot(
            title=title,
            x_label=x_label,
            y_label=y_label,
            z_label=z_label,
            x=x,
            y=y,
            z=z,
            levels=_levels(z.max()),
        )
        for title, (x_label, x), (y_label, y), (z_label, z) in maps
        if min(len(x), len(y)) > 1 and np.ptp(y) > 0
    ]


def _percent(mean: MeanRate) -> Floats:
    return 100 * mean.terms_per_s / mean.rate_per_s


def _levels(highest: float) -> Floats:
    """Round steps from zero to just past the highest value."""
    steps = np.array([1, 2, 5, 10]) * 10 ** np.floor(np.log10(highest / _BANDS))
    step = steps[np.argmax(steps * _BANDS >= highest)]
    return np.asarray(np.arange(np.ceil(highest / step) + 1) * step)
