"""Finds again the blocks that did not fit: those that start at the lowest nodes, whose lists are shortest.

A block is found from each of its wedges that dies in a round, and is visited for the first of those.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.chords import CHORDS, MIDDLE, joined
from quarkdec.engine.prepare.neighbours import largest_degree
from quarkdec.engine.prepare.wedges import BACK_TO_U, BACK_TO_V, ON_TO_V, ON_TO_W, Edges, Wedges
from quarkdec.engine.runtime.arrays import gallop, holds
from quarkdec.engine.runtime.compiler import Array, i64, inline, u64


class FoundBlocks(NamedTuple):
    wedges: Wedges  # with the lists that lead back
    edges: Edges
    leaving: Array  # the units of this round
    is_leaving: Array  # by unit
    block: Array


class Leg(NamedTuple):
    """A leaving unit, as a part of wedges."""

    kind: int
    second: bool  # it joins the middle to w, and not to u
    middle: int
    end: int


def new_found_blocks(wedges: Wedges, edges: Edges, units: int) -> FoundBlocks:
    # A block has a head, and a row for no more than each of u's neighbours.
    block = np.empty((2 + largest_degree(wedges.around), wedges.columns), np.uint32)
    return FoundBlocks(wedges, edges, np.empty(units, np.uint32), np.zeros(units, bool), block)


@inline
def leg_of(found: FoundBlocks, unit: int, way: int) -> Leg:
    """There are four ways for each kind of wedge."""
    edge = u64(i64(unit) // found.edges.width)
    tail, head = i64(found.edges.tail[edge]), i64(found.edges.head[edge])
    return Leg(way >> 2, way & 2 != 0, tail if way & 1 else head, head if way & 1 else tail)


@inline
def far_ends(wedges: Wedges, unit: int, leg: Leg) -> range:
    """The places, in the middle's list, of the ends of the leg's wedges that may be in such a block."""
    (start, node, _), (kind, second, v, end) = wedges.candidates, leg
    own = start[wedges.lists[kind, ON_TO_W if second else BACK_TO_U]]
    far = start[wedges.lists[kind, BACK_TO_U if second else ON_TO_W]]
    fits = wedges.variants[kind, int(second)] == i64(unit) % wedges.width
    fits &= second or (end < wedges.last and (v < end or not wedges.ranked))
    if not (fits and holds(node, own[v], own[v + 1], end)):
        return range(0, 0)
    lowest = max(v, end) + 1 if second and wedges.ranked else 0
    beyond = wedges.last if second else end if wedges.ranked else len(own)
    first = gallop(node, far[v], far[v + 1], lowest)
    return range(first, gallop(node, first, far[v + 1], beyond))


@inline
def find_block(found: FoundBlocks, leg: Leg, at: int, left: Array) -> Array:
    """The block of the leg's wedge with the end at that place, as it was before this round.

    It has no wedges if that one is not the first to die in this round, or did so earlier.
    """
    wedges, block, is_leaving = found.wedges, found.block, found.is_leaving
    (start, node, edge), (kind, second, v, end), count = wedges.candidates, leg, 0
    u, w = (i64(node[at]), end) if second else (end, i64(node[at]))
    other = edge[at] * wedges.width + wedges.variants[kind, int(not second)]
    if u == w or (left[other] < 0 and (second or not is_leaving[other])):
        return block[:1]
    if wedges.columns > MIDDLE and joined(wedges.around, u, w):
        return block[:1]
    of_u, of_w = start[wedges.lists[kind, ON_TO_V]], start[wedges.lists[kind, BACK_TO_V]]
    i, j, limit = of_u[u], of_w[w], u if wedges.ranked else len(of_u)
    while i < of_u[u + 1] and j < of_w[w + 1] and node[u64(j)] < limit:
        x = node[u64(i)]
        if x < node[u64(j)]:
            i = gallop(node, i + 1, of_u[u + 1], node[u64(j)])
        elif x > node[u64(j)]:
            j = gallop(node, j + 1, of_w[w + 1], x)
        else:
            near = edge[u64(i)] * wedges.width + wedges.variants[kind, 0]
            far = edge[u64(j)] * wedges.width + wedges.variants[kind, 1]
            i, j = i + 1, j + 1
            if (left[near] >= 0 or is_leaving[near]) and (left[far] >= 0 or is_leaving[far]):
                if x < v and (is_leaving[near] or is_leaving[far]):
                    return block[:1]
                count += 1
                block[count, 0], block[count, 1] = near, far
                if wedges.columns > MIDDLE:
                    block[count, MIDDLE], block[count, CHORDS] = x, 1  # it may have some
    return block[: 1 + count]
