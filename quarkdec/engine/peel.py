"""The peeling: the core decomposition of the hypergraph of units and instances.

At each level k, a unit with at most k instances left is removed and gets the number k. Its instances
die with it, which may bring other units down to k. The numbers do not depend on the order within a
level, so threads share a level freely and meet only at its end.

`degree` holds a unit's instances left, never counted below the level, and -k once it is removed.
"""

import numpy as np

from quarkdec.engine.incidence import Incidence
from quarkdec.engine.intrinsics import fetch_or, load, lowest_bit, prefetch, swap_if
from quarkdec.engine.jit import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.refinding import Refinder, refind
from quarkdec.engine.team import Team

_BATCH = 256  # units or ids handled together, so that their cache misses overlap
WORTH_ATOMICS = 1 << 22  # units times threads; below it, atomic updates cost more than threads save
_NO_DEGREE = 2**31


def peel(source: Incidence | Refinder, degree: Array, team: Team) -> Array:
    """Turns each unit's number of instances into its quark number, in place."""
    stored, lean = (source, None) if isinstance(source, Incidence) else (None, source)
    rows, arity = stored.table.shape if stored else (0, 3)
    dead = np.zeros(rows // 64 + 1, np.int64)  # a bit for each stored instance
    waiting = np.zeros(len(degree) // 64 + 1, np.int64)  # a bit for each unit not yet seen to be removed
    left = _mark_waiting(degree, waiting)
    room = _BATCH + int(degree.max(initial=0)) + 1
    scratch = team.each(
        lambda: (
            np.empty(len(degree) + 2 * _BATCH, np.uint32),
            np.empty(room, np.int64),
            np.empty(room * arity, np.uint32),
        )
    )
    # Without stored instances, nothing would stop two threads from both killing the same one.
    threaded = stored is not None and left * team.threads >= WORTH_ATOMICS
    level = 1
    while left:
        team.report(f"peeling level {level:,}")
        work = left if threaded else 0
        arguments = level, degree, waiting, stored, dead, lean, team.sharers(work) > 1, team.stop
        pieces = team.split(_peel_level, len(waiting), *arguments, work=work, scratch=scratch)
        seen = sum(count for count, _ in pieces)
        left -= seen
        level = level + 1 if seen else min(lowest for _, lowest in pieces)
        if not seen and degree.max() == level:  # all that are left share this level, so it is their number
            np.negative(degree, out=degree, where=degree > 0)
            break
    return np.negative(degree, out=degree)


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
    first: int,
    last: int,
    level: int,
    degree: Array,
    waiting: Array,
    stored: Incidence | None,
    dead: Array,
    lean: Refinder | None,
    shared: bool,
    stop: Array,
    stack: Array,
    dying: Array,
    members: Array,
) -> tuple[int, int]:
    """Removes the range's units that are at the level, and all that follow from them.

    Returns how many of the range's units it took off `waiting`, and the lowest degree of the others.
    """
    seen, lowest, height, word = 0, _NO_DEGREE, 0, first
    while (word < last or height) and not load(stop, 0):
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
            if lean is not None:
                filled = refind(lean, i64(unit), degree, i64(1), members, filled)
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
