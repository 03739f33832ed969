"""How numba compiles kernels. Importing it is slow, so a run that finds its kernels in the cache does not."""

import logging
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target
from numba.extending import typeof_impl

from quarkdec.engine.runtime import entry, kernel_cache
from quarkdec.engine.runtime.clock import compiler_time
from quarkdec.errors import QuarkdecError

OLDEST_NUMBA, NEWEST_NUMBA = (0, 61), (0, 68)  # that the private names here and in `entry` are tested with


def options_for(version: tuple[int, ...]) -> dict[str, Any]:
    """Another numba gets the public options alone, which give the same results more slowly."""
    public = {"nogil": True, "error_model": "numpy"}
    # Kernels never allocate, so they can do without reference counts, which threads would fight over.
    private = {"_nrt": False, "no_cfunc_wrapper": True}
    return public | private if OLDEST_NUMBA <= version <= NEWEST_NUMBA else public


_OPTIONS = options_for(numba.version_info.short)
_TYPE_OF_TUPLE = typeof_impl.dispatch(tuple)


def object_files(function: Callable[..., Any], arguments: tuple[Any, ...], place: Path | None) -> list[bytes]:
    """Compiles a kernel for these arguments, and saves it. Nothing, if only numba can call it."""
    _refuse_to_interpret()
    if "_nrt" not in _OPTIONS or not _suits_cache():
        return []
    with global_compiler_lock:
        if (objects := kernel_cache.read(place)) is None:  # another thread may have been first
            compiler, kinds = callee(function, False), tuple(map(numba.typeof, arguments))
            compiler.compile(kinds)
            objects = entry.object_files(compiler.overloads[kinds])
            kernel_cache.write(place, objects)
        return objects


@cache
def callee(function: Callable[..., Any], inlined: bool) -> Any:
    """The function as compiled code calls it."""
    return numba.njit(forceinline=inlined, no_cpython_wrapper=True, **_OPTIONS)(function)


@cache
def dispatcher(function: Callable[..., Any], cached: bool) -> Callable[..., Any]:
    """The function as numba itself would cache it and call it from Python."""
    _refuse_to_interpret()
    for kind in function.__annotations__.values():
        if hasattr(kind, "_fields"):  # numba takes half a millisecond to work out that a class is a tuple
            typeof_impl.register(kind, _TYPE_OF_TUPLE)
    with global_compiler_lock:
        previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, kernel_cache.CACHE
        try:
            cached = cached and kernel_cache.CACHE is not None and _suits_cache()
            return numba.njit(cache=cached, **_OPTIONS)(function)
        finally:
            numba.config.CACHE_DIR = previous


def type_of_intrinsic(intrinsic: Any) -> Any:
    cpu_target.typing_context.refresh()  # it may have been defined since this compilation began
    return cpu_target.typing_context.resolve_value_type(intrinsic)


def _suits_cache() -> bool:
    """The cache is chosen by the environment, but a program or a file can turn on bounds checks too."""
    return bool(numba.config.BOUNDSCHECK) == kernel_cache.CHECKED


def _refuse_to_interpret() -> None:
    """Kernels rely on machine integers and atomic updates, so plain Python would get them wrong."""
    if numba.config.DISABLE_JIT:
        raise QuarkdecError(
            "NUMBA_DISABLE_JIT is set, but quarkdec's kernels run only when compiled. Unset it. "
            "To debug a kernel, set NUMBA_BOUNDSCHECK=1 instead."
        )


class _CompilerNotice(event.Listener):
    """Tells the user, once, why a first run is slow."""

    told = False

    def on_start(self, started: event.Event) -> None:
        if not self.told and started.data["dispatcher"].py_func.__module__.startswith("quarkdec."):
            self.told = True
            advice = "Set NUMBA_CACHE_DIR to a writable folder to keep them."
            again = "Later runs skip this." if kernel_cache.CACHE else advice
            logging.getLogger("quarkdec").warning("quarkdec is compiling its kernels. %s", again)

    def on_end(self, _: event.Event) -> None:
        pass


class _ClockStopper(event.Listener):
    """A dispatcher compiles and loads in the middle of a call."""

    def on_start(self, _: event.Event) -> None:
        compiler_time.__enter__()

    def on_end(self, _: event.Event) -> None:
        compiler_time.__exit__()


event.register("numba:compile", _CompilerNotice())
event.register("numba:compiler_lock", _ClockStopper())
