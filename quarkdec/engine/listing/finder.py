"""Finds a few units' triangles again, by intersecting the neighbours of an edge's ends.

In a large graph nearly every read misses the cache. So each step goes through all the units or triangles at
hand, and starts to fetch what the next will read.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.masks import Masks, clique_masks, remaining, ways_from
from quarkdec.engine.listing.triangles import Triple, ways_through, write_row
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.neighbours import Neighbours, list_neighbours
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.arrays import gallop, owner_of
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import common_of_eight, equal_of_eight, lowest_bit, prefetch
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, Threads

_LOPSIDED = 48  # when one list is this much longer, searching it beats walking it
_ENOUGH = 256  # triangles, to go on to the next step with
_UNIT, _A, _B, _AB, _C, _AC, _BC, _KEPT = range(8)  # the columns of `found`; the last lists rows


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


class Finding(NamedTuple):
    """One thread's scratch."""

    nodes: Array  # each unit's lowest
    found: Array
    steps: Array  # of an intersection, those that met a match


def new_finding(widest: int, units: int) -> Finding:
    """Two lists take no more steps, and have no more matches, than the wider has entries. Both run ahead."""
    shapes = units, (_ENOUGH + widest + 3, 8), (widest + 3, 3)
    return Finding(*(np.empty(shape, np.uint32) for shape in shapes))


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
def find_triangles(finder: Finder, units: Array, turn: Array, finding: Finding, rows: Array) -> int:
    """Writes each unit's instances in which no other unit has an earlier turn. Returns the fill.

    `rows` needs room for one more row than that.
    """
    (graph, around, _, masks), found, count, filled = finder, finding.found, 0, 0
    by_edge = masks.unit_size == 2
    _aim(finder, units, finding.nodes)
    for i, unit in enumerate(units):
        a = finding.nodes[i]
        for place in range(0, 1) if by_edge else range(i64(around.start[a]), i64(around.start[a + 1])):
            ab = u32(unit // u32(masks.width)) if by_edge else around.edge[place]
            b = graph.head[ab] if by_edge else around.node[place]
            before, count = count, _intersect(finder, a, b, finding, count)
            for at in range(u64(before), u64(count)):
                found[at, _UNIT], found[at, _A], found[at, _B], found[at, _AB] = unit, a, b, ab
            if count >= _ENOUGH:
                count, filled = 0, _write_rows(finder, found[:count], turn, rows, filled)
    return _write_rows(finder, found[:count], turn, rows, filled)


@inline
def _aim(finder: Finder, units: Array, nodes: Array) -> None:
    graph, around, _, masks = finder
    for i, unit in enumerate(units):
        base = u32(unit // u32(masks.width))
        nodes[i] = base if masks.unit_size == 1 else owner_of(graph.start, base)
        prefetch(graph.head, base)
    for unit in units if masks.unit_size == 2 else units[:0]:
        prefetch(around.start, graph.head[u32(unit // u32(masks.width))])
        prefetch(finder.end, graph.head[u32(unit // u32(masks.width))])
    for i, unit in enumerate(units if masks.unit_size == 2 else units[:0]):
        for node in (nodes[i], graph.head[u32(unit // u32(masks.width))]):
            for at in range(around.start[node], min(finder.end[node], around.start[node] + 128), 16):
                prefetch(around.node, at)


@kernel
def _write_rows(finder: Finder, found: Array, turn: Array, rows: Array, filled: int) -> int:
    """The triangles come with the places of AC and BC in the lists."""
    graph, around, _, masks = finder
    for at in range(u64(len(found))):
        for side in (_AC, _BC):
            edge = found[at, side] = around.edge[found[at, side]]
            prefetch(turn, edge * masks.width)
    kept = 0
    for at in range(u64(len(found))):
        if masks.unit_size == 1:  # it is met from two of the node's edges: take the one to the lower node
            wanted = found[at, _C] > found[at, _B]
        else:
            wanted = (
                masks.width > 1 or min(turn[found[at, _AC]], turn[found[at, _BC]]) > turn[found[at, _UNIT]]
            )
        found[u64(kept), _KEPT] = at
        kept += wanted
    for at in found[:kept, _KEPT]:
        for side in (_AB, _AC, _BC):
            prefetch(graph.code, found[at, side])
    for at in found[:kept, _KEPT]:
        one = found[at]
        nodes, edges = _ascending(one[_A], one[_B], one[_C], one[_AB], one[_AC], one[_BC])
        fitting = ways_from(graph, masks, nodes[0], nodes[1], edges[0])
        fitting &= ways_through(graph, masks, nodes[2], edges[1], edges[2])
        while fitting:
            write_row(masks, fitting, nodes, edges, rows, filled)
            filled += 3 * _wanted(rows, filled, one[_UNIT], turn)
            fitting = remaining(masks, fitting)
    return filled


@inline
def _intersect(finder: Finder, a: int, b: int, finding: Finding, matches: int) -> int:
    """Appends each common neighbour to `found`, with its places in the two lists. Returns the new count.

    It compares eight with eight, and sorts out the matches afterwards, so that little is mispredicted.
    """
    node, (_, found, steps), count = finder.around.node, finding, 0
    i, end_i = i64(finder.around.start[a]), i64(finder.end[a])
    j, end_j = i64(finder.around.start[b]), i64(finder.end[b])
    own, theirs = _AC, _BC
    if end_i - i > end_j - j:
        i, end_i, own, j, end_j, theirs = j, end_j, theirs, i, end_i, own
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
    for step in range(u64(count)):
        i, j, bits = i64(steps[step, 0]), i64(steps[step, 1]), i64(steps[step, 2])
        prefetch(finder.around.edge, i)
        prefetch(finder.around.edge, j)
        while bits:
            one = i + lowest_bit(bits)
            other = j + lowest_bit(equal_of_eight(node, j, node[u64(one)]))
            found[u64(matches), u64(own)], found[u64(matches), u64(theirs)] = one, other
            found[u64(matches), _C] = node[u64(one)]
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
