"""Sorts stored instances by level: the lowest quark number of their units."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing import Instances, Unstored
from quarkdec.engine.peeling import Numbers
from quarkdec.engine.runtime.arrays import counts_to_cursors
from quarkdec.engine.runtime.compiler import Array, kernel, u32, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece


class Levels(NamedTuple):
    """The instances at level k are the rows start[k] to start[k + 1]."""

    start: Array
    table: Array


def sort_by_level(instances: Instances, numbers: Numbers, run: Run) -> Levels | Unstored:
    """A sorted copy. Unstored instances are found in this order anyway."""
    if isinstance(instances, Unstored):
        return instances
    table, k, threads = instances.table, numbers.k, run.threads
    pieces = threads.pieces(len(table), threads.worth(len(table)) + len(table) // 2**25)
    cursors = np.zeros((len(pieces), int(k.max(initial=0)) + 16), np.int64)  # padded apart, for threads
    threads.with_rows(_deal, pieces, cursors, table, k, table[:0])
    levels = Levels(counts_to_cursors(cursors), np.empty_like(table))
    threads.with_rows(_deal, pieces, cursors, table, k, levels.table)
    return levels


@kernel
def _deal(piece: Piece, cursor: Array, table: Array, k: Array, into: Array) -> None:
    """Advances the cursor of each row's level, and copies the row there if `into` has room."""
    for row in range(u64(piece.first), u64(piece.last)):
        level = k[table[row, 0]]
        for slot in range(1, table.shape[1]):
            level = min(level, k[table[row, slot]])
        place = u64(cursor[u32(level)])
        cursor[u32(level)] += 1
        if len(into):
            for slot in range(table.shape[1]):
                into[place, slot] = table[row, slot]
