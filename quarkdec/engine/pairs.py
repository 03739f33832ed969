"""From edge rows to a simple graph: each joined pair of nodes once, with the arcs that join it."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.arrays import NONE, seek
from quarkdec.engine.budget import check_count
from quarkdec.engine.jit import Array, inline, kernel, u32, u64
from quarkdec.engine.team import Team, cut

ABSENT, PRESENT, FIRST_LABEL = 0, 1, 2  # the states of an arc; a motif's labels count up from the last
STATES = 16


class Pairs(NamedTuple):
    """Node a is joined to the higher nodes high[start[a]:start[a + 1]], which ascend."""

    start: Array
    high: Array
    forward: Array  # the state of the arc from the lower node to the higher
    backward: Array


@inline
def code_of(pairs: Pairs, pair: int) -> int:
    """Both states of a pair in one byte, as seen from its lower node."""
    return u32(pairs.forward[pair] * STATES + pairs.backward[pair])


@inline
def upcoming(pairs: Pairs, pair: int) -> int:
    """The higher node of a pair some way ahead, whose data is worth prefetching."""
    return pairs.high[u64(min(pair + 32, len(pairs.high) - 1))]


FLIPPED = np.arange(STATES**2, dtype=np.uint8).reshape(STATES, STATES).T.flatten()  # from the other end


class _Packing(NamedTuple):
    """A row sorts as one integer: lower node, higher node, direction, row number.

    The top bits of the lower node, which may not fit, choose a bucket instead.
    """

    low_bits: int
    high_bits: int
    row_bits: int


def join_pairs(source: Array, target: Array, nodes: int, directed: bool, team: Team) -> tuple[Pairs, Array]:
    """The pairs, and each row's arc: 2 * pair, plus 1 if it runs backward, or NONE for a self-loop."""
    rows = len(source)
    check_count(rows, "edges")
    check_count(nodes, "nodes")
    high_bits, row_bits = nodes.bit_length(), rows.bit_length()
    bucket_bits = min((rows >> 16).bit_length(), 10, high_bits)  # buckets that fit a cache sort faster
    packing = _Packing(min(high_bits - bucket_bits, 62 - high_bits - row_bits), high_bits, row_bits)
    keys, edges = _bucket(_read_only(source), _read_only(target), nodes, directed, packing, team)
    buckets, threads = len(edges) - 1, team.sharers(rows)

    def sort(bucket: int, _: int) -> int:
        part = keys[edges[bucket] : edges[bucket + 1]]
        part.sort()
        return _count_pairs(part, row_bits)

    before = np.cumsum([0, *team.share(sort, buckets, threads)]).tolist()
    count = before[-1]
    forward = np.zeros(count, np.uint8)
    backward = np.zeros(count, np.uint8) if directed else forward
    pairs = Pairs(np.zeros(nodes + 1, np.uint32), np.empty(count, np.uint32), forward, backward)
    arcs = np.full(rows, NONE, np.uint32)
    team.share(
        lambda b, _: _unpack(keys[edges[b] : edges[b + 1]], b, before[b], packing, pairs, arcs),
        buckets,
        threads,
    )
    np.cumsum(pairs.start, dtype=np.uint32, out=pairs.start)
    return pairs, arcs


def _read_only(ids: Array) -> Array:
    """numba would compile once more for writable arrays."""
    view = np.ascontiguousarray(ids, np.int32).view()
    view.flags.writeable = False
    return view


def _bucket(
    source: Array, target: Array, nodes: int, directed: bool, packing: _Packing, team: Team
) -> tuple[Array, list[int]]:
    threads = team.sharers(len(source))
    cuts = cut(len(source), 4 * threads)
    cursors = np.zeros((len(cuts) - 1, (nodes >> packing.low_bits) + 1), np.int64)

    def sweep(keys: Array) -> None:
        team.share(
            lambda p, _: _pack(cuts[p], cuts[p + 1], source, target, directed, packing, cursors[p], keys),
            len(cursors),
            threads,
        )

    sweep(np.empty(0, np.int64))
    edges = np.cumsum(np.r_[0, cursors.sum(axis=0)])
    cursors[:] = edges[:-1] + cursors.cumsum(axis=0) - cursors
    keys = np.empty(edges[-1], np.int64)
    sweep(keys)
    return keys, edges.tolist()


@kernel
def _pack(
    first: int,
    last: int,
    source: Array,
    target: Array,
    directed: bool,
    packing: _Packing,
    cursor: Array,
    keys: Array,
) -> None:
    """Advances each row's bucket cursor, and writes its key there if `keys` has room."""
    for row in range(first, last):
        low, high = min(source[row], target[row]), max(source[row], target[row])
        if low != high:
            bucket = low >> packing.low_bits
            if len(keys):
                pair = (low - (bucket << packing.low_bits)) << packing.high_bits | high
                arc = 2 * pair + (directed & (source[row] == high))
                keys[cursor[bucket]] = arc << packing.row_bits | row
            cursor[bucket] += 1


@kernel
def _count_pairs(keys: Array, row_bits: int) -> int:
    count = min(len(keys), 1)
    for i in range(1, len(keys)):
        count += (keys[i] ^ keys[i - 1]) >> (row_bits + 1) != 0
    return count


@kernel
def _unpack(keys: Array, bucket: int, before: int, packing: _Packing, pairs: Pairs, arcs: Array) -> None:
    pair, previous = before - 1, -1
    for key in keys:
        ends, reverse = key >> (packing.row_bits + 1), key >> packing.row_bits & 1
        pair += ends != previous
        pairs.start[(bucket << packing.low_bits) + (ends >> packing.high_bits) + 1] += ends != previous
        previous = ends
        pairs.high[pair] = ends & ((1 << packing.high_bits) - 1)
        pairs.forward[pair] |= 1 - reverse
        pairs.backward[pair] |= reverse
        arcs[key & ((1 << packing.row_bits) - 1)] = 2 * pair + reverse


def find_pairs(pairs: Pairs, one: Array, other: Array) -> Array:
    """The position of each of these pairs, all of which exist."""
    found = np.empty(len(one), np.uint32)
    _find(pairs, np.minimum(one, other).astype(np.uint32), np.maximum(one, other).astype(np.uint32), found)
    return found


@kernel
def _find(pairs: Pairs, low: Array, high: Array, found: Array) -> None:
    for i in range(len(low)):
        found[i] = seek(pairs.high, pairs.start[low[i]], pairs.start[low[i] + 1], high[i])
