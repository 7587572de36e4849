"""Trials in irregular seas, cut into pieces of like cost."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from heelwise.case.schema import Condition
from heelwise.checks.context import Context
from heelwise.core.records import Record
from heelwise.roll.irregular.checking import check_request
from heelwise.roll.irregular.trials import Exposures, FailureLevels, Trial
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.prepared import PreparedCase

LONGEST_PIECE_S = 2e6
"""Of simulated time, which takes the built-in solver about a second."""
_SHORTEST_PIECE_S = 2e5
_PIECES_WANTED = 64
"""It must not follow the workers: a run resumes on others with the same pieces."""
SET_UP_S = 600.0
"""What a trial costs beside the time that counts."""


@dataclass(frozen=True)
class _Batch:
    condition: Condition
    with_devices: bool
    area: str | None
    """The one whose spectrum applies, if not the case's."""
    trials: tuple[Trial, ...]
    levels: FailureLevels
    seed: int


class _Found(Record):
    time_s: list[float]
    failures: list[int]
    max_roll_rad: list[float]
    max_acceleration_m_s2: list[float]
    roll_deviation_rad: list[float]
    warnings: tuple[str, ...]


_COLUMNS = [name for name in _Found.model_fields if name != "warnings"]


def expose(
    farm: Farm,
    study: PreparedCase,
    context: Context,
    trials: Sequence[Trial],
    levels: FailureLevels,
    seed: int,
) -> Exposures:
    """As `IrregularRoll.expose`, on a farm."""
    check_request(trials, levels, seed)
    if not trials:
        return context._irregular.expose(trials, levels, seed)
    # A damping model warns as it is asked, and a worker's context is not the one reported on.
    for speed_m_s in dict.fromkeys(trial.speed_m_s for trial in trials):
        context.damping(speed_m_s)
    where = context.condition, context._working is not None, _area_of(study, context)
    pieces = [(study, _Batch(*where, share, levels, seed)) for share in cut(trials)]
    title = f"Simulating {context.condition.name}"
    found = farm.run(_expose_batch, pieces, _Found, title, inputs={"seed": seed})
    return Exposures(
        **{name: np.concatenate([getattr(each, name) for each in found]) for name in _COLUMNS},
        warnings=tuple(dict.fromkeys(warning for each in found for warning in each.warnings)),
    )


def cut(trials: Sequence[Trial]) -> list[tuple[Trial, ...]]:
    """Neighbours stay together, as they tend to share a sea state."""
    costs_s = np.array([trial.duration_s + SET_UP_S for trial in trials])
    piece_s = np.clip(costs_s.sum() / _PIECES_WANTED, _SHORTEST_PIECE_S, LONGEST_PIECE_S)
    even_s = costs_s.sum() / np.ceil(costs_s.sum() / piece_s)
    piece_of = (np.cumsum(costs_s) - costs_s / 2) // even_s
    starts = [0, *np.flatnonzero(np.diff(piece_of)) + 1, len(trials)]
    return [tuple(trials[start:end]) for start, end in pairwise(starts)]


def _area_of(study: PreparedCase, context: Context) -> str | None:
    spectrum = context.seaway.spectrum
    if spectrum is study.spectrum:
        return None
    return next(name for name, seaway in study.areas.items() if seaway.spectrum is spectrum)


def _expose_batch(study: PreparedCase, batch: _Batch) -> _Found:
    context = study.recent_context(batch.condition)
    if batch.with_devices:
        context = context.with_devices()
    if batch.area is not None:
        context = context.areas[batch.area]
    found = context._irregular.expose(batch.trials, batch.levels, batch.seed)
    columns = {name: getattr(found, name).tolist() for name in _COLUMNS}
    return _Found(**columns, warnings=found.warnings)
