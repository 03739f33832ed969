"""Counts the occurrences of all ordered triangles, by sliding a window over each triangle's events.

The window keeps counts of its events and of their ordered pairs, as in Paranjape, Benson and Leskovec (WSDM
2017), so no occurrence is listed. Events at one time enter and leave together, and never make a pair.
If one side is far busier than the others, its events are only counted, before, between and after each two of
theirs. So a busy pair with many partners is not read again for each.

An event's kind is twice its side of the triangle u < v < w, of uv, uw and vw, plus 1 if it runs downward.
"""

from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.occurrences import NEVER, skip
from quarkdec.engine.pairs import Pairs
from quarkdec.engine.prepare.marks import Marks, closing_edges, mark_edges, new_marks
from quarkdec.engine.prepare.ordering import Oriented, engine_arcs
from quarkdec.engine.prepare.prepared import orient_all
from quarkdec.engine.prepare.timing import Lists, list_events
from quarkdec.engine.problem import Events
from quarkdec.engine.runtime.arrays import seek
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, stopped

Arcs = tuple[tuple[int, int], ...]  # in order of time, among the nodes 0, 1 and 2

_ARCS = ((0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1))  # by kind
_CARRY = 40  # bits of a total that stay in its low word
_BUSIER = 24  # times the pairs of events on the other two sides
_AT, _END, _PREVIOUS = range(3)


class _Scratch(NamedTuple):
    sides: Array  # [side, column]
    downward: Array  # by event: how many earlier ones in the lists run downward
    time: Array  # of the events that may be in an occurrence
    kind: Array
    singles: Array  # in the window, by kind
    doubles: Array  # [earlier kind, later kind]
    triples: Array  # [word, 36 * first kind + 6 * second + third]: the totals, as a low and a high word


def count_occurrences(pairs: Pairs, events: Events, run: Run) -> dict[Arcs, int]:
    """The occurrences of each ordered triangle, whose first arc is (0, 1)."""
    graph, renumbering = orient_all(pairs, run)
    lists = list_events(events._replace(streams=[(False, None)]), engine_arcs(pairs, renumbering), run)
    longest = min(3 * int(np.diff(lists.start[0]).max(initial=0)), len(lists.time))
    run.budget.hold(9 * longest * run.threads.count + 8 * len(lists.time), "for the busiest triangle")
    downward = np.zeros(len(lists.time) + 1, np.uint32)
    np.cumsum(lists.origin & 1, dtype=np.uint32, out=downward[1:])
    scratch = run.threads.scratch(lambda: (new_marks(graph), _new_scratch(longest, downward)))
    work = 16 * len(graph.head) + len(lists.time)
    run.reporting("counting occurrences").split(_count, graph.start, graph, lists, work=work, scratch=scratch)
    low, high = np.sum([each.triples for _, each in scratch], axis=0).tolist()
    counts: dict[Arcs, int] = {}
    for sides, backward in product(permutations(range(3)), product(range(2), repeat=3)):
        kinds = [2 * side + back for side, back in zip(sides, backward, strict=True)]
        place = {node: at for at, node in enumerate(_ARCS[kinds[0]])}
        arcs = tuple((place.get(tail, 2), place.get(head, 2)) for tail, head in (_ARCS[k] for k in kinds))
        cell = 36 * kinds[0] + 6 * kinds[1] + kinds[2]
        counts[arcs] = counts.get(arcs, 0) + low[cell] + (high[cell] << _CARRY)
    return counts


def _new_scratch(longest: int, downward: Array) -> _Scratch:
    counts = (np.zeros(shape, np.int64) for shape in (16, (8, 8), (2, 216)))
    return _Scratch(
        np.zeros((8, 4), np.int64),
        downward,
        np.empty(longest, np.int64),
        np.empty(longest, np.uint8),
        *counts,
    )


@kernel
def _count(piece: Piece, graph: Oriented, lists: Lists, marks: Marks, scratch: _Scratch) -> None:
    """Adds to `scratch.triples` the occurrences on each triangle whose lowest node is in the piece."""
    (mark, found), signature = marks, lists.signature
    for u in range(u32(piece.first), u32(piece.last)):
        mark_edges(graph, u, mark)
        for uv in range(graph.start[u], graph.start[u + 1]):
            if stopped(piece):
                return
            for i in range(closing_edges(graph, uv, mark, graph.start[u], found)):
                vw = found[i]
                uw = u32(mark[graph.head[vw]] - 1)
                if signature[uv] & signature[uw] & signature[vw]:
                    for side, edge in enumerate((i64(uv), i64(uw), i64(vw))):
                        scratch.sides[side, _AT] = lists.start[0, u64(2 * edge)]
                        scratch.sides[side, _END] = lists.start[0, u64(2 * edge + 1)]
                        scratch.sides[side, _PREVIOUS] = -NEVER
                    busy = _busy_side(scratch.sides)
                    if busy < 0:
                        _slide(scratch, _merge(lists, scratch), lists.window)
                    else:
                        _count_around(lists, scratch, busy)


