"""An instance's weight, from those of its arcs."""

import numpy as np

from quarkdec.engine.listing.placement import Placement
from quarkdec.engine.prepare.weighing import AS_GIVEN, FRACTION, Weighing
from quarkdec.engine.runtime.compiler import Array, i64, inline, u64


@inline
def amount_of(weighing: Weighing, placed: Placement, takes: Array, code: Array) -> int:
    """It is at least 1. `takes` is by template, and `code` by edge."""
    (value, sides, arrows, geometric, origin), template = weighing, placed.template
    least, total, count = 1 << 62, 0, 0
    for side in range(sides.shape[1]):
        low, high = sides[template, side, 0], sides[template, side, 1]
        if low < 0:
            break
        edge, columns = u64(placed.edge[placed.step[low], placed.step[high]]), 1
        if arrows[template]:
            if placed.node[placed.step[low]] > placed.node[placed.step[high]]:
                low, high = high, low
            columns = takes[template, low, high, code[edge]] << 1
        for column in range(value.shape[1]):
            if columns >> column & 1:
                least, total, count = min(least, value[edge, column]), total + value[edge, column], count + 1
    combined = total // count if geometric else least
    if origin == AS_GIVEN:
        return combined
    return max(i64(np.exp2((combined - (origin << FRACTION)) / (1 << FRACTION)) + 0.5), 1)
