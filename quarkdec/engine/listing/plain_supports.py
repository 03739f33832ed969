"""Counts the triangles on each edge, where every triangle is one instance. No rows are written."""

import numpy as np

from quarkdec.engine.listing.passes import Tally, add_support
from quarkdec.engine.prepare.marks import Marks, closing_edges, mark_edges, new_marks
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.compiler import Array, kernel, u32
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, stopped


def plain_supports(graph: Oriented, run: Run) -> Array:
    """They end with a cell for the dummy unit. No edge has more triangles than there are nodes."""
    threads, tally = run.reporting("counting instances"), Tally(len(graph.head), run.threads.count)
    marks = [new_marks(graph) for _ in range(threads.count)]
    scratch = [
        (tally.counts_of(at), each, np.zeros(len(each.found), np.int32)) for at, each in enumerate(marks)
    ]
    threads.split(_count, graph.start, graph, tally.shared, work=8 * len(graph.head), scratch=scratch)
    return tally.merged()


@kernel
def _count(piece: Piece, graph: Oriented, shared: bool, support: Array, marks: Marks, own: Array) -> None:
    """Adds the triangles whose lowest node is in the piece to `support`. `own` is by edge of that node."""
    mark, found = marks
    for u in range(u32(piece.first), u32(piece.last)):
        begin, end = graph.start[u], graph.start[u + 1]
        if end - begin < 2:
            continue
        if stopped(piece):
            return
        mark_edges(graph, u, mark)
        for uv in range(begin, end):
            count = closing_edges(graph, uv, mark, begin, found)
            own[u32(uv - begin)] += count
            for i in range(count):
                own[u32(mark[graph.head[found[i]]] - 1 - begin)] += 1
                add_support(support, found[i], 1, shared)
        for uv in range(begin, end):
            add_support(support, uv, own[u32(uv - begin)], shared)
            own[u32(uv - begin)] = 0
