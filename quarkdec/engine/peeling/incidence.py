"""An index from each unit to its stored instances."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from quarkdec.engine.runtime.arrays import counters
from quarkdec.engine.runtime.budget import NARROW, check_degrees
from quarkdec.engine.runtime.compiler import Array, inline, kernel, u64
from quarkdec.engine.runtime.threads import Piece, Threads

_MOST_READERS = 8

_Range = tuple[int, int]  # the lowest unit, and how many follow from it


class Incidence(NamedTuple):
    """Unit u is in the rows instance[start[u]:start[u + 1]] of `table`."""

    table: Array
    start: Array
    instance: Array


def index(table: Array, degree: Array, threads: Threads) -> Incidence:
    """For as many of the first units as `degree` gives the number of rows of."""
    entries = int(degree.sum(dtype=np.int64))
    kind = np.uint32 if max(entries, len(table)) < NARROW else np.int64
    start, instance = offsets(degree, kind), np.empty(entries, kind)
    by_unit_range(_fill, table, len(degree), threads, start[1:], instance)
    return Incidence(table, start, instance)


def count_units(table: Array, units: int, threads: Threads) -> Array:
    degree = counters(units, np.int32)
    by_unit_range(_count, table, units, threads, degree)
    check_degrees(degree, table.size)
    return degree


def offsets(degree: Array, kind: type) -> Array:
    """Shifted by one place: filling moves each to the end of its unit, which is the start of the next."""
    start: Array = np.empty(len(degree) + 1, kind)
    _add_up(degree, start)
    return start


def by_unit_range(
    visit: Callable[..., None],
    table: Array,
    units: int,
    threads: Threads,
    *arguments: Array,
    cuts: list[int] | None = None,
) -> None:
    """Each thread reads all rows and writes for its own range of units, which needs no atomic updates.

    If there are `cuts`, a piece begins only at one of those rows.
    """
    readers = min(threads.worth(table.size // 4), _MOST_READERS)
    sample = np.sort(table[:: len(table) // 500 + 1], axis=None)
    sample = np.append(sample[sample < units], units)
    firsts = [0, *(int(sample[len(sample) * part // readers]) for part in range(1, readers)), units]

    def read(part: int, _: int) -> None:
        own = firsts[part], firsts[part + 1] - firsts[part]
        threads.in_order(visit, len(table) if cuts is None else cuts, table, own, *arguments)

    threads.map(read, readers, readers)


@inline
def _count_rows(piece: Piece, table: Array, slots: int, own: _Range, degree: Array) -> None:
    for row in range(u64(piece.first), u64(piece.last)):
        for slot in range(slots):
            if u64(table[row, slot] - own[0]) < u64(own[1]):
                degree[table[row, slot]] += 1


@kernel
def _count(piece: Piece, table: Array, own: _Range, degree: Array) -> None:
    if table.shape[1] == 3:  # a loop of known length compiles to far less
        _count_rows(piece, table, 3, own, degree)
    else:
        _count_rows(piece, table, table.shape[1], own, degree)


@kernel
def _add_up(degree: Array, start: Array) -> None:
    total = start[0] = 0
    for unit in range(len(degree)):
        start[unit + 1] = total
        total += degree[unit]


@inline
def _fill_rows(piece: Piece, table: Array, slots: int, own: _Range, cursor: Array, instance: Array) -> None:
    for row in range(u64(piece.first), u64(piece.last)):
        for slot in range(slots):
            unit = table[row, slot]
            if u64(unit - own[0]) < u64(own[1]):
                place = cursor[unit]
                instance[place], cursor[unit] = row, place + 1


@kernel
def _fill(piece: Piece, table: Array, own: _Range, cursor: Array, instance: Array) -> None:
    if table.shape[1] == 3:
        _fill_rows(piece, table, 3, own, cursor, instance)
    else:
        _fill_rows(piece, table, table.shape[1], own, cursor, instance)
