"""The count and the largest quark number of several motifs, from one listing and with little peeling.

A k-quark uses only instances whose units all have k or more instances. So peeling just the instances
whose least degree reaches some bar is exact for every k from that bar up. A high bar finds a good k
cheaply, and no later bar need be lower than just above that k.
"""

import numpy as np

from quarkdec.engine.incidence import count_units, index
from quarkdec.engine.jit import Array, kernel, u32, u64
from quarkdec.engine.peel import peel
from quarkdec.engine.pipeline import Peeling, instances_of
from quarkdec.engine.refinding import Refinder
from quarkdec.engine.search import Search
from quarkdec.engine.team import Team
from quarkdec.engine.template import Slots

_BARS = 1024  # higher degrees are not told apart; a grade of 16 bits has room for 64 motifs
_SHARES = (1 / 32, 1 / 4, 1)  # of a motif's instances, that each bar in turn lets through
_OVERSHOOT = 4


def peaks(search: Search, slots: Slots) -> tuple[Array, Array]:
    """For each of the search's templates, its number of instances and its largest k."""
    motifs, team = len(search.templates), search.team
    table = instances_of(search, slots, extra_bytes=2 + 4 * len(slots.parts))  # its grade and its copy
    if isinstance(table, Refinder):
        peeling = Peeling(search, slots, table)
        counts = peeling.degree.reshape(-1, motifs).sum(axis=0, dtype=np.int64) // len(slots.parts)
        return counts, peeling.k.reshape(-1, motifs).max(axis=0, initial=0)

    degree, grade = count_units(table, search.units(slots), team), np.empty(len(table), np.uint16)
    scratch = team.each(lambda: (np.zeros(motifs * _BARS, np.int64),))
    team.split(_grade, len(table), table, degree, motifs, grade, scratch=scratch)
    passing = np.sum(scratch, axis=(0, 1)).reshape(motifs, _BARS)[:, ::-1].cumsum(axis=1)[:, ::-1]
    counts = passing[:, 0]

    found, tried = np.minimum(counts, 1), np.full(motifs, _BARS)
    for share in _SHARES:
        widest = (passing >= share * counts[:, None]).sum(
            axis=1
        ) - 1  # the highest bar that passes this share
        bar = np.minimum(np.maximum(widest, found + 1), _BARS - 1)
        keep = (np.arange(_BARS) >= bar[:, None]) & (bar < tried)[:, None]
        rows = (passing * keep).max(axis=1)
        # Many instances may tie at a bar. Some of them already give a k that is there, which raises the next.
        room = np.minimum(rows, (_OVERSHOOT * share * counts).astype(np.int64))
        tried = np.where(room == rows, np.minimum(tried, bar), tried)
        found = np.maximum(found, _peel_some(table, grade, keep, room, degree, team))
    return counts, found


def _peel_some(table: Array, grade: Array, keep: Array, room: Array, place: Array, team: Team) -> Array:
    """Each motif's largest k among its first `room` kept rows. `place` is scratch, a cell for each unit."""
    largest = np.zeros(len(keep), np.int32)
    if room.any():
        chosen = np.empty((room.sum(), table.shape[1]), np.uint32)
        units = np.empty(chosen.size, np.uint32)
        units = units[: _choose(table, grade, keep.ravel(), room, place, chosen, units)]
        np.maximum.at(largest, units % len(keep), peel(*index(chosen, len(units), team), team))
    return largest


@kernel
def _grade(
    first: int, last: int, table: Array, degree: Array, motifs: int, grade: Array, counts: Array
) -> None:
    """A row's grade tells its motif and its least degree."""
    for row in range(u64(first), u64(last)):
        least = _BARS - 1
        for slot in range(table.shape[1]):
            least = min(least, degree[table[row, slot]])
        grade[row] = table[row, 0] % u32(motifs) * _BARS + least
        counts[grade[row]] += 1


@kernel
def _choose(
    table: Array, grade: Array, keep: Array, room: Array, place: Array, chosen: Array, units: Array
) -> int:
    """Copies the kept rows with their units numbered afresh, as listed in `units`. Returns their number."""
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
