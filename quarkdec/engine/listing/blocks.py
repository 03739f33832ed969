"""Lists blocks: n wedges between two nodes, which stand for (n choose 2) instances.

A block is a head row (n, n), and then a row for each wedge with its two units.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.collector import Collector, Consumer, collectors, flush, should_end
from quarkdec.engine.prepare.wedges import Wedges
from quarkdec.engine.runtime.arrays import counters
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64
from quarkdec.engine.runtime.intrinsics import prefetch
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, Threads, stopped

SIZE, LIVING = 0, 1  # the cells of a head; the peeling keeps the living wedges first


class _Scratch(NamedTuple):
    cursor: Array  # by far end: its wedges, and then where the next is written
    ends: Array


def list_blocks(wedges: Wedges, consume: Consumer, run: Run, step: str) -> None:
    """Every batch holds whole blocks."""
    start, bounds = wedges.candidates.start, _bounds(wedges)
    # A node's wedges end in different entries of one list, and two or more share a head.
    at_once = 3 * int((start[:, -1] - start[:, 0]).max()) + 2
    with collectors(consume, 2, run, at_once) as each:
        scratch = [(collector, _new_scratch(len(bounds) - 1)) for collector in each]
        run.reporting(step).split(_list, bounds, wedges, work=64 * int(bounds[-1]), scratch=scratch)


def tally_positions(wedges: Wedges, threads: Threads) -> Array:
    """[node, position]: a node's instances. Positions that can trade places share theirs out in any way."""
    bounds = _bounds(wedges)
    scratch = threads.scratch(
        lambda: (counters((len(bounds) - 1, 4), np.int64), _new_scratch(len(bounds) - 1))
    )
    threads.split(_tally, bounds, wedges, work=64 * int(bounds[-1]), scratch=scratch)
    return np.sum([counts for counts, _ in scratch], axis=0)


@inline
def choose_two(count: int) -> int:
    return count * (count - 1) >> 1


@kernel
def instances_in(table: Array) -> int:
    """The number of instances that a table of blocks stands for."""
    head = count = 0
    while head < len(table):
        size = i64(table[head, SIZE])
        head, count = head + 1 + size, count + choose_two(size)
    return count


def _bounds(wedges: Wedges) -> Array:
    return np.sum(wedges.candidates.start - wedges.candidates.start[:, :1], axis=0)


def _new_scratch(nodes: int) -> _Scratch:
    return _Scratch(counters(nodes, np.int64), np.empty(nodes + 1, np.uint32))


@kernel
def _tally(piece: Piece, wedges: Wedges, counts: Array, scratch: _Scratch) -> None:
    """Adds the instances of the blocks that start at the piece's nodes to `counts[node, position]`."""
    (start, node, _), (size, ends) = wedges.candidates, scratch
    for u in range(piece.first, piece.last):
        for kind in range(0 if stopped(piece) else len(wedges.lists)):
            count, position = _count(wedges, u, kind, scratch), wedges.positions[kind]
            out, onward = start[wedges.lists[kind, 0]], start[wedges.lists[kind, 1]]
            limit = u if wedges.ranked else len(size)
            for v in node[out[u] : out[u + 1]]:
                for w in node[onward[v] : onward[v + 1] if v < limit else 0]:
                    if w >= limit:
                        break
                    counts[v, position[1]] += max(size[w] - 1, 0)
            for w in ends[:count]:
                pairs, size[w] = choose_two(size[w]), 0
                counts[u, position[0]] += pairs
                counts[w, position[2]] += pairs


@kernel
def _list(piece: Piece, wedges: Wedges, collector: Collector, scratch: _Scratch) -> None:
    """Writes the blocks that start at the piece's nodes to the collector."""
    rows, (cursor, ends), filled = collector.rows, scratch, 0
    for u in range(piece.first, piece.last):
        if should_end(piece, collector):
            return
        for kind in range(len(wedges.lists)):
            count, before = _count(wedges, u, kind, scratch), filled
            for w in ends[:count]:
                size, cursor[w] = cursor[w], 0
                if size > 1:
                    rows[u64(filled + SIZE)] = rows[u64(filled + LIVING)] = size
                    cursor[w] = filled + 2
                    filled += 2 + 2 * size
            if filled > before:
                _write(wedges, u, kind, cursor, rows)
                for w in ends[:count]:
                    cursor[w] = 0
            if filled >= collector.full:
                filled = flush(collector, filled)
    flush(collector, filled)


@inline
def _count(wedges: Wedges, u: int, kind: int, scratch: _Scratch) -> int:
    """Counts u's wedges by their far ends, and returns how many those are."""
    (start, node, _), (cursor, ends), count = wedges.candidates, scratch, 0
    out, onward = start[wedges.lists[kind, 0]], start[wedges.lists[kind, 1]]
    limit = u if wedges.ranked else len(cursor)
    for at_v in range(out[u], out[u + 1]):
        v = node[u64(at_v)]
        if v >= limit:
            break
        prefetch(node, onward[node[u64(min(at_v + 4, out[u + 1] - 1))]])
        for w in node[onward[v] : onward[v + 1]]:
            if w >= limit:
                break
            ends[u64(count)] = w
            count += (cursor[w] == 0) & (w != u)
            cursor[w] += w != u
    return count


@inline
def _write(wedges: Wedges, u: int, kind: int, cursor: Array, rows: Array) -> None:
    """Writes the wedges whose far end has a block."""
    (start, node, edge), near, far = wedges.candidates, wedges.variants[kind, 0], wedges.variants[kind, 1]
    out, onward = start[wedges.lists[kind, 0]], start[wedges.lists[kind, 1]]
    limit = u if wedges.ranked else len(cursor)
    for at_v in range(out[u], out[u + 1]):
        v, first = node[u64(at_v)], edge[u64(at_v)] * wedges.width + near
        if v >= limit:
            break
        for at_w in range(u64(onward[v]), u64(onward[v + 1])):
            w = node[at_w]
            if w >= limit:
                break
            place = cursor[w]
            if place:
                rows[u64(place)], rows[u64(place + 1)] = first, edge[at_w] * wedges.width + far
                cursor[w] = place + 2
