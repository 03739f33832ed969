"""Intersects two nodes' edges by marking those of the first: the inner loop of every search for cliques."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.arrays import counters
from quarkdec.engine.runtime.compiler import Array, inline, u32
from quarkdec.engine.runtime.intrinsics import prefetch


class Marks(NamedTuple):
    mark: Array  # by node
    found: Array


def new_marks(graph: Oriented) -> Marks:
    widest = int(np.diff(graph.start).max(initial=0))
    found = np.empty(widest + 1, np.uint32)  # at most one node's edges, and a cell for a rejected one
    return Marks(counters(len(graph.classes), np.uint32), found)


@inline
def mark_edges(graph: Oriented, u: int, mark: Array) -> None:
    """Afterwards mark[w] - 1 is the edge uw if it is one of u's edges. Nodes must come in ascending order."""
    for uw in range(graph.start[u], graph.start[u + 1]):
        mark[graph.head[uw]] = uw + 1


@inline
def closing_edges(graph: Oriented, uv: int, mark: Array, stale: int, found: Array) -> int:
    """Collects v's edges to nodes marked above `stale`. It has no branch to mispredict."""
    _prefetch_later_lists(graph, uv)
    count, v = u32(0), graph.head[uv]
    for vw in range(graph.start[v], graph.start[v + 1]):
        found[count] = vw
        count = u32(count + (mark[graph.head[vw]] > stale))
    return count


@inline
def _prefetch_later_lists(graph: Oriented, uv: int) -> None:
    """Edges come in ascending order. In a large graph, each leads to a list that is in no cache."""
    last = u32(len(graph.head) - 1)
    prefetch(graph.start, graph.head[min(u32(uv + 48), last)])
    first = graph.start[graph.head[min(u32(uv + 6), last)]]
    for line in range(4):
        prefetch(graph.head, first + 16 * line)
    prefetch(graph.code, first)
