"""Instances inside and touching each set, for any motif, from rows of nodes.

An instance with j nodes in a set is overcounted j - 1 times by the sum of the nodes' instances: once for
each node but the one that goes deepest. So only instances with two or more nodes in a set matter.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.passes import store
from quarkdec.engine.peeling.incidence import Incidence, count_units, index
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.units import base_nodes
from quarkdec.engine.problem import UnitLayout
from quarkdec.engine.runtime.compiler import Array, i64, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import prefetch
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, Threads, stopped
from quarkdec.engine.scoring.credits import Credits, new_credits, scan
from quarkdec.engine.scoring.nested_sets import NestedSets, enter


class _Distinct(NamedTuple):
    seen_in: Array  # by node: the last row that held it
    found: Array


def credit_rows(
    prepared: Prepared, sets: NestedSets, rows: Array | None, run: Run
) -> tuple[Array, list[Credits]]:
    """Each node's instances, and the credits of instances inside and of the overcount."""
    threads, nodes, size = run.threads, len(prepared.graph.classes), prepared.motif_size
    if rows is None:
        rows = store(replace(prepared, layout=UnitLayout.plain(size, 1)), 8 * size + 1, run)
    others, depth, signature = _split_largest(sets, nodes)
    scratch, elsewhere = threads.scratch(lambda: (new_credits(sets),)), np.empty(len(rows), bool)
    threads.split(_count_in_largest, len(rows), rows, depth, signature, elsewhere, scratch=scratch)
    of_node = count_units(rows, nodes, threads)
    incidence = index(rows[: _keep(rows, elsewhere)], nodes, threads)[0]
    return of_node, [credits for (credits,) in scratch] + scan(
        _count_by_node, others, nodes, incidence, threads
    )


def node_rows(table: Array, prepared: Prepared, threads: Threads) -> Array:
    """Turns rows of units, which must cover their instances, into rows of nodes."""
    rows, nodes = np.empty((len(table), prepared.motif_size), np.uint32), len(prepared.graph.classes)
    # `found` takes a motif's nodes and one ahead, and is padded apart for threads.
    scratch = threads.scratch(lambda: (_Distinct(np.full(nodes, -1, np.int64), np.empty(32, np.uint32)),))
    threads.split(
        _unite, len(table), table, base_nodes(prepared), prepared.layout.width, rows, scratch=scratch
    )
    return rows


@kernel
def _unite(piece: Piece, table: Array, nodes: Array, width: int, rows: Array, distinct: _Distinct) -> None:
    seen_in, found = distinct
    for row in range(u64(piece.first), u64(piece.last)):
        count = 0
        for slot in range(table.shape[1]):
            base = table[row, slot] if width == 1 else u32(table[row, slot] // u32(width))
            for column in range(len(nodes)):
                node = found[u64(count)] = nodes[column, base]
                count += seen_in[node] != i64(row)
                seen_in[node] = row
        for column in range(rows.shape[1]):
            rows[row, column] = found[column]


def _split_largest(sets: NestedSets, nodes: int) -> tuple[NestedSets, Array, Array]:
    """The branches without the largest; each node's depth in that one; and its bit for each other.

    The largest branch often holds most instances, and one pass over the rows is then quicker than an index.
    Branches share bits, so nodes with no bit in common have no other branch in common.
    """
    sizes = np.diff(sets.start)
    depth, signature = np.full(nodes, -1, np.int32), np.zeros(nodes, np.int64)
    if not len(sets.node):
        return sets, depth, signature
    own = sets.top == sizes.argmax()
    depth[sets.node[own]] = sets.depth[own]
    sizes[sizes.argmax()] = 0
    others = NestedSets(np.r_[0, sizes.cumsum()], *(column[~own] for column in sets[1:]))
    np.bitwise_or.at(signature, others.node, np.left_shift(1, others.top % 63, dtype=np.int64))
    return others, depth, signature


@kernel
def _count_in_largest(
    piece: Piece, table: Array, depth: Array, signature: Array, elsewhere: Array, credits: Credits
) -> None:
    """Also notes which rows may have two nodes in another branch."""
    inside, overcount = credits
    for row in range(u64(piece.first), u64(piece.last)):
        lowest = deepest = depth[table[row, 0]]
        branches, shared = signature[table[row, 0]], 0
        for column in range(1, table.shape[1]):
            node = table[row, column]
            overcount[min(deepest, depth[node])] += 1
            lowest, deepest = min(lowest, depth[node]), max(deepest, depth[node])
            shared |= branches & signature[node]
            branches |= signature[node]
        inside[lowest] += 1
        elsewhere[row] = shared != 0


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
def _count_by_node(piece: Piece, sets: NestedSets, stored: Incidence, depth: Array, credits: Credits) -> None:
    """Visits the instances of each node of a branch but the busiest, whose own are met from the others."""
    (inside, overcount), hub, entered = credits, 0, -1
    for entry in range(piece.first, piece.last):
        if stopped(piece):
            return
        top, node = enter(sets, entry, depth), sets.node[entry]
        if top != entered:
            hub, entered = i64(sets.node[sets.start[top]]), top
            for other in sets.node[sets.start[top] : sets.start[top + 1]]:
                if stored.start[other + 1] - stored.start[other] > stored.start[hub + 1] - stored.start[hub]:
                    hub = i64(other)
        if node == hub:
            continue
        rows = stored.instance[stored.start[node] : stored.start[node + 1]]
        for place, row in enumerate(rows):
            prefetch(stored.table, rows[min(place + 12, len(rows) - 1)] * stored.table.shape[1])
            lowest, leads, has_hub = depth[node], True, False
            for other in stored.table[row]:
                lowest = min(lowest, depth[other])
                has_hub |= other == hub
                leads &= (other == hub) | (i64(depth[other]) << 32 | other <= i64(depth[node]) << 32 | node)
            if not leads:
                overcount[depth[node]] += 1
                continue
            if has_hub:
                overcount[min(depth[node], depth[hub])] += 1
            if lowest >= top:
                inside[lowest] += 1
