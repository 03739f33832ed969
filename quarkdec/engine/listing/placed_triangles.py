"""Timed or weighted triangles, where any triangle of the graph is a match: it needs no search by plan."""

from quarkdec.engine.listing.collector import Collector, flush, should_end
from quarkdec.engine.listing.matcher import Match, Matcher, new_match, write_instance
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.marks import Marks, closing_edges, mark_edges, new_marks
from quarkdec.engine.prepare.timing import Timing
from quarkdec.engine.problem import REFUSED
from quarkdec.engine.runtime.compiler import inline, kernel, u32
from quarkdec.engine.runtime.threads import Piece, Threads


def is_any_triangle(prepared: Prepared) -> bool:
    """A timed motif's events decide all else. A weighted one must take every pair."""
    template, *others = [each for each in prepared.templates if each.searched]
    if others or template.size != 3 or prepared.templates[0].joined.sum() != 6:
        return False
    any_pair = template.mappings == 1 and (template.takes[0, 1, 1:] != REFUSED).all()
    return bool(prepared.timing or (prepared.weighing and any_pair))


def list_placed(matcher: Matcher, collectors: list[Collector], threads: Threads) -> None:
    graph = matcher.graph
    scratch = [(collector, new_match(notes=collector.notes), new_marks(graph)) for collector in collectors]
    threads.split(_list, graph.start, matcher, work=16 * len(graph.head), scratch=scratch)


@kernel
def _list(piece: Piece, matcher: Matcher, collector: Collector, match: Match, marks: Marks) -> None:
    """Writes a row to the collector for each instance whose lowest node is in the piece."""
    graph, (mark, found), filled = matcher.graph, marks, 0
    for u in range(u32(piece.first), u32(piece.last)):
        mark_edges(graph, u, mark)
        for uv in range(graph.start[u], graph.start[u + 1]):
            if should_end(piece, collector):
                return
            v = graph.head[uv]
            match.node[0], match.node[1], match.edge[0, 1], match.edge[1, 0] = u, v, uv, uv
            if not _share_a_period(matcher.timing, uv, uv, uv):
                continue
            for i in range(closing_edges(graph, uv, mark, graph.start[u], found)):
                vw = found[i]
                uw = u32(mark[graph.head[vw]] - 1)
                if _share_a_period(matcher.timing, uv, uw, vw):
                    match.node[2] = graph.head[vw]
                    match.edge[0, 2], match.edge[2, 0], match.edge[1, 2], match.edge[2, 1] = uw, uw, vw, vw
                    filled = write_instance(matcher, 0, match, collector.rows, filled)
                    if filled >= collector.full:
                        filled = flush(collector, filled)
    flush(collector, filled)


@inline
def _share_a_period(timing: Timing | None, uv: int, uw: int, vw: int) -> bool:
    if timing is None:
        return True
    return timing.lists.signature[uv] & timing.lists.signature[uw] & timing.lists.signature[vw] != 0
