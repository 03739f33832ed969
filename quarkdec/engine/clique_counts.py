"""Instances inside and touching each set of a chain, for triangles and 4-cliques.

Every part of a clique is a smaller clique whose number of instances is known. So inclusion and exclusion
gives the instances that touch a set from what lies inside it, and a hub's many others are never visited.
"""

import numpy as np

from quarkdec.engine.chains import Chains, enter
from quarkdec.engine.cliques import closing_faces, ways_at_top, ways_on_face
from quarkdec.engine.intrinsics import load, prefetch
from quarkdec.engine.jit import Array, inline, kernel, u32
from quarkdec.engine.ordering import Oriented
from quarkdec.engine.template import Masks, instances_in
from quarkdec.engine.triangle_ids import Triangles
from quarkdec.engine.triangles import closing_edges, ways_from, ways_through


def edge_weights(graph: Oriented, triangles: Triangles, of_triangle: Array) -> Array:
    """The 4-cliques on each edge, each of which has two triangles there."""
    weight = np.zeros(len(graph.head), np.int64)
    _add_to_sides(triangles, of_triangle, weight)
    return weight // 2


@kernel
def _add_to_sides(triangles: Triangles, of_triangle: Array, weight: Array) -> None:
    for uv in range(len(weight)):
        for t in range(triangles.start[uv], triangles.start[uv + 1]):
            weight[uv] += of_triangle[t]
            weight[triangles.uw[t]] += of_triangle[t]
            weight[triangles.vw[t]] += of_triangle[t]


def node_weights(graph: Oriented, of_edge: Array, size: int) -> Array:
    """The cliques on each node, each of which has size - 1 edges there."""
    weight = np.zeros(len(graph.classes), np.int64)
    _add_to_ends(graph, of_edge, weight)
    return weight // (size - 1)


@kernel
def _add_to_ends(graph: Oriented, of_edge: Array, weight: Array) -> None:
    for u in range(len(weight)):
        own = 0
        for uv in range(graph.start[u], graph.start[u + 1]):
            own += of_edge[uv]
            weight[graph.head[uv]] += of_edge[uv]
        weight[u] += own


@inline
def _mark_inside(
    graph: Oriented, u: int, of_edge: Array, depth: Array, top: int, mark: Array, on: bool
) -> None:
    """Marks u's edges that stay in the chain and hold an instance, or clears them."""
    for uv in range(graph.start[u], graph.start[u + 1]):
        v = graph.head[uv]
        mark[v] = (uv + 1) * (on & (depth[v] >= top) & (of_edge[uv] > 0))
        if on:
            prefetch(graph.head, graph.start[v])


@kernel
def count_triangles(
    first: int,
    last: int,
    chains: Chains,
    graph: Oriented,
    masks: Masks,
    of_edge: Array,
    stop: Array,
    depth: Array,
    inside: Array,
    overcount: Array,
    mark: Array,
    found: Array,
) -> None:
    """`overcount` is what the sum of the nodes' instances exceeds the touching ones by."""
    for entry in range(first, last):
        if load(stop, 0):
            return
        top, u = enter(chains, entry, depth), chains.node[entry]
        _mark_inside(graph, u, of_edge, depth, top, mark, True)
        for uv in range(graph.start[u], graph.start[u + 1]):
            v = graph.head[uv]
            if not mark[v]:
                continue
            of_uv, possible, deepest = min(depth[u], depth[v]), ways_from(graph, masks, u, v, uv), 0
            for i in range(closing_edges(graph, v, mark, 0, found) if possible else u32(0)):
                w = graph.head[found[i]]
                count = instances_in(
                    masks, possible & ways_through(graph, masks, w, u32(mark[w] - 1), found[i])
                )
                if depth[w] >= of_uv:
                    deepest += count
                else:
                    inside[depth[w]] += count
                    overcount[depth[w]] -= count
            inside[of_uv] += deepest
            overcount[of_uv] += of_edge[uv] - deepest
        _mark_inside(graph, u, of_edge, depth, top, mark, False)


@kernel
def count_cliques(
    first: int,
    last: int,
    chains: Chains,
    graph: Oriented,
    masks: Masks,
    of_edge: Array,
    triangles: Triangles,
    of_triangle: Array,
    stop: Array,
    depth: Array,
    inside: Array,
    overcount: Array,
    mark: Array,
    found: Array,
) -> None:
    """As `count_triangles`, with one more term."""
    for entry in range(first, last):
        if load(stop, 0):
            return
        top, u = enter(chains, entry, depth), chains.node[entry]
        _mark_inside(graph, u, of_edge, depth, top, mark, True)
        for uv in range(graph.start[u], graph.start[u + 1]):
            v = graph.head[uv]
            if not mark[v]:
                continue
            of_uv, on_edge = min(depth[u], depth[v]), ways_from(graph, masks, u, v, uv)
            overcount[of_uv] += of_edge[uv]
            for uvw in range(triangles.start[uv], triangles.start[uv + 1]):
                if not (mark[triangles.w[uvw]] and of_triangle[uvw]):
                    continue
                of_uvw, deepest = min(of_uv, depth[triangles.w[uvw]]), 0
                possible = on_edge & ways_on_face(graph, triangles, masks, uvw)
                for i in range(closing_faces(triangles, triangles.vw[uvw], mark, 0, found)):
                    x = triangles.w[found[i]]
                    fitting = possible & ways_at_top(graph, triangles, masks, u32(mark[x] - 1), found[i])
                    count = instances_in(masks, fitting)
                    if depth[x] >= of_uvw:
                        deepest += count
                    else:
                        inside[depth[x]] += count
                        overcount[depth[x]] += count
                inside[of_uvw] += deepest
                overcount[of_uvw] += deepest - of_triangle[uvw]
        _mark_inside(graph, u, of_edge, depth, top, mark, False)
