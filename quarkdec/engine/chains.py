"""Nested node sets, arranged so that one scan of the outermost scores them all.

A chain is a quark, its largest child, that child's largest, and so on: consecutive ids. A unit lies in
O(log n) chains. Whatever has all its nodes in a chain is credited to the deepest quark that holds it,
and sums from the inside out then give every quark's total.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.arrays import owners
from quarkdec.engine.forest import Forest
from quarkdec.engine.jit import Array, inline, kernel


class Chains(NamedTuple):
    """The chain that begins at set s has the entries start[s] to start[s + 1], one for each of its nodes."""

    start: Array
    node: Array
    depth: Array  # the deepest set of the chain that holds the node
    top: Array  # the chain's first set


def separate_chains(start: Array, node: Array) -> Chains:
    """Unrelated sets, each a chain of its own."""
    own = owners(start).view(np.int32)
    return Chains(start, node, own, own)


def forest_chains(forest: Forest, nodes: int) -> Chains:
    ids = np.arange(len(forest.k))
    tops = np.flatnonzero((forest.parent < 0) | (forest.parent != ids - 1))
    entries = forest.start[tops + forest.descendants[tops] + 1] - forest.start[tops]
    room = int(np.minimum(entries, nodes).sum())
    chains = Chains(
        np.zeros(len(ids) + 1, np.int64), np.empty(room, np.uint32), *np.empty((2, room), np.int32)
    )
    place, attached = np.full(nodes, -1, np.int64), np.empty(len(ids), np.int32)
    count = _fill(tops, forest.parent, forest.descendants, forest.start, forest.node, place, attached, chains)
    return Chains(np.cumsum(chains.start), *(column[:count] for column in chains[1:]))


@kernel
def _fill(
    tops: Array,
    parent: Array,
    descendants: Array,
    start: Array,
    node: Array,
    place: Array,
    attached: Array,
    chains: Chains,
) -> int:
    count = 0
    for top in tops:
        first, on_chain = count, True
        for quark in range(top, top + descendants[top] + 1):
            attached[quark] = quark if on_chain else attached[parent[quark]]
            on_chain = on_chain and descendants[quark] > 0
            for member in node[start[quark] : start[quark + 1]]:
                if place[member] < first:
                    place[member] = count
                    chains.node[count], chains.depth[count], chains.top[count] = member, top, top
                    count += 1
                chains.depth[place[member]] = max(chains.depth[place[member]], attached[quark])
        chains.start[top + 1] = count - first
    return count


def sum_outward(chains: Chains, credited: Array) -> Array:
    """For each set, the sum of what is credited to it and to the deeper sets of its chain."""
    tops = np.flatnonzero(np.diff(chains.start))
    beyond = np.r_[tops, len(credited)][tops.searchsorted(np.arange(len(credited)), side="right")]
    sums = np.r_[0, np.cumsum(credited)]
    return sums[beyond] - sums[:-1]


def new_depths(nodes: int) -> Array:
    return np.full(nodes, -1, np.int32)


@inline
def enter(chains: Chains, entry: int, depth: Array) -> int:
    """Makes `depth` hold the entry's chain, and returns its top. A node is in it from that depth on.

    A thread must meet entries in ascending order, since earlier chains are never cleared.
    """
    top = chains.top[entry]
    if depth[chains.node[entry]] < top:
        for other in range(chains.start[top], chains.start[top + 1]):
            depth[chains.node[other]] = chains.depth[other]
    return top
