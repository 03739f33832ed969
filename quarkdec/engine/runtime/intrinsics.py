"""Processor instructions that numba does not expose: atomic updates, prefetching, vectors and bit counts.

These are only their names. `instructions` says what each does, and is imported when a kernel is compiled.
"""

from typing import Any


class _Intrinsic:
    def __init__(self, name: str) -> None:
        self.name = name

    @property
    def _numba_type_(self) -> Any:
        """numba asks for this when it meets the name in a kernel."""
        from quarkdec.engine.runtime import instructions, jit

        return jit.type_of_intrinsic(getattr(instructions, self.name))


call_back: Any = _Intrinsic("call_back")
common_of_eight: Any = _Intrinsic("common_of_eight")
count_bits: Any = _Intrinsic("count_bits")
equal_of_eight: Any = _Intrinsic("equal_of_eight")
fetch_add: Any = _Intrinsic("fetch_add")
fetch_or: Any = _Intrinsic("fetch_or")
load: Any = _Intrinsic("load")
lowest_bit: Any = _Intrinsic("lowest_bit")
prefetch: Any = _Intrinsic("prefetch")
swap_if: Any = _Intrinsic("swap_if")
