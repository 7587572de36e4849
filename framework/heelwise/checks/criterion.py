"""The protocol of a criterion: a rule set whose clauses each give a check."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar, Literal, TypeVar

from heelwise.checks.check import Check, Status
from heelwise.checks.zone import Zone
from heelwise.core.provider import Provider

MethodT = TypeVar("MethodT", bound=Callable[[Any, Any], Check])
ZoneMethodT = TypeVar("ZoneMethodT", bound=Callable[[Any, Any, Any], Zone | Check])

_MARK = "_heelwise_clause"


@dataclass(frozen=True)
class Clause:
    """One check that a criterion can make."""

    id: str
    reference: str
    title: str
    method: str
    on_request: bool = False
    is_zone: bool = False
    caution: bool = False


def clause(id: str, reference: str = "", on_request: bool = False) -> Callable[[MethodT], MethodT]:
    """Mark a criterion's method, which takes a `Context` and returns a `Check`.

    The check's id is the criterion's name, a dot and ``id``. Its title is the first line of the
    method's docstring. A slow clause is ``on_request``: it runs only when named in full.
    """
    if not isinstance(id, str):
        raise TypeError('clause needs an id, as in @clause("gm")')

    def mark(method: MethodT) -> MethodT:
        setattr(method, _MARK, (id, reference, {"on_request": on_request}))
        return method

    return mark


def zone(
    id: str, reference: str = "", caution: bool = False
) -> Callable[[ZoneMethodT], ZoneMethodT]:
    """Mark a criterion's method, which takes a `Context` and a `Sailing` and returns a `Zone`.

    It runs in ``advise``, and is named as a clause is. It may return a `Check` instead, which then
    holds at every speed and heading. Being inside a ``caution`` is pointed out, and does not fail.
    """
    if not isinstance(id, str):
        raise TypeError('zone needs an id, as in @zone("slamming")')

    def mark(method: ZoneMethodT) -> ZoneMethodT:
        setattr(method, _MARK, (id, reference, {"is_zone": True, "caution": caution}))
        return method

    return mark


class Criterion(Provider):
    """A rule set. Its options, thresholds among them, are set under ``[criteria."<name>"]``."""

    kind = "criterion"
    passes_on: ClassVar[Literal["all", "any"]] = "all"
    """Whether the verdict needs every check to pass, or one of them."""
    limits_loading: ClassVar[bool] = True
    """Whether it bounds KG, and so counts in ``limits`` without being named."""
    meanings: ClassVar[Mapping[Status, str]] = {}
    """What a verdict of each status means for the ship, if that needs saying."""

    @classmethod
    def clauses(cls) -> list[Clause]:
        """In the order of their definition."""
        return list(_clauses_of(cls))


@lru_cache(maxsize=256)
def _clauses_of(criterion: type[Criterion]) -> tuple[Clause, ...]:
    """Kept, as every call of a task asks each criterion several times."""
    members = {
        name: member for base in reversed(criterion.__mro__) for name, member in vars(base).items()
    }
    found = []
    for name, member in members.items():
        if inspect.isfunction(member) and hasattr(member, _MARK):
            suffix, reference, traits = getattr(member, _MARK)
            title = inspect.cleandoc(member.__doc__ or name).partition("\n")[0].rstrip(".")
            found.append(Clause(f"{criterion.name}.{suffix}", reference, title, name, **traits))
    return tuple(found)
