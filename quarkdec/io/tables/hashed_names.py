"""The compiled path for numbering many names: by their hashes, with a check that no two share one."""

from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from quarkdec.engine.runtime.compiler import Array, inline, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import eight_bytes, prefetch
from quarkdec.io.tables.integers import Ids, Numbering, mixed

_EIGHT = u64(8)  # unsigned, which spares numba its test for negative indices
_AHEAD = 16  # fields, by which a name is fetched before it is compared


class Texts(NamedTuple):
    """As Arrow lays them out: text i is data[start[i]:start[i + 1]]."""

    start: Array
    data: NDArray[np.uint8]


class Hashed(NamedTuple):
    """A chunk of rows. A *field* counts them off as source, target, source and so on."""

    ends: tuple[Texts, Texts]
    hashes: NDArray[np.int64]  # by field


def hashed(sources: pa.Array, targets: pa.Array) -> Hashed:
    ends, hashes = (_texts(sources), _texts(targets)), np.empty((len(sources), 2), np.int64)
    for end, texts in enumerate(ends):
        _hash(texts, end, hashes)
    return Hashed(ends, hashes.ravel())


def _texts(chunk: pa.Array) -> Texts:
    offsets, data = (memoryview(buffer).toreadonly() for buffer in chunk.buffers()[1:])  # one type for numba
    starts = np.frombuffer(offsets, np.int32)[chunk.offset :][: len(chunk) + 1]
    return Texts(starts, np.frombuffer(data, np.uint8))


class NameNumbering:
    """Numbers names in order of first appearance, a chunk at a time, and keeps one copy of each."""

    def __init__(self) -> None:
        self._numbering, self._names = Numbering(), Texts(np.zeros(1, np.int64), np.empty(0, np.uint8))

    def add(self, rows: Hashed) -> Ids | None:
        """The numbers by [end, row]. None if two names have one hash."""
        known, numbers = self._numbering.size, np.empty(len(rows.hashes), np.int32)
        self._numbering.add(rows.hashes, numbers)
        start, data = self._names
        most = sum(int(texts.start[-1] - texts.start[0]) for texts in rows.ends)
        self._names = Texts(
            _with_room(start, known + 1, len(numbers)), _with_room(data, int(start[known]), most)
        )
        ids = np.frombuffer(pa.allocate_buffer(numbers.nbytes), np.int32).reshape(2, -1)
        return ids if _record(*rows.ends, numbers, self._names, known, ids) else None

    def names(self) -> pa.Array:
        count, (start, data) = self._numbering.size, self._names
        buffers = pa.py_buffer(start[: count + 1].copy()), pa.py_buffer(data[: start[count]].copy())
        return pa.LargeStringArray.from_buffers(count, *buffers)


def _with_room(array: Array, used: int, more: int) -> Array:
    if used + more <= len(array):
        return array
    larger = np.empty(2 * (used + more), array.dtype)
    larger[:used] = array[:used]
    return larger


def number_names(sources: list[pa.Array], targets: list[pa.Array]) -> tuple[pa.Array, Ids] | None:
    """For chunks of equal lengths: the names, and their numbers by [end, row]. None if two have one hash."""
    cuts = np.cumsum([len(chunk) for chunk in sources])
    ids, numbering = np.empty((2, cuts[-1]), np.int32), NameNumbering()
    with ThreadPoolExecutor(1) as pool:
        hashing = pool.submit(hashed, sources[0], targets[0])
        for at, part in enumerate(np.split(ids, cuts[:-1], axis=1), 1):
            rows = hashing.result()
            if at < len(cuts):
                hashing = pool.submit(hashed, sources[at], targets[at])
            if (numbers := numbering.add(rows)) is None:
                return None
            part[:] = numbers
    return numbering.names(), ids


@kernel
def _hash(texts: Texts, end: int, hashes: NDArray[np.int64]) -> None:
    """Writes the hash of each text to `hashes[row, end]`."""
    start, data = texts
    for row in range(len(hashes)):
        at, last = u64(start[row]), u64(start[row + 1])
        value = last - at
        if value < _EIGHT:
            for place in range(at, last):
                value = value << _EIGHT | u64(data[place])
        else:
            while at + _EIGHT < last:
                value, at = mixed(mixed(value) ^ eight_bytes(data, at)), at + _EIGHT
            value = mixed(value) ^ eight_bytes(data, last - _EIGHT)
        hashes[row, end] = value


@kernel
def _record(sources: Texts, targets: Texts, numbers: Ids, names: Texts, known: int, ids: Ids) -> bool:
    """Appends the fields with new numbers to the `known` names, and copies all numbers to `ids[end, row]`.

    Returns whether the other fields equal the names that have their numbers.
    """
    last, same = len(numbers) - 1, True
    for field in range(len(numbers)):
        prefetch(names.start, numbers[u64(min(field + 2 * _AHEAD, last))])
        prefetch(names.data, names.start[u64(min(numbers[u64(min(field + _AHEAD, last))], known))])
        row, number = u64(field >> 1), u32(numbers[field])
        ids[u64(field & 1), row] = number
        if field & 1:
            text = targets.data[u64(targets.start[row]) : u64(targets.start[u64(row + 1)])]
        else:
            text = sources.data[u64(sources.start[row]) : u64(sources.start[u64(row + 1)])]
        place = names.start[number]
        if number == known:
            known += 1
            names.start[known] = place + len(text)
            for at in range(len(text)):
                names.data[u64(place + at)] = text[at]
        else:
            same &= names.start[u64(number + 1)] - place == len(text) and _agree(text, names.data, place)
    return same


@inline
def _agree(text: Array, data: Array, place: int) -> bool:
    difference, last = u64(0), len(text) - 8
    if last < 0:
        for at in range(len(text)):
            difference |= u64(text[at] ^ data[u64(place + at)])
        return difference == 0
    at = 0
    while at < last:
        difference, at = difference | eight_bytes(text, at) ^ eight_bytes(data, place + at), at + 8
    return difference == 0 and eight_bytes(text, last) == eight_bytes(data, place + last)
