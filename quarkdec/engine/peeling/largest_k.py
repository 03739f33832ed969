"""The count and the largest quark number of several motifs, from one listing and with little peeling.

A k-quark uses only instances whose units all have k or more instances. So peeling just the instances
whose least degree reaches some bar is exact for every k from that bar up. A high bar finds a good k
cheaply, and no later bar need be lower than just above that k.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing import Stored, list_instances
from quarkdec.engine.peeling.incidence import count_units
from quarkdec.engine.peeling.numbers import peel
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.runtime.compiler import Array, kernel, u32, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece

_BARS = 1024  # higher degrees are not told apart; a grade of 16 bits has room for 64 motifs
_SHARES = (1 / 32, 1 / 4, 1)  # of a motif's instances, that each bar in turn lets through
_OVERSHOOT = 4


class _Selection(NamedTuple):
    """Which rows to peel: for each motif, the first so many whose grade is kept."""

    grade: Array  # by row
    keep: Array  # by grade
    room: Array  # by motif; no more than its kept rows


def count_and_largest_k(prepared: Prepared, run: Run) -> tuple[Array, Array]:
    """For each template, which is its units' variant, its number of instances and its largest k."""
    motifs, slots, threads = len(prepared.templates), prepared.layout.slots, run.threads
    instances = list_instances(prepared, run, extra_bytes=2 + 4 * slots)  # its grade and its copy
    if not isinstance(instances, Stored):
        k, degree = (column.reshape(-1, motifs) for column in peel(instances, run)[:2])
        return degree.sum(axis=0, dtype=np.int64) // slots, k.max(axis=0, initial=0)

    table = instances.table
    degree, grade = count_units(table, instances.units, threads), np.empty(len(table), np.uint16)
    scratch = threads.scratch(lambda: (np.zeros(motifs * _BARS, np.int64),))
    threads.split(_grade, len(table), table, degree, motifs, grade, scratch=scratch)
    passing = np.sum(scratch, axis=(0, 1)).reshape(motifs, _BARS)[:, ::-1].cumsum(axis=1)[:, ::-1]
    counts = passing[:, 0]

    found, tried = np.minimum(counts, 1), np.full(motifs, _BARS)
    for share in _SHARES:
        # The highest bar that passes this share.
        widest = (passing >= share * counts[:, None]).sum(axis=1) - 1
        bar = np.minimum(np.maximum(widest, found + 1), _BARS - 1)
        keep = (np.arange(_BARS) >= bar[:, None]) & (bar < tried)[:, None]
        rows = (passing * keep).max(axis=1)
        # Many instances may tie at a bar. Some of them already give a k that is there, which raises the next.
        room = np.minimum(rows, (_OVERSHOOT * share * counts).astype(np.int64))
        tried = np.where(room == rows, np.minimum(tried, bar), tried)
        found = np.maximum(found, _peel_some(table, _Selection(grade, keep.ravel(), room), degree, run))
    return counts, found


def _peel_some(table: Array, selection: _Selection, place: Array, run: Run) -> Array:
    """Each motif's largest k among the selected rows. `place` is scratch, a cell for each unit."""
    largest = np.zeros(len(selection.room), np.int32)
    if selection.room.any():
        chosen = np.empty((selection.room.sum(), table.shape[1]), np.uint32)
        units = np.empty(chosen.size, np.uint32)  # at worst, no two rows share a unit
        units = units[: _choose(table, selection, place, chosen, units)]
        np.maximum.at(largest, units % len(largest), peel(Stored(chosen, len(units)), run).k)
    return largest


@kernel
def _grade(piece: Piece, table: Array, degree: Array, motifs: int, grade: Array, counts: Array) -> None:
    """A row's grade tells its motif and its least degree."""
    for row in range(u64(piece.first), u64(piece.last)):
        least = _BARS - 1
        for slot in range(table.shape[1]):
            least = min(least, degree[table[row, slot]])
        grade[row] = table[row, 0] % u32(motifs) * _BARS + least
        counts[grade[row]] += 1


@kernel
def _choose(table: Array, selection: _Selection, place: Array, chosen: Array, units: Array) -> int:
    """Copies the kept rows with their units numbered afresh, as listed in `units`. Returns their number."""
    grade, keep, room = selection
    rows = count = 0
    for row in range(len(table)):
        if keep[grade[row]] and room[grade[row] // _BARS]:
            room[grade[row] // _BARS] -= 1
            for slot in range(table.shape[1]):
                unit = table[row, slot]
                if not (place[unit] < count and units[u32(place[unit])] == unit):
                    place[unit], units[count] = count, unit
                    count += 1
                chosen[rows, slot] = place[unit]
            rows += 1
    return count
