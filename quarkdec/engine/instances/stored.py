"""Instances that are all stored, as rows or as blocks."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from quarkdec.engine.hierarchy.links import link_blocks, link_rows
from quarkdec.engine.instances.crediting import credit, known_faces
from quarkdec.engine.instances.interface import Counted
from quarkdec.engine.listing.blocks import SIZE, instances_in, list_blocks
from quarkdec.engine.listing.collector import Consumer
from quarkdec.engine.listing.passes import sweep, without_dummy
from quarkdec.engine.listing.row_buffer import RowBuffer
from quarkdec.engine.peeling.largest_k import count_and_largest_k
from quarkdec.engine.peeling.removal import Removal, from_blocks, from_rows
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.units import bases_of, unit_count
from quarkdec.engine.prepare.wedges import plan_wedges
from quarkdec.engine.runtime.budget import COUNTED_PAST_BUDGET, NARROW
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Portion
from quarkdec.engine.scoring import Credited, NestedSets
from quarkdec.engine.scoring.blocks import credit_blocks
from quarkdec.engine.scoring.rows import NodeConsumer, nodes_of_rows

_BYTES_PER_UNIT = 24  # the most that any later stage holds at once
_BYTES_PER_WEDGE = 18  # its row, and its entries in the index
_MIXER = np.uint64(0x9E3779B97F4A7C15)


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


@dataclass(eq=False)
class Blocks(Counted):
    table: Array  # as `list_blocks` writes it
    ends: list[int]  # of batches of whole blocks

    def removal(self, run: Run) -> Removal:
        return from_blocks(self.table, self.ends, unit_count(self.prepared), run)

    def links(self, k: Array, run: Run) -> Array:
        return link_blocks(partial(in_batches, self.table, run=run, step="nesting", ends=self.ends), k)

    def credits(self, support: Array | None, sets: NestedSets, run: Run) -> Credited:
        blocks = partial(in_batches, self.table, run=run, step="scoring", ends=self.ends)
        return credit_blocks(self.prepared.graph, self.prepared.layout.width, blocks, sets, run.threads)


def in_batches(table: Array, consume: Consumer, run: Run, step: str, ends: list[int] | None = None) -> None:
    """Hands a table over from several threads, cut at `ends` or else anywhere."""
    in_slices(table, lambda part, thread: consume(table[part], thread), run, step, ends)


def in_slices(
    table: Array, consume: Callable[[slice, int], object], run: Run, step: str, ends: list[int] | None = None
) -> None:
    """As `in_batches`, but says where each batch is."""
    cuts = ends or [*range(0, len(table), run.routes.batch // 2), len(table)]

    def task(batch: int, thread: int) -> None:
        run.report(step, cuts[batch], cuts[-1])
        consume(slice(cuts[batch], cuts[batch + 1]), thread)

    run.threads.map(task, len(cuts) - 1, run.threads.worth(table.size))


class Demand(NamedTuple):
    """What storing took, or would take."""

    instances: int
    size: int  # in bytes, with the index
    exact: bool = True  # or else counting was given up


def hold_units(prepared: Prepared, run: Run) -> None:
    """Leaves room for the later stages."""
    units = unit_count(prepared)
    each = _BYTES_PER_UNIT * (3 if prepared.weighing else 1)  # for 64-bit supports and levels, and a heap
    run.budget.hold(each * units, f"for {units:,} units")


def buffer_for_rows(prepared: Prepared, run: Run, extra_bytes: int = 0) -> tuple[RowBuffer, int]:
    """A buffer for as many rows as fit, and the bytes that it reckons for each."""
    slots = prepared.layout.slots
    row_bytes = 8 * slots + 1 + extra_bytes
    if run.spare // row_bytes * slots >= NARROW:  # the index might need 64-bit ids
        row_bytes += 4 * slots
    return RowBuffer(slots, run.spare // row_bytes, _expected(prepared)), row_bytes


def store_blocks(
    prepared: Prepared, run: Run, hashes: Portion | None = None
) -> tuple[Blocks | None, Demand | None]:
    """No blocks if they do not fit, and no demand either if the motif has none."""
    sizes = [(0, 0)]

    def store(table: Array, _: int) -> None:
        kept = table[: _keep_blocks(table, hashes)] if hashes else table
        buffer.put(kept)
        sizes.append((len(kept), instances_in(kept)))

    with run.budget.for_now():
        if prepared.layout.unit_size != 2 or not (wedges := plan_wedges(prepared, run)):
            return None, None
        buffer = RowBuffer(2, min(run.spare // _BYTES_PER_WEDGE, NARROW // 2 - 1), _expected(prepared))
        list_blocks(wedges, store, run, "listing blocks")
    rows, total = map(sum, zip(*sizes, strict=True))
    blocks = Blocks(prepared, buffer.table(), buffer.ends) if buffer.complete else None
    return blocks, Demand(total, rows * _BYTES_PER_WEDGE)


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


def _expected(prepared: Prepared) -> int:
    return 64 * (len(prepared.graph.head) + len(prepared.triangles.uw))


@inline
def _hashes_into(row: Array, portion: Portion) -> bool:
    mixed = u64(0)
    for unit in row:
        mixed = (mixed ^ mixed >> u64(32) ^ u64(unit)) * u64(_MIXER)
    return portion.low <= i64(mixed >> u64(32)) < portion.high


@kernel
def keep_rows(rows: Array, amounts: Array, portion: Portion) -> int:
    """Moves the rows whose hash is in the portion to the front, with any amounts, and counts them."""
    count = 0
    for row in range(u64(len(rows))):
        for slot in range(rows.shape[1]):
            rows[u64(count), slot] = rows[row, slot]
        if len(amounts):
            amounts[u64(count)] = amounts[row]
        count += _hashes_into(rows[row], portion)
    return count


@kernel
def _keep_blocks(table: Array, portion: Portion) -> int:
    """As `keep_rows`, for a table of blocks. A block's hash is that of its first wedge."""
    head = count = 0
    while head < len(table):
        end = head + 1 + i64(table[head, SIZE])
        for row in range(head, end if _hashes_into(table[head + 1], portion) else head):
            table[u64(count), 0], table[u64(count), 1] = table[u64(row), 0], table[u64(row), 1]
            count += 1
        head = end
    return count
