"""Checking the motion that a solver for irregular seas returns."""

from collections.abc import Sequence

import numpy as np

from heelwise.core.inputs import as_list
from heelwise.core.provider import Provider, broken
from heelwise.roll.irregular.trials import History
from heelwise.seas.answers import non_negative_array

_SERIES = ("time_s", "effective_wave_m", "roll_rad", "acceleration_m_s2")


def checked_history(solver: Provider, answer: object) -> History:
    if not isinstance(answer, History):
        raise broken(solver, f"returned {type(answer).__name__}, not a History")
    series = {name: np.asarray(getattr(answer, name), dtype=float) for name in _SERIES}
    time_s = series["time_s"]
    if time_s.ndim != 1 or not time_s.size or (np.diff(time_s) < 0).any():
        raise broken(solver, "returned a history whose time_s is not a rising list")
    for name, values in series.items():
        if values.shape != time_s.shape:
            raise broken(solver, f"returned {name} shaped {values.shape} for {len(time_s)} times")
        if not np.isfinite(values).all():
            raise broken(solver, f"returned {name} with NaN or infinity in it")
    failure_time_s = non_negative_array(solver, "failure_time_s", answer.failure_time_s)
    if failure_time_s.ndim != 1:
        raise broken(solver, f"returned failure_time_s shaped {failure_time_s.shape}")
    return History(
        **series, failure_time_s=failure_time_s, warnings=distinct_texts(answer.warnings)
    )


def distinct_texts(warnings: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(str, as_list(warnings))))
