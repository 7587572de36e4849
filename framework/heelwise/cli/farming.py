"""The options of commands whose work can go to a cluster and resume."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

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
    scheduler: str | None, workers: int | None, out: Path | None, restart: bool
) -> Iterator[dict[str, Any]]:
    """The ``executor`` and ``checkpoint`` arguments of a task."""
    yield {"executor": None, "checkpoint": None}
