"""The stretch of a simulation that is kept sample by sample."""

import numpy as np

from heelwise.core.units import Floats
from heelwise.roll.irregular.trials import Exposures, History
from heelwise.tasks.simulate.results import Stretch

MOST_SAMPLES = 25_000
_SHARE_BEFORE_FOCUS = 0.75


def telling_repeat(found: Exposures) -> int:
    """The first repeat that failed, or else the one that rolled most."""
    failed = found.failures > 0
    return int(failed.argmax() if failed.any() else found.max_roll_rad.argmax())


def stretch_of(history: History, found: Exposures, repeat: int, has_crew: bool) -> Stretch:
    """At most `MOST_SAMPLES` of a repeat's history: cut short, as thinning would lose peaks."""
    time_s, failure_time_s = history.time_s, history.failure_time_s
    if len(failure_time_s):
        focus, focus_s = "first-failure", failure_time_s[0]
    else:
        largest = np.abs(history.roll_rad).argmax()
        is_whole = len(time_s) < 2 or 2 * time_s[-1] - time_s[-2] >= 0.999 * found.time_s[repeat]
        holds_peak = abs(history.roll_rad[largest]) >= 0.99 * found.max_roll_rad[repeat]
        is_shown = not found.failures[repeat] and (is_whole or holds_peak)
        focus, focus_s = "largest-roll" if is_shown else "start", time_s[largest]
    first = int(np.searchsorted(time_s, focus_s)) - int(_SHARE_BEFORE_FOCUS * MOST_SAMPLES)
    first = max(0, min(first, len(time_s) - MOST_SAMPLES))
    kept = slice(first, first + MOST_SAMPLES)
    end_s = time_s[kept.stop] if kept.stop < len(time_s) else np.inf
    return Stretch(
        repeat=repeat + 1,
        focus=focus,
        focus_time_s=round(float(focus_s), 3),
        time_s=_listed(time_s[kept]),
        effective_wave_m=_listed(history.effective_wave_m[kept]),
        roll_deg=_listed(np.degrees(history.roll_rad[kept])),
        acceleration_m_s2=_listed(history.acceleration_m_s2[kept]) if has_crew else None,
        failure_time_s=_listed(failure_time_s[failure_time_s < end_s]),
    )


def _listed(values: Floats) -> list[float]:
    return [float(each) for each in values.round(3) + 0.0]
