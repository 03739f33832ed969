"""The counts behind the scores of many node sets at once."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from quarkdec.engine.arrays import seek
from quarkdec.engine.chains import Chains, enter, new_depths, sum_outward
from quarkdec.engine.clique_counts import count_cliques, count_triangles, edge_weights, node_weights
from quarkdec.engine.incidence import count_units, index
from quarkdec.engine.instance_counts import count_by_node, count_in_largest, split_largest
from quarkdec.engine.intrinsics import load
from quarkdec.engine.jit import Array, kernel, u32
from quarkdec.engine.pairs import Pairs
from quarkdec.engine.search import Search
from quarkdec.engine.template import Slots, clique_masks
from quarkdec.engine.triangles import new_marks

_SEARCH_COST = 16  # of a binary search, in steps of a scan

Credits = tuple[Array, ...]  # two counts that a thread has credited to each set


class Counts(NamedTuple):
    """An entry for each set."""

    nodes: Array
    pairs: Array  # joined pairs inside
    inside: Array  # instances with all nodes inside
    cut: Array  # instances with some
    volume: Array  # instances' end points inside
    total_volume: int


def count_sets(
    search: Search, chains: Chains, of_face: Array | None = None, rows: Array | None = None
) -> Counts:
    """Lists what it needs, unless the caller has it.

    A clique needs `of_face`, its instances on each clique that is one node smaller. Any other motif needs
    `rows`, the nodes of each instance.
    """
    search.team.report("scoring")
    size, pairs = _totals(chains, _scan(search, _count_pairs, chains, search.pairs))
    ranked = chains._replace(node=search.renumbering.rank[chains.node])
    of_node, credits = (
        _of_cliques(search, ranked, of_face) if search.is_clique else _of_rows(search, ranked, rows)
    )
    inside, overcount = _totals(chains, credits)
    credited = np.zeros(len(size), np.int64)
    np.add.at(credited, ranked.depth, of_node[ranked.node].astype(np.int64, copy=False))
    volume = sum_outward(chains, credited)
    return Counts(size, pairs, inside, volume - overcount - inside, volume, int(of_node.sum(dtype=np.int64)))


def _of_cliques(search: Search, chains: Chains, of_face: Array | None) -> tuple[Array, list[Credits]]:
    faces = Slots.plain(search.size, search.size - 1)
    of_face = search.tally(faces)[1] if of_face is None else of_face
    graph, masks = search.graph, clique_masks(search.templates, faces)
    if search.size == 3:
        of_edge = of_face
        credits = _scan(search, count_triangles, chains, graph, masks, of_edge, marks=True)
    else:
        of_edge = edge_weights(graph, search.triangles, of_face)
        credits = _scan(
            search, count_cliques, chains, graph, masks, of_edge, search.triangles, of_face, marks=True
        )
    return node_weights(graph, of_edge, search.size), credits


def _of_rows(search: Search, chains: Chains, rows: Array | None) -> tuple[Array, list[Credits]]:
    team, nodes = search.team, search.bases(1)
    rows = search.table(Slots.plain(search.size, 1), 8 * search.size + 1) if rows is None else rows
    others, depth, signature = split_largest(chains, nodes)
    credits, elsewhere = team.each(lambda: _new_credits(chains)), np.empty(len(rows), bool)
    team.split(count_in_largest, len(rows), rows, depth, signature, elsewhere, scratch=credits)
    of_node = count_units(rows, nodes, team)
    incidence = index(rows[: _keep(rows, elsewhere)], nodes, team)[0]
    return of_node, credits + _scan(search, count_by_node, others, incidence)


def _new_credits(chains: Chains) -> Credits:
    return tuple(np.zeros((2, len(chains.start) + 8), np.int64))  # spare cells keep threads apart


def _scan(
    search: Search, visit: Callable[..., None], chains: Chains, *arguments: Any, marks: bool = False
) -> list[Credits]:
    """Runs a kernel over the chains' entries."""
    team, entries = search.team, len(chains.node)
    scratch = team.each(
        lambda: (
            new_depths(len(search.renumbering.rank)),
            *_new_credits(chains),
            *(new_marks(search.graph) if marks else ()),
        )
    )
    team.split(visit, entries, chains, *arguments, team.stop, work=16 * entries, scratch=scratch)
    return [own[1:3] for own in scratch]


def _totals(chains: Chains, credits: list[Credits]) -> list[Array]:
    return [sum_outward(chains, credited[: len(chains.start) - 1]) for credited in np.sum(credits, axis=0)]


@kernel
def _keep(rows: Array, wanted: Array) -> int:
    """Moves the wanted rows to the front, and counts them."""
    count = 0
    for row in range(len(rows)):
        if wanted[row]:
            for column in range(rows.shape[1]):
                rows[count, column] = rows[row, column]
            count += 1
    return count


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
