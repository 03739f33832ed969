"""The decorators that kernels are written with. numba compiles them, and caches the machine code."""

import logging
import pickle
import threading
from collections.abc import Callable
from functools import update_wrapper
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numpy.typing import NDArray

from quarkdec.engine.runtime import kernel_cache
from quarkdec.engine.runtime.borrowing import borrowing
from quarkdec.engine.runtime.clock import compiler_time
from quarkdec.engine.runtime.ulimits import check_room
from quarkdec.errors import QuarkdecError

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

# Casts for kernels. An unsigned index spares the test for a negative one.
u32, u64, i64 = cast(tuple[Callable[[Any], int], ...], (np.uint32, np.uint64, np.int64))

_log = logging.getLogger("quarkdec")
_lock = threading.Lock()
_TO_COMPILE = 48 << 20  # bytes for one function


def kernel(function: Function) -> Function:
    """Compiles a function that Python calls, once for each set of argument types. It runs without the GIL."""
    return cast(Function, Kernel(function))


def inline(function: Function) -> Function:
    """Compiles a function into each kernel that calls it, with a version for each constant argument."""
    return numba.njit(function, forceinline=True, error_model="numpy")


class Kernel:
    """Turns to numba only at its first call, since a run needs few of the kernels."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.dispatcher: Any = None
        update_wrapper(self, function)

    def __call__(self, *arguments: Any) -> Any:
        if self.dispatcher is None:
            with compiler_time, _lock:
                numba.typeof(arguments)  # slow for a class that is new to numba, so it is off the clock
                self.dispatcher = self.dispatcher or _dispatcher(self.function, kernel_cache.folder())
        try:
            return self.dispatcher(*arguments)
        except (OSError, EOFError, pickle.UnpicklingError) as error:  # from the cache, before the kernel ran
            _log.warning(
                f"quarkdec cannot use its compiled kernels ({error}), and compiles one again. "
                f"Delete {kernel_cache.folder()}, and check that its disk has room."
            )
            with _lock:
                self.dispatcher = _dispatcher(self.function, None)
            return self.dispatcher(*arguments)


def _dispatcher(function: Callable[..., Any], folder: str | None) -> Any:
    if numba.config.DISABLE_JIT:  # plain Python has neither machine integers nor atomic updates
        raise QuarkdecError(
            "NUMBA_DISABLE_JIT is set, but quarkdec's kernels run only when compiled. Unset it. "
            "To debug a kernel, set NUMBA_BOUNDSCHECK=1 instead."
        )
    # The setting is read when a function is decorated. The user's own functions keep theirs.
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, folder
    try:
        return numba.njit(borrowing(function), cache=folder is not None, nogil=True, error_model="numpy")
    finally:
        numba.config.CACHE_DIR = previous


class _CompilerNotice(event.Listener):
    """Tells the user, once, why a first run is slow. It stops a compilation that has no room."""

    told = False

    def on_start(self, started: event.Event) -> None:
        if not str(started.data["dispatcher"].py_func.__module__).startswith("quarkdec."):
            return
        check_room(_TO_COMPILE)
        if not self.told:
            self.told = True
            advice = "Set NUMBA_CACHE_DIR to a writable folder to keep them."
            again = "Later runs skip this." if kernel_cache.folder() else advice
            _log.warning("quarkdec is compiling its kernels. %s", again)

    def on_end(self, _: event.Event) -> None:
        pass


class _ClockStopper(event.Listener):
    """numba compiles and loads in the middle of a call."""

    def on_start(self, _: event.Event) -> None:
        compiler_time.__enter__()

    def on_end(self, _: event.Event) -> None:
        compiler_time.__exit__()


event.register("numba:compile", _CompilerNotice())
event.register("numba:compiler_lock", _ClockStopper())
