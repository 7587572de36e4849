"""The options of commands whose work can go to a cluster and resume."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from heelwise.cli.output import tell
from heelwise.core.errors import InputError

_PIECES_FOLDER = "pieces"
_INTERRUPTED = 130

Scheduler = Annotated[
    str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
]
Workers = Annotated[
    int | None,
    typer.Option("--workers", metavar="N", min=1, help="Local cores to use.  [default: all]"),
]
Restart = Annotated[
    bool, typer.Option("--restart", help="Discard the pieces that --out holds from an earlier run.")
]


@contextmanager
def farming(
    scheduler: str | None, workers: int | None, out: Path | None, restart: bool, keep: bool = True
) -> Iterator[dict[str, Any]]:
    """The ``executor`` and ``checkpoint`` arguments of a task.

    Without ``keep``, a run that ends leaves no pieces to stand in the way of the next.
    """
    from heelwise.core.compiling import using_threads
    from heelwise.tasks.farm.checkpoint import discard_pieces
    from heelwise.tasks.farm.cluster import connected_to

    if scheduler is not None and workers:
        raise InputError("--scheduler and --workers are given together", "Keep one of them")
    if restart and not out:
        raise InputError("there is nothing to discard", "Give --out too", place="--restart")
    checkpoint = out / _PIECES_FOLDER if out else None
    try:
        with ExitStack() as stack:
            executor = None if scheduler is None else stack.enter_context(connected_to(scheduler))
            stack.enter_context(using_threads(workers))
            if checkpoint and restart:
                discard_pieces(checkpoint)
            yield {"executor": executor, "checkpoint": checkpoint}
        if checkpoint and not keep:
            discard_pieces(checkpoint)
            with suppress(OSError):
                checkpoint.rmdir()
    except KeyboardInterrupt:
        tell(f"\nInterrupted. {_how_to_resume(checkpoint, restart)}")
        raise typer.Exit(_INTERRUPTED) from None


def _how_to_resume(checkpoint: Path | None, restart: bool) -> str:
    from heelwise.tasks.farm.checkpoint import count_pieces

    if checkpoint is None:
        return "With --out DIR, finished pieces are saved and a run can resume."
    if not (count := count_pieces(checkpoint)):
        return "No piece had finished."
    command = "the command without --restart" if restart else "the same command"
    return f"To resume, run {command}. Finished pieces in {checkpoint}: {count}."
