"""Removes units whose instances come in blocks, in rounds: all that wait, with one visit to each block.

If r of a block's n living wedges die, those lose n - 1 instances each, and the others r. Each loses one
less for each chord to those wedges. Threads each have rounds of their own, and lock a block for a visit.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.chords import LIVING, Chords, chords_at, chords_of, mark, new_chords
from quarkdec.engine.peeling.block_index import BlockSources
from quarkdec.engine.peeling.found_blocks import FoundBlocks, far_ends, find_block, leg_of, new_found_blocks
from quarkdec.engine.peeling.incidence import Incidence
from quarkdec.engine.peeling.state import State, lower
from quarkdec.engine.runtime.arrays import counters
from quarkdec.engine.runtime.compiler import Array, i64, inline, u32, u64
from quarkdec.engine.runtime.intrinsics import load, prefetch, swap_if

RANGE_BITS = 7  # of a range of units
_LOCKED = 1 << 31  # in a head's LIVING


class BlockRows(NamedTuple):
    """As one thread sees them."""

    incidence: Incidence  # of the blocks' heads
    hit: Array  # the heads that this round visits
    is_hit: Array  # a bit for each row
    chords: Chords
    spared: Array  # by row of the block that is visited: its chords to the wedges that have just died
    least: Array  # by range of units: no more than the least that any has left, if one thread peels
    found: FoundBlocks | None


def new_block_rows(sources: BlockSources, incidence: Incidence) -> BlockRows:
    table, start, head = incidence
    hit = np.empty(len(table) - len(head) // 2 + 1, np.uint32)  # every block, and a cell ahead
    chords = new_chords(sources.around, table.shape[1])
    found = sources.missing and new_found_blocks(*sources.missing, len(start) - 1)
    is_hit, spared = counters(len(table) // 64 + 1, np.int64), counters(len(chords.place), np.int32)
    least = np.ones((len(start) >> RANGE_BITS) + 1, np.int32)
    return BlockRows(incidence, hit, is_hit, chords, spared, least, found)


@inline
def remove_in_blocks(rows: BlockRows | None, state: State, height: int) -> int:
    """Removes all units on the stack, and returns its new height."""
    if rows is None:
        return height
    (table, start, heads), hit, is_hit, count = rows.incidence, rows.hit, rows.is_hit, 0
    for unit in state.stack[:height]:
        state.left[unit] = -state.level
        for place in range(start[unit], start[unit + 1]):
            prefetch(table, table.shape[1] * heads[u64(min(i64(place) + 16, len(heads) - 1))])
            head = hit[u64(count)] = heads[place]
            word, bit = u32(head >> 6), 1 << (head & 63)
            fresh = (is_hit[word] & bit == 0) & (table[head, LIVING] > 1)
            is_hit[word] |= bit * fresh
            count += fresh
    height = _visit_missing(rows.found, rows, state, height)
    for i in range(count):
        prefetch(table, table.shape[1] * hit[u64(min(i + 8, count - 1))])
        first, is_hit[u32(hit[i] >> 6)] = i64(hit[i]), 0
        cell, before = first * table.shape[1] + LIVING, i64(table[u64(first), LIVING]) & ~_LOCKED
        while state.shared and not swap_if(table, cell, before, before | _LOCKED):
            before = load(table, cell) & ~_LOCKED
        height, living = _visit(table[first : first + 1 + before], rows, state, height)
        if state.shared:
            swap_if(table, cell, before | _LOCKED, living)
        else:
            table[u64(first), LIVING] = living
    return height


@inline
def _visit_missing(found: FoundBlocks | None, rows: BlockRows, state: State, count: int) -> int:
    """Empties the stack of so many units, and returns its new height."""
    if found is None:
        return 0
    leaving, height = found.leaving[:count], 0
    for at in range(count):
        leaving[at] = state.stack[at]
        found.is_leaving[leaving[at]] = True
    for unit in leaving:
        for way in range(0 if load(state.stop, 0) else 4 * len(found.wedges.lists)):
            leg = leg_of(found, unit, way)
            for at in far_ends(found.wedges, unit, leg):
                block = find_block(found, leg, at, state.left)
                if len(block) > 2:
                    height, _ = _visit(block, rows, state, height)
    for unit in leaving:
        found.is_leaving[unit] = False
    return height


@inline
def _visit(block: Array, rows: BlockRows, state: State, height: int) -> tuple[int, int]:
    """The block has the wedges that lived before this round. Also returns how many still do."""
    chords, spared, before, chorded = rows.chords, rows.spared, len(block) - 1, False
    living = _living_first(block, state.left)
    for row in range(living + 1, before + 1):
        loss, one, other = before - 1, block[u64(row), 0], block[u64(row), 1]
        if chords_at(block, row):
            if not chorded:
                mark(block, chords, True)
            chorded = True
            for joined in chords_of(block, row, chords, False):
                loss -= 1
                spared[joined] += joined <= living
        height = _lower(one if state.left[other] < 0 else other, loss, rows.least, state, height)
    for row in range(1, 1 + living * (living < before)):
        loss = before - living
        if chorded:
            loss, spared[u64(row)] = loss - spared[u64(row)], 0
        height = _lower(block[u64(row), 0], loss, rows.least, state, height)
        height = _lower(block[u64(row), 1], loss, rows.least, state, height)
    if chorded:
        mark(block, chords, False)
    return height, living


@inline
def _lower(unit: int, loss: int, least: Array, state: State, height: int) -> int:
    value, at = state.left[u32(unit)], u32(u32(unit) >> RANGE_BITS)
    if value <= state.floor:
        return height
    least[at] = min(least[at], max(value - loss, state.floor))
    return lower(unit, loss, state, height)


@inline
def _living_first(block: Array, left: Array) -> int:
    """Moves the wedges that have lost a unit to the end, and counts the others."""
    row, living = 1, len(block) - 1
    while row <= living:
        if left[block[u64(row), 0]] | left[block[u64(row), 1]] >= 0:
            row += 1
            continue
        for column in range(block.shape[1]):
            cell = block[u64(row), column]
            block[u64(row), column] = block[u64(living), column]
            block[u64(living), column] = cell
        living -= 1
    return living
