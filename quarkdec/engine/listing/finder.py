"""Finds one unit's triangles again, by intersecting the neighbours of an edge's ends."""

from typing import NamedTuple

from quarkdec.engine.listing.masks import Masks, remaining, ways_from
from quarkdec.engine.listing.triangles import Triple, ways_through, write_row
from quarkdec.engine.prepare.neighbours import Neighbours
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.arrays import gallop, seek
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64
from quarkdec.engine.runtime.intrinsics import equal_of_eight, lowest_bit, prefetch

_LOPSIDED = 32  # when one list is this much longer, searching it beats walking it


class Finder(NamedTuple):
    graph: Oriented
    around: Neighbours
    masks: Masks


@kernel
def find_triangles(finder: Finder, unit: int, turn: Array, common: Array, rows: Array) -> int:
    """Writes the instances of `unit` in which no other unit has an earlier turn. Returns the fill.

    `rows` needs room for one more row than the unit has instances, and `common` than a node has neighbours.
    """
    graph, around, masks = finder
    base, filled = unit // masks.width, 0
    if masks.unit_size == 2:
        a, first, last = seek(graph.start, 0, len(graph.start), base + 1) - 1, 0, 1
    else:
        a, first, last = base, i64(around.start[base]), i64(around.start[base + 1])
    for place in range(first, last):
        if masks.unit_size == 2:
            b, ab, lowest = i64(graph.head[base]), base, 0
        else:  # a node's triangle is met from two of its edges: take the one to the lower node
            b, ab = i64(around.node[place]), i64(around.edge[place])
            lowest = b + 1
        count = _intersect(around, min(a, b), max(a, b), common)
        for i in range(count):
            for side in range(2):
                edge = common[i, side] = around.edge[common[i, side]]
                prefetch(turn, edge * masks.width)
                prefetch(graph.code, edge)
        for i in range(count):
            c, ac, bc = i64(common[i, 2]), i64(common[i, int(a > b)]), i64(common[i, int(a < b)])
            if c < lowest:
                continue
            nodes, edges = _ascending(a, b, c, ab, ac, bc)
            fitting = ways_from(graph, masks, nodes[0], nodes[1], edges[0])
            fitting &= ways_through(graph, masks, nodes[2], edges[1], edges[2])
            while fitting:
                write_row(masks, fitting, nodes, edges, rows, filled)
                filled += 3 * _wanted(rows, filled, unit, turn)
                fitting = remaining(masks, fitting)
    return filled


@inline
def _intersect(around: Neighbours, low: int, high: int, common: Array) -> int:
    """Each common neighbour's place in both lists, and itself. The lower node has about the shorter list."""
    node, count = around.node, 0
    first, last = i64(around.start[low]), i64(around.start[low + 1])
    j, end = i64(around.start[high]), i64(around.start[high + 1])
    lopsided = end - j > _LOPSIDED * (last - first)
    for i in range(u64(first), u64(last)):
        c = node[i]
        if lopsided:
            j = gallop(node, j, end, c)
        while j + 8 < end and node[u64(j + 7)] < c:
            j += 8
        place = j + lowest_bit(equal_of_eight(node, j, c) | 1 << 8)
        common[u64(count), 0], common[u64(count), 1], common[u64(count), 2] = i, place, c
        count += place < min(j + 8, end)
    return count


@inline
def _ascending(a: int, b: int, c: int, ab: int, ac: int, bc: int) -> tuple[Triple, Triple]:
    if a > b:
        a, b, ac, bc = b, a, bc, ac
    if b > c:
        b, c, ab, ac = c, b, ac, ab
    if a > b:
        a, b, ac, bc = b, a, bc, ac
    return (a, b, c), (ab, ac, bc)


@inline
def _wanted(rows: Array, row: int, unit: int, turn: Array) -> bool:
    own, wanted = False, True
    for slot in range(3):
        member = rows[u64(row + slot)]
        own |= member == unit
        wanted &= turn[member] >= turn[u64(unit)]
    return own & wanted
