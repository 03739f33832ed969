"""Under a `ulimit`, keeps libraries from reserving memory. Most of them crash or hang when they get none."""

import os
import sys
from contextlib import suppress

from quarkdec.engine.runtime.ulimits import check_room, ulimits

_AMPLE = 16 << 30  # bytes of a limit, from which the faster allocators stay
_M_ARENA_MAX = -8  # of glibc's mallopt
_TO_LOAD = 128 << 20  # far less than the libraries take. With less, OpenBLAS ends the process as it loads


def reserve_little() -> None:
    """Call it before the libraries are loaded."""
    if not any(limit.size < _AMPLE for limit in ulimits()):
        return
    check_room(_TO_LOAD)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # it takes a buffer for each core
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")  # its own allocator reserves 1 GiB
    if sys.platform == "linux" and "MALLOC_ARENA_MAX" not in os.environ:
        import ctypes

        with suppress(AttributeError):  # another C library
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)  # glibc reserves 64 MiB for each thread
