"""Where pieces of work run, and where the finished ones are kept."""

import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from typing import TypeVar

from pydantic import TypeAdapter

from heelwise.core.progress import report
from heelwise.tasks.farm.checkpoint import Checkpoint
from heelwise.tasks.farm.fingerprint import digest, merged
from heelwise.tasks.farm.local import run_locally
from heelwise.tasks.farm.piece import Done, Finished, Piece, Workshop
from heelwise.tasks.farm.remote import run_remotely
from heelwise.tasks.prepared import PreparedCase

StudyT = TypeVar("StudyT", bound=PreparedCase)
ItemT = TypeVar("ItemT")
ResultT = TypeVar("ResultT")


class Farm:
    """Serves one run, which may call on it many times."""

    def __init__(
        self, executor: Executor | None = None, checkpoint: str | os.PathLike[str] | None = None
    ) -> None:
        """``executor`` is None for this machine's cores. ``checkpoint`` is a folder for finished
        pieces, from which an interrupted run resumes."""
        if executor is not None and not isinstance(executor, Executor):
            raise TypeError(
                f"expected a concurrent.futures.Executor, not {type(executor).__name__}. "
                "A Dask client gives one with get_executor()"
            )
        self.executor = executor
        self.checkpoint = checkpoint
        self._saved: Checkpoint | None = None
        self._workshops: dict[PreparedCase, Workshop] = {}

    def run(
        self,
        work: Callable[[StudyT, ItemT], ResultT],
        pieces: Sequence[tuple[StudyT, ItemT]],
        returns: type[ResultT],
        title: str,
        *,
        inputs: Mapping[str, object] | None = None,
        holds_gil: bool = False,
    ) -> list[ResultT]:
        """``[work(study, item) for study, item in pieces]``, wherever it runs.

        ``work`` is a module-level function, and gets a twin of the study that no other thread is
        using. It may depend on nothing else but the item, which pydantic must be able to write as
        JSON, as it must ``returns``. ``title`` is shown with the progress. Saved pieces are refused
        if a study or ``inputs``, such as ``{"seed": 1}``, differed in the run's first call.
        ``holds_gil`` asks for local processes in place of threads, if the work repays starting
        them.
        """
        jobs = [Piece(work, self._workshop(study), item) for study, item in pieces]
        adapter = TypeAdapter(returns)
        results: dict[int, ResultT] = {}

        def take(index: int, done: Done) -> None:
            results[index] = adapter.validate_python(done.result)
            pieces[index][0].has_simulated |= done.has_simulated

        saved = self._open(jobs, inputs or {})
        keys = [job.key for job in jobs] if saved else []
        for index, key in enumerate(keys):
            if saved and (done := saved.load(key)):
                take(index, done)
        if results and saved:
            saved.announce_resuming()
        left = [index for index in range(len(jobs)) if index not in results]
        report(title, len(results), len(jobs))
        with closing(self._as_finished([jobs[index] for index in left], holds_gil)) as finished:
            for place, done in finished:
                take(left[place], done)
                if saved:
                    saved.save(keys[left[place]], done)
                report(title, len(results), len(jobs))
        return [results[index] for index in range(len(jobs))]

    def _workshop(self, study: PreparedCase) -> Workshop:
        if study not in self._workshops:
            self._workshops[study] = Workshop(study)
        return self._workshops[study]

    def _open(self, jobs: Sequence[Piece], inputs: Mapping[str, object]) -> Checkpoint | None:
        if self.checkpoint is not None and self._saved is None and jobs:
            workshops = dict.fromkeys(job.workshop for job in jobs)
            identity = merged([each.fingerprint for each in workshops])
            identity |= {name: digest(value) for name, value in inputs.items()}
            self._saved = Checkpoint(Path(self.checkpoint), identity)
        return self._saved

    def _as_finished(self, jobs: Sequence[Piece], holds_gil: bool) -> Finished:
        if self.executor is None or isinstance(self.executor, ThreadPoolExecutor):
            return run_locally(jobs, self.executor, holds_gil)
        return run_remotely(jobs, self.executor)
