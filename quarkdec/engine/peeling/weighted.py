"""The peeling where instances count by their amounts, so that nearly every unit has a level of its own.

A heap gives the unit of least support. To keep it small, the levels are taken in ranges, and a unit enters
the heap only once its support is within the range.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.search import Search, Searcher, begin, finished, search_on
from quarkdec.engine.peeling.stored import StoredRows, kill
from quarkdec.engine.runtime.arrays import NONE
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64
from quarkdec.engine.runtime.intrinsics import fetch_add, load, prefetch
from quarkdec.engine.runtime.resources import Run

SHARE = 0.25  # of the waiting units, that a range begins with
_DONE, _LEAVING = 0, 1  # turns, before NONE


class WeightedRows(NamedTuple):
    rows: StoredRows
    amounts: Array


class Searching(NamedTuple):
    searcher: Searcher
    search: Search  # its match notes the amounts
    rows: Array


class Source(NamedTuple):
    """Where a removed unit's instances come from. One is given, and the kernel is compiled for that."""

    stored: WeightedRows | None = None
    searching: Searching | None = None


# Is given the supports that are left, the units that wait, and a limit. The source must have the living
# instances of every unit whose number is within that limit.
Sources = Callable[[Array, Array, int], Source]


class _State(NamedTuple):
    left: Array  # by unit: its support, never counted below the level
    k: Array  # by unit: the place of its number in `levels`
    levels: Array  # ascending, from 0
    heap: Array
    key: Array  # the support of each entry of the heap
    place: Array  # by unit, in the heap
    turn: Array
    stop: Array


def peel_weighted(support: Array, sources: Sources, share: float, run: Run) -> tuple[Array, Array]:
    """Each unit's rank, and the amount of each rank. `support` ends with a 0 for the dummy unit."""
    units, waiting = len(support), np.flatnonzero(support).astype(np.uint32)
    heap, place, turn = (np.full(units, NONE, np.uint32) for _ in range(3))
    levels = np.zeros(len(waiting) + 1, np.int64)
    state = _State(
        support,
        np.zeros(units, np.int32),
        levels,
        heap,
        np.empty(units, np.int64),
        place,
        turn,
        run.threads.stop,
    )
    rank = 0
    while len(waiting):
        run.report("peeling", len(levels) - len(waiting), len(levels))
        run.threads.end_if_stopped()
        left, cut = support[waiting], int(share * (len(waiting) - 1))
        limit = int(np.partition(left, cut)[cut])
        rank = _peel_range(state, waiting[left <= limit], limit, rank, sources(support, waiting, limit))
        waiting = waiting[state.k[waiting] == 0]
    return state.k[:-1], levels[: rank + 1].copy()


def take_living(rows: StoredRows, units: Array) -> Array:
    """The instances of these units that have not died. They die now."""
    start = rows.incidence.start
    dying = np.empty(int((start[units + 1] - start[units]).sum(dtype=np.int64)) + 1, np.int64)
    return dying[: _kill_all(rows._replace(dying=dying), units)]


@kernel
def _kill_all(rows: StoredRows, units: Array) -> int:
    """Writes the units' living instances to `rows.dying`, marks them dead, and counts them."""
    count = 0
    for unit in units:
        count = kill(rows, unit, False, count)
    return count


@kernel
def add_amounts(rows: Array, amounts: Array, support: Array, shared: bool) -> None:
    """Adds each row's amount to the support of its units, atomically if `shared`."""
    for row in range(u64(len(rows))):
        for slot in range(rows.shape[1]):
            if shared:
                fetch_add(support, rows[row, slot], amounts[row])
            else:
                support[rows[row, slot]] += amounts[row]


@kernel
def _peel_range(state: _State, lowest: Array, limit: int, rank: int, source: Source) -> int:
    """Removes the `lowest` units, and all that fall within the limit. Returns the rank of the last level."""
    size = 0
    for unit in lowest:
        _rise(state, i64(unit), size)
        size += 1
    while size and not load(state.stop, 0):
        unit, size = i64(state.heap[0]), size - 1
        _sink(state, i64(state.heap[size]), size)
        if state.left[unit] > state.levels[rank]:
            rank += 1
            state.levels[rank] = state.left[unit]
        state.k[unit], bounds = rank, (state.levels[rank], limit)
        size = _remove_stored(source.stored, unit, state, bounds, size)
        size = _remove_searching(source.searching, unit, state, bounds, size)
    return rank


@inline
def _remove_stored(
    stored: WeightedRows | None, unit: int, state: _State, bounds: tuple[int, int], size: int
) -> int:
    if stored is None:
        return size
    table, dying = stored.rows.incidence.table, stored.rows.dying
    start, instance = stored.rows.incidence.start, stored.rows.incidence.instance
    for at in range(min(size, 3)):  # one of them is likely to be next
        prefetch(instance, start[state.heap[at]])
    count = kill(stored.rows, unit, False, 0)
    for row in dying[:count]:
        prefetch(table, row * table.shape[1])
        prefetch(stored.amounts, row)
    for row in dying[:count]:
        for slot in range(table.shape[1]):
            size = _lower(i64(table[u64(row), slot]), stored.amounts[u64(row)], state, bounds, size)
    return size


@inline
def _remove_searching(
    searching: Searching | None, unit: int, state: _State, bounds: tuple[int, int], size: int
) -> int:
    if searching is None:
        return size
    (searcher, search, rows), state.turn[unit] = searching, _LEAVING
    slots = searcher.matcher.units.variant.shape[1]
    begin(searcher, search, unit)
    while not (finished(searcher, search) or load(state.stop, 0)):
        for at in range(search_on(searcher, search, unit, state.turn, rows)):
            size = _lower(i64(rows[at]), search.match.notes[0, at // slots], state, bounds, size)
    state.turn[unit] = _DONE
    return size


@inline
def _lower(unit: int, amount: int, state: _State, bounds: tuple[int, int], size: int) -> int:
    """`bounds` are the level and the limit. Returns the heap's new size."""
    (level, limit), before = bounds, state.left[u64(unit)]
    if before <= level:
        return size
    state.left[u64(unit)] = max(before - amount, level)
    if before - amount <= limit:
        _rise(state, unit, size if before > limit else i64(state.place[u64(unit)]))
        size += before > limit
    return size


@inline
def _rise(state: _State, unit: int, at: int) -> None:
    support = state.left[u64(unit)]
    while at and state.key[u64((at - 1) >> 1)] > support:
        above = (at - 1) >> 1
        _put(state, at, i64(state.heap[u64(above)]), state.key[u64(above)])
        at = above
    _put(state, at, unit, support)


@inline
def _sink(state: _State, unit: int, size: int) -> None:
    """Puts the unit in place of the heap's first."""
    key, support, at = state.key, state.left[u64(unit)], 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += key[u64(min(child + 1, size - 1))] < key[u64(child)]
        if key[u64(child)] >= support:
            break
        _put(state, at, i64(state.heap[u64(child)]), key[u64(child)])
        at = child
    _put(state, at, unit, support)


@inline
def _put(state: _State, at: int, unit: int, support: int) -> None:
    state.heap[u64(at)], state.key[u64(at)], state.place[u64(unit)] = unit, support, at