@inline
def _busy_side(sides: Array) -> int:
    for side in range(3):
        one, other = (side + 1) % 3, (side + 2) % 3
        pairs = (sides[one, _END] - sides[one, _AT]) * (sides[other, _END] - sides[other, _AT])
        if pairs < (sides[side, _END] - sides[side, _AT]) // _BUSIER:
            return side
    return -1


@inline
def _count_around(lists: Lists, scratch: _Scratch, busy: int) -> None:
    sides, time, one, other = scratch.sides, lists.time, (busy + 1) % 3, (busy + 2) % 3
    for a in range(sides[one, _AT], sides[one, _END]):
        for b in range(sides[other, _AT], sides[other, _END]):
            early, late = min(time[a], time[b]), max(time[a], time[b])
            if not 0 < late - early <= lists.window:
                continue
            kinds = 2 * one + (lists.origin[a] & 1), 2 * other + (lists.origin[b] & 1)
            first, second = kinds if time[a] < time[b] else kinds[::-1]
            # Each place for the third event: its times, its factor in a cell's number, and the others' part.
            for low, high, factor, cell in (
                (late - lists.window, early, 36, 6 * first + second),
                (early + 1, late, 6, 36 * first + second),
                (late + 1, early + lists.window + 1, 1, 36 * first + 6 * second),
            ):
                begin = seek(time, sides[busy, _AT], sides[busy, _END], low)
                end = seek(time, begin, sides[busy, _END], high)
                down = i64(scratch.downward[end]) - i64(scratch.downward[begin])
                _add(scratch.triples, cell + factor * 2 * busy, end - begin - down)
                _add(scratch.triples, cell + factor * (2 * busy + 1), down)


@inline
def _merge(lists: Lists, scratch: _Scratch) -> int:
    """Copies, in order of time, the events that have one on both other sides within a window of them."""
    sides, count = scratch.sides, 0
    while True:
        side, time, needed = 0, NEVER, 0
        for each in range(3):
            if sides[each, _AT] < sides[each, _END] and lists.time[u64(sides[each, _AT])] < time:
                side, time = each, lists.time[u64(sides[each, _AT])]
        if time == NEVER:
            return count
        for each in range(3):
            if sides[each, _PREVIOUS] < time - lists.window:
                if sides[each, _AT] == sides[each, _END]:
                    return count
                needed = max(needed, lists.time[u64(sides[each, _AT])] - lists.window)
        if needed > time:
            for each in range(3):
                sides[each, _AT] = skip(lists.time, sides[each, _AT], sides[each, _END], needed, 1)
            continue
        scratch.time[u64(count)] = sides[side, _PREVIOUS] = time
        scratch.kind[u64(count)] = 2 * side + (lists.origin[u64(sides[side, _AT])] & 1)
        sides[side, _AT] += 1
        count += 1


@inline
def _slide(scratch: _Scratch, count: int, window: int) -> None:
    """Moves the window over so many events, until it is empty again."""
    (_, _, time, kind, singles, doubles, _), oldest, newest = scratch, 0, 0
    while oldest < count:
        leaving = newest == count or time[u64(oldest)] < time[u64(newest)] - window
        first = last = oldest if leaving else newest
        while last < count and time[u64(last)] == time[u64(first)]:
            last += 1
        if leaving:
            for at in range(u64(first), u64(last)):
                singles[kind[at]] -= 1
            for at in range(u64(first), u64(last)):
                for later in range(6):
                    doubles[kind[at], later] -= singles[later]
            oldest = last
        else:
            for at in range(u64(first), u64(last)):
                _complete(scratch, i64(kind[at]))
            for at in range(u64(first), u64(last)):
                for earlier in range(6):
                    doubles[earlier, kind[at]] += singles[earlier]
            for at in range(u64(first), u64(last)):
                singles[kind[at]] += 1
            newest = last


@inline
def _complete(scratch: _Scratch, third: int) -> None:
    """Counts the occurrences that an event of this kind ends."""
    one, other = (third // 2 + 1) % 3 * 2, (third // 2 + 2) % 3 * 2
    for a in range(one, one + 2):
        for b in range(other, other + 2):
            for first, second in ((a, b), (b, a)):
                _add(
                    scratch.triples, 36 * first + 6 * second + third, scratch.doubles[u64(first), u64(second)]
                )


@inline
def _add(triples: Array, cell: int, count: int) -> None:
    total = triples[0, u64(cell)] + count
    triples[0, u64(cell)] = total & (1 << _CARRY) - 1
    triples[1, u64(cell)] += total >> _CARRY
