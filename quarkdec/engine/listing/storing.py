"""Stores instances, as rows or as blocks, if they fit."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.blocks import SIZE, instances_in, list_blocks
from quarkdec.engine.listing.passes import sweep
from quarkdec.engine.listing.shelf import Shelf
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.prepare.wedges import plan_wedges
from quarkdec.engine.runtime.budget import COUNTED_PAST_BUDGET, NARROW
from quarkdec.engine.runtime.compiler import Array, i64, inline, kernel, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Portion

_BYTES_PER_UNIT = 24  # the most that any later stage holds at once
_BYTES_PER_WEDGE = 18  # its row, and its entries in the index
_MIXER = np.uint64(0x9E3779B97F4A7C15)


class Stored(NamedTuple):
    table: Array  # [instance, slot]
    units: int  # every id in the table is below this, but for that of a spare unit
    padded: bool = False


class Blocks(NamedTuple):
    table: Array
    ends: list[int]  # of runs of whole blocks
    units: int


class Demand(NamedTuple):
    """What storing took, or would take."""

    instances: int
    size: int  # in bytes, with the index
    exact: bool = True  # or else counting was given up


def hold_units(prepared: Prepared, run: Run) -> None:
    """Leaves room for the later stages."""
    units = unit_count(prepared)
    run.budget.hold(_BYTES_PER_UNIT * units, f"for {units:,} units")


def shelf_for_rows(prepared: Prepared, run: Run, extra_bytes: int = 0) -> tuple[Shelf, int]:
    """With the bytes that it reckons for a row."""
    slots = prepared.layout.slots
    row_bytes = 8 * slots + 1 + extra_bytes
    if run.budget.spare // row_bytes * slots >= NARROW:  # the index might need 64-bit ids
        row_bytes += 4 * slots
    return Shelf(slots, run.budget.spare // row_bytes, _expected(prepared)), row_bytes


def store_blocks(
    prepared: Prepared, run: Run, dealt: Portion | None = None
) -> tuple[Blocks | None, Demand | None]:
    """No blocks if they do not fit, and no demand either if the motif has none."""
    sizes = [(0, 0)]

    def take(table: Array, _: int) -> None:
        own = table[: _deal_blocks(table, dealt)] if dealt else table
        shelf.put(own)
        sizes.append((len(own), instances_in(own)))

    with run.budget.for_now():
        if prepared.layout.unit_size != 2 or not (wedges := plan_wedges(prepared, run)):
            return None, None
        most = min(run.budget.spare // _BYTES_PER_WEDGE, NARROW // 2 - 1)
        shelf = Shelf(2, most, _expected(prepared))
        list_blocks(wedges, take, run.reporting("listing blocks"))
    rows, total = map(sum, zip(*sizes, strict=True))
    blocks = Blocks(shelf.table(), shelf.ends, unit_count(prepared)) if shelf.whole else None
    return blocks, Demand(total, rows * _BYTES_PER_WEDGE)


def store_all(
    prepared: Prepared, run: Run, dealt: Portion | None, hopeless: int
) -> tuple[Stored | Blocks | None, Demand]:
    """All instances that the run lists, or those that are `dealt` by their hashes. None if they do not fit.

    Well beyond `hopeless` bytes, they are not even counted.
    """
    blocks, demand = store_blocks(prepared, run, dealt)
    if demand:
        return blocks, demand
    (shelf, row_bytes), counts = shelf_for_rows(prepared, run), [0] * run.threads.count
    most = hopeless // row_bytes + COUNTED_PAST_BUDGET

    def take(rows: Array, thread: int) -> bool:
        own = rows[: _deal_rows(rows, dealt)] if dealt else rows
        shelf.put(own)
        counts[thread] += len(own)
        return sum(counts) > most

    sweep(prepared, take, run)
    stored = Stored(shelf.table(), unit_count(prepared), prepared.layout.padded) if shelf.whole else None
    return stored, Demand(sum(counts), sum(counts) * row_bytes, sum(counts) <= most)


def _expected(prepared: Prepared) -> int:
    return 64 * (len(prepared.graph.head) + len(prepared.triangles.uw))


@inline
def _is_dealt(row: Array, portion: Portion) -> bool:
    mixed = u64(0)
    for unit in row:
        mixed = (mixed ^ mixed >> u64(32) ^ u64(unit)) * u64(_MIXER)
    return portion.low <= i64(mixed >> u64(32)) < portion.high


@kernel
def _deal_rows(rows: Array, portion: Portion) -> int:
    """Moves the portion's rows to the front, and counts them."""
    count = 0
    for row in range(u64(len(rows))):
        for slot in range(rows.shape[1]):
            rows[u64(count), slot] = rows[row, slot]
        count += _is_dealt(rows[row], portion)
    return count


@kernel
def _deal_blocks(table: Array, portion: Portion) -> int:
    """Likewise. A block goes by its first wedge."""
    head = count = 0
    while head < len(table):
        end = head + 1 + i64(table[head, SIZE])
        for row in range(head, end if _is_dealt(table[head + 1], portion) else head):
            table[u64(count), 0], table[u64(count), 1] = table[u64(row), 0], table[u64(row), 1]
            count += 1
        head = end
    return count
