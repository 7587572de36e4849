"""Keeping a bounded number of pieces with an executor."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait

from heelwise.tasks.farm.piece import Done, Finished

PIECES_A_WORKER = 2
"""One runs, and the next is at hand."""
_LOOK_UP_S = 0.5
"""Windows does not interrupt a wait for Ctrl-C, and a cluster's workers come and go."""


def in_flight(
    count: int, submit: Callable[[int], "Future[Done | None]"], workers: Callable[[], int]
) -> Finished:
    """Submits pieces by their number. One that gives None is submitted again."""
    waiting = deque(range(count))
    flying: dict[Future[Done | None], int] = {}
    try:
        while waiting or flying:
            room = PIECES_A_WORKER * max(workers(), 1)
            while waiting and len(flying) < room:
                index = waiting.popleft()
                flying[submit(index)] = index
            landed = wait(flying, _LOOK_UP_S, FIRST_COMPLETED).done
            # A future that was cancelled while it waited may never wake its waiters.
            landed |= {future for future in flying if future.cancelled()}
            # Those that failed come last, so that the others are saved.
            for future in sorted(
                landed, key=lambda each: each.cancelled() or bool(each.exception())
            ):
                index = flying.pop(future)
                if (done := future.result()) is None:
                    waiting.appendleft(index)
                else:
                    yield index, done
    finally:
        for future in flying:
            future.cancel()
