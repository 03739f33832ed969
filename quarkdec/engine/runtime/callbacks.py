"""Python functions that a kernel can call, by the intrinsic `call_back`."""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from quarkdec.engine.runtime.compiler import Array

_Callback = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64)


@contextmanager
def callbacks(functions: list[Callable[[int], int]], failed: Array) -> Iterator[list[int]]:
    """Their addresses. An error cannot pass through a kernel: it sets `failed[0]`, and is raised later."""
    errors = []

    def guarded(function: Callable[[int], int]) -> Callable[[int], int]:
        def call(value: int) -> int:
            try:
                return function(value)
            except BaseException as error:
                failed[0] = 1
                errors.append(error)
                return 0

        return call

    kept = [_Callback(guarded(function)) for function in functions]
    try:
        yield [ctypes.c_void_p.from_buffer(callback).value or 0 for callback in kept]
    finally:
        if errors:
            raise errors[0]
