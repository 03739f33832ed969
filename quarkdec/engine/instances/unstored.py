"""Instances that are listed again for each use. The peeling stores those of as many units as fit."""

import logging
from dataclasses import dataclass

import numpy as np

from quarkdec.engine.hierarchy.links import link_rows
from quarkdec.engine.instances.crediting import credit, known_faces
from quarkdec.engine.instances.interface import Counted
from quarkdec.engine.listing.finder import new_finder
from quarkdec.engine.listing.passes import Tally, sweep, without_dummy
from quarkdec.engine.listing.plain_supports import plain_supports
from quarkdec.engine.listing.row_buffer import RowBuffer
from quarkdec.engine.listing.search import new_searcher
from quarkdec.engine.peeling.removal import Removal, from_stars, from_unstored
from quarkdec.engine.peeling.unstored import Sources
from quarkdec.engine.prepare import Method, Prepared
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.runtime.budget import NARROW
from quarkdec.engine.runtime.compiler import Array, kernel, u64
from quarkdec.engine.runtime.resources import Run, silent
from quarkdec.engine.runtime.threads import Portion
from quarkdec.engine.scoring import Credited, NestedSets

_AFTER_PEELING = 10  # bytes that are held for each unit, which the peeling can lend to instances
_RANGES = 1024  # of units, which are stored or not as one
_DENSE = 5  # triangles for each edge
_CLOSED = 2 / 3  # triangles for each two edges that leave a node
_SAMPLED = 32  # one piece of the listing in so many


@dataclass(eq=False)
class Unstored(Counted):
    support: Array  # by unit, and 0 for the dummy unit, which so is never removed
    total: int

    def links(self, k: Array, run: Run) -> Array:
        prepared = self.prepared
        return link_rows(
            lambda link: sweep(prepared, without_dummy(prepared, link), run, "nesting", self.total), k
        )

    def credits(self, support: Array | None, sets: NestedSets, run: Run) -> Credited:
        return credit(self.prepared, sets, run, known_faces(self.prepared, support))


class PlainTriangles(Unstored):
    """They are found again about as quickly as they are looked up, so none is stored."""

    def removal(self, run: Run) -> Removal:
        with run.budget.for_now():
            run.budget.release(_AFTER_PEELING * unit_count(self.prepared))
            finder = new_finder(self.prepared, run)
        return from_stars(finder, self.support, self.total, run)


@dataclass(eq=False)
class PartlyStored(Unstored):
    below: Array  # by range of units: how many instances have a unit in it or an earlier one

    def removal(self, run: Run) -> Removal:
        prepared, triangles = self.prepared, self.prepared.method is Method.TRIANGLES
        with run.budget.for_now():
            run.budget.release(_AFTER_PEELING * unit_count(prepared))
            finder = new_finder(prepared, run) if triangles else None
            searcher = None if triangles else new_searcher(prepared, run)
            table, cut = self._store_first(run)
        logging.getLogger("quarkdec").debug("%d of %d instances are stored.", len(table), self.total)
        return from_unstored(Sources(table, cut, finder, searcher), self.support, self.total, run)

    def _store_first(self, run: Run) -> tuple[Array, int]:
        """Every instance that has a unit below some cut, and that cut. It is as high as the budget allows."""
        units, slots = unit_count(self.prepared), self.prepared.layout.slots
        length = 1 << _range_bits(units)
        firsts = range(0, units, length)
        below = self.below[: len(firsts)]
        entries = np.cumsum([self.support[first : first + length].sum(dtype=np.int64) for first in firsts])
        needed = 4 * (slots * below + entries + np.array(firsts))
        ranges = int(((needed <= run.spare) & (entries < NARROW) & (below < NARROW)).sum())
        cut, rows = min(ranges * length, units), int(below[ranges - 1]) if ranges else 0
        buffer = RowBuffer(slots, rows, rows)

        def store(batch: Array, _: int) -> bool:
            buffer.put(batch[: _keep(batch, cut)])
            return buffer.ends[-1] == rows  # soon, since low units are listed first

        if rows:
            sweep(self.prepared, store, run, "storing instances", self.total)
        return buffer.table(), cut


class Counting:
    """Adds each instance to its units' supports, without storing it."""

    def __init__(self, prepared: Prepared, threads: int) -> None:
        self._prepared, self._bits = prepared, _range_bits(unit_count(prepared))
        self._tally = Tally(unit_count(prepared), threads)
        self._lowest = np.zeros((threads, _RANGES), np.int64)

    def add(self, rows: Array, thread: int) -> None:
        self._tally.add(rows, thread)
        _count_lowest(rows, self._bits, self._lowest[thread])

    def result(self) -> Unstored:
        below = self._lowest.sum(axis=0).cumsum()
        counted = self._prepared, self._tally.sum(), int(below[-1])
        return PlainTriangles(*counted) if self._prepared.plain else PartlyStored(*counted, below)


def quicker_to_find(prepared: Prepared, run: Run) -> PlainTriangles | None:
    """The plain triangles of large near-cliques are slow to store, and few must be found again."""
    edges = len(prepared.graph.head)
    if not prepared.plain or edges < run.routes.find_again_from:
        return None
    sampling = run._replace(report=silent, portion=Portion(16 * _SAMPLED, 0, 2**32 // _SAMPLED))
    triangles = _SAMPLED * sweep(prepared, lambda *_: None, sampling)
    leaving = np.diff(prepared.graph.start).astype(np.int64)
    if triangles < max(_DENSE * edges, _CLOSED * (int(leaving @ leaving) - edges) / 2):
        return None
    support = plain_supports(prepared.graph, run)
    return PlainTriangles(prepared, support, int(support.sum(dtype=np.int64)) // 3)


def _range_bits(units: int) -> int:
    return (units // _RANGES).bit_length()


@kernel
def _count_lowest(rows: Array, bits: int, counts: Array) -> None:
    """Adds each row to the count of the range of 2 ** bits units that holds its lowest unit."""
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
