"""The pieces of a sweep. Each belongs to one loading, and gives its rows come what may."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from heelwise.case.schema import Condition
from heelwise.checks.check import Check
from heelwise.checks.context import Context
from heelwise.checks.verdict import verdict_on
from heelwise.core.errors import HeelwiseError, InputError
from heelwise.core.records import Record
from heelwise.tasks.farm.exposing import LONGEST_PIECE_S, SET_UP_S
from heelwise.tasks.results import Hydrostatics
from heelwise.tasks.study import Study
from heelwise.tasks.sweep.grid import Sailing
from heelwise.tasks.sweep.seas import Cells, simplified, simulated, unanswered

RuleSets = tuple[tuple[str, tuple[str, ...]], ...]
"""Criteria by name, each with the ids of its chosen checks."""

_OF_A_CHECK = {
    "id",
    "status",
    "estimate",
    "value",
    "comparison",
    "limit",
    "margin",
    "unit",
    "reason",
}


@dataclass(frozen=True)
class Checking:
    loading: Condition
    rule_sets: RuleSets


@dataclass(frozen=True)
class Rolling:
    loading: Condition
    sailings: tuple[Sailing, ...]
    hours: float | None = None
    """None for the simplified method."""
    seed: int = 0


class Found(Record):
    hydrostatics: Hydrostatics | None = None
    warnings: tuple[str, ...] = ()
    rows: list[Cells]


def rolling_pieces(
    loading: Condition, sailings: tuple[Sailing, ...], hours: float | None, seed: int
) -> Iterator[Rolling]:
    """The simplified method is one piece, since all seas draw on one map of the roll."""
    if sailings:
        yield Rolling(loading, sailings)
    if hours:
        size = max(int(LONGEST_PIECE_S / (hours * 3600 + SET_UP_S)), 1)
        for start in range(0, len(sailings), size):
            yield Rolling(loading, sailings[start : start + size], hours, seed)


def do_piece(study: Study, piece: Checking | Rolling) -> Found:
    return _check(study, piece) if isinstance(piece, Checking) else _roll(study, piece)


def _check(study: Study, piece: Checking) -> Found:
    afloat = _afloat(study, piece.loading)
    criteria = {each.name: each for each in study.rulebook.criteria}
    rows: list[Cells] = []
    for name, ids in piece.rule_sets:
        checks = [_checked(afloat, id) for id in ids]
        verdict = verdict_on(criteria[name], checks)
        rows += [{"kind": "check", **each.model_dump(include=_OF_A_CHECK)} for each in checks]
        rows.append({"kind": "verdict", **verdict.model_dump(exclude={"title"})})
    return _found(afloat, rows)


def _checked(afloat: Context | HeelwiseError, id: str) -> Check:
    if isinstance(afloat, HeelwiseError):
        return Check(id=id, **unanswered(afloat))
    try:
        return afloat.check(id)
    except InputError as error:  # as of an input that holds at other draughts
        return Check(id=id, **unanswered(error))


def _roll(study: Study, piece: Rolling) -> Found:
    afloat, sailings = _afloat(study, piece.loading), piece.sailings
    found: list[Cells]
    try:
        if isinstance(afloat, HeelwiseError):
            raise afloat
        if (gm_m := afloat.floating.gm_m) <= 0:
            reason = f"With GM {gm_m:.3f} m the ship cannot stand upright even in calm water."
            found = [{"status": "fail", "reason": reason}] * len(sailings)
        elif piece.hours:
            found = simulated(afloat, sailings, piece.hours, piece.seed)
        else:
            found = simplified(study, afloat, sailings)
    except HeelwiseError as error:
        found = [unanswered(error)] * len(sailings)
    kind, id = ("simulation", "roll.simulated") if piece.hours else ("roll", "roll.simplified")
    rows = [
        {**sailing._asdict(), "kind": kind, "id": id, **cells}
        for sailing, cells in zip(sailings, found, strict=True)
    ]
    return _found(afloat, rows)


def _afloat(study: Study, loading: Condition) -> Context | HeelwiseError:
    try:
        return study.recent_context(loading)
    except InputError as error:  # whose place and remedy are those of the case's own condition
        return InputError(f"This point cannot be floated: {error.cause}", "Choose another")
    except HeelwiseError as error:
        return error


def _found(afloat: Context | HeelwiseError, rows: Sequence[Cells]) -> Found:
    if isinstance(afloat, HeelwiseError):
        return Found(rows=list(rows))
    hydrostatics = Hydrostatics.if_afloat(afloat)
    return Found(hydrostatics=hydrostatics, warnings=afloat.warnings, rows=list(rows))
