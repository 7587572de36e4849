"""Compiled kernels, and running them on every core.

Kernels release the GIL and run on plain threads. Numba's own parallel loops compile several times
slower, and its default threading layers are unsafe either under fork or under other threads.
"""

import logging
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any, TypeVar, cast

FunctionT = TypeVar("FunctionT", bound=Callable[..., Any])
ItemT = TypeVar("ItemT")
ResultT = TypeVar("ResultT")

# Reordering sums lets loops vectorise. NaN and infinity keep their meaning.
_SAFE_FAST_MATH = {"contract", "reassoc", "arcp", "nsz"}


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
    """``[work(item) for item in items]``, on as many threads as NUMBA_NUM_THREADS allows."""
    import numba

    pending = list(items)
    threads = min(len(pending), numba.config.NUMBA_NUM_THREADS)
    if threads <= 1:
        return [work(item) for item in pending]
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(work, pending))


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
