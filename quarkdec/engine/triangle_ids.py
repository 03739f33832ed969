"""Numbers all triangles of the graph, for use as units and as the faces of 4-cliques."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.arrays import owners
from quarkdec.engine.budget import Budget, check_count
from quarkdec.engine.intrinsics import load
from quarkdec.engine.jit import Array, i64, inline, kernel
from quarkdec.engine.ordering import Oriented
from quarkdec.engine.team import Team
from quarkdec.engine.triangles import closing_edges, mark_edges, new_marks


class Triangles(NamedTuple):
    """The triangles u < v < w on the edge uv are start[uv] to start[uv + 1]."""

    start: Array
    w: Array
    uw: Array
    vw: Array


def no_triangles() -> Triangles:
    return Triangles(*[np.empty(0, np.uint32)] * 4)


def number_triangles(graph: Oriented, team: Team, budget: Budget) -> Triangles:
    def sweep(triangles: Triangles) -> None:
        scratch = team.each(lambda: new_marks(graph))
        team.split(
            _visit, graph.start, graph, triangles, team.stop, work=8 * len(graph.head), scratch=scratch
        )

    start = np.zeros(len(graph.head) + 1, np.uint32)
    sweep(no_triangles()._replace(start=start))
    count = int(start.sum(dtype=np.int64))
    check_count(count, "triangles")
    budget.hold(start.nbytes + 12 * count, f"for {count:,} triangles")
    triangles = Triangles(np.cumsum(start, dtype=np.uint32, out=start), *np.empty((3, count), np.uint32))
    if count:
        sweep(triangles)
    return triangles


@kernel
def _visit(
    first: int, last: int, graph: Oriented, triangles: Triangles, stop: Array, mark: Array, found: Array
) -> None:
    """Writes the triangles if there is room for them, and else counts those on each edge."""
    for u in range(first, last):
        if load(stop, 0):
            return
        mark_edges(graph, u, mark)
        for uv in range(graph.start[u], graph.start[u + 1]):
            count = closing_edges(graph, graph.head[uv], mark, graph.start[u], found)
            if not len(triangles.w):
                triangles.start[uv + 1] = count
                continue
            for i in range(count):
                t, w = triangles.start[uv] + i, graph.head[found[i]]
                triangles.w[t], triangles.uw[t], triangles.vw[t] = w, mark[w] - 1, found[i]


@inline
def triangle_id(triangles: Triangles, uv: int, w: int) -> int:
    t = i64(triangles.start[uv])
    while triangles.w[t] != w:
        t += 1
    return t


def corners(graph: Oriented, triangles: Triangles) -> tuple[Array, Array, Array]:
    """The three nodes of each triangle."""
    counts = np.diff(triangles.start)
    return np.repeat(owners(graph.start), counts), np.repeat(graph.head, counts), triangles.w
