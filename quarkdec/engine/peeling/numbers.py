"""The peeling: the core decomposition of the hypergraph of units and instances.

At each level k, a unit with at most k instances left is removed and gets the number k. Its instances
die with it, which may bring other units down to k. The numbers do not depend on the order within a
level, so threads share a level freely and meet only at its end.

`degree` holds a unit's instances left, never counted below the level, and -k once it is removed.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing import Instances, Unstored
from quarkdec.engine.listing.finder import Finder, find_instances
from quarkdec.engine.peeling.incidence import Incidence, index
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import fetch_or, load, lowest_bit, prefetch, swap_if
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, stopped

_BATCH = 256  # units or ids handled together, so that their cache misses overlap
WORTH_ATOMICS = 1 << 22  # units times threads; below it, atomic updates cost more than threads save
_NO_DEGREE = 2**31


class Numbers(NamedTuple):
    k: Array  # by unit
    degree: Array  # by unit: its instances before any was removed
    instances: int


class _State(NamedTuple):
    degree: Array
    waiting: Array  # a bit for each unit not yet seen to be removed
    dead: Array  # a bit for each stored instance
    shared: bool  # several threads peel this level


class _Scratch(NamedTuple):
    stack: Array  # units that have reached the level
    dying: Array  # stored instances of the units just removed
    members: Array  # the units of those instances


def peel(instances: Instances, run: Run) -> Numbers:
    if isinstance(instances, Unstored):
        k = _peel(None, instances.finder, instances.degree.copy(), run)
        return Numbers(k, instances.degree, int(instances.degree.sum(dtype=np.int64)) // 3)
    run.report("indexing instances")
    table, units, padded = instances
    incidence, degree = index(table, units + padded, run.threads)
    degree[units:] = 0  # a unit without instances is never removed, and so the spare one kills none
    k, start = _peel(incidence, None, degree, run)[:units], incidence.start[: units + 1]
    del incidence  # memory is at its peak, so make room first
    if padded:  # from here on, a unit that a row repeats does no harm
        np.copyto(table, table[:, :1].copy(), where=table == units)
    return Numbers(k, np.diff(start).astype(np.uint32, copy=False).view(np.int32), len(table))


def _peel(stored: Incidence | None, finder: Finder | None, degree: Array, run: Run) -> Array:
    """Turns each unit's number of instances into its quark number, in place."""
    threads, (rows, slots) = run.threads, stored.table.shape if stored else (0, 3)
    waiting, dead = np.zeros(len(degree) // 64 + 1, np.int64), np.zeros(rows // 64 + 1, np.int64)
    left, most = _mark_waiting(degree, waiting), int(degree.max(initial=0))
    scratch = threads.scratch(lambda: (_new_scratch(len(degree), most, slots),))
    # Without stored instances, nothing would stop two threads from both killing the same one.
    threaded = stored is not None and left * threads.count >= WORTH_ATOMICS
    level = 1
    while left:
        run.report(f"peeling level {level:,}")
        work = left if threaded else 0
        state = _State(degree, waiting, dead, threads.worth(work) > 1)
        pieces = threads.split(
            _peel_level, len(waiting), level, state, stored, finder, work=work, scratch=scratch
        )
        seen = sum(count for count, _ in pieces)
        left -= seen
        level = level + 1 if seen else min(lowest for _, lowest in pieces)
        if not seen and degree.max() == level:  # all that are left share this level, so it is their number
            np.negative(degree, out=degree, where=degree > 0)
            break
    return np.negative(degree, out=degree)


def _new_scratch(units: int, most: int, slots: int) -> _Scratch:
    stack = np.empty(units + 1, np.uint32)  # a thread stacks a unit once, and writes one cell ahead
    room = _BATCH + most + 1  # a batch that is not yet full, one more unit's instances, and a row ahead
    return _Scratch(stack, np.empty(room, np.int64), np.empty(room * slots, np.uint32))


@kernel
def _mark_waiting(degree: Array, waiting: Array) -> int:
    count = 0
    for word in range(len(waiting)):
        bits = 0
        for bit, instances in enumerate(degree[64 * word : 64 * word + 64]):
            bits |= (instances > 0) << bit
            count += instances > 0
        waiting[word] = bits
    return count


@kernel
def _peel_level(
    piece: Piece,
    level: int,
    state: _State,
    stored: Incidence | None,
    finder: Finder | None,
    scratch: _Scratch,
) -> tuple[int, int]:
    """Removes the piece's units that are at the level, and all that follow from them.

    Returns how many of the piece's units it took off `waiting`, and the lowest degree of the others.
    """
    (degree, waiting, dead, shared), (stack, dying, members) = state, scratch
    seen, lowest, height, word, last = 0, _NO_DEGREE, 0, piece.first, piece.last
    while (word < last or height) and not stopped(piece):
        if not height:
            while word < last and height < _BATCH:
                bits = rest = waiting[word]
                while rest:
                    bit = rest & -rest
                    unit = u32(64 * word + lowest_bit(rest))
                    rest ^= bit
                    value = degree[unit]
                    stack[u64(height)] = unit
                    height += value == level
                    seen += value <= level
                    bits ^= bit * (value <= level)
                    lowest = min(lowest, value if value > level else _NO_DEGREE)
                waiting[word] = bits
                word += 1

        filled = 0
        while height and filled < _BATCH:
            height -= 1
            unit = stack[u64(height)]
            degree[unit] = -level
            if stored is not None:
                prefetch(stored.start, stack[u64(max(height - 16, 0))])
                ahead = stored.start[stack[u64(max(height - 6, 0))]]
                prefetch(stored.instance, ahead)
                prefetch(stored.instance, ahead + 16)
                filled = _kill(stored, unit, dead, shared, dying, filled)
            if finder is not None:
                filled = find_instances(finder, i64(unit), degree, i64(1), members, filled)
        if stored is not None:
            filled = _copy_rows(stored.table, dying[:filled], degree, members)
        height = _decrement(members[:filled], level, degree, shared, stack, height)
    return seen, lowest


@inline
def _kill(stored: Incidence, unit: int, dead: Array, shared: bool, dying: Array, count: int) -> int:
    """Appends the unit's living instances to `dying` and marks them dead."""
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
def _copy_rows(table: Array, rows: Array, degree: Array, members: Array) -> int:
    count = len(rows)
    for slot in range(table.shape[1]):
        for i in range(count):
            unit = members[u64(slot * count + i)] = table[u64(rows[i]), slot]
            prefetch(degree, unit)
    return count * table.shape[1]


@inline
def _decrement(members: Array, level: int, degree: Array, shared: bool, stack: Array, height: int) -> int:
    """Takes an instance from each of these units, and stacks those that reach the level."""
    for unit in members:
        value = degree[unit]
        if not shared:
            degree[unit] = value - (value > level)
        else:
            while value > level and not swap_if(degree, unit, value, value - 1):
                value = load(degree, unit)
        stack[u64(height)] = unit
        height += value == level + 1
    return height
