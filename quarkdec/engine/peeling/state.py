"""What the peeling keeps, and how a unit loses instances.

`degree` holds a unit's instances left, never counted below the level, and -k once it is removed.
"""

from typing import NamedTuple

from quarkdec.engine.runtime.compiler import Array, inline, u32, u64
from quarkdec.engine.runtime.intrinsics import load, swap_if


class State(NamedTuple):
    """As one thread sees it."""

    level: int
    degree: Array
    shared: bool  # several threads peel this level
    stack: Array  # the thread's units that have reached the level
    stop: Array
    floor: int  # of `degree`: the level, but for a share, which counts all that its units lose


@inline
def decrement(members: Array, state: State, height: int) -> int:
    """Takes an instance from each of these units, and stacks those that reach the level."""
    level, degree, shared, stack, _, floor = state
    for unit in members:
        value = degree[unit]
        if not shared:
            degree[unit] = value - (value > floor)
        else:
            while value > floor and not swap_if(degree, unit, value, value - 1):
                value = load(degree, unit)
        stack[u64(height)] = unit
        height += value == level + 1
    return height


@inline
def lower(unit: int, loss: int, state: State, height: int) -> int:
    """As `decrement`, for several instances of one unit, on one thread."""
    value = state.degree[u32(unit)]
    if value > state.floor:
        state.degree[u32(unit)] = max(value - loss, state.floor)
        if value - loss <= state.level < value:
            state.stack[u64(height)] = unit
            height += 1
    return height
