"""The two criteria in design situations: head and following seas, at rest."""

import math
from typing import Any

import numpy as np

from heelwise.plugin import (
    Check,
    Context,
    Curve,
    FailureLevels,
    Floats,
    LinePlot,
    Table,
    Trial,
    rate_bounds_per_s,
)
from heelwise_criteria.sgisc.parametric_roll.level_3.design_seas import DesignSeas, design_seas
from heelwise_criteria.sgisc.parametric_roll.level_3.finding import Finding, on_rate, simulate
from heelwise_criteria.sgisc.parametric_roll.level_3.options import HOUR_S, RUN_H, Level3Options

HEADINGS_RAD = {"head": 0.0, "following": math.pi}


def probabilistic(context: Context, options: Level3Options, levels: FailureLevels) -> Finding:
    """The upper 95 % bound on the failure rate is within the limit in every situation."""
    seas = design_seas(context, options.l3_probabilistic_density_per_m_s)
    most, limit = options.l3_most_failures, options.l3_probabilistic_limit_per_s
    trials = _trials(seas, options.l3_probabilistic_hours, most)
    found = simulate(context, trials, levels, options.l3_seed)
    rate = (found.failures - (found.failures >= most)) / found.time_s
    lower, upper = rate_bounds_per_s(found.failures, found.time_s)
    worst = int(upper.argmax())
    hours = found.time_s / HOUR_S
    reason = (
        f"At worst {found.failures[worst]} failures in {hours[worst]:.3g} h, {_place(seas, worst)}."
    )
    if not found.failures.any():
        reason = f"No failure in {hours[worst]:.3g} h in any situation."
    finding = on_rate(
        rate.max(), lower.max(), upper[worst], limit, reason, "l3_probabilistic_hours"
    )
    columns = {
        "time_h": hours,
        "failures": found.failures,
        "rate_per_s": [each or None for each in rate.tolist()],  # no failure gives only a bound
        "lower_bound_per_s": lower,
        "upper_bound_per_s": upper,
    }
    plot = LinePlot(
        title="Design situations, probabilistic",
        x_label="Tz, s",
        y_label="Upper 95 % bound on the rate, 1/s",
        curves=_curves(seas, upper, limit),
        log_y=True,
    )
    table = _table("Design situations, probabilistic", seas, columns)
    return Finding(finding.check.showing(tables=[table], plots=[plot]), finding.leans_to_fail)


def deterministic(context: Context, options: Level3Options, levels: FailureLevels) -> Finding:
    """The mean 3-hour maximum is within a share of the failure level in every situation."""
    seas = design_seas(context, options.l3_deterministic_density_per_m_s)
    runs, limit = options.l3_deterministic_hours // RUN_H, options.l3_deterministic_limit
    found = simulate(context, _trials(seas, RUN_H, 1) * runs, levels, options.l3_seed)
    failed = found.failures.reshape(runs, -1).sum(axis=0)
    roll_rad = found.max_roll_rad.reshape(runs, -1).mean(axis=0)
    columns = {"failed_runs": failed, "mean_maximum_roll_deg": np.degrees(roll_rad)}
    share = roll_rad / levels.roll_rad
    if levels.acceleration_m_s2:
        acceleration_m_s2 = found.max_acceleration_m_s2.reshape(runs, -1).mean(axis=0)
        columns["mean_maximum_acceleration_m_s2"] = acceleration_m_s2
        share = np.maximum(share, acceleration_m_s2 / levels.acceleration_m_s2)
    worst = int(share.argmax())
    reason = (
        f"The mean {RUN_H}-hour maximum reaches {share[worst]:.0%} of the failure level, with "
        f"{math.degrees(roll_rad[worst]):.1f} degrees of roll, {_place(seas, worst)}."
    )
    # A run that fails is cut off at the failure level, so its true maximum is unknown.
    check = Check.at_most(share[worst], limit, reason=reason).provided(
        not failed.any(), f"{failed.sum()} of {len(found.failures)} runs ended in failure."
    )
    plot = LinePlot(
        title="Design situations, deterministic",
        x_label="Tz, s",
        y_label=f"Mean {RUN_H}-hour maximum / failure level",
        curves=_curves(seas, share, limit),
    )
    columns["share_of_failure_level"] = share
    table = _table("Design situations, deterministic", seas, columns)
    return Finding(check.showing(tables=[table], plots=[plot]))


def _trials(seas: DesignSeas, hours: float, most_failures: int) -> list[Trial]:
    """By heading, then period."""
    return [
        Trial(hs_m, tz_s, heading_rad, 0.0, hours * HOUR_S, most_failures=most_failures)
        for heading_rad in HEADINGS_RAD.values()
        for hs_m, tz_s in zip(seas.hs_m.tolist(), seas.tz_s.tolist(), strict=True)
    ]


def _place(seas: DesignSeas, situation: int) -> str:
    heading, sea = divmod(situation, len(seas.hs_m))
    name = list(HEADINGS_RAD)[heading]
    return f"in {name} seas of Hs {seas.hs_m[sea]:.1f} m and Tz {seas.tz_s[sea]:.1f} s"


def _table(title: str, seas: DesignSeas, columns: dict[str, Any]) -> Table:
    situations = {
        "seas": np.repeat(list(HEADINGS_RAD), len(seas.hs_m)),
        "tz_s": np.tile(seas.tz_s, len(HEADINGS_RAD)),
        "hs_m": np.tile(seas.hs_m, len(HEADINGS_RAD)),
    }
    return Table(f"{title}: sea states {seas.source}", situations | columns)


def _curves(seas: DesignSeas, values: Floats, limit: float) -> tuple[Curve, ...]:
    by_heading = zip(HEADINGS_RAD, values.reshape(len(HEADINGS_RAD), -1), strict=True)
    return (
        *(Curve(f"{name.capitalize()} seas", seas.tz_s, own) for name, own in by_heading),
        Curve("Limit", seas.tz_s[[0, -1]], [limit, limit], dashed=True),
    )
