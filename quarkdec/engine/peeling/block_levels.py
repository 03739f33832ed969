"""Takes one thread's peeling of blocks from level to level.

Large blocks make many thousands of levels, so a level looks only at the ranges of units that may be at it.
"""

import numpy as np

from quarkdec.engine.peeling.blocks import RANGE_BITS, BlockRows, remove_in_blocks
from quarkdec.engine.peeling.state import State
from quarkdec.engine.runtime.budget import LARGEST_COUNT
from quarkdec.engine.runtime.compiler import Array, inline, kernel, u64
from quarkdec.engine.runtime.intrinsics import load

_LEVELS_AT_ONCE = 32


@kernel
def remove_levels(rows: BlockRows, first: State) -> tuple[int, int]:
    """Peels some levels from that of `first` on. Returns how many units it removed, and the next level."""
    level, left, _, stack, stop, _ = first
    removed = 0
    for _ in range(_LEVELS_AT_ONCE):
        state = State(level, left, False, stack, stop, level)
        height = _stack_level(rows.least, state)
        while height and not load(stop, 0):
            removed += height
            height = remove_in_blocks(rows, state, height)
        _stack_level(rows.least, state)  # none is left, but this raises the bounds
        level = LARGEST_COUNT
        for bound in rows.least:
            level = min(level, bound)
        if level == LARGEST_COUNT:
            break
    return removed, level


@inline
def _stack_level(least: Array, state: State) -> int:
    """Stacks the units at the level, and finds anew the least of the others in their ranges."""
    height, level = 0, np.int32(state.level)
    for at in range(len(least)):
        if least[at] <= level:
            first, lowest, met = at << RANGE_BITS, np.int32(LARGEST_COUNT), False
            values = state.left[first : first + (1 << RANGE_BITS)]
            for unit in range(len(values)):
                lowest = min(lowest, values[unit] if values[unit] > level else np.int32(LARGEST_COUNT))
                met |= values[unit] == level
            least[at] = lowest
            for unit in range(len(values) * met):
                state.stack[u64(height)] = first + unit
                height += values[unit] == level
    return height
