"""Asking the criteria for their zones: over a grid of speeds and headings, or at one point."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from heelwise.checks.check import Check
from heelwise.checks.context import Context
from heelwise.checks.criterion import Clause
from heelwise.checks.sailing import Sailing
from heelwise.checks.zone import Mask, Zone
from heelwise.core.errors import HeelwiseError, InputError, MissingInputError
from heelwise.core.provider import blaming, broken
from heelwise.tasks.study import Study

AnswerT = TypeVar("AnswerT")


@dataclass(frozen=True, eq=False)
class ZoneMap:
    """One zone in one sea."""

    id: str
    title: str
    caution: bool
    inside: Mask | None
    """By speed and heading. None if the zone could not be computed: then nowhere is known safe."""
    fault: str = ""
    """Why it could not be."""


def zone_maps(
    study: Study,
    context: Context,
    hs_m: float,
    wave_period_s: float,
    speeds_kn: ArrayLike,
    headings_deg: ArrayLike,
    ids: Sequence[str] | None = None,
) -> list[ZoneMap]:
    """The zones with these ids, or those of every criterion. A fault in one spares the others."""
    sailing = Sailing.of(hs_m, wave_period_s, speeds_kn, headings_deg)
    clauses = study.rulebook.clauses
    if ids is None:
        ids = [id for id, (_, clause) in clauses.items() if clause.is_zone]
    return [
        _mapped(
            clauses[id][1],
            ask(study, context, id, sailing, lambda zone: zone.inside(sailing.shape)),
            sailing.shape,
        )
        for id in ids
    ]


def unsafe_cells(maps: Sequence[ZoneMap], shape: tuple[int, int]) -> Mask:
    """Inside any danger zone. One that could not be computed might be anywhere."""
    unsafe = np.zeros(shape, dtype=bool)
    for each in maps:
        if not each.caution:
            unsafe |= True if each.inside is None else each.inside
    return unsafe


def zone_check(study: Study, context: Context, id: str, point: Sailing) -> Check:
    """The check of one zone at one speed and heading."""
    clause = study.rulebook.clauses[id][1]
    check = ask(study, context, id, point, lambda zone: zone.check(clause.caution))
    naming = {"id": clause.id, "title": clause.title, "clause": clause.reference}
    if clause.caution and check.status == "fail":
        check = check.model_copy(update={"status": "pass", "caution": True})
    return check.model_copy(update=naming)


def ask(
    study: Study, context: Context, id: str, sailing: Sailing, read: Callable[[Zone], AnswerT]
) -> AnswerT | Check:
    """What ``read`` makes of a zone, or a check that holds everywhere, as a fault does."""
    criterion, clause = study.rulebook.clauses[id]
    try:
        with blaming(criterion):
            answer = getattr(criterion, clause.method)(context, sailing)
            if isinstance(answer, Zone):
                return read(answer)
        if not isinstance(answer, Check):
            raise broken(criterion, f"returned {answer!r:.40} for '{id}', not a Zone")
    except InputError as error:
        raise error.at(study.case.source) from None
    except MissingInputError as error:
        return Check.not_assessed(str(error))
    except HeelwiseError as error:
        return Check(status="error", reason=str(error))
    return answer


def _mapped(clause: Clause, answer: Mask | Check, shape: tuple[int, int]) -> ZoneMap:
    if isinstance(answer, Check):
        if answer.status in ("not-assessed", "error"):
            return ZoneMap(clause.id, clause.title, clause.caution, None, answer.reason)
        answer = np.full(shape, answer.status == "fail")
    return ZoneMap(clause.id, clause.title, clause.caution, answer)
