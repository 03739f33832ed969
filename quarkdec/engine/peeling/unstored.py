"""Removes units whose instances are stored only in part, or must be found again."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.finder import Finder, Finding, find_triangles, new_finding
from quarkdec.engine.listing.search import Search, Searcher, begin, finished, new_search, search_on
from quarkdec.engine.peeling.incidence import Incidence, index
from quarkdec.engine.peeling.state import State, decrement
from quarkdec.engine.peeling.turns import Turns, new_turns, take_turns
from quarkdec.engine.prepare.neighbours import largest_degree
from quarkdec.engine.runtime.compiler import Array, i64, inline, u64
from quarkdec.engine.runtime.intrinsics import load, prefetch
from quarkdec.engine.runtime.resources import Run

_AT_ONCE = 32  # units that take their turns together


class Sources(NamedTuple):
    """Where a unit's instances come from."""

    table: Array  # every instance that has a unit below `cut`
    cut: int
    finder: Finder | None  # for the other units, if the motif is a triangle
    searcher: Searcher | None  # if it is not


class UnstoredRows(NamedTuple):
    """As one thread sees them."""

    turns: Turns
    incidence: Incidence  # of the first units
    finder: Finder | None
    searcher: Searcher | None
    search: Search
    finding: Finding
    leaving: Array  # the units that have just taken their turns
    members: Array


def index_unstored(sources: Sources, support: Array, instances: int, run: Run) -> list[UnstoredRows]:
    """What each thread needs."""
    run.report("indexing instances")
    table, cut, finder, searcher = sources
    room = max(run.routes.found_rows, min(_AT_ONCE * int(support.max()), instances) + 1 if finder else 0)
    widest = largest_degree(finder.around) if finder else 0
    shared = new_turns(len(support)), index(table, support[:cut], run)
    return [
        UnstoredRows(
            *shared,
            finder,
            searcher,
            new_search(),
            new_finding(widest, _AT_ONCE),
            np.empty(_AT_ONCE, np.uint32),
            np.empty(room * table.shape[1], np.uint32),
        )
        for _ in range(run.threads.count)
    ]


@inline
def remove_unstored(rows: UnstoredRows | None, state: State, height: int) -> int:
    """Removes some units from the top of the stack, and returns its new height."""
    if rows is None:
        return height
    first = max(height - _AT_ONCE, 0)
    count, height = take_turns(rows.turns, state.stack[first:height], state, rows.leaving), first
    stored, others = len(rows.incidence.start) - 1, 0
    for unit in rows.leaving[:count]:
        if unit < stored:
            height = _look_up(rows, unit, state, height)
        else:
            rows.leaving[others], others = unit, others + 1
    height = _find(rows.finder, rows, others, state, height)
    return _search(rows.searcher, rows, others, state, height)


@inline
def _look_up(rows: UnstoredRows, unit: int, state: State, height: int) -> int:
    (table, start, instance), turn, members, filled = rows.incidence, rows.turns.turn, rows.members, 0
    for place in range(start[unit], start[unit + 1]):
        prefetch(table, instance[min(i64(place) + 8, start[unit + 1] - 1)] * table.shape[1])
        living = True
        for slot in range(table.shape[1]):
            member = members[u64(filled + slot)] = table[instance[place], slot]
            living &= turn[member] >= turn[unit]
        filled += table.shape[1] * living
        if filled == len(members):
            filled, height = 0, decrement(members, state, height)
    return decrement(members[:filled], state, height)


@inline
def _find(finder: Finder | None, rows: UnstoredRows, count: int, state: State, height: int) -> int:
    if finder is None:
        return height
    filled = find_triangles(finder, rows.leaving[:count], rows.turns.turn, rows.finding, rows.members)
    for unit in rows.members[:filled]:
        prefetch(state.left, unit)
    return decrement(rows.members[:filled], state, height)


@inline
def _search(searcher: Searcher | None, rows: UnstoredRows, count: int, state: State, height: int) -> int:
    if searcher is None:
        return height
    for unit in rows.leaving[:count]:
        begin(searcher, rows.search, unit)
        while not (finished(searcher, rows.search) or load(state.stop, 0)):
            filled = search_on(searcher, rows.search, i64(unit), rows.turns.turn, rows.members)
            height = decrement(rows.members[:filled], state, height)
    return height
