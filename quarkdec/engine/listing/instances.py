"""The instances that the later stages work on: stored as far as the budget allows, here or on a cluster."""

import logging

import numpy as np

from quarkdec.engine.listing.collector import BATCH, Taker
from quarkdec.engine.listing.partial import Counting, Unstored, quicker_to_find
from quarkdec.engine.listing.passes import sweep
from quarkdec.engine.listing.shares import Shares
from quarkdec.engine.listing.storing import Blocks, Demand, Stored, hold_units, shelf_for_rows, store_blocks
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run

_WORTH_A_WARNING = 10**9  # instances that are found again

Instances = Stored | Blocks | Unstored | Shares


def list_instances(prepared: Prepared, run: Run, extra_bytes: int = 0) -> Instances:
    """Leaves room for the later stages. A caller that wants rows can have `extra_bytes` for each."""
    hold_units(prepared, run)
    if run.cluster:
        return Shares(prepared, run.cluster, run)
    if not extra_bytes and (unstored := quicker_to_find(prepared, run)):
        return unstored
    blocks, demand = store_blocks(prepared, run)
    if blocks:
        return blocks
    if demand:
        _warn_if_slow(demand, run)
    shelf, row_bytes = shelf_for_rows(prepared, run, extra_bytes)
    counting = Counting(prepared, run.threads.count)
    total = sweep(prepared, lambda rows, thread: None if shelf.put(rows) else counting.add(rows, thread), run)
    if shelf.whole:
        return Stored(shelf.table(), unit_count(prepared), prepared.layout.padded)
    for part in shelf.parts():  # they must be counted too
        _in_batches(part, [*range(0, len(part), BATCH), len(part)], counting.add, run)
    if not demand:
        _warn_if_slow(Demand(total, total * row_bytes), run)
    return counting.result()


def _warn_if_slow(demand: Demand, run: Run) -> None:
    if demand.instances >= _WORTH_A_WARNING:
        logging.getLogger("quarkdec").warning(
            f"{demand.instances:,} instances do not fit in memory, so they are found one by one, which may "
            f"take hours. With about {run.budget.needed_for(demand.size)} they would fit."
        )


def each_batch(instances: Stored | Blocks | Unstored, take: Taker, run: Run, step: str) -> None:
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
