"""An index from each unit to its stored instances."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from quarkdec.engine.runtime.arrays import counters
from quarkdec.engine.runtime.budget import check_supports
from quarkdec.engine.runtime.compiler import Array, inline, kernel, u64
from quarkdec.engine.runtime.intrinsics import prefetch
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, Threads

_MOST_READERS = 16
PICKED = 1024  # entries that are written together, so that their cache misses overlap
_AHEAD = 16


class UnitRange(NamedTuple):
    """One thread's units, with room for the entries that it picks for them."""

    first: int
    length: int
    unit: Array
    value: Array

    @classmethod
    def of(cls, first: int, last: int) -> "UnitRange":
        return cls(first, last - first, np.zeros(2 * PICKED, np.uint32), np.empty(2 * PICKED, np.int64))


class Incidence(NamedTuple):
    """Unit u is in the rows instance[start[u]:start[u + 1]] of `table`."""

    table: Array
    start: Array
    instance: Array


def index(table: Array, support: Array, run: Run) -> Incidence:
    """Indexes the units that have a support here, which are the first so many."""
    entries = int(support.sum(dtype=np.int64))
    kind = np.uint32 if max(entries, len(table)) < run.routes.wide_ids_from else np.int64
    start, instance = offsets(support, kind), np.empty(entries, kind)
    by_unit_range(_fill, table, len(support), run.threads, start[1:], instance)
    return Incidence(table, start, instance)


def count_units(table: Array, units: int, threads: Threads) -> Array:
    support = counters(units, np.int32)
    by_unit_range(_count, table, units, threads, support)
    check_supports(support, table.size)
    return support


def offsets(support: Array, kind: type) -> Array:
    """Shifted by one place: filling moves each to the end of its unit, which is the start of the next."""
    start: Array = np.empty(len(support) + 1, kind)
    start[:2] = 0
    np.cumsum(support[:-1].view(np.uint32), dtype=kind, out=start[2:])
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
        unit_range = UnitRange.of(firsts[part], firsts[part + 1])
        threads.in_order(visit, len(table) if cuts is None else cuts, table, unit_range, *arguments)

    threads.map(read, readers, readers)


@inline
def pick(units: UnitRange, unit: int, value: int, count: int) -> int:
    """Keeps an entry if its unit is in the range, without a branch to mispredict."""
    units.unit[u64(count)], units.value[u64(count)] = unit, value
    return count + (u64(unit - units.first) < u64(units.length))


@inline
def append_picked(units: UnitRange, count: int, cursor: Array, values: Array) -> None:
    """Writes each value to `values[cursor[unit]]`."""
    for at in range(count):
        prefetch(cursor, units.unit[u64(at + 2 * _AHEAD)])
        prefetch(values, cursor[units.unit[u64(min(at + _AHEAD, count - 1))]])
        unit = units.unit[u64(at)]
        place = cursor[unit]
        values[place], cursor[unit] = units.value[u64(at)], place + 1


@inline
def _pick_rows(table: Array, first: int, last: int, units: UnitRange) -> int:
    count = 0
    for row in range(u64(first), u64(last)):
        if table.shape[1] == 3:  # a loop of known length compiles to far less
            for slot in range(3):
                count = pick(units, table[row, slot], row, count)
        else:
            for slot in range(table.shape[1]):
                count = pick(units, table[row, slot], row, count)
    return count


@kernel
def _count(piece: Piece, table: Array, units: UnitRange, support: Array) -> None:
    """Adds the piece's rows to the supports of their units that are in the range."""
    step = PICKED // table.shape[1]
    for first in range(piece.first, piece.last, step):
        for at in range(_pick_rows(table, first, min(first + step, piece.last), units)):
            prefetch(support, units.unit[u64(at + _AHEAD)])
            support[units.unit[u64(at)]] += 1


@kernel
def _fill(piece: Piece, table: Array, units: UnitRange, cursor: Array, instance: Array) -> None:
    """For the units in the range, writes the number of each of its rows to `instance[cursor[unit]]`."""
    step = PICKED // table.shape[1]
    for first in range(piece.first, piece.last, step):
        append_picked(units, _pick_rows(table, first, min(first + step, piece.last), units), cursor, instance)
