"""The compiled path for large tables of plain ASCII fields. It gives up on anything else."""

from functools import partial
from typing import IO

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from quarkdec.engine.runtime.compiler import kernel
from quarkdec.io.tables.blocks import NotPlainError, parsed_blocks
from quarkdec.io.tables.columns import Column, as_columns, numbered_ends
from quarkdec.io.tables.hashed_names import Hashed, NameNumbering, hashed
from quarkdec.io.tables.rows import Shape, may_repeat_header

Bytes = NDArray[np.uint8]
WIDEST = 16  # columns, since each has room for the whole block
_SPECIAL = b'"#%{'  # they may begin a quote, a comment or a dictionary
_LF, _CR, _TAB, _SPACE, _DELETE = b"\n\r\t \x7f"
_ONE = np.uint64(1)  # unsigned, which spares numba its test for negative indices


def read_words(stream: IO[bytes], shape: Shape) -> list[Column]:
    """The columns. The ends' text is not kept if it can be numbered block by block."""
    if not shape.named:
        return as_columns(parsed_blocks(stream, shape.start, partial(_parse_words, shape=shape)), shape.width)

    def parse(block: bytes) -> tuple[list[pa.Array], Hashed | None] | None:
        if (chunks := _parse_words(block, shape)) is None:
            return None
        return chunks, hashed(*(chunks[at] for at in shape.keys)) if len(chunks[0]) else None

    others = {at: Column() for at in range(shape.width) if at not in shape.keys}
    numbering, numbers = NameNumbering(), []
    for chunks, rows in parsed_blocks(stream, shape.start, parse):
        if rows is None:
            continue
        if (ids := numbering.add(rows)) is None:
            raise NotPlainError
        numbers.append(ids)
        for at, column in others.items():
            column.add(chunks[at])
    columns = others | dict(zip(shape.keys, numbered_ends(numbering.names(), numbers), strict=True))
    return [columns[at] for at in range(shape.width)]


def _parse_words(block: bytes, shape: Shape) -> list[pa.Array] | None:
    """The columns, if each line has just their fields, and no field is empty, padded or a title."""
    plain = np.zeros(256, bool)
    plain[_SPACE:_DELETE], plain[[*_SPECIAL, ord(shape.sep)]] = True, False
    capacity = len(block) // (2 * shape.width) + 2  # a field takes two bytes or more, and a last row may fail
    # Pages that no row reaches are never touched. Arrow's pool reuses them.
    starts = np.frombuffer(pa.allocate_buffer(4 * shape.width * capacity), np.int32).reshape(shape.width, -1)
    texts = np.frombuffer(pa.allocate_buffer(shape.width * len(block)), np.uint8).reshape(shape.width, -1)
    starts[:, 0] = 0
    rows = _split(np.frombuffer(block, np.uint8), ord(shape.sep), plain, starts, texts)
    if rows < 0:
        return None
    views = (
        pa.StringArray.from_buffers(rows, pa.py_buffer(start), pa.py_buffer(text))
        for start, text in zip(starts, texts, strict=True)
    )
    columns = [pa.concat_arrays([view]) for view in views]  # copies, without the spare room
    return None if may_repeat_header(columns, shape) else columns


@kernel
def _split(data: Bytes, sep: int, plain: NDArray[np.bool_], starts: NDArray[np.int32], texts: Bytes) -> int:
    """Splits a block of text into fields of `plain` bytes. Returns the number of rows, or -1 if it cannot.

    `data` holds whole lines, and ends in a line feed. A field is written to `texts[column]`, from
    `starts[column, row]` to the next start.
    """
    width, rows, at, size = len(texts), 0, np.uint64(0), np.uint64(len(data))
    while at < size:
        if data[at] == _LF or data[at] == _CR:
            at += _ONE
            continue
        for column in range(width):
            first, end = at, np.uint64(starts[column, rows])
            while plain[data[at]]:
                texts[column, end] = data[at]
                at, end = at + _ONE, end + _ONE
            if at == first or data[first] == _SPACE or data[at - _ONE] == _SPACE:
                return -1
            if column == width - 1:
                ended = data[at] == _LF or data[at] == _CR
            else:
                ended = data[at] == sep or (sep == _SPACE and data[at] == _TAB)
            if not ended:
                return -1
            starts[column, rows + 1], at = end, at + _ONE
        rows += 1
    return rows
