"""What the peeling keeps, and how a unit loses instances."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.runtime.compiler import Array, i64, inline, u32, u64
from quarkdec.engine.runtime.intrinsics import count_bits, load, lowest_bit, swap_if

NO_SUPPORT = 2**31  # above any unit's
_CROWDED = 12  # waiting units in a word, from which all 64 are looked at first


class State(NamedTuple):
    """As one thread sees it."""

    level: int
    left: Array  # by unit: its instances that are left, never counted below `floor`; -k once it is removed
    shared: bool  # several threads peel this level
    stack: Array  # the thread's units that have reached the level
    stop: Array
    floor: int  # the level; but 0 on a cluster's worker, which counts all that its units lose


def new_stack(left: Array) -> Array:
    return np.empty(len(left) + 1, np.uint32)  # a thread stacks a unit once, and writes one cell ahead


@inline
def stack_waiting(state: State, waiting: Array, word: int, last: int, most: int) -> tuple[int, int, int, int]:
    """Fills an empty stack with about `most` waiting units at the level, and clears the bits up to it.

    Returns the next word of `waiting`, the height, the number of cleared bits, and the others' least support.
    """
    height, seen, lowest = 0, 0, NO_SUPPORT
    while word < last and height < most:
        bits = rest = waiting[word]
        if count_bits(bits) > _CROWDED:
            above, least = _above_level(state.left[64 * word : 64 * word + 64], state.level)
            rest, lowest = 0 if above == count_bits(bits) else bits, min(lowest, least)
        while rest:
            bit = rest & -rest
            unit = u32(64 * word + lowest_bit(rest))
            rest ^= bit
            value = state.left[unit]
            state.stack[u64(height)] = unit
            height += value == state.level
            seen += value <= state.level
            bits ^= bit * (value <= state.level)
            lowest = min(lowest, value if value > state.level else NO_SUPPORT)
        waiting[word] = bits
        word += 1
    return word, height, seen, lowest


@inline
def _above_level(values: Array, level: int) -> tuple[int, int]:
    """How many are, and the least of them. The loop compiles to vector instructions."""
    count, least, beyond = u32(0), u32(NO_SUPPORT), np.int32(level)
    for at in range(len(values)):
        count = u32(count + (values[at] > beyond))
        least = min(least, u32(values[at]) if values[at] > beyond else u32(NO_SUPPORT))
    return i64(count), i64(least)


@inline
def decrement(members: Array, state: State, height: int) -> int:
    """Takes an instance from each of these units, and stacks those that reach the level."""
    level, left, shared, stack, _, floor = state
    for unit in members:
        value = left[unit]
        if not shared:
            left[unit] = value - (value > floor)
        else:
            while value > floor and not swap_if(left, unit, value, value - 1):
                value = load(left, unit)
        stack[u64(height)] = unit
        height += value == level + 1
    return height


@inline
def lower(unit: int, loss: int, state: State, height: int) -> int:
    """As `decrement`, for several instances of one unit."""
    level, left, shared, stack, _, floor = state
    value = left[u32(unit)]
    if not shared:
        left[u32(unit)] = max(value - loss, min(value, floor))
    else:
        while value > floor and not swap_if(left, unit, value, max(value - loss, floor)):
            value = load(left, unit)
    stack[u64(height)] = unit
    return height + ((value - loss <= level) & (level < value))
