"""Renumbers nodes from low degree to high and stores each useful pair at its lower end.

No node then has more than sqrt(2m) higher neighbours, which bounds the work of listing cliques.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.arrays import NONE, group
from quarkdec.engine.domains import Links, links_of, node_parts
from quarkdec.engine.intrinsics import prefetch
from quarkdec.engine.jit import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.pairs import FLIPPED, Pairs, code_of, upcoming
from quarkdec.engine.team import Team

BEYOND_CACHE = 1 << 19  # nodes, from which it pays to keep each connected component together


class Oriented(NamedTuple):
    """The edges of node u are start[u] to start[u + 1]; each leads to a higher node."""

    start: Array
    head: Array
    code: Array  # as seen from the lower node
    classes: Array


class Renumbering(NamedTuple):
    original: Array  # by new node id
    rank: Array  # by original node id
    edge: Array  # by pair; NONE for one that was dropped


def orient(
    pairs: Pairs, classes: Array, links: Links, domain: Array, degree: Array, team: Team
) -> tuple[Oriented, Renumbering]:
    nodes = len(degree)
    original = group(degree, int(degree.max(initial=0)) + 1)[1]
    if nodes >= BEYOND_CACHE:
        original = original[group(_components(pairs)[original], nodes)[1]]
    rank = np.empty(nodes, np.uint32)
    _invert(original, rank)

    cuts = node_parts(pairs, team)
    parts = len(cuts) - 1
    cursors = np.zeros((parts, nodes), np.uint32)
    edge = np.empty(len(pairs.high), np.uint32)
    team.share(
        lambda p, _: _choose_tails(cuts[p], cuts[p + 1], pairs, links, domain, rank, cursors[p], edge),
        parts,
        parts,
    )
    start = np.empty(nodes + 1, np.uint32)
    _lay_out(original, cursors, start)
    graph = Oriented(start, np.empty(start[-1], np.uint32), np.empty(start[-1], np.uint8), classes[original])
    team.share(lambda p, _: _place(cuts[p], cuts[p + 1], pairs, rank, cursors[p], edge, graph), parts, parts)
    return graph, Renumbering(original, rank, edge)


@kernel
def _invert(original: Array, rank: Array) -> None:
    for new, old in enumerate(original):
        rank[old] = new


@kernel
def _choose_tails(
    first: int, last: int, pairs: Pairs, links: Links, domain: Array, rank: Array, counts: Array, tail: Array
) -> None:
    for low in range(first, last):
        for pair in range(pairs.start[low], pairs.start[low + 1]):
            high = pairs.high[pair]
            prefetch(domain, upcoming(pairs, pair))
            if links_of(links, code_of(pairs, pair), domain[low], domain[high]):
                prefetch(rank, upcoming(pairs, pair))
                prefetch(counts, upcoming(pairs, pair))
                chosen = u32(low if rank[low] < rank[high] else high)
                tail[pair] = chosen
                counts[chosen] += 1
            else:
                tail[pair] = NONE


@kernel
def _lay_out(original: Array, cursors: Array, start: Array) -> None:
    """Turns each part's counts into the places where it writes, so the layout is the same for any parts."""
    total = 0
    for new, old in enumerate(original):
        start[new] = total
        for part in range(len(cursors)):
            total, cursors[part, old] = total + cursors[part, old], total
    start[-1] = total


@kernel
def _place(
    first: int, last: int, pairs: Pairs, rank: Array, cursor: Array, edge: Array, graph: Oriented
) -> None:
    """`edge` comes with each pair's tail and leaves with its place."""
    for low in range(first, last):
        for pair in range(pairs.start[low], pairs.start[low + 1]):
            tail = edge[pair]
            if tail != NONE:
                prefetch(rank, upcoming(pairs, pair))
                prefetch(cursor, upcoming(pairs, pair))
                soon = cursor[pairs.high[u64(min(pair + 12, len(edge) - 1))]]
                prefetch(graph.head, soon)
                prefetch(graph.code, soon)
                place, code = cursor[tail], code_of(pairs, pair)
                cursor[tail] = place + 1
                edge[pair] = place
                graph.head[place] = max(rank[low], rank[pairs.high[pair]])
                graph.code[place] = code if tail == low else FLIPPED[code]


def _components(pairs: Pairs) -> Array:
    """The lowest node of each node's connected component."""
    parent = np.arange(len(pairs.start) - 1, dtype=np.int32)
    _connect(pairs, parent)
    return parent


@kernel
def _connect(pairs: Pairs, parent: Array) -> None:
    for low in range(len(parent)):
        own = _root(parent, low)
        for pair in range(pairs.start[low], pairs.start[low + 1]):
            prefetch(parent, upcoming(pairs, pair))
            if parent[pairs.high[pair]] != own:
                other = _root(parent, i64(pairs.high[pair]))
                own, merged = min(own, other), max(own, other)
                parent[merged] = parent[pairs.high[pair]] = own
    for node in range(len(parent)):
        parent[node] = parent[parent[node]]


@inline
def _root(parent: Array, node: int) -> int:
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return node
