"""The instances that the later stages work on: stored as far as the budget allows."""

import logging
from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.blocks import instances_in, list_blocks
from quarkdec.engine.listing.collector import BATCH, Taker
from quarkdec.engine.listing.finder import Finder, new_finder
from quarkdec.engine.listing.passes import Tally, sweep
from quarkdec.engine.listing.search import Searcher, new_searcher
from quarkdec.engine.listing.shelf import Shelf
from quarkdec.engine.prepare import Method, Prepared
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.prepare.wedges import Wedges, plan_wedges
from quarkdec.engine.runtime.budget import NARROW
from quarkdec.engine.runtime.compiler import Array, kernel, u64
from quarkdec.engine.runtime.resources import Run

_BYTES_PER_UNIT = 24  # the most that any later stage holds at once
_AFTER_PEELING = 10  # of those, which the peeling can lend to instances
_BYTES_PER_WEDGE = 18  # its row, and its entries in the index
_RANGES = 1024  # of units, which are stored or not as one
_WORTH_A_WARNING = 10**9  # instances that are found again


class Stored(NamedTuple):
    table: Array  # [instance, slot]
    units: int  # every id in the table is below this, but for that of a spare unit
    padded: bool = False


class Blocks(NamedTuple):
    table: Array
    ends: list[int]  # of runs of whole blocks
    units: int


class Unstored(NamedTuple):
    """Instances that do not fit in the budget, and are listed again for each use."""

    prepared: Prepared
    degree: Array  # each unit's number of instances, and 0 for a spare unit, which so is never removed
    total: int
    below: Array  # by range of units: how many instances have a unit in it or an earlier one


class Partial(NamedTuple):
    """What the peeling has of unstored instances."""

    table: Array  # every instance that has a unit below `cut`
    cut: int
    finder: Finder | Searcher  # for the other units


Instances = Stored | Blocks | Unstored


def list_instances(prepared: Prepared, run: Run, extra_bytes: int = 0) -> Instances:
    """Leaves room for the later stages, and for `extra_bytes` more for each instance."""
    units, layout = unit_count(prepared), prepared.layout
    run.budget.hold(_BYTES_PER_UNIT * units, f"for {units:,} units")
    expected = 16 * (len(prepared.graph.head) + len(prepared.triangles.uw))
    with run.budget.for_now():
        wedges = plan_wedges(prepared, run) if layout.unit_size == 2 else None
        if wedges and (blocks := _store_blocks(wedges, units, 4 * expected, run)):
            return blocks
    warned, wedges = bool(wedges), None
    row_bytes = 8 * layout.slots + 1 + extra_bytes
    if run.budget.spare // row_bytes * layout.slots >= NARROW:  # the index might need 64-bit ids
        row_bytes += 4 * layout.slots
    shelf = Shelf(layout.slots, run.budget.spare // row_bytes, expected)
    tally, lowest = Tally(units, run.threads.count), np.zeros((run.threads.count, _RANGES), np.int64)

    def count(rows: Array, thread: int) -> None:
        tally.add(rows, thread)
        _count_lowest(rows, _range_bits(units), lowest[thread])

    total = sweep(prepared, lambda rows, thread: None if shelf.put(rows) else count(rows, thread), run)
    if shelf.whole:
        return Stored(shelf.table(), units, layout.padded)
    for part in shelf.parts():  # they must be counted too
        _in_batches(part, [*range(0, len(part), BATCH), len(part)], count, run)
    if not warned:
        _warn_if_slow(total, total * row_bytes, run)
    return Unstored(prepared, tally.sum(), total, lowest.sum(axis=0).cumsum())


def _store_blocks(wedges: Wedges, units: int, expected: int, run: Run) -> Blocks | None:
    """None if they do not fit."""
    shelf, sizes = Shelf(2, min(run.budget.spare // _BYTES_PER_WEDGE, NARROW // 2 - 1), expected), []

    def take(table: Array, _: int) -> None:
        shelf.put(table)
        sizes.append((len(table), instances_in(table)))

    list_blocks(wedges, take, run.reporting("listing blocks"))
    if shelf.whole:
        return Blocks(shelf.table(), shelf.ends, units)
    rows, total = map(sum, zip(*sizes, strict=True))
    _warn_if_slow(total, rows * _BYTES_PER_WEDGE, run)
    return None


def _warn_if_slow(total: int, size: int, run: Run) -> None:
    if total >= _WORTH_A_WARNING:
        logging.getLogger("quarkdec").warning(
            f"{total:,} instances do not fit in memory, so they are found one by one, which may take hours. "
            f"With about {run.budget.needed_for(size)} they would fit."
        )


def store_some(instances: Unstored, run: Run) -> Partial:
    """The instances of as many units as fit, from the first on, and a finder for the others."""
    prepared, degree, total, below = instances
    units, slots, bits = len(degree) - 1, prepared.layout.slots, _range_bits(len(degree) - 1)
    run.budget.release(_AFTER_PEELING * units)
    finder = (new_finder if prepared.method is Method.TRIANGLES else new_searcher)(prepared, run)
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


def each_batch(instances: Instances, take: Taker, run: Run, step: str) -> None:
    """Gives `take` all rows, or all blocks. Where a row is filled up, it repeats its first unit."""
    if isinstance(instances, Blocks):
        _in_batches(instances.table, instances.ends, take, run, step)
    elif isinstance(instances, Stored):
        table, spare, padded = instances
        ends = [*range(0, len(table), BATCH // 2), len(table)]
        _in_batches(table, ends, _without(spare, take) if padded else take, run, step)
    else:
        spare, padded = len(instances.degree) - 1, instances.prepared.layout.padded
        sweep(instances.prepared, _without(spare, take) if padded else take, run, step, instances.total)


def _in_batches(table: Array, ends: list[int], take: Taker, run: Run, step: str = "counting") -> None:
    def task(batch: int, thread: int) -> None:
        run.report(step, ends[batch], ends[-1])
        take(table[ends[batch] : ends[batch + 1]], thread)

    run.threads.map(task, len(ends) - 1, run.threads.worth(table.size))


def _without(spare: int, take: Taker) -> Taker:
    return lambda rows, thread: take(np.where(rows == spare, rows[:, :1], rows), thread)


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
