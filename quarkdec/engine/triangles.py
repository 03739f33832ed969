"""Triangle motifs: lists each triangle once, from its lowest node, and tests it by table."""

import numpy as np

from quarkdec.engine.arrays import counters
from quarkdec.engine.intrinsics import lowest_bit, prefetch
from quarkdec.engine.jit import Array, inline, kernel, u32, u64
from quarkdec.engine.ordering import Oriented
from quarkdec.engine.sink import FULL, Sink, closed, flush, new_rows
from quarkdec.engine.team import Team
from quarkdec.engine.template import Masks, remaining

Triple = tuple[int, int, int]


def list_triangles(graph: Oriented, masks: Masks, sink: Sink, team: Team) -> None:
    scratch = team.each(lambda: (*new_marks(graph), new_rows()))
    team.split(_list, graph.start, graph, masks, sink, work=8 * len(graph.head), scratch=scratch)


def new_marks(graph: Oriented) -> tuple[Array, Array]:
    """Scratch for `mark_edges` and `closing_edges`."""
    widest = int(np.diff(graph.start).max(initial=0))
    return counters(len(graph.classes), np.uint32), np.empty(widest + 1, np.uint32)


@inline
def mark_edges(graph: Oriented, u: int, mark: Array) -> None:
    """Afterwards mark[w] - 1 is the edge uw if it is one of u's edges. Nodes must come in ascending order."""
    for uw in range(graph.start[u], graph.start[u + 1]):
        mark[graph.head[uw]] = uw + 1
        prefetch(graph.head, graph.start[graph.head[uw]])


@inline
def closing_edges(graph: Oriented, v: int, mark: Array, stale: int, found: Array) -> int:
    """Collects v's edges to nodes marked above `stale`. It has no branch to mispredict."""
    count = u32(0)
    for vw in range(graph.start[v], graph.start[v + 1]):
        found[count] = vw
        count = u32(count + (mark[graph.head[vw]] > stale))
    return count


@inline
def ways_from(graph: Oriented, masks: Masks, u: int, v: int, uv: int) -> int:
    """The ways that fit a clique's two lowest nodes."""
    return (
        masks.corner[0, graph.classes[u]] & masks.corner[1, graph.classes[v]] & masks.side[0, graph.code[uv]]
    )


@inline
def ways_through(graph: Oriented, masks: Masks, w: int, uw: int, vw: int) -> int:
    """The ways that fit a triangle's highest node."""
    return masks.corner[2, graph.classes[w]] & masks.side[1, graph.code[uw]] & masks.side[2, graph.code[vw]]


@inline
def write_row(masks: Masks, fitting: int, nodes: Triple, edges: Triple, rows: Array, filled: int) -> None:
    """Writes the units of the lowest way that fits."""
    way = lowest_bit(fitting)
    for slot in range(3):
        base = nodes[slot] if masks.unit_size == 1 else edges[slot]
        rows[u64(filled + slot)] = base * masks.width + masks.variant[u64(way), slot]


@kernel
def _list(
    first: int, last: int, graph: Oriented, masks: Masks, sink: Sink, mark: Array, found: Array, rows: Array
) -> None:
    filled = 0
    for u in range(u32(first), u32(last)):
        begin, end = graph.start[u], graph.start[u + 1]
        if end - begin < 2:
            continue
        if closed(sink):
            return
        mark_edges(graph, u, mark)
        for uv in range(begin, end):
            v = graph.head[uv]
            possible = ways_from(graph, masks, u, v, uv)
            if not possible:
                continue
            for i in range(closing_edges(graph, v, mark, begin, found)):
                vw = found[i]
                w = graph.head[vw]
                uw = u32(mark[w] - 1)
                fitting = possible & ways_through(graph, masks, w, uw, vw)
                while fitting:
                    write_row(masks, fitting, (u32(u), v, w), (u32(uv), uw, vw), rows, filled)
                    filled += 3
                    fitting = remaining(masks, fitting)
                if filled >= FULL:
                    filled = flush(sink, rows, filled)
    flush(sink, rows, filled)
