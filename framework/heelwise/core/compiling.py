"""Compiled kernels, and running them on every core.

Kernels release the GIL and run on plain threads. Numba's own parallel loops compile several times
slower, and its default threading layers are unsafe either under fork or under other threads.
"""

import logging
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any, TypeVar, cast

FunctionT = TypeVar("FunctionT", bound=Callable[..., Any])
ItemT = TypeVar("ItemT")
ResultT = TypeVar("ResultT")

# Reordering sums lets loops vectorise. NaN and infinity keep their meaning.
_SAFE_FAST_MATH = {"contract", "reassoc", "arcp", "nsz"}

_most_threads: ContextVar[int | None] = ContextVar("most_threads", default=None)


def compiled(function: FunctionT) -> FunctionT:
    """Compile with numba on first call, cached on disk and free of the GIL.

    This imports numba, so keep kernels in a module that is imported when they are needed. The cache
    notices changes only in the kernel's own file, so keep kernels that call each other together.
    """
    import numba

    _announce_compiling()
    options = {"nogil": True, "error_model": "numpy", "fastmath": _SAFE_FAST_MATH}
    try:
        return cast(FunctionT, numba.njit(function, cache=True, **options))
    except RuntimeError:  # no folder is writable
        return cast(FunctionT, numba.njit(function, **options))


def in_parallel(work: Callable[[ItemT], ResultT], items: Iterable[ItemT]) -> list[ResultT]:
    """``[work(item) for item in items]``, on `thread_count` threads."""
    pending = list(items)
    threads = min(len(pending), thread_count())
    if threads <= 1:
        return [work(item) for item in pending]
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(work, pending))


def thread_count() -> int:
    """As many as NUMBA_NUM_THREADS allows, unless within `using_threads`."""
    import numba

    return _most_threads.get() or int(numba.config.NUMBA_NUM_THREADS)


@contextmanager
def using_threads(count: int | None) -> Iterator[None]:
    """Sets `thread_count` for this thread, as for a worker whose fellows fill the other cores."""
    token = _most_threads.set(count or _most_threads.get())
    try:
        yield
    finally:
        _most_threads.reset(token)


@cache
def _announce_compiling() -> None:
    """Say once that the wait is for the compiler. A cached kernel raises no such event."""
    from numba.core import event

    class Announcer(event.Listener):  # type: ignore[misc]
        announced = False

        def on_start(self, _: object) -> None:
            if not self.announced:
                self.announced = True
                logging.getLogger("heelwise").info(
                    "Compiling the numerical kernels. This happens once; later runs start at once."
                )

        def on_end(self, _: object) -> None:
            pass

    event.register("numba:compile", Announcer())
