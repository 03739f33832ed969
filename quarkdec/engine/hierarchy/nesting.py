"""Finds the quarks: every component that gains a unit at level k is a k-quark.

A quark is known by its peak and its k. The quarks of one peak lie inside each other, and the outermost lies
inside the quark that the peak's link leads to.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.hierarchy.links import ELDER, link_units, peak
from quarkdec.engine.listing import Instances
from quarkdec.engine.runtime.arrays import group
from quarkdec.engine.runtime.compiler import Array, i64, kernel, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece


class Nesting(NamedTuple):
    """The quarks, numbered so that children come before their parent."""

    owner: Array  # each unit's innermost quark; negative for none
    k: Array
    parent: Array  # -1 for none


class _Quarks(NamedTuple):
    peak: Array
    k: Array
    outermost: Array  # for a leaf: the quark with the same peak that was found last


def nest(instances: Instances, k: Array, run: Run) -> Nesting:
    links, owner = link_units(instances, k, run), np.empty(len(k), np.int32)
    run.threads.split(_find_peaks, len(k), links, k, owner)
    start, by_level = group(k, int(k.max(initial=0)) + 1)
    # Each quark has a unit that its children lack, so there can be as many. Unused pages cost nothing.
    quarks = _Quarks(*np.empty((3, len(k) - start[1]), np.int32))
    count = _gather(start, by_level, owner, quarks)
    peaks, levels = quarks.peak[:count], quarks.k[:count].copy()

    keys = peaks.astype(np.int64) << 32 | levels
    order, parent = keys.argsort(), np.full(count, -1, np.int32)
    nested = peaks[order[1:]] == peaks[order[:-1]]
    parent[order[1:][nested]] = order[:-1][nested]
    outer = np.flatnonzero((parent < 0) & (links[peaks] != 0))
    wanted = links[peaks[outer]]
    _to_keys(links, wanted)
    parent[outer] = order[keys.searchsorted(wanted, sorter=order)]
    return Nesting(owner, levels, parent)


@kernel
def _find_peaks(piece: Piece, links: Array, k: Array, owner: Array) -> None:
    for unit in range(piece.first, piece.last):
        owner[u64(unit)] = peak(links, unit, i64(k[u64(unit)])) if k[u64(unit)] else -1


@kernel
def _gather(start: Array, by_level: Array, owner: Array, quarks: _Quarks) -> int:
    """Turns each unit's peak into its quark, from the top level down. A peak comes before its other units."""
    count = 0
    for level in range(len(start) - 2, 0, -1):
        for unit in by_level[start[level] : start[level + 1]]:
            top = owner[unit]
            leaf = count if top == unit else owner[top]
            if top == unit or quarks.k[quarks.outermost[leaf]] != level:
                quarks.peak[count], quarks.k[count], quarks.outermost[leaf] = top, level, count
                count += 1
            owner[unit] = quarks.outermost[leaf]
    return count


@kernel
def _to_keys(links: Array, wanted: Array) -> None:
    """Turns links into the peak and level of the quarks that they lead to."""
    for at, link in enumerate(wanted):
        wanted[at] = peak(links, link & ELDER, link >> 32) << 32 | link >> 32
