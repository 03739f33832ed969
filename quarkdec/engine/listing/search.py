"""Finds one unit's instances of any motif again, by starting the matcher from the unit's nodes.

A unit may have more instances than fit in memory, so a search can be left and taken up again.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.matcher import (
    Match,
    Matcher,
    advance,
    is_duplicate,
    late_variant,
    mapping_at,
    may_occur,
    new_match,
    new_matcher,
    note_amount,
    open_step,
    placement,
    unit_at,
)
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.neighbours import list_neighbours
from quarkdec.engine.prepare.plan import make_plans, plan_at, starts_from_units
from quarkdec.engine.runtime.arrays import owner_of
from quarkdec.engine.runtime.compiler import Array, i64, inline, u64
from quarkdec.engine.runtime.resources import Run

_STRETCH = 1 << 16  # moves, after which the caller gets a chance to stop
_PLAN, _STEP, _GIVEN = range(3)


class Searcher(NamedTuple):
    matcher: Matcher
    variant: Array  # by plan: that of the units that it starts from


class Search(NamedTuple):
    match: Match
    place: Array  # the plan, its step, and from _GIVEN on the unit's nodes
    row: Array  # the units that are matched so far


def new_searcher(prepared: Prepared, run: Run) -> Searcher:
    templates, graph = prepared.templates, prepared.graph
    starts, variant = starts_from_units(templates, prepared.layout)
    around = prepared.neighbours or list_neighbours(graph, run)
    plans = make_plans(starts, templates, prepared.domains, graph, around, run)
    return Searcher(new_matcher(prepared, plans), variant)


def new_search(noted_rows: int = 0) -> Search:
    notes = np.empty((1, noted_rows), np.int64) if noted_rows else None
    return Search(new_match(notes=notes), *np.zeros((2, 16), np.int64))


@inline
def begin(searcher: Searcher, search: Search, unit: int) -> None:
    graph, units, place = searcher.matcher.graph, searcher.matcher.units, search.place
    base, unit_size = i64(unit) // units.width, units.steps.shape[2]
    if unit_size == 3:
        place[_GIVEN + 2] = units.triangles.w[base]
        base = owner_of(units.triangles.start, base)
    if unit_size >= 2:
        place[_GIVEN + 1] = graph.head[base]
        base = owner_of(graph.start, base)
    place[_PLAN], place[_STEP], place[_GIVEN] = 0, 0, base


@inline
def finished(searcher: Searcher, search: Search) -> bool:
    return search.place[_PLAN] == len(searcher.variant)


@inline
def search_on(searcher: Searcher, search: Search, unit: int, turn: Array, rows: Array) -> int:
    """Writes some more instances of the unit in which no other has an earlier turn. Returns the fill."""
    matcher, (match, place, row) = searcher.matcher, search
    at, step, units, candidates = place[_PLAN], place[_STEP], matcher.units, matcher.plans.candidates
    plan, (slots, given) = plan_at(matcher.plans, at), units.steps.shape[1:]
    filled, fresh = 0, not step
    late = len(units.by_mapping) > 0  # then only an occurrence tells which units a match has
    if fresh and (late or searcher.variant[at] == unit % units.width):
        match.node[0], step = place[_GIVEN], 1
        for slot in range(slots):
            if not units.steps[at, slot, given - 1]:
                row[slot] = unit_at(units, at, slot, match)
    for move in range(_STRETCH):
        if fresh and step:
            open_step(plan, candidates, match, step, place[_GIVEN + step] if step < given else 0)
            if step < given:
                lead = match.lead[step]
                match.end[step, lead] = min(match.end[step, lead], match.cursor[step, lead] + 1)
        fresh = False
        if not step or filled + slots > len(rows) or move == _STRETCH - 1:
            break
        if not advance(plan, candidates, match, step, False):
            step -= 1
            continue
        wanted = step >= given or match.node[step] == place[_GIVEN + step]
        wanted = wanted and may_occur(matcher.timing, plan, match, step)
        for slot in range(slots):
            if wanted and units.steps[at, slot, given - 1] == step:
                row[slot] = unit if step < given and not late else unit_at(units, at, slot, match)
                wanted = late or turn[u64(row[slot])] >= turn[unit]
        if wanted and step < len(plan.order) - 1:
            step, fresh = step + 1, True
        elif wanted and not is_duplicate(matcher, plan, match):
            placed = placement(matcher, at, match)
            mapping = mapping_at(matcher.timing, placed)
            if mapping >= 0:
                for slot in range(slots):
                    rows[u64(filled + slot)] = row[slot] + late_variant(matcher.timing, units, mapping, slot)
                note_amount(matcher.weighing, matcher, placed, match.notes, filled)
                filled += slots * (not late or dies_with(rows, filled, slots, unit, turn))
    place[_PLAN], place[_STEP] = at + (not step), step
    return filled


@inline
def dies_with(rows: Array, row: int, slots: int, unit: int, turn: Array) -> bool:
    """Whether the instance from rows[row] on holds the unit, and none with an earlier turn."""
    holds_unit, wanted = False, True
    for slot in range(slots):
        member = rows[u64(row + slot)]
        holds_unit |= member == unit
        wanted &= turn[member] >= turn[u64(unit)]
    return holds_unit & wanted
