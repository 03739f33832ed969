"""What a worker is asked before it is used: which quarkdec it has, and how much memory."""

import hashlib
from functools import cache
from pathlib import Path

from distributed import Worker

import quarkdec
from quarkdec.engine.runtime.machine import available_memory, used_memory
from quarkdec.errors import QuarkdecError

_USABLE = 0.8  # of a worker's limit, unless Dask is set to pause it at another share


def release() -> str:
    """Two checkouts can differ under one version number."""
    return f"{quarkdec.__version__} (sources {_sources()})"


@cache
def _sources() -> str:
    texts = [path.read_text(encoding="utf-8") for path in Path(quarkdec.__file__).parent.rglob("*.py")]
    return hashlib.sha256("".join(sorted(texts)).encode()).hexdigest()[:8]


def check_release(who: str, found: object, wanted: str) -> None:
    if found != wanted:
        has = f"has quarkdec {found}" if isinstance(found, str) else f"cannot run this quarkdec ({found!r})"
        raise QuarkdecError(
            f"The {who} {has}, and this is version {wanted}. Install the same quarkdec and Python "
            "throughout the cluster, and restart it."
        )


def spare_memory(dask_worker: Worker) -> int:
    manager, available = dask_worker.memory_manager, available_memory() * 9 // 10
    if not manager.memory_limit:
        return available
    usable = int(manager.memory_limit * (manager.memory_pause_fraction or _USABLE))
    return max(min(usable - used_memory(), available), 0)
