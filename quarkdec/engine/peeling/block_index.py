"""An index from each unit to its stored blocks."""

import threading
from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.blocks import list_blocks
from quarkdec.engine.listing.chords import SIZE, chords_at
from quarkdec.engine.peeling.incidence import (
    PICKED,
    Incidence,
    UnitRange,
    append_picked,
    by_unit_range,
    offsets,
    pick,
)
from quarkdec.engine.prepare.neighbours import Neighbours
from quarkdec.engine.prepare.wedges import Edges, Wedges
from quarkdec.engine.runtime.arrays import counters
from quarkdec.engine.runtime.budget import check_supports
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece


class BlockSources(NamedTuple):
    """Where the blocks come from."""

    table: Array  # as `list_blocks` writes it
    ends: list[int]  # of batches of whole blocks
    around: Neighbours
    missing: tuple[Wedges, Edges] | None = None  # those that did not fit


def index_blocks(sources: BlockSources, units: int, run: Run) -> tuple[Array, Incidence]:
    """Each unit's support, and the heads of its stored blocks."""
    run.report("indexing instances")
    (table, ends, _, missing), counts, lock = sources, counters((units, 2), np.int64), threading.Lock()
    by_unit_range(_count, table, units, run.threads, counts, cuts=ends)
    wedges = np.ascontiguousarray(counts[:, 1], np.int32)

    def count(batch: Array, _: int) -> None:
        with lock:
            _count(Piece(0, len(batch), run.threads.stop), batch, UnitRange.of(0, units), counts)

    if missing:
        list_blocks(missing[0], count, run, "counting")
    support = np.ascontiguousarray(counts[:, 0], np.int32)
    check_supports(support, int(counts[:, 0].sum()))
    counts = counts[:0].copy()  # frees them before the index is made
    start = offsets(wedges, np.uint32)
    head = np.empty(int(wedges.sum(dtype=np.int64)), np.uint32)
    by_unit_range(_fill, table, units, run.threads, start[1:], head, cuts=ends)
    return support, Incidence(table, start, head)


@kernel
def _count(piece: Piece, table: Array, units: UnitRange, counts: Array) -> None:
    """For the units in the range, adds up `counts[unit]`: its instances, and its wedges."""
    row = head = end = piece.first
    while row < piece.last:
        count = 0
        for at in range(row, min(row + PICKED // 2, piece.last)):
            head, end = (at, at + 1 + i64(table[u64(at), SIZE])) if at == end else (head, end)
            count = _pick_wedge(table, at, head, end - head - 2 - chords_at(table, at), units, count)
        row += PICKED // 2
        for at in range(count):
            counts[units.unit[u64(at)], 0] += units.value[u64(at)]
            counts[units.unit[u64(at)], 1] += 1


@kernel
def _fill(piece: Piece, table: Array, units: UnitRange, cursor: Array, heads: Array) -> None:
    """For the units in the range, writes the head of each of its blocks to `heads[cursor[unit]]`."""
    row = head = end = piece.first
    while row < piece.last:
        count = 0
        for at in range(row, min(row + PICKED // 2, piece.last)):
            head, end = (at, at + 1 + i64(table[u64(at), SIZE])) if at == end else (head, end)
            count = _pick_wedge(table, at, head, head, units, count)
        row += PICKED // 2
        append_picked(units, count, cursor, heads)


@inline
def _pick_wedge(table: Array, row: int, head: int, value: int, units: UnitRange, count: int) -> int:
    """Most blocks are short, so heads are passed over without a branch."""
    more = pick(units, table[u64(row), 1], value, pick(units, table[u64(row), 0], value, count))
    return count if row == head else more
