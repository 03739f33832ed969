"""Lets a caller look at the memory in use while a file is read, whichever reader is at work."""

import io
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import IO, Any

STRETCH = 1 << 20  # bytes between two looks
_look: ContextVar[Callable[[], None] | None] = ContextVar("look", default=None)


@contextmanager
def watching(look: Callable[[], None] | None) -> Iterator[None]:
    """`look` may raise, to end the reading of any file that is opened inside."""
    token = _look.set(look)
    try:
        yield
    finally:
        _look.reset(token)


def watched(stream: IO[bytes]) -> IO[bytes]:
    look = _look.get()
    return stream if look is None else io.BufferedReader(_Watched(stream, look))


class _Watched(io.RawIOBase):
    def __init__(self, inner: IO[bytes], look: Callable[[], None]) -> None:
        self._inner, self._look, self._unseen = inner, look, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        return self._inner.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        data = self._inner.read(min(len(buffer), STRETCH))
        buffer[: len(data)] = data
        self._unseen += len(data)
        if self._unseen >= STRETCH:
            self._unseen = 0
            self._look()
        return len(data)
