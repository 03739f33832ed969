"""How kernels are compiled. numba's private options are used here and nowhere else."""

from collections.abc import Callable
from typing import Any, NoReturn, TypeVar, cast

import numba
import numpy as np
from numba.extending import typeof_impl
from numpy.typing import NDArray

from quarkdec.engine.runtime.kernel_cache import CACHE
from quarkdec.errors import QuarkdecError

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

# Casts for kernels. An unsigned index spares the test for a negative one.
u32, u64, i64 = cast(tuple[Callable[[Any], int], ...], (np.uint32, np.uint64, np.int64))

OLDEST_NUMBA, NEWEST_NUMBA = (0, 61), (0, 68)  # that the private options are tested with


def options_for(version: tuple[int, ...]) -> dict[str, Any]:
    """Another numba gets the public options alone, which give the same results more slowly."""
    public = {"nogil": True, "error_model": "numpy"}
    # Kernels never allocate, so they can do without reference counts, which threads would fight over.
    private = {"_nrt": False, "no_cfunc_wrapper": True}
    return public | private if OLDEST_NUMBA <= version <= NEWEST_NUMBA else public


_OPTIONS = options_for(numba.version_info.short)
_TYPE_OF_TUPLE = typeof_impl.dispatch(tuple)


def kernel(function: Function) -> Function:
    """Compiles a function that Python calls."""
    if numba.config.DISABLE_JIT:
        return cast(Function, _refuse_to_interpret)
    for kind in function.__annotations__.values():
        if hasattr(kind, "_fields"):  # numba takes half a millisecond to work out that a class is a tuple
            typeof_impl.register(kind, _TYPE_OF_TUPLE)
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, CACHE
    try:
        return numba.njit(cache=CACHE is not None, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = previous


def inline(function: Function) -> Function:
    """Compiles a function into each kernel that calls it."""
    return numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)


def _refuse_to_interpret(*_: Any) -> NoReturn:
    """Kernels rely on machine integers and atomic updates, so plain Python would get them wrong."""
    raise QuarkdecError(
        "NUMBA_DISABLE_JIT is set, but quarkdec's kernels run only when compiled. Unset it. "
        "To debug a kernel, set NUMBA_BOUNDSCHECK=1 instead."
    )
