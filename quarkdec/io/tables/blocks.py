"""Hands a large file's bytes to a compiled parser, in blocks of whole lines and on several threads."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import IO

import pyarrow as pa

from quarkdec.io.tables.rows import Shape

Parser = Callable[[bytes, Shape], list[pa.Array] | None]
_BLOCK = 1 << 20


def _blocks(stream: IO[bytes]) -> Iterator[bytes]:
    while block := stream.read(_BLOCK):
        rest = stream.readline(_BLOCK)
        yield b"".join((block, rest, b"\n" if len(rest) < _BLOCK else b"\0\n"))  # give up on an endless line


def read_blocks(stream: IO[bytes], shape: Shape, parse: Parser) -> list[list[pa.Array]] | None:
    """The chunks of each column, unless `parse` gives up on a block."""
    for _ in range(shape.start - 1):
        line = stream.readline(_BLOCK)
        if not line.endswith(b"\n") or b"\r" in line[:-2]:
            return None
    columns: list[list[pa.Array]] = [[] for _ in range(shape.width)]
    workers = pa.cpu_count()
    blocks, pending = _blocks(stream), deque[Future[list[pa.Array] | None]]()
    with ThreadPoolExecutor(workers) as pool:
        while True:
            while len(pending) < 2 * workers and (block := next(blocks, None)):
                pending.append(pool.submit(parse, block.removeprefix(b"\xef\xbb\xbf"), shape))
            if not pending:
                return columns
            if (chunks := pending.popleft().result()) is None:
                return None
            for column, chunk in zip(columns, chunks, strict=True):
                column += [chunk] if len(chunk) else []
