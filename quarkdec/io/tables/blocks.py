"""Hands a large file's bytes to a compiled parser, in blocks of whole lines and on several threads."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import IO, TypeVar

import pyarrow as pa

Parsed = TypeVar("Parsed")
_BLOCK = 1 << 20


class NotPlainError(Exception):
    """The file needs the general reader."""


def _blocks(stream: IO[bytes]) -> Iterator[bytes]:
    while block := stream.read(_BLOCK):
        rest = stream.readline(_BLOCK)
        yield b"".join((block, rest, b"\n" if len(rest) < _BLOCK else b"\0\n"))  # give up on an endless line


def parsed_blocks(stream: IO[bytes], start: int, parse: Callable[[bytes], Parsed | None]) -> Iterator[Parsed]:
    """What `parse` makes of each block, in order, from the line `start` on. If that is None, it raises."""
    for _ in range(start - 1):
        line = stream.readline(_BLOCK)
        if not line.endswith(b"\n") or b"\r" in line[:-2]:
            raise NotPlainError
    workers = pa.cpu_count()
    blocks, pending = _blocks(stream), deque[Future[Parsed | None]]()
    with ThreadPoolExecutor(workers) as pool:
        while True:
            while len(pending) < 2 * workers and (block := next(blocks, None)):
                pending.append(pool.submit(parse, block.removeprefix(b"\xef\xbb\xbf")))
            if not pending:
                return
            if (parsed := pending.popleft().result()) is None:
                raise NotPlainError
            yield parsed
