"""The compiled path for large tables of plain integers. It gives up on anything else."""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from quarkdec.engine.runtime.compiler import i64, inline, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import prefetch
from quarkdec.io.files.watching import check_ahead
from quarkdec.io.tables.rows import Shape

Ids = NDArray[np.int32]
WORTHWHILE = 4 << 20  # bytes of text that repay the loading of these kernels
_LF, _CR, _TAB, _SPACE, _HASH, _PERCENT, _MINUS, _ZERO, _NINE, _A, _Z = b"\n\r\t #%-09AZ"
_ONE, _TEN = np.uint64(1), np.uint64(10)  # unsigned, which spares numba its test for negative indices
_GOLDEN = u64(0x9E3779B97F4A7C15)


@kernel
def _parse(data: NDArray[np.uint8], sep: int, table: NDArray[np.int64]) -> int:
    """Parses the integers in a block of text. Returns the number of rows, or -1 if it holds anything else.

    `data` holds the bytes of whole lines, and ends in a line feed. `table[column, row]` receives the values.
    """
    width, rows, at, size = len(table), 0, np.uint64(0), np.uint64(len(data))
    while at < size:
        if data[at] == _HASH or data[at] == _PERCENT:
            if _A <= data[at + _ONE] <= _Z:  # perhaps a spreadsheet's #N/A
                return -1
            while data[at] != _LF and data[at] != _CR and data[at] != 0:
                at += _ONE
        elif data[at] != _LF and data[at] != _CR:
            for column in range(width):
                if column and sep != _SPACE:
                    while data[at] == _SPACE:
                        at += _ONE
                    if data[at] != sep:
                        return -1
                    at += _ONE
                elif column and data[at] != _SPACE and data[at] != _TAB:
                    return -1
                while data[at] == _SPACE or (data[at] == _TAB and sep != _TAB):
                    at += _ONE
                negative = data[at] == _MINUS
                first = at = at + np.uint64(negative)
                value = np.uint64(0)
                while _ZERO <= data[at] <= _NINE:
                    value = value * _TEN + np.uint64(data[at] - _ZERO)
                    at += _ONE
                digits = np.int64(at - first)
                if (
                    not 0 < digits < 20
                    or np.int64(value) < 0
                    or (data[first] == _ZERO and digits + negative > 1)
                ):
                    return -1
                table[column, rows] = -np.int64(value) if negative else np.int64(value)
            rows += 1
            while data[at] == _SPACE or data[at] == _TAB:
                at += _ONE
        if data[at] != _LF and data[at] != _CR:
            return -1
        at += _ONE
    return rows


def parse_integers(block: bytes, shape: Shape) -> list[pa.Array] | None:
    """The columns, if all fields are integers that would be written just as they stand."""
    # Pages that no row reaches are never touched. Arrow's pool reuses them, and can hand them back.
    capacity = len(block) // (2 * shape.width) + 1  # a field takes two bytes or more, and a last row may fail
    table = np.frombuffer(pa.allocate_buffer(8 * shape.width * capacity), np.int64).reshape(shape.width, -1)
    rows = _parse(np.frombuffer(block, np.uint8), ord(shape.sep), table)
    if rows < 0:
        return None
    columns = []
    for values in table[:, :rows]:
        small = not rows or (values.min() >= -(2**31) and values.max() < 2**31)
        kept = np.frombuffer(pa.allocate_buffer(rows * (4 if small else 8)), np.int32 if small else np.int64)
        kept[:] = values
        columns.append(pa.array(kept))
    return columns


@kernel
def _mark(values: NDArray[Any], low: int, present: NDArray[np.bool_], ids: Ids) -> None:
    """Sets `ids[i]` to `values[i] - low`, and marks that offset in `present`, which spans all the values."""
    for index, value in enumerate(values):
        ids[index] = place = np.uint64(value - low)
        if not present[place]:  # threads share the table, and reading alone leaves it in every cache
            present[place] = True


@inline
def mixed(value: int) -> int:
    """A word whose every bit depends on all of the value's. No two values give the same."""
    word = u64(value)
    for _ in range(2):
        word *= _GOLDEN
        word ^= word >> u64(32)
    return word


@kernel
def _intern(values: NDArray[np.int64], slots: NDArray[np.int64], count: int, ids: Ids) -> int:
    """Numbers the values in order of first appearance, from `count` on. Returns the new count.

    `ids[i]` receives the number of `values[i]`. `slots` is an open hash table whose length is a power of two.
    A row holds a value and its number plus one, or zeros if it is free.
    """
    mask = np.uint64(len(slots) - 1)
    for index, value in enumerate(values):  # apart from the probes, so that their cache misses overlap
        ids[index] = mixed(value) & mask
    for index, value in enumerate(values):
        prefetch(slots, 2 * i64(u32(ids[min(index + 24, len(ids) - 1)])))
        slot = np.uint64(np.uint32(ids[index]))
        while slots[slot, 1] and slots[slot, 0] != value:
            slot = (slot + _ONE) & mask
        if not slots[slot, 1]:
            count += 1
            slots[slot, 0], slots[slot, 1] = value, count
        ids[index] = slots[slot, 1] - 1
    return count


@kernel
def _renumber(ids: Ids, rank: Ids) -> None:
    """Replaces each provisional id by `rank[id]`, its value's place among the sorted distinct values."""
    for index in range(len(ids)):
        ids[index] = rank[np.uint32(ids[index])]


class Numbering:
    """Numbers values in order of first appearance, a chunk at a time."""

    def __init__(self) -> None:
        self._slots, self.size = np.zeros((1, 2), np.int64), 0

    def add(self, chunk: NDArray[Any], ids: Ids) -> None:
        if (needed := 2 * (self.size + len(chunk))) > len(self._slots):  # half empty, so every probe ends
            check_ahead(lambda: 16 << needed.bit_length())
            known, self._slots = self.values(), np.zeros((1 << needed.bit_length(), 2), np.int64)
            _intern(known, self._slots, 0, np.empty(self.size, np.int32))
        self.size = _intern(chunk.astype(np.int64, copy=False), self._slots, self.size, ids)

    def values(self) -> NDArray[np.int64]:
        used = self._slots[self._slots[:, 1] > 0]
        values = np.empty(self.size, np.int64)
        values[used[:, 1] - 1] = used[:, 0]
        return values


def rank(chunks: list[NDArray[Any]]) -> tuple[NDArray[np.int64], Ids]:
    """What numpy.unique gives with return_inverse, without sorting the rows."""
    ids = np.empty(sum(map(len, chunks)), np.int32)
    parts = np.split(ids, np.cumsum([len(chunk) for chunk in chunks[:-1]]))
    low, high = min(int(chunk.min()) for chunk in chunks), max(int(chunk.max()) for chunk in chunks)
    with ThreadPoolExecutor(pa.cpu_count()) as pool:
        if high - low < min(16 * len(ids), 2**31 - 1):
            present = np.zeros(high - low + 1, bool)
            list(pool.map(lambda chunk, part: _mark(chunk, low, present, part), chunks, parts))
            order = np.flatnonzero(present)
            values, size = order + low, len(present)
            if len(order) == size:
                return values, ids
        else:
            numbering = Numbering()
            for chunk, part in zip(chunks, parts, strict=True):
                numbering.add(chunk, part)
            values, size = numbering.values(), numbering.size
            order = np.argsort(values)
            values = values[order]
        ranks = np.empty(size, np.int32)
        ranks[order] = np.arange(len(order))
        list(pool.map(lambda part: _renumber(part, ranks), parts))
    return values, ids
