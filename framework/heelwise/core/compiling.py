"""Compiled kernels, and running them on every core.

Kernels release the GIL and run on plain threads. Numba's own parallel loops compile several times
slower, and its default threading layers are unsafe either under fork or under other threads.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Thread
from typing import Any, TypeVar, cast

FunctionT = TypeVar("FunctionT", bound=Callable[..., Any])
ItemT = TypeVar("ItemT")
ResultT = TypeVar("ResultT")

# Reordering sums lets loops vectorise. NaN and infinity keep their meaning.
_SAFE_FAST_MATH = {"contract", "reassoc", "arcp", "nsz"}

_most_threads: ContextVar[int | None] = ContextVar("most_threads", default=None)


def compiled(function: FunctionT) -> FunctionT:
    """Compile with numba on first call, cached on disk and free of the GIL.

    This imports numba, so keep kernels in a module that is imported when they are needed. A kernel
    is compiled again when it changes, or a kernel or constant that it uses from any file.
    """
    import numba

    from heelwise.core.kernel_cache import keep_on_disk

    # Unless inlined, a kernel that another calls exists twice: alone, and optimised again with its
    # caller. The two round differently, and which one runs depends on what the cache held.
    kernel = numba.njit(
        function, nogil=True, error_model="numpy", fastmath=_SAFE_FAST_MATH, forceinline=True
    )
    if kernel is not function:  # as it is under NUMBA_DISABLE_JIT
        keep_on_disk(kernel)
    return cast(FunctionT, kernel)


def in_parallel(work: Callable[[ItemT], ResultT], items: Iterable[ItemT]) -> list[ResultT]:
    """``[work(item) for item in items]``, on `thread_count` threads, of which this is one."""
    pending = list(items)
    threads = min(len(pending), thread_count())
    if threads <= 1:
        return [work(item) for item in pending]
    # Threads help themselves: a future for each item can cost as much as the item.
    waiting = deque(enumerate(pending))
    results: dict[int, ResultT] = {}
    errors: dict[int, BaseException] = {}

    def take_items() -> None:
        while not errors:
            try:
                index, item = waiting.popleft()
            except IndexError:
                return
            try:
                results[index] = work(item)
            except BaseException as error:
                errors[index] = error

    others = [Thread(target=take_items) for _ in range(threads - 1)]
    try:
        for thread in others:
            thread.start()
        take_items()
    finally:
        waiting.clear()  # in case of Ctrl-C
        for thread in filter(Thread.is_alive, others):
            thread.join()
    if errors:
        raise errors[min(errors)]  # the one that working in turn would have met
    return [results[index] for index in range(len(pending))]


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
