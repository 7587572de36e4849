"""Where pieces of work run, and where the finished ones are kept."""

import os
from concurrent.futures import Executor
from dataclasses import dataclass


@dataclass(frozen=True)
class Farm:
    executor: Executor | None = None
    """None for this machine's cores."""
    checkpoint: str | os.PathLike[str] | None = None
    """A folder for finished pieces, from which an interrupted run resumes."""
