"""Progress on standard error: a line that redraws on a terminal, a line now and then in a log."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from heelwise.core.progress import reporting_to

_QUIET_S = 1.0
_LOG_INTERVAL_S = 5.0
_BAR_WIDTH = 24


class _Display:
    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._due: float | None = None
        self._drawn = 0

    def __call__(self, work: str, done: int, total: int) -> None:
        if self._due is None:
            self._due = time.monotonic() + (_QUIET_S if self._terminal else 2 * _QUIET_S)
        if done == total:
            self.clear()
        elif time.monotonic() >= self._due:
            self._show(work, done / total)

    def clear(self) -> None:
        if self._drawn:
            print(f"\r{'':{self._drawn}}\r", end="", file=sys.stderr, flush=True)
            self._drawn = 0

    def _show(self, work: str, share: float) -> None:
        if self._terminal:
            line = f"{work:.44} [{'#' * round(share * _BAR_WIDTH):{_BAR_WIDTH}}] {share:4.0%}"
            print(f"\r{line:{self._drawn}}", end="", file=sys.stderr, flush=True)
            self._drawn = max(self._drawn, len(line))
        else:
            print(f"{work}: {share:.0%}", file=sys.stderr)
            self._due = time.monotonic() + _LOG_INTERVAL_S


@contextmanager
def showing_progress() -> Iterator[None]:
    display = _Display()
    try:
        with reporting_to(display):
            yield
    finally:
        display.clear()
