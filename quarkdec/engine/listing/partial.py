"""Instances that are not all stored: counts them, and stores those of the first units for the peeling."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.finder import Finder, new_finder
from quarkdec.engine.listing.masks import is_plain
from quarkdec.engine.listing.passes import Tally, sweep
from quarkdec.engine.listing.search import Searcher, new_searcher
from quarkdec.engine.listing.shelf import Shelf
from quarkdec.engine.prepare import Method, Prepared
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.runtime.budget import NARROW
from quarkdec.engine.runtime.compiler import Array, kernel, u64
from quarkdec.engine.runtime.resources import Run, silent
from quarkdec.engine.runtime.threads import Portion

_AFTER_PEELING = 10  # bytes that are held for each unit, which the peeling can lend to instances
_RANGES = 1024  # of units, which are stored or not as one
WORTH_FINDING = 1 << 17  # edges, from which plain triangles may be quicker to find again than to store
DENSE = 5  # triangles for each edge, from which they are
_SAMPLED = 32  # one piece of the listing in so many


class Unstored(NamedTuple):
    """Instances that are listed again for each use."""

    prepared: Prepared
    degree: Array  # each unit's number of instances, and 0 for a spare unit, which so is never removed
    total: int
    below: Array  # by range of units: how many instances have a unit in it or an earlier one; or empty


class Partial(NamedTuple):
    """What the peeling has of unstored instances."""

    table: Array  # every instance that has a unit below `cut`
    cut: int
    finder: Finder | Searcher  # for the other units


class Counting:
    """Takes rows in place of a shelf."""

    def __init__(self, prepared: Prepared, threads: int) -> None:
        self._prepared, self._bits = prepared, _range_bits(unit_count(prepared))
        self._tally, self._lowest = (
            Tally(unit_count(prepared), threads),
            np.zeros((threads, _RANGES), np.int64),
        )

    def add(self, rows: Array, thread: int) -> None:
        self._tally.add(rows, thread)
        _count_lowest(rows, self._bits, self._lowest[thread])

    def result(self) -> Unstored:
        below = self._lowest.sum(axis=0).cumsum()
        return Unstored(self._prepared, self._tally.sum(), int(below[-1]), below)


def quicker_to_find(prepared: Prepared, run: Run) -> Unstored | None:
    """Many plain triangles take longer to write and index than to find again. None for any others."""
    edges, plain = len(prepared.graph.head), is_plain(prepared.templates, prepared.layout)
    if prepared.method is not Method.TRIANGLES or not plain or edges < WORTH_FINDING:
        return None
    sampling = run._replace(report=silent, portion=Portion(16 * _SAMPLED, 0, 2**32 // _SAMPLED))
    if _SAMPLED * sweep(prepared, lambda *_: None, sampling) < DENSE * edges:
        return None
    tally = Tally(edges, run.threads.count)
    total = sweep(prepared, tally.add, run)
    return Unstored(prepared, tally.sum(), total, np.empty(0, np.int64))


def store_some(instances: Unstored, run: Run) -> Partial:
    """The instances of as many units as fit, from the first on, and a finder for the others."""
    prepared, degree, total, below = instances
    units, slots, bits = len(degree) - 1, prepared.layout.slots, _range_bits(len(degree) - 1)
    run.budget.release(_AFTER_PEELING * units)
    finder = (new_finder if prepared.method is Method.TRIANGLES else new_searcher)(prepared, run)
    if not len(below):
        return Partial(np.empty((0, slots), np.uint32), 0, finder)
    firsts = range(0, units, 1 << bits)
    entries = np.cumsum([degree[first : first + (1 << bits)].sum(dtype=np.int64) for first in firsts])
    needed = 4 * (slots * below[: len(firsts)] + entries + np.array(firsts))
    ranges = int(((needed <= run.budget.spare) & (entries < NARROW) & (below[: len(firsts)] < NARROW)).sum())
    cut, rows = min(ranges << bits, units), int(below[ranges - 1]) if ranges else 0
    shelf = Shelf(slots, rows, rows)

    def take(batch: Array, _: int) -> bool:
        shelf.put(batch[: _keep(batch, cut)])
        return shelf.ends[-1] == rows  # soon, since low units are listed first

    if rows:
        sweep(prepared, take, run, "storing instances", total)
    return Partial(shelf.table(), cut, finder)


def _range_bits(units: int) -> int:
    return (units // _RANGES).bit_length()


@kernel
def _count_lowest(rows: Array, bits: int, counts: Array) -> None:
    for row in range(u64(len(rows))):
        lowest = rows[row, 0]
        for slot in range(1, rows.shape[1]):
            lowest = min(lowest, rows[row, slot])
        counts[u64(lowest >> bits)] += 1


@kernel
def _keep(rows: Array, cut: int) -> int:
    """Moves the rows that have a unit below the cut to the front, and counts them."""
    count = 0
    for row in range(u64(len(rows))):
        wanted = False
        for slot in range(rows.shape[1]):
            unit = rows[u64(count), slot] = rows[row, slot]
            wanted |= unit < cut
        count += wanted
    return count
