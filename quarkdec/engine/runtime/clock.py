"""A clock that leaves out the time spent compiling and loading kernels."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from numba.core import event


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


_compiler_time = _CompilerTime()
event.register("numba:compiler_lock", _compiler_time)


@contextmanager
def timed(seconds: dict[str, float], step: str) -> Iterator[None]:
    """Adds the time that a block takes, less compiling and loading kernels, to `seconds[step]`."""
    began, compiled = time.perf_counter(), _compiler_time.seconds
    yield
    spent = time.perf_counter() - began - (_compiler_time.seconds - compiled)
    seconds[step] = seconds.get(step, 0.0) + max(spent, 0.0)
