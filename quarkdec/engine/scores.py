"""The counts behind the scores of many node sets at once."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from quarkdec.engine.arrays import seek
from quarkdec.engine.chains import Chains, enter, new_depths, sum_outward
from quarkdec.engine.clique_counts import count_cliques, count_triangles, edge_weights, node_weights
from quarkdec.engine.incidence import Incidence, index
from quarkdec.engine.intrinsics import load
from quarkdec.engine.jit import Array, i64, kernel, u32
from quarkdec.engine.pairs import Pairs
from quarkdec.engine.search import Search
from quarkdec.engine.template import Slots, clique_masks
from quarkdec.engine.triangles import new_marks

_SEARCH_COST = 16  # of a binary search, in steps of a scan


class Counts(NamedTuple):
    """An entry for each set."""

    nodes: Array
    pairs: Array  # joined pairs inside
    inside: Array  # instances with all nodes inside
    cut: Array  # instances with some
    volume: Array  # instances' end points inside
    total_volume: int


def count_sets(search: Search, chains: Chains, of_face: Array | None = None) -> Counts:
    """`of_face`, if known, holds a clique motif's instances on each clique that is one node smaller."""
    team, sets, nodes = search.team, len(chains.start) - 1, search.bases(1)
    team.report("scoring")

    def scan(
        visit: Callable[..., None], sets_of: Chains, *arguments: Any, marks: bool = False
    ) -> list[Array]:
        """Runs a kernel that credits two counts to the sets."""
        scratch = team.each(
            lambda: (
                new_depths(nodes),
                *np.zeros((2, sets + 8), np.int64),
                *(new_marks(search.graph) if marks else ()),
            )
        )
        entries = len(sets_of.node)
        team.split(visit, entries, sets_of, *arguments, team.stop, work=16 * entries, scratch=scratch)
        return [sum_outward(chains, credited[:sets]) for credited in np.sum([own[1:3] for own in scratch], 0)]

    size, pairs = scan(_count_pairs, chains, search.pairs)
    ranked = chains._replace(node=search.renumbering.rank[chains.node])
    if search.is_clique:
        faces = Slots.plain(search.size, search.size - 1)
        of_face = search.tally(faces)[1] if of_face is None else of_face
        graph, masks = search.graph, clique_masks(search.templates, faces)
        if search.size == 3:
            of_edge = of_face
            inside, overcount = scan(count_triangles, ranked, graph, masks, of_edge, marks=True)
        else:
            of_edge = edge_weights(graph, search.triangles, of_face)
            inside, overcount = scan(
                count_cliques, ranked, graph, masks, of_edge, search.triangles, of_face, marks=True
            )
        of_node = node_weights(graph, of_edge, search.size)
    else:
        table = search.table(Slots.plain(search.size, 1), 8 * search.size)
        incidence, of_node = index(table, nodes, team)
        inside, overcount = scan(_count_instances, ranked, incidence)
    credited = np.zeros(sets, np.int64)
    np.add.at(credited, ranked.depth, of_node[ranked.node].astype(np.int64, copy=False))
    volume = sum_outward(chains, credited)
    return Counts(size, pairs, inside, volume - overcount - inside, volume, int(of_node.sum(dtype=np.int64)))


@kernel
def _count_pairs(
    first: int,
    last: int,
    chains: Chains,
    pairs: Pairs,
    stop: Array,
    depth: Array,
    nodes: Array,
    joined: Array,
) -> None:
    for entry in range(first, last):
        if load(stop, 0):
            return
        top, low = enter(chains, entry, depth), chains.node[entry]
        own, begin, end = depth[low], pairs.start[low], pairs.start[low + 1]
        nodes[own] += 1
        if end - begin > _SEARCH_COST * (chains.start[top + 1] - chains.start[top]):  # a hub in a small set
            for high in chains.node[chains.start[top] : chains.start[top + 1]]:
                place = seek(pairs.high, begin, end, high)
                joined[min(own, depth[high])] += place < end and pairs.high[place] == high
        else:
            for pair in range(begin, end):
                other = depth[pairs.high[pair]]
                joined[u32(max(min(own, other), top))] += other >= top


@kernel
def _count_instances(
    first: int,
    last: int,
    chains: Chains,
    stored: Incidence,
    stop: Array,
    depth: Array,
    inside: Array,
    overcount: Array,
) -> None:
    """Counts for any motif, from rows of nodes.

    An instance with j nodes in a set is overcounted j - 1 times: once for each node but the one that goes
    deepest. Only those with two or more matter, so the chain's busiest node need not be visited.
    """
    hub, entered = 0, -1
    for entry in range(first, last):
        if load(stop, 0):
            return
        top, node = enter(chains, entry, depth), chains.node[entry]
        if top != entered:
            hub, entered = i64(chains.node[chains.start[top]]), top
            for other in chains.node[chains.start[top] : chains.start[top + 1]]:
                if stored.start[other + 1] - stored.start[other] > stored.start[hub + 1] - stored.start[hub]:
                    hub = i64(other)
        if node == hub:
            continue
        for row in stored.instance[stored.start[node] : stored.start[node + 1]]:
            lowest, leads, has_hub = depth[node], True, False
            for other in stored.table[row]:
                lowest = min(lowest, depth[other])
                has_hub |= other == hub
                leads &= (other == hub) | ((depth[other], other) <= (depth[node], node))
            if not leads:
                overcount[depth[node]] += 1
                continue
            if has_hub:
                overcount[min(depth[node], depth[hub])] += 1
            if lowest >= top:
                inside[lowest] += 1
