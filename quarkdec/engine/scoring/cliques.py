"""Instances inside and touching each set, for triangles and 4-cliques.

Every part of a clique is a smaller clique whose number of instances is known. So inclusion and exclusion
gives the instances that touch a set from what lies inside it, and a hub's many others are never visited.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.cliques import closing_faces, fitting_face, fitting_top
from quarkdec.engine.listing.masks import Masks, fitting_edge, instances_in
from quarkdec.engine.listing.triangles import fitting_apex
from quarkdec.engine.prepare.marks import Marks, closing_edges, new_marks
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.prepare.triangle_ids import Triangles
from quarkdec.engine.runtime.compiler import Array, inline, kernel, u32
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, stopped
from quarkdec.engine.scoring.credits import Credited, Credits, scan
from quarkdec.engine.scoring.nested_sets import NestedSets, enter


class _Weighted(NamedTuple):
    """A graph with the number of instances on each of its parts."""

    graph: Oriented
    masks: Masks
    of_edge: Array
    triangles: Triangles
    of_triangle: Array  # for 4-cliques


def credit_cliques(
    graph: Oriented, triangles: Triangles, masks: Masks, of_face: Array, sets: NestedSets, run: Run
) -> Credited:
    """`of_face` has the instances on each clique that is one node smaller than the motif."""
    size = len(masks.corner)
    of_edge = of_face if size == 3 else _edge_weights(graph, triangles, of_face)
    weighted = _Weighted(graph, masks, of_edge, triangles, of_face)
    visit = _count_triangles if size == 3 else _count_cliques
    threads, work = run.reporting("scoring"), 16 * len(of_face)
    credits = scan(visit, sets, len(graph.classes), weighted, threads, work, lambda: (new_marks(graph),))
    once = run.portion is None or run.portion.holds(0)  # the workers' answers are added up
    return Credited(_node_weights(graph, of_edge, size) * once, credits)


def _edge_weights(graph: Oriented, triangles: Triangles, of_triangle: Array) -> Array:
    """The 4-cliques on each edge, each of which has two triangles there."""
    weight = np.zeros(len(graph.head), np.int64)
    _add_to_sides(triangles, of_triangle, weight)
    return weight // 2


@kernel
def _add_to_sides(triangles: Triangles, of_triangle: Array, weight: Array) -> None:
    """Adds each triangle's count to the `weight` of its three edges."""
    for uv in range(len(weight)):
        for t in range(triangles.start[uv], triangles.start[uv + 1]):
            weight[uv] += of_triangle[t]
            weight[triangles.uw[t]] += of_triangle[t]
            weight[triangles.vw[t]] += of_triangle[t]


def _node_weights(graph: Oriented, of_edge: Array, size: int) -> Array:
    """The cliques on each node, each of which has size - 1 edges there."""
    weight = np.zeros(len(graph.classes), np.int64)
    _add_to_ends(graph, of_edge, weight)
    return weight // (size - 1)


@kernel
def _add_to_ends(graph: Oriented, of_edge: Array, weight: Array) -> None:
    """Adds each edge's count to the `weight` of its two nodes."""
    for u in range(len(weight)):
        leaving = 0
        for uv in range(graph.start[u], graph.start[u + 1]):
            leaving += of_edge[uv]
            weight[graph.head[uv]] += of_edge[uv]
        weight[u] += leaving


@inline
def _mark_inside(graph: Oriented, u: int, of_edge: Array, depth: Array, top: int, mark: Array) -> None:
    """Marks u's edges that stay in the branch and hold an instance."""
    for uv in range(graph.start[u], graph.start[u + 1]):
        v = graph.head[uv]
        mark[v] = (uv + 1) * ((depth[v] >= top) & (of_edge[uv] > 0))


@inline
def _clear_marks(graph: Oriented, u: int, mark: Array) -> None:
    for uv in range(graph.start[u], graph.start[u + 1]):
        mark[graph.head[uv]] = 0


@kernel
def _count_triangles(
    piece: Piece, sets: NestedSets, weighted: _Weighted, depth: Array, credits: Credits, marks: Marks
) -> None:
    """Credits each edge and triangle of a branch to the deepest set that holds it, from its lowest node.

    The piece is of the sets' entries. `depth` and `marks` are scratch, by node.
    """
    graph, masks, of_edge = weighted.graph, weighted.masks, weighted.of_edge
    (inside, overcount, _), (mark, found) = credits, marks
    for entry in range(piece.first, piece.last):
        if stopped(piece):
            return
        top, u = enter(sets, entry, depth), sets.node[entry]
        _mark_inside(graph, u, of_edge, depth, top, mark)
        for uv in range(graph.start[u], graph.start[u + 1]):
            v = graph.head[uv]
            if not mark[v]:
                continue
            of_uv, possible, deepest = min(depth[u], depth[v]), fitting_edge(graph, masks, u, v, uv), 0
            for i in range(closing_edges(graph, uv, mark, 0, found) if possible else u32(0)):
                w = graph.head[found[i]]
                count = instances_in(
                    masks, possible & fitting_apex(graph, masks, w, u32(mark[w] - 1), found[i])
                )
                if depth[w] >= of_uv:
                    deepest += count
                else:
                    inside[depth[w]] += count
                    overcount[depth[w]] -= count
            inside[of_uv] += deepest
            overcount[of_uv] += of_edge[uv] - deepest
        _clear_marks(graph, u, mark)


@kernel
def _count_cliques(
    piece: Piece, sets: NestedSets, weighted: _Weighted, depth: Array, credits: Credits, marks: Marks
) -> None:
    """As `_count_triangles`, with one more term for the 4-cliques."""
    graph, masks, of_edge, triangles, of_triangle = weighted
    (inside, overcount, _), (mark, found) = credits, marks
    for entry in range(piece.first, piece.last):
        if stopped(piece):
            return
        top, u = enter(sets, entry, depth), sets.node[entry]
        _mark_inside(graph, u, of_edge, depth, top, mark)
        for uv in range(graph.start[u], graph.start[u + 1]):
            v = graph.head[uv]
            if not mark[v]:
                continue
            of_uv, on_edge = min(depth[u], depth[v]), fitting_edge(graph, masks, u, v, uv)
            overcount[of_uv] += of_edge[uv]
            for uvw in range(triangles.start[uv], triangles.start[uv + 1]):
                if not (mark[triangles.w[uvw]] and of_triangle[uvw]):
                    continue
                of_uvw, deepest = min(of_uv, depth[triangles.w[uvw]]), 0
                possible = on_edge & fitting_face(graph, triangles, masks, uvw)
                for i in range(closing_faces(triangles, triangles.vw[uvw], mark, 0, found)):
                    x = triangles.w[found[i]]
                    fitting = possible & fitting_top(graph, triangles, masks, u32(mark[x] - 1), found[i])
                    count = instances_in(masks, fitting)
                    if depth[x] >= of_uvw:
                        deepest += count
                    else:
                        inside[depth[x]] += count
                        overcount[depth[x]] += count
                inside[of_uvw] += deepest
                overcount[of_uvw] += deepest - of_triangle[uvw]
        _clear_marks(graph, u, mark)
