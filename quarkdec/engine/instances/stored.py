"""Instances that are all stored, as rows."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from quarkdec.engine.hierarchy.links import link_rows
from quarkdec.engine.instances.batches import in_batches, keep_rows
from quarkdec.engine.instances.blocks import store_blocks
from quarkdec.engine.instances.crediting import credit, known_faces
from quarkdec.engine.instances.interface import Counted, Demand
from quarkdec.engine.listing.collector import Consumer
from quarkdec.engine.listing.passes import sweep, without_dummy
from quarkdec.engine.listing.row_buffer import RowBuffer, bytes_of_a_row, expected_rows
from quarkdec.engine.peeling.largest_k import count_and_largest_k
from quarkdec.engine.peeling.removal import Removal, from_rows
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.units import bases_of, unit_count
from quarkdec.engine.runtime.budget import COUNTED_PAST_BUDGET, NARROW
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Portion
from quarkdec.engine.scoring import Credited, NestedSets
from quarkdec.engine.scoring.rows import NodeConsumer, nodes_of_rows

_BYTES_PER_UNIT = 24  # the most that any later stage holds at once


@dataclass(eq=False)
class Stored(Counted):
    table: Array  # [instance, slot]

    def removal(self, run: Run) -> Removal:
        return from_rows(self.table, unit_count(self.prepared), self.prepared.layout.padded, run)

    def links(self, k: Array, run: Run) -> Array:
        return link_rows(partial(self._each_batch, run, "nesting"), k)

    def credits(self, support: Array | None, sets: NestedSets, run: Run) -> Credited:
        prepared, size = self.prepared, self.prepared.motif_size

        def node_rows(consume: NodeConsumer) -> None:
            bases = bases_of(prepared)
            self._each_batch(
                run, "scoring", lambda rows, at: consume(nodes_of_rows(rows, bases, size), None, at)
            )

        covered = prepared.layout.covers(size)
        return credit(prepared, sets, run, known_faces(prepared, support), node_rows if covered else None)

    def census(self, run: Run) -> tuple[Array, Array]:
        if not run.routes.census_bounds:
            return super().census(run)
        return count_and_largest_k(self.table, unit_count(self.prepared), self.prepared.layout.width, run)

    def _each_batch(self, run: Run, step: str, consume: Consumer) -> None:
        in_batches(self.table, without_dummy(self.prepared, consume), run, step)


def hold_units(prepared: Prepared, run: Run) -> None:
    """Leaves room for the later stages."""
    units = unit_count(prepared)
    each = _BYTES_PER_UNIT * (3 if prepared.weighing else 1)  # for 64-bit supports and levels, and a heap
    run.budget.hold(each * units, f"for {units:,} units")


def buffer_for_rows(prepared: Prepared, run: Run, extra_bytes: int = 0) -> tuple[RowBuffer, int]:
    """A buffer for as many rows as fit, and the bytes that it reckons for each."""
    slots = prepared.layout.slots
    row_bytes = bytes_of_a_row(prepared) + extra_bytes
    if run.spare // row_bytes * slots >= NARROW:  # the index might need 64-bit ids
        row_bytes += 4 * slots
    return RowBuffer(slots, run.spare // row_bytes, expected_rows(prepared)), row_bytes


def store_all(
    prepared: Prepared, run: Run, hashes: Portion | None, limit: int
) -> tuple[Counted | None, Demand]:
    """All instances that the run lists, or those with these hashes. None if they do not fit.

    Well beyond `limit` bytes, they are not even counted.
    """
    blocks, demand = store_blocks(prepared, run, hashes)
    if demand:
        return blocks, demand
    (buffer, row_bytes), counts = buffer_for_rows(prepared, run), [0] * run.threads.count
    most = limit // row_bytes + COUNTED_PAST_BUDGET

    def store(rows: Array, thread: int) -> bool:
        kept = rows[: keep_rows(rows, np.empty(0, np.int64), hashes)] if hashes else rows
        buffer.put(kept)
        counts[thread] += len(kept)
        return sum(counts) > most

    sweep(prepared, store, run)
    stored = Stored(prepared, buffer.table()) if buffer.complete else None
    return stored, Demand(sum(counts), sum(counts) * row_bytes, sum(counts) <= most)
