"""Instances inside and touching each set of a chain, for any motif, from rows of nodes.

An instance with j nodes in a set is overcounted j - 1 times by the sum of the nodes' instances: once for
each node but the one that goes deepest. So only instances with two or more nodes in a set matter.
"""

import numpy as np

from quarkdec.engine.chains import Chains, enter
from quarkdec.engine.incidence import Incidence
from quarkdec.engine.intrinsics import load, prefetch
from quarkdec.engine.jit import Array, i64, kernel, u32, u64
from quarkdec.engine.team import Team


def node_rows(table: Array, base_nodes: Array, width: int, size: int, team: Team) -> Array:
    """Turns rows of units, which must cover their instances, into rows of nodes."""
    rows = np.empty((len(table), size), np.uint32)
    scratch = team.each(
        lambda: (np.full(int(base_nodes.max(initial=0)) + 1, -1, np.int64), np.empty(32, np.uint32))
    )
    team.split(_unite, len(table), table, base_nodes, width, rows, scratch=scratch)
    return rows


@kernel
def _unite(
    first: int,
    last: int,
    table: Array,
    base_nodes: Array,
    width: int,
    rows: Array,
    seen_in: Array,
    found: Array,
) -> None:
    for row in range(u64(first), u64(last)):
        count = 0
        for slot in range(table.shape[1]):
            base = table[row, slot] if width == 1 else u32(table[row, slot] // u32(width))
            for column in range(len(base_nodes)):
                node = found[u64(count)] = base_nodes[column, base]
                count += seen_in[node] != i64(row)
                seen_in[node] = row
        for column in range(rows.shape[1]):
            rows[row, column] = found[column]


def split_largest(chains: Chains, nodes: int) -> tuple[Chains, Array, Array]:
    """The chains without the largest; each node's depth in that one; and for each node, a bit for each other.

    The largest chain often holds most instances, and one pass over the rows is then quicker than an index.
    Chains share bits, so nodes with no bit in common have no other chain in common.
    """
    sizes = np.diff(chains.start)
    depth, signature = np.full(nodes, -1, np.int32), np.zeros(nodes, np.int64)
    if not len(chains.node):
        return chains, depth, signature
    own = chains.top == sizes.argmax()
    depth[chains.node[own]] = chains.depth[own]
    sizes[sizes.argmax()] = 0
    others = Chains(np.r_[0, sizes.cumsum()], *(column[~own] for column in chains[1:]))
    np.bitwise_or.at(signature, others.node, np.left_shift(1, others.top % 63, dtype=np.int64))
    return others, depth, signature


@kernel
def count_in_largest(
    first: int,
    last: int,
    table: Array,
    depth: Array,
    signature: Array,
    elsewhere: Array,
    inside: Array,
    overcount: Array,
) -> None:
    """Also notes which rows may have two nodes in another chain. The last cell takes what is outside."""
    for row in range(u64(first), u64(last)):
        lowest = deepest = depth[table[row, 0]]
        chains, shared = signature[table[row, 0]], 0
        for column in range(1, table.shape[1]):
            node = table[row, column]
            overcount[min(deepest, depth[node])] += 1
            lowest, deepest = min(lowest, depth[node]), max(deepest, depth[node])
            shared |= chains & signature[node]
            chains |= signature[node]
        inside[lowest] += 1
        elsewhere[row] = shared != 0


@kernel
def count_by_node(
    first: int,
    last: int,
    chains: Chains,
    stored: Incidence,
    stop: Array,
    depth: Array,
    inside: Array,
    overcount: Array,
) -> None:
    """Visits the instances of each node of a chain but the busiest, whose own are met from the others."""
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
