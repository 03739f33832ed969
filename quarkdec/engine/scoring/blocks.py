"""Instances inside and touching each set, from blocks.

Say a set holds m of a block's n middles. With no end in it, the overcount is (m choose 2); with one end,
m (n - 1); with both, (n choose 2) more, and then (m choose 2) instances lie inside.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.blocks import SIZE, choose_two
from quarkdec.engine.listing.collector import Batches
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.arrays import owners
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.runtime.threads import Threads
from quarkdec.engine.scoring.credits import Credited, Credits, new_credits
from quarkdec.engine.scoring.nested_sets import NestedSets
from quarkdec.engine.scoring.places import Places, branches_of, depth_in, places_in


class _Edges(NamedTuple):
    tail: Array
    head: Array
    width: int


class _Scratch(NamedTuple):
    of_node: Array
    middles: Array  # by set: how many of the block's middles go just that deep
    depths: Array  # the sets that have any


def credit_blocks(
    graph: Oriented, width: int, batches: Batches, sets: NestedSets, threads: Threads
) -> Credited:
    nodes, edges = len(graph.classes), _Edges(owners(graph.start), graph.head, width)
    places, credits = places_in(sets, nodes), [new_credits(sets) for _ in range(threads.count)]
    scratch = [
        _Scratch(np.zeros(nodes, np.int64), *np.zeros((2, len(sets.start)), np.int64)) for _ in credits
    ]
    batches(lambda table, thread: _credit(table, edges, places, credits[thread], scratch[thread]))
    return Credited(np.sum([each.of_node for each in scratch], axis=0), credits)


@kernel
def _credit(table: Array, edges: _Edges, places: Places, credits: Credits, scratch: _Scratch) -> None:
    """Adds a table of blocks to each node's instances in `scratch`, and to the sets' credits."""
    (inside, overcount, _), (of_node, middles, depths), head = credits, scratch, 0
    while head < len(table):
        size, count = i64(table[head, SIZE]), 0
        u = _common(edges, table[head + 1, 0], table[head + 2, 0])
        w = _common(edges, table[head + 1, 1], table[head + 2, 1])
        for row in range(u64(head + 1), u64(head + 1 + size)):
            edge = table[row, 0] if edges.width == 1 else u32(table[row, 0] // u32(edges.width))
            v = u32(edges.tail[edge] ^ edges.head[edge] ^ u)
            of_node[v] += size - 1
            for depth in places.depth[places.start[v] : places.start[v + 1]]:
                depths[u64(count)] = depth
                count += not middles[u32(depth)]
                middles[u32(depth)] += 1
        head += 1 + size

        if branches_of(places, u) > branches_of(places, w):
            u, w = w, u
        of_node[u] += choose_two(size)
        of_node[w] += choose_two(size)
        for depth in places.depth[places.start[u] : places.start[u + 1]]:
            overcount[min(depth, depth_in(places, w, places.top[depth]))] += choose_two(size)

        _sort_descending(depths[:count])
        top, held, of_u, of_w = -1, 0, -1, -1
        for depth in depths[:count]:
            if places.top[depth] != top:
                top, held = places.top[depth], 0
                of_u, of_w = depth_in(places, u, top), depth_in(places, w, top)
            more, middles[depth] = middles[depth], 0
            pairs, held = choose_two(held + more) - choose_two(held), held + more
            inside[min(depth, of_u, of_w)] += pairs
            overcount[depth] += pairs
            overcount[min(depth, max(of_u, of_w))] += more * (size - 1) - pairs


@inline
def _common(edges: _Edges, one: int, other: int) -> int:
    """The node at which two units meet."""
    one, other = u32(u32(one) // u32(edges.width)), u32(u32(other) // u32(edges.width))
    tail = edges.tail[one]
    return tail if tail == edges.tail[other] or tail == edges.head[other] else edges.head[one]


@inline
def _sort_descending(values: Array) -> None:
    """Shell's sort, since numba's own allocates."""
    gap = len(values)
    while gap > 1:
        gap = gap // 3 + 1
        for last in range(gap, len(values)):
            value, at = values[u64(last)], last
            while at >= gap and values[u64(at - gap)] < value:
                values[u64(at)] = values[u64(at - gap)]
                at -= gap
            values[u64(at)] = value
