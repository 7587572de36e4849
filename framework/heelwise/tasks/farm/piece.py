"""A piece of work, and doing it in this process."""

import threading
from collections.abc import Callable, Generator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from heelwise.core.compiling import using_threads
from heelwise.core.progress import reporting_to
from heelwise.core.records import Record
from heelwise.tasks.farm.blas import blas_on_one_thread
from heelwise.tasks.farm.fingerprint import digest, fingerprint_of
from heelwise.tasks.farm.shipment import Shipment, pack
from heelwise.tasks.prepared import PreparedCase

Work = Callable[[Any, Any], Any]
"""Given a twin of the study, and an item."""


class Done(Record):
    """What a piece gave. It is JSON wherever it ran, so that a saved piece is no different."""

    result: JsonValue
    has_simulated: bool


Finished = Generator[tuple[int, Done], None, None]
"""Pieces by their place in the list, in the order in which they finish."""


class Workshop:
    """Lends twins of a study, each to one thread at a time, and keeps what they have cached."""

    def __init__(self, study: PreparedCase) -> None:
        self.study = study
        self._idle: list[PreparedCase] = []
        self._lock = threading.Lock()

    @cached_property
    def fingerprint(self) -> dict[str, str]:
        return fingerprint_of(self.study)

    @cached_property
    def shipment(self) -> Shipment:
        return pack(self.study)

    def do(self, work: Work, item: object, threads: int = 1) -> Done:
        with self._lock:
            twin = self._idle.pop() if self._idle else self.study.twin()
        twin.has_simulated = False
        with using_threads(threads), blas_on_one_thread(), reporting_to(None):
            result = to_jsonable_python(work(twin, item))
        done = Done(result=result, has_simulated=twin.has_simulated)
        self._idle.append(twin)
        return done


@dataclass(frozen=True, eq=False)
class Piece:
    work: Work
    workshop: Workshop
    item: object

    @property
    def key(self) -> str:
        """Names all that the result depends on."""
        work = f"{self.work.__module__}.{self.work.__qualname__}"
        return digest([work, self.workshop.fingerprint, self.item])

    def do(self, threads: int = 1) -> Done:
        return self.workshop.do(self.work, self.item, threads)
