"""The bias of a logged roll period, and how often its interval covers the truth."""

import numpy as np

from heelwise import InputError
from heelwise.roll.logs.sea_log import logged_period
from roll_records import record_of, roll_at_sea
from timing import Figure

SEEDS = range(100, 200)
# The ship's period and share of critical damping, the waves' peak period, minutes, and gamma.
SEAS = [
    (14, 0.05, 12, 30, 1),
    (14, 0.05, 12, 10, 1),
    (14, 0.1, 12, 30, 1),
    (10, 0.03, 12, 20, 1),
    (14, 0.05, 12, 30, 3.3),
    (25, 0.05, 9, 30, 1),
]


def figures():
    for sea in SEAS:
        logs = []
        for seed in SEEDS:
            try:
                logs.append(logged_period(record_of(*roll_at_sea(seed, *sea))))
            except InputError:
                continue
        clear = [log for log in logs if log.clear_resonance]
        measured = f"{len(SEEDS) - len(logs)} refused, {len(logs) - len(clear)} flagged"
        if clear:
            half = np.median([log.interval_s[1] / log.period_s - 1 for log in clear])
            measured += f", interval +-{half:.1%}"
            errors = np.array([log.period_s / sea[0] - 1 for log in clear])
            covered = np.mean([log.interval_s[0] < sea[0] < log.interval_s[1] for log in clear])
            measured += (
                f", bias {errors.mean():+.1%}, scatter {errors.std():.1%}, covers {covered:.0%}"
            )
        yield Figure(
            "Roll log: {} s, damping {}, Tp {} s, {} min, gamma {}".format(*sea), measured, "95%"
        )
