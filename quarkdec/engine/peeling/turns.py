"""Each removed unit takes a turn, and an instance dies with the one of its units whose turn comes first.

So threads that find an instance again agree on which of them removes it.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.peeling.state import State
from quarkdec.engine.runtime.arrays import NONE
from quarkdec.engine.runtime.compiler import Array, inline, u64
from quarkdec.engine.runtime.intrinsics import prefetch, swap_if

_LOCK, _NEXT = 0, 1


class Turns(NamedTuple):
    turn: Array  # by unit; NONE until it is removed
    clock: Array


def new_turns(units: int) -> Turns:
    return Turns(np.full(units, NONE, np.uint32), np.zeros(2, np.int64))


@inline
def take_turns(turns: Turns, units: Array, state: State, leaving: Array) -> int:
    """Writes the units that had no turn to `leaving`, with consecutive ones, and counts them.

    It holds a lock, so that a thread sees every earlier turn. Two threads may have stacked the same unit.
    """
    (turn, clock), count = turns, 0
    for unit in units:
        prefetch(turn, unit)
    while not swap_if(clock, _LOCK, 0, 1):
        pass
    for unit in units:
        if turn[unit] == NONE:
            turn[unit], state.left[unit], leaving[u64(count)] = clock[_NEXT] + count, -state.level, unit
            count += 1
    clock[_NEXT] += count
    swap_if(clock, _LOCK, 1, 0)
    return count
