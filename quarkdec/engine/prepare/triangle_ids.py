"""Numbers all triangles of the graph, for use as units and as the faces of 4-cliques."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.prepare.marks import Marks, closing_edges, mark_edges, new_marks
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.arrays import owners
from quarkdec.engine.runtime.budget import check_count
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel
from quarkdec.engine.runtime.intrinsics import equal_of_eight, lowest_bit
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, Threads, stopped


class Triangles(NamedTuple):
    """The triangles u < v < w on the edge uv are start[uv] to start[uv + 1]."""

    start: Array
    w: Array
    uw: Array
    vw: Array


def no_triangles() -> Triangles:
    return Triangles(*[np.empty(0, np.uint32)] * 4)


def number_triangles(graph: Oriented, run: Run) -> Triangles:
    def sweep(triangles: Triangles) -> None:
        scratch = run.threads.scratch(lambda: (new_marks(graph),))
        run.threads.split(_visit, graph.start, graph, triangles, work=8 * len(graph.head), scratch=scratch)

    start = np.zeros(len(graph.head) + 1, np.uint32)
    sweep(no_triangles()._replace(start=start))
    count = int(start.sum(dtype=np.int64))
    check_count(count, "triangles")
    run.budget.hold(start.nbytes + 12 * count, f"for {count:,} triangles")
    columns = np.empty((3, count + 8), np.uint32)  # so that `w` can be read eight at a time
    triangles = Triangles(np.cumsum(start, dtype=np.uint32, out=start), columns[0], *columns[1:, :count])
    if count:
        sweep(triangles)
    return triangles


@kernel
def _visit(piece: Piece, graph: Oriented, triangles: Triangles, marks: Marks) -> None:
    """Writes the triangles if there is room for them, and else counts those on each edge."""
    mark, found = marks
    for u in range(piece.first, piece.last):
        if stopped(piece):
            return
        mark_edges(graph, u, mark)
        for uv in range(graph.start[u], graph.start[u + 1]):
            count = closing_edges(graph, uv, mark, graph.start[u], found)
            if not len(triangles.uw):
                triangles.start[uv + 1] = count
                continue
            for i in range(count):
                t, w = triangles.start[uv] + i, graph.head[found[i]]
                triangles.w[t], triangles.uw[t], triangles.vw[t] = w, mark[w] - 1, found[i]


def has_triangle(graph: Oriented, threads: Threads) -> bool:
    scratch = threads.scratch(lambda: (new_marks(graph),))
    return any(threads.split(_any, graph.start, graph, work=8 * len(graph.head), scratch=scratch))


@kernel
def _any(piece: Piece, graph: Oriented, marks: Marks) -> bool:
    """Whether a node of the piece is the lowest of a triangle."""
    for u in range(piece.first, piece.last):
        mark_edges(graph, u, marks.mark)
        for uv in range(graph.start[u], graph.start[u + 1]):
            if closing_edges(graph, uv, marks.mark, graph.start[u], marks.found):
                return True
    return False


@inline
def triangle_id(triangles: Triangles, uv: int, w: int) -> int:
    """The triangle must exist."""
    t = i64(triangles.start[uv])
    while not equal_of_eight(triangles.w, t, w):
        t += 8
    return t + lowest_bit(equal_of_eight(triangles.w, t, w))


def corners(graph: Oriented, triangles: Triangles) -> tuple[Array, Array, Array]:
    """The three nodes of each triangle."""
    counts = np.diff(triangles.start)
    return (
        np.repeat(owners(graph.start), counts),
        np.repeat(graph.head, counts),
        triangles.w[: len(triangles.uw)],
    )
