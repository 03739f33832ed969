"""Instances inside and touching each set, for any motif, from batches of rows.

An instance with j nodes in a set is overcounted j - 1 times by the sum of the nodes' instances: once for
each node but the one that goes deepest. So only instances with two or more nodes in a set matter.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from quarkdec.engine.prepare.units import Bases
from quarkdec.engine.runtime.compiler import Array, inline, kernel, u32, u64
from quarkdec.engine.runtime.threads import Threads
from quarkdec.engine.scoring.credits import Credited, Credits, new_credits
from quarkdec.engine.scoring.nested_sets import NestedSets
from quarkdec.engine.scoring.places import Places, branches_of, depth_in, places_in

_BITS = 63

NodeConsumer = Callable[[Array, Array | None, int], None]  # rows of nodes, any amounts, the thread's number
NodeBatches = Callable[[NodeConsumer], object]  # hands all instances over, from several threads


class _Shortcut(NamedTuple):
    """The largest branch often holds most instances, and few have two nodes in any other."""

    top: int  # of the largest branch
    depth: Array  # by node, in that branch
    signature: Array  # by node: a bit for each other branch. Branches share bits


def credit_rows(nodes: int, batches: NodeBatches, sets: NestedSets, threads: Threads) -> Credited:
    places, shortcut = places_in(sets, nodes), _shortcut(sets, nodes)
    of_node = np.zeros((threads.count, nodes), np.int64)
    credits = [new_credits(sets) for _ in range(threads.count)]
    batches(lambda rows, amounts, at: _credit(rows, amounts, places, shortcut, of_node[at], credits[at]))
    return Credited(of_node.sum(axis=0), credits)


def nodes_of_rows(rows: Array, bases: Bases, size: int) -> Array:
    """Rows of `size` nodes, from rows of units that cover their instances."""
    united = np.empty(len(rows) * size + 1, np.uint32)  # the kernel writes one cell ahead
    _unite(rows, bases.nodes, bases.width, united)
    return united[:-1].reshape(-1, size)


@kernel
def _unite(table: Array, nodes: Array, width: int, united: Array) -> None:
    """Writes the different nodes of each row's units to `united`, end to end. `nodes` is [corner, base]."""
    count = 0
    for row in range(u64(len(table))):
        first = count
        for slot in range(table.shape[1]):
            base = table[row, slot] if width == 1 else u32(table[row, slot] // u32(width))
            for column in range(len(nodes)):
                node, fresh = nodes[column, base], True
                for earlier in range(u64(first), u64(count)):
                    fresh &= united[earlier] != node
                united[u64(count)] = node
                count += fresh


def _shortcut(sets: NestedSets, nodes: int) -> _Shortcut:
    depth, signature = np.full(nodes, -1, np.int32), np.zeros(nodes, np.int64)
    top = int(np.diff(sets.start).argmax()) if len(sets.node) else -1
    largest = sets.top == top
    depth[sets.node[largest]] = sets.depth[largest]
    np.bitwise_or.at(
        signature, sets.node[~largest], np.left_shift(1, sets.top[~largest] % _BITS, dtype=np.int64)
    )
    return _Shortcut(top, depth, signature)


@kernel
def _credit(
    rows: Array, amounts: Array | None, places: Places, shortcut: _Shortcut, of_node: Array, credits: Credits
) -> None:
    """Adds rows of nodes to `of_node`, and to the credits of the deepest sets that hold their nodes."""
    (_, depth, signature), (inside, overcount, counted) = shortcut, credits
    for row in range(u64(len(rows))):
        amount, count = _amount_and_count(amounts, row)
        lowest = deepest = depth[rows[row, 0]]
        branches, shared = signature[rows[row, 0]], 0
        of_node[rows[row, 0]] += amount
        for column in range(1, rows.shape[1]):
            node = rows[row, column]
            of_node[node] += amount
            overcount[min(deepest, depth[node])] += amount
            lowest, deepest = min(lowest, depth[node]), max(deepest, depth[node])
            shared |= branches & signature[node]
            branches |= signature[node]
        inside[lowest] += amount
        if count:
            counted[lowest] += 1
        if shared:
            _credit_elsewhere(rows[row], (amount, count), places, shortcut, shared, credits)


@inline
def _amount_and_count(amounts: Array | None, row: int) -> tuple[int, int]:
    """What a row adds to the first two counts, and to the third."""
    if amounts is None:
        return 1, 0
    return amounts[row], 1


@inline
def _credit_elsewhere(
    row: Array, added: tuple[int, int], places: Places, shortcut: _Shortcut, shared: int, credits: Credits
) -> None:
    """Visits the branches of each node but the one in most, which is met from the others."""
    (inside, overcount, counted), (amount, count), hub = credits, added, row[0]
    for node in row:
        hub = node if branches_of(places, node) > branches_of(places, hub) else hub
    for node in row:
        if node == hub or not shortcut.signature[node] & shared:
            continue
        for of_node in places.depth[places.start[node] : places.start[node + 1]]:
            top = places.top[of_node]
            bit = shared & 1 << u32(top) % _BITS
            if top == shortcut.top or not bit:
                continue
            lowest, of_hub, leads = of_node, -1, True
            for other in row:
                if other != node and leads:
                    depth = depth_in(places, other, top) if shortcut.signature[other] & bit else -1
                    lowest, of_hub = min(lowest, depth), depth if other == hub else of_hub
                    leads = other == hub or depth < of_node or (depth == of_node and other < node)
            overcount[min(of_node, of_hub) if leads else of_node] += amount
            inside[lowest if leads else -1] += amount
            if count:
                counted[lowest if leads else -1] += 1
