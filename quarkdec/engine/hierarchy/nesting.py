"""Finds the quarks: adds instances from the highest level down, and joins their units by union-find.

Every component that gains a unit at level k is a k-quark, and the quarks that it swallows are its children.

`link` has a cell for each unit and, after those, one for each quark. While its level is open, a unit
links to a lower unit of that level; afterwards it names its innermost quark, for good.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.hierarchy.levels import Levels
from quarkdec.engine.listing import Unstored
from quarkdec.engine.listing.finder import Finder, find_instances
from quarkdec.engine.peeling import Numbers
from quarkdec.engine.runtime.arrays import group
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import load, prefetch, swap_if
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece, stopped

_BLOCK = 1 << 16


class Nesting(NamedTuple):
    """The quarks, numbered so that children come before their parent."""

    owner: Array  # each unit's innermost quark; negative for none
    k: Array
    parent: Array  # -1 for none


class _Quarks(NamedTuple):
    parent: Array
    tops: Array  # those that have no parent yet


class _Rows(NamedTuple):
    """One unit's instances, as a table and end to end."""

    table: Array
    flat: Array


def nest(instances: Levels | Unstored, numbers: Numbers, run: Run) -> Nesting:
    k, units, threads = numbers.k, len(numbers.k), run.threads
    start, by_level = group(k, int(k.max(initial=0)) + 1)
    # Each quark has a unit that its children lack, so there can be as many. Unused pages cost nothing.
    link, quarks = (
        np.empty(2 * units, np.uint32),
        _Quarks(np.empty(units, np.int32), np.empty(units, np.uint32)),
    )
    owner = link[:units]
    for first in range(0, units, _BLOCK):  # one range over all would be a second copy
        owner[first : first + _BLOCK] = np.arange(first, min(first + _BLOCK, units), dtype=np.uint32)
    most = int(numbers.degree.max(initial=0)) if isinstance(instances, Unstored) else 0
    scratch = threads.scratch(lambda: (_new_rows(most),))
    levels = (np.flatnonzero(np.diff(start[1:]))[::-1] + 1).tolist()
    ends, top_count = [0], 0
    for level in levels:
        run.report(f"nesting level {level:,}")
        fresh = by_level[start[level] : start[level + 1]]
        if isinstance(instances, Levels):
            rows = instances.table[instances.start[level] : instances.start[level + 1]]
            threads.split(_join, len(rows), rows, link)
        else:
            work = 64 * len(fresh)
            threads.split(
                _find_and_join, len(fresh), fresh, instances.finder, k, link, work=work, scratch=scratch
            )
        count, top_count = _close_level(fresh, link, quarks, ends[-1], top_count)
        ends.append(count)
    owner -= u32(units)
    return Nesting(
        owner.view(np.int32), np.repeat(np.array(levels, np.int32), np.diff(ends)), quarks.parent[: ends[-1]]
    )


def _new_rows(most: int) -> _Rows:
    table = np.empty((most + 1, 3), np.uint32)  # `find_instances` writes a row ahead
    return _Rows(table, table.ravel())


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
def _join(piece: Piece, table: Array, link: Array) -> None:
    """The lower root always wins, so a component ends at its lowest open unit, whatever the order."""
    units, last = len(link) >> 1, piece.last
    for row in range(u64(piece.first), u64(last)):
        for slot in range(table.shape[1]):
            prefetch(link, table[u64(min(i64(row) + 16, last - 1)), slot])
        one = _root(link, units, table[row, 0])
        for slot in range(1, table.shape[1]):
            other = _root(link, units, table[row, slot])
            while one != other and not swap_if(link, max(one, other), max(one, other), min(one, other)):
                one, other = _root(link, units, one), _root(link, units, other)
            one = min(one, other)


@kernel
def _find_and_join(piece: Piece, fresh: Array, finder: Finder, k: Array, link: Array, rows: _Rows) -> None:
    for unit in fresh[piece.first : piece.last]:
        if stopped(piece):
            return
        filled = find_instances(finder, i64(unit), k, i64(k[unit]), rows.flat, i64(0))
        _join(Piece(i64(0), filled // 3, piece.stop), rows.table, link)


@kernel
def _close_level(fresh: Array, link: Array, quarks: _Quarks, earlier: int, top_count: int) -> tuple[int, int]:
    """Makes a quark of each new component. Returns the new numbers of quarks and of tops."""
    (parent, tops), units, count = quarks, len(link) >> 1, earlier
    for unit in fresh:
        if link[unit] == unit:
            link[unit] = link[units + count] = units + count
            parent[count] = -1
            count += 1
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
    for quark in range(earlier, count):
        tops[kept + quark - earlier] = quark
    return count, kept + count - earlier
