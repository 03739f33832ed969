"""The pairs of nodes that are joined, in a hash table with linear probing. A pair may be in it twice."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.runtime.compiler import Array, inline, u64

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


class PairSet(NamedTuple):
    cells: Array  # 0 for a free one, which is no key of two different nodes
    shift: int


def new_pair_set(pairs: int) -> PairSet:
    """Over half of the cells stay free, so every search ends."""
    bits = (5 * pairs // 2 + 2).bit_length()
    return PairSet(np.zeros(1 << bits, np.uint64), 64 - bits)


@inline
def key_of(one: int, other: int) -> int:
    return u64(min(one, other)) << u64(32) | u64(max(one, other))


@inline
def home(pairs: PairSet, key: int) -> int:
    return key * u64(_GOLDEN) >> u64(pairs.shift)


@inline
def _after(pairs: PairSet, cell: int) -> int:
    return (cell + u64(1)) & u64(len(pairs.cells) - 1)


@inline
def _find(pairs: PairSet, key: int) -> int:
    """The key's cell, or else the free one where the search ends."""
    cell = home(pairs, key)
    while (pairs.cells[cell] != key) & (pairs.cells[cell] != u64(0)):
        cell = _after(pairs, cell)
    return cell


@inline
def holds(pairs: PairSet, key: int) -> bool:
    return pairs.cells[_find(pairs, key)] != u64(0)


@inline
def add(pairs: PairSet, key: int) -> None:
    cell = home(pairs, key)
    while pairs.cells[cell] != u64(0):
        cell = _after(pairs, cell)
    pairs.cells[cell] = key


@inline
def remove(pairs: PairSet, key: int) -> None:
    """Moves later keys back, so that no search meets a gap."""
    cells, last = pairs.cells, u64(len(pairs.cells) - 1)
    gap = _find(pairs, key)
    cell = _after(pairs, gap)
    while cells[cell] != u64(0):
        if (cell - home(pairs, cells[cell])) & last >= (cell - gap) & last:
            cells[gap], gap = cells[cell], cell
        cell = _after(pairs, cell)
    cells[gap] = 0
