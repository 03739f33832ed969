"""Takes the rows that the threads find, and stores, tallies or only counts them."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.problem import MOST_WAYS
from quarkdec.engine.runtime.compiler import Array, inline
from quarkdec.engine.runtime.intrinsics import fetch_add, load
from quarkdec.engine.runtime.threads import Piece, Threads, stopped

FULL = 4096  # ids that a thread gathers before it flushes them
_MOST_AT_ONCE = MOST_WAYS * 6  # ids between two looks at FULL: one clique, in every way, by its edges


class Collector(NamedTuple):
    """Stores rows while `table` has room, or tallies their units, and always counts them."""

    table: Array  # rows end to end, in no particular order
    tally: Array  # by unit; empty when not wanted
    total: Array  # one cell: the ids received
    limit: int  # of ids, past which listing gives up
    shared: bool


def new_collector(threads: Threads, store: int = 0, tally: int = 0, limit: int = 2**62) -> Collector:
    """Pages of the table that are never written cost nothing, so it can be as large as the budget."""
    counts = np.zeros(tally, np.int32)
    return Collector(_reserve(store), counts, np.zeros(1, np.int64), limit, threads.count > 1)


def _reserve(cells: int) -> Array:
    """A system that does not overcommit may grant less."""
    try:
        return np.empty(cells, np.uint32)
    except MemoryError:
        return _reserve(cells // 4)


def new_rows() -> Array:
    return np.empty(FULL + _MOST_AT_ONCE, np.uint32)


@inline
def flush(collector: Collector, rows: Array, filled: int) -> int:
    """Passes on rows[:filled] and returns the new fill, 0."""
    first = fetch_add(collector.total, 0, filled)
    if first + filled <= len(collector.table):
        place = collector.table[first : first + filled]
        for i in range(filled):
            place[i] = rows[i]
    elif len(collector.tally) and collector.shared:
        for i in range(filled):
            fetch_add(collector.tally, rows[i], 1)
    elif len(collector.tally):
        for i in range(filled):
            collector.tally[rows[i]] += 1
    return 0


@inline
def should_end(piece: Piece, collector: Collector) -> bool:
    return stopped(piece) or load(collector.total, 0) > collector.limit
