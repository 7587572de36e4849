"""Telling whoever listens how far long work has come."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

ItemT = TypeVar("ItemT")
Listener = Callable[[str, int, int], None]
"""Called with the name of the work, the pieces done and the pieces in all."""

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def reporting_to(listener: Listener | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report(work: str, done: int, total: int) -> None:
    if listener := _listener.get():
        listener(work, done, total)


def tracked(items: Sequence[ItemT], work: str) -> Iterator[ItemT]:
    """The items, with each reported as done when the next is asked for."""
    for done, item in enumerate(items):
        report(work, done, len(items))
        yield item
    report(work, len(items), len(items))
