"""What is particular to Dask: connecting, and asking after the workers."""

import importlib.metadata
import math
import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any

from heelwise.core.errors import ComputationError, InputError, PluginError
from heelwise.tasks.farm.shipment import Needs
from heelwise.tasks.farm.worker import unmet, worker_name

_CONNECT_S = 10.0
_DESERTED_S = 60.0
"""How long a run waits with no worker, for one to be restarted or to join."""
_COUNT_EVERY_S = 1.0


@contextmanager
def connected_to(address: str) -> Iterator[Executor]:
    """An executor on the Dask scheduler at this address, once it has a worker."""
    try:
        from distributed import Client
    except ImportError:
        remedy = 'Run: python -m pip install "heelwise[cluster]"'
        raise InputError(
            "a cluster needs the extra 'cluster'", remedy, place="--scheduler"
        ) from None
    remedy = "Give the address that 'dask scheduler' prints, such as tcp://HOST:8786"
    if not address.strip():  # for which Dask would start a cluster of its own
        raise InputError("the address is empty", remedy, place="--scheduler")
    try:
        client = Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        cause = f"no Dask scheduler answers at {address} ({error})"
        raise InputError(cause, remedy, place="--scheduler") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_S)
        except TimeoutError:
            cause = f"the scheduler at {address} has no workers"
            remedy = f"Start some with: dask worker {address}"
            raise InputError(cause, remedy, place="--scheduler") from None
        yield client.get_executor(pure=False)


class Cluster:
    """The workers of a Dask client."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._threads = 0
        self._counted = -math.inf
        self._last_manned = time.monotonic()

    @classmethod
    def behind(cls, executor: Executor) -> "Cluster | None":
        module = sys.modules.get("distributed.cfexecutor")
        return (
            cls(executor._client)
            if module and isinstance(executor, module.ClientExecutor)
            else None
        )

    @staticmethod
    def losses() -> tuple[type[BaseException], ...]:
        """What Dask raises when the scheduler is gone, or a piece has killed too many workers."""
        from distributed import KilledWorker
        from distributed.client import ClosedClientError

        return KilledWorker, ClosedClientError, OSError

    def threads(self) -> int:
        """On all workers. Dask would wait for ever for a worker, and this does not."""
        if (now := time.monotonic()) > self._counted + _COUNT_EVERY_S:
            self._require_scheduler()
            self._threads, self._counted = sum(self._client.nthreads().values()), now
            if self._threads:
                self._last_manned = now
            elif now > self._last_manned + _DESERTED_S:
                raise ComputationError(
                    f"The cluster has had no worker for {_DESERTED_S:g} s. Start some and run this "
                    "again: pieces that were saved are not repeated."
                )
        return self._threads

    def require(self, needs: Sequence[Needs]) -> None:
        """Name an unfit worker now, and not when a piece happens to land on it.

        One that does not answer is left to Dask, and is checked if it is given a piece.
        """
        self._require_scheduler()
        versions = self._client.run(importlib.metadata.version, "heelwise", on_error="return")
        for address, found in versions.items():
            wanted = needs[0].libraries["heelwise"]
            if isinstance(found, ImportError | str) and found != wanted:
                has = f"has Heelwise {found}" if isinstance(found, str) else "lacks Heelwise"
                self._refuse(address, f"{has}. Install version {wanted} there.")
        for each in {repr(each): each for each in needs}.values():
            for address, fault in self._client.run(unmet, each, on_error="ignore").items():
                if fault:
                    self._refuse(address, fault)

    def _require_scheduler(self) -> None:
        if self._client.status != "running":
            raise ConnectionError("the scheduler no longer answers")

    def _refuse(self, address: str, fault: str) -> None:
        names = self._client.run(lambda dask_worker: dask_worker.name, workers=[address])
        raise PluginError(f"The worker {worker_name(names[address], address)} {fault}")
