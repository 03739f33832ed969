"""The hierarchy: adds instances from the highest level down, and joins their units by union-find.

An instance's level is the lowest quark number of its units. Every component that gains a unit at level
k is a k-quark, and the quarks that it swallows are its children.

`link` has a cell for each unit and, after those, one for each quark. While its level is open, a unit
links to a lower unit of that level; afterwards it names its innermost quark, for good.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.arrays import group
from quarkdec.engine.intrinsics import load, prefetch, swap_if
from quarkdec.engine.jit import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.refinding import Refinder, refind
from quarkdec.engine.team import Team, cut


class Levels(NamedTuple):
    """The instances at level k are the rows start[k] to start[k + 1]."""

    start: Array
    table: Array


def sort_by_level(table: Array, k: Array, team: Team) -> Levels:
    threads = team.sharers(len(table))
    cuts = cut(len(table), threads + len(table) // 2**25)
    cursors = np.zeros((len(cuts) - 1, int(k.max(initial=0)) + 16), np.int64)  # padded apart, for threads

    def sweep(into: Array) -> None:
        team.share(
            lambda p, _: _deal(cuts[p], cuts[p + 1], table, k, cursors[p], into), len(cursors), threads
        )

    sweep(table[:0])
    start = np.cumsum(np.r_[0, cursors.sum(axis=0)])
    cursors[:] = start[:-1] + cursors.cumsum(axis=0) - cursors
    levels = Levels(start, np.empty_like(table))
    sweep(levels.table)
    return levels


@kernel
def _deal(first: int, last: int, table: Array, k: Array, cursor: Array, into: Array) -> None:
    """Advances the cursor of each row's level, and copies the row there if `into` has room."""
    for row in range(u64(first), u64(last)):
        level = k[table[row, 0]]
        for slot in range(1, table.shape[1]):
            level = min(level, k[table[row, slot]])
        place = u64(cursor[u32(level)])
        cursor[u32(level)] += 1
        if len(into):
            for slot in range(table.shape[1]):
                into[place, slot] = table[row, slot]


def nest(source: Levels | Refinder, k: Array, most: int, team: Team) -> tuple[Array, Array, Array]:
    """Each unit's innermost quark (negative for none), and each quark's k and parent. Children come first.

    `most` is the largest number of instances at one unit.
    """
    units = len(k)
    start, by_level = group(k, int(k.max(initial=0)) + 1)
    link = np.arange(2 * units, dtype=np.uint32)  # a quark has a unit that none of its children has
    parent, tops = np.empty(units, np.int32), np.empty(units, np.uint32)
    scratch = [(rows, rows.ravel()) for (rows,) in team.each(lambda: (np.empty((most + 1, 3), np.uint32),))]
    levels = (np.flatnonzero(np.diff(start[1:]))[::-1] + 1).tolist()
    ends, top_count = [0], 0
    for level in levels:
        team.report(f"nesting level {level:,}")
        fresh = by_level[start[level] : start[level + 1]]
        if isinstance(source, Levels):
            rows = source.table[source.start[level] : source.start[level + 1]]
            team.split(_join, len(rows), rows, link, units)
        else:
            work = 64 * len(fresh)
            team.split(
                _refind_and_join, len(fresh), fresh, source, k, link, team.stop, work=work, scratch=scratch
            )
        quarks, top_count = _close_level(fresh, link, units, ends[-1], parent, tops, top_count)
        ends.append(quarks)
    link -= u32(units)
    return (
        link[:units].view(np.int32),
        np.repeat(np.array(levels, np.int32), np.diff(ends)),
        parent[: ends[-1]],
    )


@inline
def _root(link: Array, units: int, item: int) -> int:
    """Follows links, halving the path except where a unit names its quark."""
    above = load(link, item)
    while above != item:
        beyond = load(link, above)
        if beyond != above and (item >= units or above < units):
            link[item] = beyond
        item, above = above, beyond
    return item


@kernel
def _join(first: int, last: int, table: Array, link: Array, units: int) -> None:
    """The lower root always wins, so a component ends at its lowest open unit, whatever the order."""
    for row in range(u64(first), u64(last)):
        for slot in range(table.shape[1]):
            prefetch(link, table[u64(min(i64(row) + 16, last - 1)), slot])
        one = _root(link, units, table[row, 0])
        for slot in range(1, table.shape[1]):
            other = _root(link, units, table[row, slot])
            while one != other and not swap_if(link, max(one, other), max(one, other), min(one, other)):
                one, other = _root(link, units, one), _root(link, units, other)
            one = min(one, other)


@kernel
def _refind_and_join(
    first: int,
    last: int,
    fresh: Array,
    source: Refinder,
    k: Array,
    link: Array,
    stop: Array,
    rows: Array,
    flat: Array,
) -> None:
    for unit in fresh[first:last]:
        if load(stop, 0):
            return
        filled = refind(source, i64(unit), k, i64(k[unit]), flat, i64(0))
        _join(i64(0), filled // 3, rows, link, len(k))


@kernel
def _close_level(
    fresh: Array, link: Array, units: int, quarks: int, parent: Array, tops: Array, top_count: int
) -> tuple[int, int]:
    """Makes a quark of each new component. `tops` holds the quarks that have no parent yet."""
    earlier = quarks
    for unit in fresh:
        if link[unit] == unit:
            link[unit], parent[quarks] = units + quarks, -1
            quarks += 1
        else:
            link[unit] = link[link[unit]]
    kept = 0
    for quark in tops[:top_count]:
        root = _root(link, units, u32(units + quark)) - units
        if root == quark:
            tops[kept] = quark
            kept += 1
        else:
            parent[quark] = root
    for quark in range(earlier, quarks):
        tops[kept + quark - earlier] = quark
    return quarks, kept + quarks - earlier
