"""Finds one unit's triangles again, by intersecting the neighbours of an edge's ends."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.masks import Masks, clique_masks, remaining, ways_from
from quarkdec.engine.listing.triangles import Triple, ways_through, write_row
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.neighbours import Neighbours, list_neighbours
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.arrays import gallop, seek
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import common_of_eight, equal_of_eight, lowest_bit, prefetch
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, Threads

_LOPSIDED = 48  # when one list is this much longer, searching it beats walking it


class Finder(NamedTuple):
    graph: Oriented
    around: Neighbours
    end: Array  # of each node's list, which shrinks as edges are removed
    masks: Masks


def new_finder(prepared: Prepared, run: Run) -> Finder:
    around = list_neighbours(prepared.graph, run)
    return Finder(
        prepared.graph, around, around.start[1:].copy(), clique_masks(prepared.templates, prepared.layout)
    )


def new_common(finder: Finder) -> Array:
    """Scratch: a row for each neighbour that two nodes can share, and for each step of finding them."""
    return np.empty((2, int(np.diff(finder.around.start).max(initial=0)) + 3, 3), np.uint32)


def shorten_lists(finder: Finder, waiting: Array, threads: Threads) -> None:
    """Drops the edges that have no unit whose bit is set."""
    if finder.masks.unit_size == 2:
        threads.split(_shorten, finder.around.start, finder, waiting)


@kernel
def _shorten(piece: Piece, finder: Finder, waiting: Array) -> None:
    (start, node, edge), width = finder.around, finder.masks.width
    for own in range(piece.first, piece.last):
        kept = start[own]
        for at in range(start[own], finder.end[own]):
            node[kept], edge[kept], wanted = node[at], edge[at], 0
            for unit in range(edge[at] * width, edge[at] * width + width):
                wanted |= waiting[u64(unit >> 6)] >> (unit & 63) & 1
            kept = u32(kept + wanted)
        finder.end[own] = kept


@kernel
def aim(finder: Finder, units: Array, nodes: Array) -> None:
    """Notes each unit's lowest node, and starts to fetch what finding its triangles will read."""
    graph, around, _, masks = finder
    for i, unit in enumerate(units):
        base = u32(unit // u32(masks.width))
        nodes[i] = base if masks.unit_size == 1 else seek(graph.start, 0, len(graph.start), base + 1) - 1
        if masks.unit_size == 2:
            prefetch(around.start, graph.head[base])
            prefetch(finder.end, graph.head[base])
    for i, unit in enumerate(units if masks.unit_size == 2 else units[:0]):
        for node in (nodes[i], graph.head[u32(unit // u32(masks.width))]):
            for at in range(around.start[node], min(finder.end[node], around.start[node] + 64), 16):
                prefetch(around.node, at)


@kernel
def find_triangles(finder: Finder, unit: int, a: int, turn: Array, common: Array, rows: Array) -> int:
    """Writes the instances of `unit` in which no other unit has an earlier turn. Returns the fill.

    `a` is its lowest node. `rows` needs room for one more row than the unit has instances.
    """
    graph, around, _, masks = finder
    found, filled, own = common[0], 0, turn[u64(unit)]
    by_edge = masks.unit_size == 2
    for place in range(0, 1) if by_edge else range(i64(around.start[a]), i64(around.start[a + 1])):
        ab = i64(u32(unit) // u32(masks.width)) if by_edge else i64(around.edge[place])
        b = i64(graph.head[u64(ab)] if by_edge else around.node[place])
        count = _intersect(finder, a, b, common)
        for i in range(u64(count)):
            for side in range(2):
                edge = found[i, side] = around.edge[found[i, side]]
                prefetch(turn, edge * masks.width)
        kept = 0
        for i in range(u64(count)):
            ac, bc, c = found[i, 0], found[i, 1], found[i, 2]
            found[u64(kept), 0], found[u64(kept), 1], found[u64(kept), 2] = ac, bc, c
            if not by_edge:  # a node's triangle is met from two of its edges: take the one to the lower node
                kept += c > b
            else:
                kept += masks.width > 1 or min(turn[ac], turn[bc]) > own
        for i in range(u64(kept)):
            nodes, edges = _ascending(a, b, i64(found[i, 2]), ab, i64(found[i, 0]), i64(found[i, 1]))
            fitting = ways_from(graph, masks, u32(nodes[0]), u32(nodes[1]), u32(edges[0]))
            fitting &= ways_through(graph, masks, u32(nodes[2]), u32(edges[1]), u32(edges[2]))
            while fitting:
                write_row(masks, fitting, nodes, edges, rows, filled)
                filled += 3 * _wanted(rows, filled, unit, turn)
                fitting = remaining(masks, fitting)
    return filled


@inline
def _intersect(finder: Finder, a: int, b: int, common: Array) -> int:
    """Writes each common neighbour's places in the lists of a and b, and itself, to common[0].

    It compares eight with eight, and sorts out the matches afterwards, so that little is mispredicted.
    """
    node, found, steps, count = finder.around.node, common[0], common[1], 0
    i, end_i = i64(finder.around.start[u64(a)]), i64(finder.end[u64(a)])
    j, end_j = i64(finder.around.start[u64(b)]), i64(finder.end[u64(b)])
    turned = end_i - i > end_j - j
    if turned:
        i, end_i, j, end_j = j, end_j, i, end_i
    lopsided = end_j - j > _LOPSIDED * (end_i - i)
    while i < end_i and j < end_j:
        if lopsided:
            j = min(gallop(node, j, end_j, node[u64(i)]), end_j - 1)
        width = 1 if lopsided else min(end_i - i, 8)
        bits = common_of_eight(node, i, j) & (1 << width) - 1
        steps[u64(count), 0], steps[u64(count), 1], steps[u64(count), 2] = i, j, bits
        count += bits != 0
        last_i, last_j = node[u64(i + width - 1)], node[u64(min(j + 8, end_j) - 1)]
        i, j = i + width * (last_i <= last_j), j + 8 * (last_j <= last_i)
    matches = 0
    for step in range(u64(count)):
        i, j, bits = i64(steps[step, 0]), i64(steps[step, 1]), i64(steps[step, 2])
        while bits:
            one = i + lowest_bit(bits)
            other = j + lowest_bit(equal_of_eight(node, j, node[u64(one)]))
            found[u64(matches), u64(turned)], found[u64(matches), u64(not turned)] = one, other
            found[u64(matches), 2] = node[u64(one)]
            matches += other < end_j  # what follows a list is no part of it
            bits &= bits - 1
    return matches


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
