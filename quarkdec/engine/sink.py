"""Where enumerators put instances. An instance is a row of unit ids."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.intrinsics import fetch_add, load
from quarkdec.engine.jit import Array, inline
from quarkdec.engine.team import Team

FULL = 4096  # ids that a thread collects before it flushes them
_SLACK = 24 * 6  # the most that one clique can add


class Sink(NamedTuple):
    """Stores rows while `table` has room, or tallies their units, and always counts them."""

    table: Array  # rows end to end, in no particular order
    tally: Array  # by unit; empty when not wanted
    total: Array  # one cell: the ids received
    limit: int  # of ids, past which the enumerators give up
    stop: Array
    shared: bool


def new_sink(team: Team, store: int = 0, tally: int = 0, limit: int = 2**62) -> Sink:
    """Pages of the table that are never written cost nothing, so it can be as large as the budget."""
    counts = np.zeros(tally, np.int32)
    return Sink(_reserve(store), counts, np.zeros(1, np.int64), limit, team.stop, team.threads > 1)


def _reserve(cells: int) -> Array:
    """A system that does not overcommit may grant less."""
    try:
        return np.empty(cells, np.uint32)
    except MemoryError:
        return _reserve(cells // 4)


def new_rows() -> Array:
    return np.empty(FULL + _SLACK, np.uint32)


@inline
def flush(sink: Sink, rows: Array, filled: int) -> int:
    """Passes on rows[:filled] and returns the new fill, 0."""
    first = fetch_add(sink.total, 0, filled)
    if first + filled <= len(sink.table):
        place = sink.table[first : first + filled]
        for i in range(filled):
            place[i] = rows[i]
    elif len(sink.tally) and sink.shared:
        for i in range(filled):
            fetch_add(sink.tally, rows[i], 1)
    elif len(sink.tally):
        for i in range(filled):
            sink.tally[rows[i]] += 1
    return 0


@inline
def closed(sink: Sink) -> bool:
    return load(sink.stop, 0) != 0 or load(sink.total, 0) > sink.limit
