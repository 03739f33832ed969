"""Every node's neighbours in ascending order, for listings that must also look downward."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.compiler import Array, kernel
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece

_BYTES_PER_EDGE = 16
_PADDING = 8  # cells after the last list, so that any list can be read eight at a time


class Neighbours(NamedTuple):
    """Node u is joined to node[start[u]:start[u + 1]], by the edges at the same places."""

    start: Array
    node: Array
    edge: Array


def list_neighbours(graph: Oriented, run: Run) -> Neighbours:
    run.budget.hold(_BYTES_PER_EDGE * len(graph.head), "to list each node's neighbours")
    start = np.zeros(len(graph.start), np.uint32)
    _count(graph, start)
    around = Neighbours(start, np.empty(start[-1] + _PADDING, np.uint32), np.empty(start[-1], np.uint32))
    cursor = start[:-1].copy()
    # Each sweep appends in ascending order, so it runs on one thread and nothing needs sorting.
    run.threads.in_order(_add_lower, graph.start, graph, around, cursor)
    run.threads.in_order(_add_higher, start, around, cursor)
    return around


def largest_degree(around: Neighbours) -> int:
    return int(np.diff(around.start).max(initial=0))


@kernel
def _count(graph: Oriented, start: Array) -> None:
    """Turns `start` from zeros into the offsets of the nodes' lists."""
    for head in graph.head:
        start[head + 1] += 1
    for node in range(len(start) - 1):
        start[node + 1] += start[node] + graph.start[node + 1] - graph.start[node]


@kernel
def _add_lower(piece: Piece, graph: Oriented, around: Neighbours, cursor: Array) -> None:
    """Appends each node of the piece to its higher neighbours' lists, which end at `cursor`."""
    for tail in range(piece.first, piece.last):
        for edge in range(graph.start[tail], graph.start[tail + 1]):
            place = cursor[graph.head[edge]]
            around.node[place], around.edge[place] = tail, edge
            cursor[graph.head[edge]] = place + 1


@kernel
def _add_higher(piece: Piece, around: Neighbours, cursor: Array) -> None:
    """Appends each node of the piece to its lower neighbours' lists, which end at `cursor`."""
    for head in range(piece.first, piece.last):
        for lower in range(around.start[head], cursor[head]):
            place = cursor[around.node[lower]]
            around.node[place], around.edge[place] = head, around.edge[lower]
            cursor[around.node[lower]] = place + 1
