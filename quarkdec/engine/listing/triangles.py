"""Triangle motifs: lists each triangle once, from its lowest node, and tests it by table."""

from quarkdec.engine.listing.collector import Collector, flush, should_end
from quarkdec.engine.listing.masks import Masks, fitting_edge, remaining
from quarkdec.engine.prepare.marks import Marks, closing_edges, mark_edges, new_marks
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.compiler import Array, inline, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import lowest_bit
from quarkdec.engine.runtime.threads import Piece, Threads

Triple = tuple[int, int, int]


def list_triangles(graph: Oriented, masks: Masks, collectors: list[Collector], threads: Threads) -> None:
    scratch = [(collector, new_marks(graph)) for collector in collectors]
    threads.split(_list, graph.start, graph, masks, work=8 * len(graph.head), scratch=scratch)


@inline
def fitting_apex(graph: Oriented, masks: Masks, w: int, uw: int, vw: int) -> int:
    """The mappings that fit a triangle's highest node."""
    return masks.corner[2, graph.classes[w]] & masks.side[1, graph.code[uw]] & masks.side[2, graph.code[vw]]


@inline
def write_row(masks: Masks, fitting: int, nodes: Triple, edges: Triple, rows: Array, filled: int) -> None:
    """Writes the units of the lowest mapping that fits."""
    mapping = lowest_bit(fitting)
    for slot in range(3):
        base = nodes[slot] if masks.unit_size == 1 else edges[slot]
        rows[u64(filled + slot)] = base * masks.width + masks.variant[u64(mapping), slot]


@kernel
def _list(piece: Piece, graph: Oriented, masks: Masks, collector: Collector, marks: Marks) -> None:
    """Writes a row of units to the collector for each instance whose lowest node is in the piece."""
    rows, (mark, found) = collector.rows, marks
    filled = 0
    for u in range(u32(piece.first), u32(piece.last)):
        begin, end = graph.start[u], graph.start[u + 1]
        if end - begin < 2:
            continue
        if should_end(piece, collector):
            return
        mark_edges(graph, u, mark)
        for uv in range(begin, end):
            v = graph.head[uv]
            possible = fitting_edge(graph, masks, u, v, uv)
            if not possible:
                continue
            for i in range(closing_edges(graph, uv, mark, begin, found)):
                vw = found[i]
                w = graph.head[vw]
                uw = u32(mark[w] - 1)
                if masks.plain:
                    rows[u64(filled)], rows[u64(filled + 1)], rows[u64(filled + 2)] = uv, uw, vw
                    filled += 3
                else:
                    fitting = possible & fitting_apex(graph, masks, w, uw, vw)
                    while fitting:
                        write_row(masks, fitting, (u32(u), v, w), (u32(uv), uw, vw), rows, filled)
                        filled += 3
                        fitting = remaining(masks, fitting)
                if filled >= collector.full:
                    filled = flush(collector, filled)
    flush(collector, filled)
