"""Any other motif: a backtracking search that follows a plan, so a new pattern compiles nothing."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.collector import FULL, Collector, flush, new_rows, should_end
from quarkdec.engine.pairs import FLIPPED
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.prepare.plan import APART, FREE, Plan
from quarkdec.engine.prepare.triangle_ids import Triangles, triangle_id
from quarkdec.engine.problem import REFUSED, UnitLayout
from quarkdec.engine.runtime.arrays import seek
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64
from quarkdec.engine.runtime.threads import Piece, Threads

_SEARCH_COST = 8


class _Units(NamedTuple):
    steps: Array  # [slot, node of the unit]
    variant: Array
    width: int
    triangles: Triangles
    padding: Array  # what fills a row up


class _State(NamedTuple):
    """A partial match. The tables are indexed by [step, earlier step]."""

    node: Array
    lead: Array  # the earlier step whose list each step walks
    cursor: Array
    end: Array
    edge: Array  # symmetric
    at_root: Array  # [step, node]: 1 + its place in the root's list for that step; lower values are stale
    rows: Array


def _new_state(steps: int, nodes: int) -> _State:
    node, lead = np.zeros((2, 16), np.int64)  # wider than any motif, so that threads share no cache line
    cursor, end, edge = np.zeros((3, 8, 8), np.int64)
    return _State(node, lead, cursor, end, edge, np.zeros((steps, nodes), np.int64), new_rows())


def list_matches(
    graph: Oriented,
    plan: Plan,
    layout: UnitLayout,
    triangles: Triangles,
    padding: list[int],
    collector: Collector,
    threads: Threads,
) -> None:
    steps = np.argsort(plan.order)[np.array(layout.parts)]
    units = _Units(
        steps, np.array(layout.variants, np.int64), layout.width, triangles, np.array(padding, np.uint32)
    )
    scratch = threads.scratch(lambda: (_new_state(len(plan.order), len(graph.classes)),))
    work = 64 * len(plan.candidates.node)
    bounds = plan.candidates.start[1] - plan.candidates.start[1, 0]
    threads.split(_match, bounds, graph, plan, units, collector, work=work, scratch=scratch)


@kernel
def _match(
    piece: Piece, graph: Oriented, plan: Plan, units: _Units, collector: Collector, state: _State
) -> None:
    rows, filled, final = state.rows, 0, len(plan.order) - 1
    for root in range(piece.first, piece.last):
        if not plan.roots[root]:
            continue
        _mark_root(plan, state, root)
        state.node[0], step, fresh = root, 1, True
        while step:
            if fresh:
                if should_end(piece, collector):
                    return
                _open(plan, state, step)
            fresh = False
            if not _advance(plan, state, step):
                step -= 1
            elif step < final:
                step, fresh = step + 1, True
            elif not _has_earlier_rival(graph, plan, state):
                filled = _write(units, state, rows, filled)
                if filled >= FULL:
                    filled = flush(collector, rows, filled)
    flush(collector, rows, filled)


@inline
def _mark_root(plan: Plan, state: _State, root: int) -> None:
    """The root stays put for longest, so a table of its lists repays itself. Roots must ascend."""
    for step in range(2, len(plan.order)):
        row = plan.lists[step, 0]
        if row != FREE:
            for place in range(plan.candidates.start[row, root], plan.candidates.start[row, root + 1]):
                state.at_root[step, plan.candidates.node[place]] = place + 1


@inline
def _open(plan: Plan, state: _State, step: int) -> None:
    """Sets a cursor on each list that the step must be in or out of, and picks the shortest to walk."""
    lowest, shortest = 0, 1 << 62
    for earlier in range(step):
        if plan.above[step, earlier]:
            lowest = max(lowest, state.node[earlier] + 1)
    for earlier in range(step):
        row = plan.lists[step, earlier]
        if row != FREE:
            begin = plan.candidates.start[row, state.node[earlier]]
            end = plan.candidates.start[row, state.node[earlier] + 1]
            if lowest and row != APART:
                begin = seek(plan.candidates.node, begin, end, lowest)
            state.cursor[step, earlier], state.end[step, earlier] = begin, end
            cost = (end - begin) * (1 if earlier else _SEARCH_COST)  # only the root's list needs no search
            if row != APART and cost < shortest:
                state.lead[step], shortest = earlier, cost


@inline
def _advance(plan: Plan, state: _State, step: int) -> bool:
    """Moves the step to its next node that agrees with all earlier steps, if there is one."""
    lead, root_list = state.lead[step], plan.lists[step, 0]
    ask_root = lead != 0 and root_list != FREE
    for place in range(u64(state.cursor[step, lead]), u64(state.end[step, lead])):
        node = plan.candidates.node[place]
        if ask_root and (state.at_root[step, node] > state.cursor[step, 0]) != (root_list != APART):
            continue
        if (
            node != state.node[0]
            and _agrees(plan, state, step, node, True)
            and _agrees(plan, state, step, node, False)
        ):
            if ask_root and root_list != APART:
                state.edge[step, 0] = state.edge[0, step] = plan.candidates.edge[
                    state.at_root[step, node] - 1
                ]
            state.node[step], state.cursor[step, lead] = node, i64(place) + 1
            state.edge[step, lead] = state.edge[lead, step] = plan.candidates.edge[place]
            return True
    return False


@inline
def _agrees(plan: Plan, state: _State, step: int, node: int, joined: bool) -> bool:
    """Checks the earlier steps after the root that must be neighbours, or else those that need not be."""
    for earlier in range(1, step):
        row = plan.lists[step, earlier]
        if (row > APART) != joined or earlier == state.lead[step]:
            continue
        if node == state.node[earlier]:
            return False
        if row != FREE:
            end = state.end[step, earlier]
            place = seek(plan.candidates.node, state.cursor[step, earlier], end, node)
            state.cursor[step, earlier] = place
            if (place < end and plan.candidates.node[place] == node) != joined:
                return False
            if joined:
                state.edge[step, earlier] = state.edge[earlier, step] = plan.candidates.edge[place]
    return True


@inline
def _has_earlier_rival(graph: Oriented, plan: Plan, state: _State) -> bool:
    """Whether the same instance is listed by an earlier template, or in a way whose nodes come first."""
    size, own = len(plan.order), len(plan.fits) - 1
    for number, rival in enumerate(plan.rivals):
        table, moved = plan.tables[number], 0
        while table == own and rival[moved] == moved:
            moved += 1
        same = table != own or state.node[rival[moved]] < state.node[moved]
        for i in range(size):
            same = same and plan.fits[table, i, graph.classes[state.node[rival[i]]]]
            for j in range(i):
                if same and plan.takes[table, i, j, 0] == REFUSED:
                    a, b = rival[i], rival[j]
                    code = graph.code[state.edge[a, b]]
                    code = code if state.node[a] < state.node[b] else FLIPPED[code]
                    same = plan.takes[table, i, j, code] == plan.takes[own, a, b, code]
        if same:
            return True
    return False


@inline
def _write(units: _Units, state: _State, rows: Array, filled: int) -> int:
    slots, unit_size = units.steps.shape
    for slot in range(slots):
        a = units.steps[slot, 0]
        if unit_size == 1:
            base = state.node[a]
        elif unit_size == 2:
            base = state.edge[a, units.steps[slot, 1]]
        else:
            b, c = units.steps[slot, 1], units.steps[slot, 2]
            if state.node[a] > state.node[c]:
                a, c = c, a
            if state.node[b] > state.node[c]:
                b, c = c, b
            base = triangle_id(units.triangles, state.edge[a, b], state.node[c])
        rows[filled + slot] = base * units.width + units.variant[slot]
    for spare in range(len(units.padding)):
        rows[filled + slots + spare] = units.padding[spare]
    return filled + slots + len(units.padding)
