"""How kernels are compiled and cached, and a clock that leaves that time out."""

import hashlib
import logging
import os
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numpy.typing import NDArray

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

# Casts for kernels. An unsigned index spares the test for a negative one.
u32, u64, i64 = cast(tuple[Callable[[Any], int], ...], (np.uint32, np.uint64, np.int64))


def _cache_homes() -> Iterator[Path]:
    if numba.config.CACHE_DIR:
        yield Path(numba.config.CACHE_DIR)
    yield Path(__file__).parent / "__pycache__"
    with suppress(RuntimeError):  # there is no home folder
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "quarkdec"
    if sys.platform != "win32":
        with suppress(OSError):
            home = Path(tempfile.gettempdir()) / f"quarkdec-{os.getuid()}"
            home.mkdir(mode=0o700, exist_ok=True)
            status = home.lstat()
            if status.st_uid == os.getuid() and not status.st_mode & 0o077:  # the cache holds code
                yield home


def _cache_folder() -> str | None:
    # numba checks only a kernel's own file, and would miss a change to a function inlined from another.
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    for home in _cache_homes():
        folder = home / f"kernels-{hashlib.sha256(sources).hexdigest()[:12]}"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return str(folder)
    return None


_CACHE = _cache_folder()
# Kernels never allocate, so they can do without reference counts, which threads would fight over.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compiles a function that Python calls."""
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, _CACHE
    try:
        return numba.njit(cache=_CACHE is not None, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = previous


def inline(function: Function) -> Function:
    """Compiles a function into each kernel that calls it."""
    return numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)


class _CompilerTime(event.Listener):
    """Sums the time during which any thread compiles or loads kernels."""

    def __init__(self) -> None:
        self.seconds = 0.0
        self._depth = 0
        self._since = 0.0
        self._lock = threading.Lock()

    def on_start(self, _: event.Event) -> None:
        with self._lock:
            if not self._depth:
                self._since = time.perf_counter()
            self._depth += 1

    def on_end(self, _: event.Event) -> None:
        with self._lock:
            self._depth -= 1
            if not self._depth:
                self.seconds += time.perf_counter() - self._since


class _CompilerNotice(event.Listener):
    """Tells the user, once, why a first run is slow."""

    told = False

    def on_start(self, started: event.Event) -> None:
        if not self.told and started.data["dispatcher"].py_func.__module__.startswith("quarkdec."):
            self.told = True
            again = (
                "Later runs skip this."
                if _CACHE
                else "Set NUMBA_CACHE_DIR to a writable folder to keep them."
            )
            logging.getLogger("quarkdec").warning("quarkdec is compiling its kernels. %s", again)

    def on_end(self, _: event.Event) -> None:
        pass


_compiler_time = _CompilerTime()
event.register("numba:compiler_lock", _compiler_time)
event.register("numba:compile", _CompilerNotice())


@contextmanager
def timed(seconds: dict[str, float], step: str) -> Iterator[None]:
    """Adds the time that a block takes, less compiling and loading kernels, to `seconds[step]`."""
    began, compiled = time.perf_counter(), _compiler_time.seconds
    yield
    spent = time.perf_counter() - began - (_compiler_time.seconds - compiled)
    seconds[step] = seconds.get(step, 0.0) + max(spent, 0.0)
