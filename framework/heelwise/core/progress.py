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


def tracked(items: Sequence[ItemT], work: str) -> Iterator[ItemT]:
    """The items, with each reported as done when the next is asked for."""
    listener = _listener.get() or (lambda *_: None)
    for done, item in enumerate(items):
        listener(work, done, len(items))
        yield item
    listener(work, len(items), len(items))
