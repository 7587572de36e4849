"""Pieces on this machine's cores: in turn, on threads, or in processes if they repay it."""

import signal
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from heelwise.core.collecting import collect_seldom
from heelwise.core.compiling import thread_count
from heelwise.tasks.farm.flight import in_flight
from heelwise.tasks.farm.piece import Finished, Piece
from heelwise.tasks.farm.remote import run_remotely, size_of

_START_UP_S = 2.0
"""About what a new process takes to import the engine and load its kernels."""
_IDLE_S = 30
"""A process whose parent was killed ends after this long."""
_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("NUMBA", "OMP", "OPENBLAS", "MKL")}


def run_locally(
    pieces: Sequence[Piece], threads: ThreadPoolExecutor | None, holds_gil: bool
) -> Finished:
    if not pieces:
        return
    if threads:
        yield from _on_threads(pieces, threads)
    elif (cores := thread_count()) == 1 or len(pieces) == 1:
        for index, piece in enumerate(pieces):
            yield index, piece.do(cores)
    elif holds_gil and all(map(_can_travel, pieces)):
        yield from _here_then_in_processes(pieces, cores)
    else:
        with ThreadPoolExecutor(cores) as pool:
            yield from _on_threads(pieces, pool)


def _can_travel(piece: Piece) -> bool:
    """A plugin given as an object may hold what cannot go to another process."""
    return all(each.file or each.distribution for each in piece.workshop.study.registry.plugins)


def _on_threads(pieces: Sequence[Piece], pool: ThreadPoolExecutor) -> Finished:
    return in_flight(
        len(pieces), lambda index: pool.submit(pieces[index].do), lambda: size_of(pool)
    )


def _here_then_in_processes(pieces: Sequence[Piece], cores: int) -> Finished:
    """Works through the pieces until their pace shows that processes would finish sooner."""
    times_s: list[float] = []
    for index, piece in enumerate(pieces):
        if _repays_processes(times_s, len(pieces) - index, cores):
            with closing(_in_processes(pieces[index:], cores)) as finished:
                yield from ((index + place, done) for place, done in finished)
            return
        start = time.perf_counter()
        done = piece.do(cores)
        times_s.append(time.perf_counter() - start)
        yield index, done


def _repays_processes(times_s: Sequence[float], left: int, cores: int) -> bool:
    warm_s = times_s[1:]  # the first piece loads the kernels
    if left < 2 or sum(warm_s) < _START_UP_S / 10:
        return False
    in_turn_s = left * sum(warm_s) / len(warm_s)
    return in_turn_s / min(cores, left) + _START_UP_S < in_turn_s


def _in_processes(pieces: Sequence[Piece], cores: int) -> Finished:
    """This process is warm already, so it works on while the others start."""
    # Unlike multiprocessing, loky starts fresh interpreters without running the user's script.
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(
        min(cores, len(pieces)) - 1,
        timeout=_IDLE_S,
        initializer=_prepare_process,
        env=_ONE_THREAD,
    )
    with ThreadPoolExecutor(1) as here:
        try:
            yield from run_remotely(pieces, pool, here)
        finally:
            pool.shutdown(kill_workers=True)


def _prepare_process() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
