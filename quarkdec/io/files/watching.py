"""Lets a caller look at the memory in use while a file is read, whichever reader is at work."""

import io
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import IO, Any

from quarkdec.errors import QuarkdecError

CHECK_INTERVAL = 1 << 20  # bytes
Guard = Callable[[int], None]  # is told how many more bytes the next step takes, and may raise
_guard: ContextVar[Guard | None] = ContextVar("guard", default=None)


@contextmanager
def watching(guard: Guard | None) -> Iterator[None]:
    """The guard's error ends the reading of any file inside, whatever a reader makes of that error."""
    errors = []

    def recording_errors(ahead: int) -> None:
        assert guard is not None
        try:
            guard(ahead)
        except QuarkdecError as error:
            errors.append(error)
            raise

    token = _guard.set(guard and recording_errors)
    try:
        yield
    finally:
        _guard.reset(token)
        if errors:
            raise errors[0] from None


def check_ahead(estimate: Callable[[], int]) -> None:
    """Before a step that takes so many bytes. They are worked out only if there is a guard."""
    if guard := _guard.get():
        guard(estimate())


class Relay(io.RawIOBase):
    """Hands on another stream's bytes a piece at a time, so that they can be checked on the way."""

    _inner: IO[bytes]

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._inner.read(min(len(buffer), CHECK_INTERVAL))
        buffer[: len(data)] = data
        return len(data)


def watched(stream: IO[bytes]) -> IO[bytes]:
    guard = _guard.get()
    return stream if guard is None else io.BufferedReader(_Watched(stream, guard))


class _Watched(Relay):
    def __init__(self, inner: IO[bytes], guard: Guard) -> None:
        self._inner, self._guard, self._unseen = inner, guard, 0

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        return self._inner.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        self._unseen += (size := super().readinto(buffer))
        if self._unseen >= CHECK_INTERVAL:
            self._unseen = 0
            self._guard(0)
        return size
