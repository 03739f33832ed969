"""The pairs of nodes that are joined, in a hash table. A pair may be in it twice.

A bucket is one cache line, and is searched without a branch. It has seven keys, and then the number of keys
that found it full and went on to the next.
"""

import numpy as np

from quarkdec.engine.runtime.compiler import Array, inline, u64
from quarkdec.engine.runtime.intrinsics import equal_of_eight, lowest_bit

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_FREE = np.uint64(0)  # which is no key of two different nodes


def new_pair_set(pairs: int) -> Array:
    """Half of the keys' cells stay free."""
    size = 8 * (2 * pairs // 7 + 1)
    cells = np.zeros(size + 8, np.uint64)
    return cells[-cells.ctypes.data % 64 // 8 :][:size]


@inline
def key_of(one: int, other: int) -> int:
    return u64(min(one, other)) << u64(32) | u64(max(one, other))


@inline
def home(cells: Array, key: int) -> int:
    """The first cell of a key's bucket."""
    return (key * u64(_GOLDEN) >> u64(32)) * u64(len(cells)) >> u64(35) << u64(3)


@inline
def _after(cells: Array, bucket: int) -> int:
    return bucket + u64(8) if bucket + u64(8) < u64(len(cells)) else u64(0)


@inline
def _cells_with(cells: Array, bucket: int, key: int) -> int:
    return equal_of_eight(cells, bucket, key) & 127


@inline
def holds(cells: Array, key: int) -> bool:
    bucket, found = home(cells, key), 0
    for _ in range(len(cells) >> 3):  # in a tiny table, every bucket may have been passed
        found = _cells_with(cells, bucket, key)
        if found or not cells[bucket + u64(7)]:
            break
        bucket = _after(cells, bucket)
    return found != 0


@inline
def _replace(cells: Array, bucket: int, old: int, new: int, passing: int) -> None:
    found = _cells_with(cells, bucket, old)
    while not found:
        cells[bucket + u64(7)] += u64(passing)
        bucket = _after(cells, bucket)
        found = _cells_with(cells, bucket, old)
    cells[bucket + u64(lowest_bit(found))] = new


@inline
def add(cells: Array, key: int) -> None:
    _replace(cells, home(cells, key), u64(_FREE), key, 1)


@inline
def remove(cells: Array, key: int) -> None:
    """It must be there."""
    _replace(cells, home(cells, key), key, u64(_FREE), -1)
