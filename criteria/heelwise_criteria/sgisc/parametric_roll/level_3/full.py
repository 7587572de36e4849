"""The full probabilistic criterion: the mean failure rate over all seas, speeds and headings."""

import numpy as np

from heelwise.plugin import Context, FailureLevels
from heelwise_criteria.sgisc.parametric_roll.level_3 import full_evidence
from heelwise_criteria.sgisc.parametric_roll.level_3.finding import Finding, on_rate, simulate
from heelwise_criteria.sgisc.parametric_roll.level_3.mean_rate import mean_rate
from heelwise_criteria.sgisc.parametric_roll.level_3.options import HOUR_S, Level3Options
from heelwise_criteria.sgisc.parametric_roll.level_3.situations import situations


def full(context: Context, options: Level3Options, levels: FailureLevels) -> Finding:
    """The upper 95 % bound on the mean rate is within the limit."""
    grid = situations(context, options.l3_speeds, options.l3_headings)
    most, limit = options.l3_most_failures, options.l3_full_limit_per_s
    trials = grid.trials(options.l3_full_hours * HOUR_S, most)
    found = simulate(context, trials, levels, options.l3_seed)
    failures = found.failures.reshape(grid.weight.shape)
    time_s = found.time_s.reshape(grid.weight.shape)
    growth = None if options.l3_least_growth == "none" else options.l3_least_growth
    mean = mean_rate(grid.weight, failures, time_s, most, grid.hs_m, grid.period_class, growth)

    reason = full_evidence.explain(grid, mean, time_s.sum() / HOUR_S)
    if mean.upper_per_s < mean.unpooled_upper_per_s:
        rises = f"grows at least as Hs^{growth:g}" if growth else "does not fall as Hs rises"
        reason += (
            f" The upper bound assumes that a rate too low to be seen {rises}; with no such "
            f"assumption it is {mean.unpooled_upper_per_s:.2g}."
        )
    finding = on_rate(
        mean.rate_per_s, mean.lower_per_s, mean.upper_per_s, limit, reason, "l3_full_hours"
    )
    values = {
        "mean_rate_per_s": mean.rate_per_s if failures.any() else None,
        "lower_bound_per_s": mean.lower_per_s,
        "upper_bound_per_s": mean.upper_per_s,
        "unpooled_upper_bound_per_s": mean.unpooled_upper_per_s,
        "situations": failures.size,
        "situations_with_failures": np.count_nonzero(failures),
        "situations_stopped_early": np.count_nonzero(failures >= most),
        "failures": failures.sum(),
        "simulated_h": time_s.sum() / HOUR_S,
    }
    check = finding.check.showing(values)
    if failures.any():
        tables = full_evidence.tables(grid, mean, failures, time_s)
        check = check.showing(tables=tables, plots=full_evidence.plots(grid, mean))
    return Finding(check, finding.leans_to_fail)
