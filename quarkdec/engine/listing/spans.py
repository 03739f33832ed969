"""When each quark's instances occur, and which events take part."""

from dataclasses import replace

import numpy as np

from quarkdec.engine.listing.occurrences import (
    BEGIN,
    END,
    FORWARD,
    NEVER,
    new_cursors,
    open_lists,
    soonest,
)
from quarkdec.engine.listing.passes import sweep
from quarkdec.engine.listing.placement import Placement
from quarkdec.engine.pairs import Pairs
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.timing import Timing, timing_of
from quarkdec.engine.problem import Problem
from quarkdec.engine.runtime.arrays import seek
from quarkdec.engine.runtime.compiler import Array, inline, kernel, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, stopped


def own_spans(prepared: Prepared, owner: Array, quarks: int, run: Run) -> Array:
    """[end, quark]: the first time, and the last one negated, of the instances that no inner quark has."""
    timing, layout = prepared.timing, prepared.layout
    assert timing is not None
    lists, spans = timing.lists, np.full((run.threads.count, 2, quarks), NEVER)
    if layout.unit_size == 2:  # an edge in no quark need not be searched
        lists = lists._replace(signature=lists.signature * (owner.reshape(-1, layout.width) >= 0).any(axis=1))
    timing = timing._replace(lists=lists, owner=np.append(owner, np.int32(quarks)))  # the last is the dummy's
    sweep(replace(prepared, timing=timing), lambda *_: None, run, "timing the quarks", notes=spans)
    return np.min(spans, axis=0)


def whole_spans(own: Array, descendants: Array) -> tuple[Array, Array]:
    """Each quark's first and last time, with those of the quarks inside it."""
    if not len(descendants):
        return own[0], own[1]
    ids = np.arange(len(descendants))
    bounds = np.column_stack([ids, ids + descendants + 1]).ravel()
    first, last = np.minimum.reduceat(np.pad(own, ((0, 0), (0, 1))), bounds, axis=1)[:, ::2]
    return first, -last


class EventMarker:
    """Marks each row that is in an occurrence of some instances. Several threads may add instances."""

    def __init__(self, problem: Problem, run: Run) -> None:
        assert problem.timed is not None
        pairs, classes = problem.pairs, problem.classes
        arcs, nodes = 2 * np.arange(len(pairs.high)), np.arange(len(classes))
        self._pairs, self._timing = pairs, timing_of(problem.timed, arcs, nodes, classes, False, run)
        self._stop, self.marked = run.threads.stop, np.zeros(len(problem.timed.events.time), bool)

    def add(self, nodes: Array, members: Array) -> None:
        """Each instance has a row of nodes, by the positions of its member."""
        mappings, size = self._timing.mappings, nodes.shape[1]
        for member in np.unique(members):
            mapping = int(np.argmax(mappings.member == member))
            template = int(mappings.start.searchsorted(mapping, "right")) - 1
            node, edge = np.zeros(size, np.int64), np.zeros((size, size), np.int64)
            placed = Placement(template, np.argsort(mappings.image[mapping]), node, edge, new_cursors())
            rows = nodes[members == member].astype(np.int64)
            _mark(Piece(0, len(rows), self._stop), rows, self._pairs, self._timing, placed, self.marked)


@kernel
def _mark(piece: Piece, rows: Array, pairs: Pairs, timing: Timing, placed: Placement, marked: Array) -> None:
    """Sets `marked` for each event in an occurrence on a row of nodes. The steps are the row's columns."""
    start = timing.mappings.start
    for row in range(piece.first, piece.last):
        for a in range(rows.shape[1]):
            placed.node[a] = rows[row, a]
            for b in range(a):  # the place of a pair that is not joined is never used
                low, high = min(rows[row, a], rows[row, b]), max(rows[row, a], rows[row, b])
                placed.edge[a, b] = seek(pairs.high, pairs.start[low], pairs.start[low + 1], high)
                placed.edge[b, a] = placed.edge[a, b]
        for mapping in range(start[placed.template], start[placed.template + 1]):
            links = 0 if stopped(piece) else open_lists(timing, placed, mapping)
            for link in range(links):
                _mark_link(timing, placed.cursors, links, link, marked)


@inline
def _mark_link(timing: Timing, cursors: Array, links: int, link: int, marked: Array) -> None:
    """Tries each event of one link as if it were the link's only one."""
    lists, begin, end = timing.lists, cursors[link, BEGIN], cursors[link, END]
    for at in range(begin, end):
        row = lists.origin[u64(at)] >> 1
        if not marked[row]:
            cursors[link, BEGIN], cursors[link, END] = at, at + 1
            if soonest(lists, cursors, links, lists.time[u64(at)] - lists.window, FORWARD)[0] != NEVER:
                marked[row] = True
    cursors[link, BEGIN], cursors[link, END] = begin, end
