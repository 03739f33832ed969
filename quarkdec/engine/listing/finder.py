"""Finds one unit's triangles again when they are needed, so that none has to be stored."""

from typing import NamedTuple

from quarkdec.engine.listing.masks import Masks, remaining, ways_from
from quarkdec.engine.listing.triangles import Triple, ways_through, write_row
from quarkdec.engine.prepare.neighbours import Neighbours
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.runtime.arrays import seek
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64

_LOPSIDED = 16  # when one list is this much longer, searching it beats walking it


class Finder(NamedTuple):
    graph: Oriented
    around: Neighbours
    masks: Masks


@kernel
def find_instances(finder: Finder, unit: int, value: Array, least: int, rows: Array, filled: int) -> int:
    """Appends the instances of `unit` whose other units all have value[...] >= least. Returns the new fill.

    `rows` needs room for one more row than the unit has instances.
    """
    graph, around, masks = finder
    base = unit // masks.width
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
        i, end_a = i64(around.start[a]), i64(around.start[a + 1])
        j, end_b = i64(around.start[b]), i64(around.start[b + 1])
        leap_a, leap_b = end_a - i > _LOPSIDED * (end_b - j), end_b - j > _LOPSIDED * (end_a - i)
        while i < end_a and j < end_b:
            c, other = i64(around.node[u64(i)]), i64(around.node[u64(j)])
            if c == other:
                if c >= lowest:
                    ac, bc = i64(around.edge[i]), i64(around.edge[j])
                    nodes, edges = _ascending(a, b, c, ab, ac, bc)
                    fitting = ways_from(graph, masks, nodes[0], nodes[1], edges[0])
                    fitting &= ways_through(graph, masks, nodes[2], edges[1], edges[2])
                    while fitting:
                        write_row(masks, fitting, nodes, edges, rows, filled)
                        filled += 3 * _wanted(rows, filled, unit, value, least)
                        fitting = remaining(masks, fitting)
                i, j = i + 1, j + 1
            elif leap_a and c < other:
                i = seek(around.node, i, end_a, other)
            elif leap_b and other < c:
                j = seek(around.node, j, end_b, c)
            else:
                i, j = i + (c < other), j + (other < c)
    return filled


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
def _wanted(rows: Array, row: int, unit: int, value: Array, least: int) -> bool:
    own, wanted = False, True
    for slot in range(3):
        member = rows[row + slot]
        own |= member == unit
        wanted &= (member == unit) | (value[member] >= least)
    return own & wanted
