"""What is asked about a worker: which quarkdec it has, and how much memory."""

import hashlib
import sys
from functools import cache
from pathlib import Path

from distributed import Scheduler, Status, Worker

from quarkdec.engine.runtime.budget import INTERPRETER
from quarkdec.engine.runtime.machine import available_memory, used_memory
from quarkdec.errors import QuarkdecError

_USABLE = 0.8  # of a worker's limit, unless Dask is set to pause it at another share
_LITTLE = 1 << 25  # bytes that a worker may take even if compiling would leave it none


def release() -> str:
    """Two checkouts can differ under one version number."""
    return f"{sys.modules['quarkdec'].__version__} (sources {_sources()})"


@cache
def _sources() -> str:
    texts = [path.read_text(encoding="utf-8") for path in Path(__file__).parents[1].rglob("*.py")]
    return hashlib.sha256("".join(sorted(texts)).encode()).hexdigest()[:8]


def check_release(who: str, found: object, wanted: str) -> None:
    if found != wanted:
        has = f"has quarkdec {found}" if isinstance(found, str) else f"cannot run this quarkdec ({found})"
        raise QuarkdecError(
            f"The {who} {has}, and this is version {wanted}. Install the same quarkdec and Python "
            "throughout the cluster, and restart it."
        )


def spare_memory(dask_worker: Worker) -> int:
    manager, available = dask_worker.memory_manager, available_memory() * 9 // 10
    if not manager.memory_limit:
        return available
    usable = int(manager.memory_limit * (manager.memory_pause_fraction or _USABLE))
    unused = usable - used_memory()
    # A first run has yet to import its libraries, and perhaps the compiler.
    return max(min(unused, max(usable - INTERPRETER, _LITTLE), available), 0)


def stalled(dask_scheduler: Scheduler) -> list[str]:
    """The workers that Dask has paused for want of memory, and that run nothing which could free some."""
    workers = dask_scheduler.workers.values()
    return [worker.address for worker in workers if worker.status is Status.paused and not worker.executing]
