"""Pieces on workers that share no memory with this process, and perhaps no files."""

import os
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ThreadPoolExecutor
from dataclasses import replace

from heelwise.core.errors import ComputationError
from heelwise.tasks.farm.cluster import Cluster
from heelwise.tasks.farm.flight import PIECES_A_WORKER, in_flight
from heelwise.tasks.farm.piece import Done, Finished, Piece, Workshop
from heelwise.tasks.farm.worker import do_shipped


def run_remotely(
    pieces: Sequence[Piece], executor: Executor, here: ThreadPoolExecutor | None = None
) -> Finished:
    """``here`` is a thread of this process that takes its share."""
    if not pieces:
        return
    shipments = {piece.workshop: piece.workshop.shipment for piece in pieces}
    cluster = Cluster.behind(executor)
    workers = cluster.threads if cluster else lambda: size_of(executor)
    shipped: Counter[Workshop] = Counter()
    tried: set[int] = set()
    at_home: list[Future[Done | None]] = []

    def submit(index: int) -> "Future[Done | None]":
        """A study goes with its first pieces, and with any that a worker sends back for it."""
        piece = pieces[index]
        at_home[:] = [each for each in at_home if not each.done()]
        if here and len(at_home) < PIECES_A_WORKER:
            at_home.append(here.submit(piece.do))
            return at_home[-1]
        shipment = shipments[piece.workshop]
        if index in tried or shipped[piece.workshop] < workers():
            shipped[piece.workshop] += 1
        else:
            shipment = replace(shipment, cargo=None)
        tried.add(index)
        return executor.submit(do_shipped, piece.work, shipment, piece.item)

    losses: tuple[type[BaseException], ...] = (BrokenExecutor, CancelledError)
    losses += cluster.losses() if cluster else ()
    try:
        if cluster:
            cluster.require([each.needs for each in shipments.values()])
        yield from in_flight(len(pieces), submit, lambda: workers() + bool(here))
    except losses as error:
        reason = " ".join(f"{type(error).__name__}: {error}".split()).rstrip(":.")
        raise ComputationError(
            f"The workers were lost ({reason:.300}). See that they and any scheduler are running "
            "with memory enough, and run this again: saved pieces are not repeated."
        ) from error


def size_of(executor: Executor) -> int:
    """The interface does not tell, but the standard pools and their like keep it so."""
    return getattr(executor, "_max_workers", None) or os.cpu_count() or 1
