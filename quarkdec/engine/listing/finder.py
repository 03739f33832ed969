"""Finds a few units' triangles again, by intersecting the neighbours of an edge's ends.

In a large graph nearly every read misses the cache. So each step goes through all the units or triangles at
hand, and starts to fetch what the next will read.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.intersection import Span, compare, lowest_match, step_at
from quarkdec.engine.listing.masks import Masks, clique_masks, fitting_edge, remaining
from quarkdec.engine.listing.search import dies_with
from quarkdec.engine.listing.triangles import Triple, fitting_apex, write_row
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.neighbours import Neighbours, list_neighbours
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.arrays import gallop, owners
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import prefetch
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, Threads

_STRIDE_BITS = 4
_ENOUGH = 256  # triangles, to go on to the next step with
_UNIT, _A, _B, _AB, _C, _AC, _BC, _KEPT = range(8)  # the columns of `found`; the last lists rows


class Finder(NamedTuple):
    graph: Oriented
    around: Neighbours
    end: Array  # of each node's list, which shrinks as edges are removed
    masks: Masks
    tails: Array  # the lower node of every 16th edge, from which to search for that of any edge


def new_finder(prepared: Prepared, run: Run) -> Finder:
    graph, masks = prepared.graph, clique_masks(prepared)
    around = list_neighbours(graph, run)
    tails = owners(graph.start + ((1 << _STRIDE_BITS) - 1) >> _STRIDE_BITS)
    return Finder(graph, around, around.start[1:].copy(), masks, tails)


class Finding(NamedTuple):
    """One thread's scratch."""

    nodes: Array  # each unit's lowest
    found: Array
    steps: Array  # of an intersection, those that met a match


def new_finding(widest: int, units: int) -> Finding:
    """Two lists take no more steps, and have no more matches, than the wider has entries. Both run ahead."""
    return Finding(
        np.empty(units, np.uint32), np.empty((_ENOUGH + widest + 3, 8), np.uint32), new_steps(widest)
    )


def new_steps(widest: int) -> Array:
    return np.empty((widest + 3, 3), np.uint32)


def shorten_lists(finder: Finder, waiting: Array, threads: Threads) -> None:
    """Drops the edges that have no unit whose bit is set."""
    if finder.masks.unit_size == 2:
        threads.split(_shorten, finder.around.start, finder, waiting)


@kernel
def _shorten(piece: Piece, finder: Finder, waiting: Array) -> None:
    """Drops from the lists of the piece's nodes each edge that has no unit with a bit in `waiting`."""
    (start, node, edge), width = finder.around, finder.masks.width
    for tail in range(piece.first, piece.last):
        kept = start[tail]
        for at in range(start[tail], finder.end[tail]):
            first = edge[at] * width
            node[kept], edge[kept], wanted = node[at], edge[at], _bit(waiting, first)
            if width > 1:
                for unit in range(first + 1, first + width):
                    wanted |= _bit(waiting, unit)
            kept = u32(kept + wanted)
        finder.end[tail] = kept


@inline
def _bit(words: Array, at: int) -> int:
    return words[u64(at >> 6)] >> (at & 63) & 1


@inline
def lower_node(finder: Finder, edge: int) -> int:
    start = finder.graph.start
    return gallop(start, finder.tails[u64(edge >> _STRIDE_BITS)], len(start), edge + 1) - 1


@inline
def find_triangles(finder: Finder, units: Array, turn: Array, finding: Finding, rows: Array) -> int:
    """Writes the units of each unit's instances in which no other has an earlier turn. Returns the fill.

    `rows` needs room for one more row than that.
    """
    (graph, around, _, masks, _), found, count, filled = finder, finding.found, 0, 0
    by_edge = masks.unit_size == 2
    _prefetch_lists(finder, units, finding.nodes)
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
def _prefetch_lists(finder: Finder, units: Array, nodes: Array) -> None:
    graph, around, masks = finder.graph, finder.around, finder.masks
    for i, unit in enumerate(units):
        base = nodes[i] = u32(unit // u32(masks.width))
        if masks.unit_size == 2:
            nodes[i] = lower_node(finder, base)
        prefetch(graph.head, base)
    for unit in units if masks.unit_size == 2 else units[:0]:
        prefetch(around.start, graph.head[u32(unit // u32(masks.width))])
        prefetch(finder.end, graph.head[u32(unit // u32(masks.width))])
    for i, unit in enumerate(units if masks.unit_size == 2 else units[:0]):
        for node in (nodes[i], graph.head[u32(unit // u32(masks.width))]):
            for at in range(around.start[node], min(finder.end[node], around.start[node] + 128), 16):
                prefetch(around.node, at)


@inline
def _write_rows(finder: Finder, found: Array, turn: Array, rows: Array, filled: int) -> int:
    """The triangles come with the places of AC and BC in the lists."""
    graph, around, masks = finder.graph, finder.around, finder.masks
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
        fitting = fitting_edge(graph, masks, nodes[0], nodes[1], edges[0])
        fitting &= fitting_apex(graph, masks, nodes[2], edges[1], edges[2])
        while fitting:
            write_row(masks, fitting, nodes, edges, rows, filled)
            filled += 3 * dies_with(rows, filled, 3, one[_UNIT], turn)
            fitting = remaining(masks, fitting)
    return filled


@inline
def _lists(finder: Finder, a: int, b: int) -> tuple[Span, Span]:
    """The shorter first."""
    of_a = i64(finder.around.start[a]), i64(finder.end[a])
    of_b = i64(finder.around.start[b]), i64(finder.end[b])
    return (of_b, of_a) if of_a[1] - of_a[0] > of_b[1] - of_b[0] else (of_a, of_b)


@inline
def write_sides(finder: Finder, a: int, ab: int, turn: Array, steps: Array, rows: Array) -> int:
    """As `find_triangles`, for plain triangles and one edge. The two other sides are all that is needed."""
    (_, node, edge), of_unit, filled = finder.around, turn[ab], 0
    short, long = _lists(finder, a, finder.graph.head[ab])
    for step in range(u64(compare(node, short, long, steps))):
        i, j, bits = step_at(steps, step)
        while bits:
            one, other = lowest_match(node, i, j, bits)
            ac, bc = edge[u64(one)], edge[u64(min(other, long[1] - 1))]
            rows[u64(filled)], rows[u64(filled + 1)] = ac, bc
            filled += 2 * ((other < long[1]) & (min(turn[ac], turn[bc]) > of_unit))
            bits &= bits - 1
    return filled


@inline
def _intersect(finder: Finder, a: int, b: int, finding: Finding, matches: int) -> int:
    """Appends each common neighbour to `found`, with its places in the two lists. Returns the new count."""
    node, (_, found, steps) = finder.around.node, finding
    short, long = _lists(finder, a, b)
    in_short, in_long = (_AC, _BC) if short[0] == finder.around.start[a] else (_BC, _AC)
    for step in range(u64(compare(node, short, long, steps))):
        i, j, bits = step_at(steps, step)
        prefetch(finder.around.edge, i)
        prefetch(finder.around.edge, j)
        while bits:
            one, other = lowest_match(node, i, j, bits)
            found[u64(matches), u64(in_short)], found[u64(matches), u64(in_long)] = one, other
            found[u64(matches), _C] = node[u64(one)]
            matches += other < long[1]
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
