"""What kernels are written with, and the way from a call to its machine code.

The first call with some types of arguments links that code from the cache, where `jit` puts it if it is
missing. Whatever cannot be called like that is left to numba's own dispatcher, which only starts more slowly.
"""

import inspect
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import update_wrapper
from typing import Any, NoReturn, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from quarkdec.engine.runtime import kernel_cache, linker, signatures
from quarkdec.engine.runtime.clock import compiler_time

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

# Casts for kernels. An unsigned index spares the test for a negative one.
u32, u64, i64 = cast(tuple[Callable[[Any], int], ...], (np.uint32, np.uint64, np.int64))


def kernel(function: Function) -> Function:
    """Compiles a function that Python calls."""
    return cast(Function, Kernel(function))


def inline(function: Function) -> Function:
    """Compiles a function into each kernel that calls it."""
    return cast(Function, Compiled(function))


class Compiled:
    """A function that kernels can call."""

    inlined = True

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        update_wrapper(cast(Any, self), function)

    @property
    def _numba_type_(self) -> Any:
        """numba asks for this when it meets the name in a kernel."""
        from quarkdec.engine.runtime import jit

        return jit.callee(self.function, self.inlined)._numba_type_


class Kernel(Compiled):
    """One that Python can call too."""

    inlined = False

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self.entries: list[Callable[..., Any]] = []  # each answers NotImplemented to types not its own
        self._origin = kernel_cache.origin(function)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        for entry in () if keywords else self.entries:
            if (result := entry(*arguments)) is not NotImplemented:
                return result
        if keywords or len(arguments) != self.function.__code__.co_argcount:
            bound = inspect.signature(self.function).bind(*arguments, **keywords)
            bound.apply_defaults()
            return self(*bound.args)
        with compiler_time:
            entry = self._linked(arguments) or self._dispatcher()
        self.entries.append(entry)  # threads may add the same one twice, which does no harm
        result = entry(*arguments)
        assert result is not NotImplemented
        return result

    def _linked(self, arguments: tuple[Any, ...]) -> Callable[..., Any] | None:
        if not linker.SUPPORTED or (signature := signatures.signature(arguments)) is None:
            return None
        with suppress(linker.LinkError, OSError):  # the second if the system does not name its processor
            place = kernel_cache.place(self._origin, signature)
            if (objects := kernel_cache.read(place)) is None:
                from quarkdec.engine.runtime import jit

                objects = jit.object_files(self.function, arguments, place)
            if objects:
                return linker.link(objects, (_raise, *signatures.classes(arguments)))
        return None

    def _dispatcher(self) -> Callable[..., Any]:
        from quarkdec.engine.runtime import jit

        return jit.dispatcher(self.function, cached=self._origin is not None)


def _raise(pickled: bytes) -> NoReturn:
    kind, arguments, *_ = pickle.loads(pickled)
    raise kind(*arguments or ())
