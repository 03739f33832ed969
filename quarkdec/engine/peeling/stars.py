"""Removes edges whose plain triangles are found again, a star at a time.

A star is the edges that leave together from one lower node. In a near-clique that is most of the node's
edges, and one look along its neighbours' upward edges finds all their triangles, as in the listing.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.finder import Finder, lower_node, new_steps, write_sides
from quarkdec.engine.peeling.state import State, decrement, lower
from quarkdec.engine.peeling.turns import Turns, new_turns, take_turns
from quarkdec.engine.prepare.neighbours import largest_degree
from quarkdec.engine.runtime.arrays import counters
from quarkdec.engine.runtime.compiler import Array, i64, inline, u32, u64
from quarkdec.engine.runtime.intrinsics import load
from quarkdec.engine.runtime.resources import Run

_AT_ONCE = 128  # edges that take their turns together
_SMALL = 10  # a star with so many times fewer edges than its node is quicker edge by edge
_LIVING, _LEAVING = 1, 2


class Stars(NamedTuple):
    """As one thread sees them."""

    finder: Finder
    turns: Turns
    settled: Array  # by node: its upward edges before this one are not above the level
    leaving: Array
    mark: Array  # by node: what its edge to the star's node is, or 0
    lost: Array  # by node: the triangles that this edge loses
    members: Array
    steps: Array


def new_stars(finder: Finder, run: Run) -> list[Stars]:
    """What each thread needs."""
    graph, nodes = finder.graph, len(finder.end)
    shared = finder, new_turns(len(graph.head)), graph.start[:-1].copy()
    widest = largest_degree(finder.around)
    return [
        Stars(
            *shared,
            np.empty(_AT_ONCE + widest + 1, np.uint32),  # a batch not yet full, a star, and a cell ahead
            counters(nodes, np.uint8),
            counters(nodes, np.int32),
            np.empty(2 * widest + 2, np.uint32),  # two sides of each triangle on an edge, and a pair ahead
            new_steps(widest),
        )
        for _ in range(run.threads.count)
    ]


@inline
def remove_stars(stars: Stars | None, state: State, height: int) -> int:
    """Empties the stack from the bottom, which lets more of a node's edges reach the level together."""
    if stars is None:
        return height
    start, leaving, taken = stars.finder.graph.start, stars.leaving, 0
    while taken < height and not load(state.stop, 0):
        count = 0
        while taken < height and count < _AT_ONCE:
            if state.left[state.stack[u64(taken)]] == state.level:
                count = _gather(stars, lower_node(stars.finder, state.stack[u64(taken)]), state, count)
            taken += 1
        first, count = 0, take_turns(stars.turns, leaving[:count], state, leaving)
        while first < count:
            node, last = lower_node(stars.finder, leaving[u64(first)]), first + 1
            while last < count and leaving[u64(last - 1)] < leaving[u64(last)] < start[u64(node + 1)]:
                last += 1
            height = _remove(stars, node, leaving[first:last], state, height)
            first = last
    return 0


@inline
def _gather(stars: Stars, node: int, state: State, count: int) -> int:
    """Appends the node's upward edges that are at the level to `leaving`, and returns the new count."""
    start = stars.finder.graph.start
    for edge in range(start[u64(node)], start[u64(node + 1)]):
        if state.left[edge] == state.level:
            state.left[edge], stars.leaving[u64(count)] = -state.level, edge
            count += 1
    return count


@inline
def _remove(stars: Stars, node: int, star: Array, state: State, height: int) -> int:
    finder, turn = stars.finder, stars.turns.turn
    if _SMALL * len(star) >= finder.end[u64(node)] - finder.around.start[u64(node)]:
        return _remove_together(stars, node, star, state, height)
    for edge in star:
        filled = write_sides(finder, node, edge, turn, stars.steps, stars.members)
        height = decrement(stars.members[:filled], state, height)
    return height


@inline
def _remove_together(stars: Stars, a: int, star: Array, state: State, height: int) -> int:
    """A triangle (a, x, y), with x below y, dies if ax or ay is in the star and no side left before it."""
    (graph, around, end, _, _), turn, mark, lost = stars.finder, stars.turns.turn, stars.mark, stars.lost
    places, first, members = range(around.start[u64(a)], end[u64(a)]), turn[star[0]], stars.members
    highest, above = u32(0), False
    for at in places:
        mark[around.node[at]] = _LIVING * (turn[around.edge[at]] >= first)
        above |= state.left[around.edge[at]] > state.level
    for ax in star:
        mark[graph.head[ax]], highest = _LEAVING, max(highest, graph.head[ax])
    for at in places:
        x = around.node[at]
        if mark[x] and x <= highest:
            count, wanted = u32(0), _LIVING + _LEAVING - mark[x]
            for xy in range(graph.start[x] if above else _settle(stars, x, state), graph.start[x + 1]):
                members[count] = xy
                count = u32(count + ((mark[graph.head[xy]] >= wanted) & (turn[xy] >= first)))
            if above:
                lost[x] += count
                for xy in members[:count]:
                    lost[graph.head[xy]] += 1
            height = decrement(members[:count], state, height)
        if lost[x]:  # the nodes ascend, so it loses no more
            height, lost[x] = lower(around.edge[at], lost[x], state, height), 0
        mark[x] = 0
    return height


@inline
def _settle(stars: Stars, node: int, state: State) -> int:
    """Its first upward edge above the level, if any. Threads may set each other back, at no harm."""
    edge, end = i64(stars.settled[node]), i64(stars.finder.graph.start[node + 1])
    if edge < end and state.left[u64(edge)] <= state.level:
        while edge < end and state.left[u64(edge)] <= state.level:
            edge += 1
        stars.settled[node] = edge
    return u32(edge)
