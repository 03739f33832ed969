"""Each edge's events in order of time, for deciding whether a motif occurs on some edges."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.problem import Events, Mappings, Timed
from quarkdec.engine.runtime.arrays import NONE, group
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece

_BYTES_PER_EVENT = 12  # in each stream
_TO_SORT = 16  # more, for a while
_WINDOWS = 3  # at least, in one period of a signature


class Lists(NamedTuple):
    """The events of a stream's arc are those from start[stream, arc] to start[stream, arc + 1], by time.

    Edge e has the arc 2e from its lower node, and 2e + 1 back. A stream without direction uses only 2e.
    """

    start: Array
    time: Array
    origin: Array  # twice the event's row, plus 1 if it runs from the higher node
    window: int
    # By edge: a bit for each period in which an occurrence with it can end. Periods share 64 bits in turn.
    signature: Array


class Timing(NamedTuple):
    lists: Lists
    mappings: Mappings
    classes: Array  # by node
    precedence: Array  # by node, to choose among mappings that tie; empty if any will do
    owner: Array  # by unit: its quark, for a listing that only times the quarks; else empty


def timing_of(timed: Timed, arcs: Array, original: Array, classes: Array, roles: bool, run: Run) -> Timing:
    """`arcs` are as `list_events` takes them. `original` and `classes` are by the engine's nodes."""
    mappings = timed.for_roles if roles else timed.mappings
    precedence = timed.precedence()[original] if roles else np.empty(0, np.int64)
    return Timing(list_events(timed.events, arcs, run), mappings, classes, precedence, np.empty(0, np.int32))


def list_events(events: Events, arcs: Array, run: Run) -> Lists:
    """`arcs` has, for each pair, the engine's arc that runs from its lower node, or a negative number."""
    edges, rows = int(arcs.max(initial=-1)) // 2 + 1, len(events.time)
    counts = [rows if chosen is None else int(np.count_nonzero(chosen)) for _, chosen in events.streams]
    purpose = f"for {rows:,} events"
    run.budget.hold(_BYTES_PER_EVENT * sum(counts) + (8 + 16 * len(counts)) * edges, purpose)
    run.budget.check(_TO_SORT * rows + 4 * edges, purpose)
    run.report("sorting events")
    start, keys = np.zeros((len(counts), 2 * edges + 1), np.int64), np.empty(rows, np.int64)
    time, origin = np.empty(sum(counts), np.int64), np.empty(sum(counts), np.uint32)
    lists = Lists(start, time, origin, events.window, np.zeros(edges, np.int64))
    downward = np.empty(rows, np.uint8)
    for stream, (directed, chosen) in enumerate(events.streams):
        run.threads.split(_find_arcs, rows, events.arc, arcs, directed, keys, downward)
        if chosen is not None:
            keys[~chosen] = -1
        offsets, order = group(keys, 2 * edges)
        np.add(offsets, start[stream - 1, -1], out=start[stream], dtype=np.int64)
        given = _Given(events.time, downward, order, (_WINDOWS * events.window).bit_length())
        run.threads.split(_fill, offsets[::2], given, stream, lists, work=4 * len(order))
    return lists


class _Given(NamedTuple):
    time: Array  # by row
    downward: Array
    order: Array  # the rows of one stream, list by list
    period_bits: int


@kernel
def _find_arcs(piece: Piece, arc: Array, arcs: Array, directed: bool, keys: Array, downward: Array) -> None:
    """Sets `keys` to the list that each row of the piece belongs in, or to a negative number."""
    for row in range(u64(piece.first), u64(piece.last)):
        found = -1 if arc[row] == NONE else arcs[arc[row] >> 1] ^ (arc[row] & 1)
        keys[row], downward[row] = found if directed else found & ~1, found & 1


@kernel
def _fill(piece: Piece, given: _Given, stream: int, lists: Lists) -> None:
    """Writes and sorts a stream's lists for a piece of the edges, and adds them to the signatures."""
    start, bits = lists.start[stream], given.period_bits
    for at in range(u64(start[2 * piece.first]), u64(start[2 * piece.last])):
        row = given.order[u64(i64(at) - start[0])]
        lists.time[at], lists.origin[at] = given.time[row], 2 * i64(row) + given.downward[row]
    for edge in range(piece.first, piece.last):
        signature = lists.signature[u64(edge)]
        for at in range(u64(start[u64(2 * edge)]), u64(start[u64(2 * edge + 2)])):
            signature |= 1 << (lists.time[at] >> bits & 63) | 1 << (
                lists.time[at] + lists.window >> bits & 63
            )
        lists.signature[u64(edge)] = signature
        for arc in range(u64(2 * edge), u64(2 * edge + 2)):
            _sort(lists.time, lists.origin, start[arc], start[arc + u64(1)])


@inline
def _sort(time: Array, origin: Array, begin: int, end: int) -> None:
    """Shell's sort of both by time, since numba's own allocates. Most lists are short or in order."""
    gap = 0
    for at in range(begin + 1, end):
        gap = end - begin if time[u64(at)] < time[u64(at - 1)] else gap
    while gap > 1:
        gap = gap // 3 + 1
        for last in range(begin + gap, end):
            value, other, at = time[u64(last)], origin[u64(last)], last
            while at - gap >= begin and time[u64(at - gap)] > value:
                time[u64(at)], origin[u64(at)] = time[u64(at - gap)], origin[u64(at - gap)]
                at -= gap
            time[u64(at)], origin[u64(at)] = value, other
