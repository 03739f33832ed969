"""Removes units whose instances are all stored. A bit for each tells whether it has died."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.peeling.incidence import Incidence, count_units, index
from quarkdec.engine.peeling.state import State, decrement
from quarkdec.engine.runtime.compiler import Array, i64, inline, u64
from quarkdec.engine.runtime.intrinsics import fetch_or, prefetch
from quarkdec.engine.runtime.resources import Run

_BATCH = 256  # instances handled together, so that their cache misses overlap


class StoredRows(NamedTuple):
    """As one thread sees them."""

    incidence: Incidence
    dead: Array
    dying: Array  # the instances of the units just removed
    members: Array  # their units


def index_stored(table: Array, units: int, padded: bool, run: Run) -> tuple[Array, list[StoredRows]]:
    """Each unit's support, and what each thread needs."""
    run.report("indexing instances")
    support = count_units(table, units + padded, run.threads)
    support[units:] = 0  # a unit without instances is never removed, and so the dummy kills none
    incidence, dead = index(table, support[:units], run), np.zeros(len(table) // 64 + 1, np.int64)
    room = _BATCH + int(support.max(initial=0)) + 1  # a batch not yet full, one more unit's, and a row ahead
    return support, [
        StoredRows(incidence, dead, np.empty(room, np.int64), np.empty(room * table.shape[1], np.uint32))
        for _ in range(run.threads.count)
    ]


@inline
def remove_stored(rows: StoredRows | None, state: State, height: int) -> int:
    """Removes some units from the top of the stack, and returns its new height."""
    if rows is None:
        return height
    height, count = kill_some(rows, state, height)
    return decrement(rows.members[:count], state, height)


@inline
def kill_some(rows: StoredRows, state: State, height: int) -> tuple[int, int]:
    """Returns the new height, and how many `members` the instances that died have."""
    (stored, _, dying, members), stack, count = rows, state.stack, 0
    while height and count < _BATCH:
        height -= 1
        unit = stack[u64(height)]
        state.left[unit] = -state.level
        prefetch(stored.start, stack[u64(max(height - 16, 0))])
        ahead = stored.start[stack[u64(max(height - 6, 0))]]
        prefetch(stored.instance, ahead)
        prefetch(stored.instance, ahead + 16)
        count = kill(rows, unit, state.shared, count)
    return height, _copy_rows(stored.table, dying[:count], state.left, members)


@inline
def kill(rows: StoredRows, unit: int, shared: bool, count: int) -> int:
    """Appends the unit's living instances to `dying` and marks them dead."""
    stored, dead, dying, _ = rows
    for place in range(stored.start[unit], stored.start[unit + 1]):
        row = i64(stored.instance[place])
        word, bit = u64(row >> 6), 1 << (row & 63)
        before = dead[word]
        if not shared:
            dead[word] = before | bit
        elif not before & bit:
            before = fetch_or(dead, word, bit)
        dying[u64(count)] = row
        count += not before & bit
    return count


@inline
def _copy_rows(table: Array, rows: Array, left: Array, members: Array) -> int:
    count = len(rows)
    for slot in range(table.shape[1]):
        for i in range(count):
            unit = members[u64(slot * count + i)] = table[u64(rows[i]), slot]
            prefetch(left, unit)
    return count * table.shape[1]
