"""Chooses how the instances are held: stored as far as the budget allows, here or on a cluster."""

import logging
from typing import TypeVar

from quarkdec.engine.instances.interface import Counted, Instances
from quarkdec.engine.instances.shares import Shares
from quarkdec.engine.instances.stored import (
    Demand,
    Stored,
    buffer_for_rows,
    hold_units,
    in_batches,
    store_blocks,
)
from quarkdec.engine.instances.unstored import Counting, quicker_to_find
from quarkdec.engine.instances.weighted import WeightedUnstored, store_weighted
from quarkdec.engine.instances.weighted_shares import WeightedShares
from quarkdec.engine.listing.passes import sweep
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.runtime.resources import Run

Form = TypeVar("Form", bound=Instances)

_log = logging.getLogger("quarkdec")
_WORTH_A_WARNING = 10**9  # instances that are found again


def list_instances(prepared: Prepared, run: Run) -> Instances:
    """Leaves room for the later stages."""
    if prepared.weighing is None:
        return list_counted(prepared, run)
    hold_units(prepared, run)
    if run.cluster:
        return _logged(WeightedShares(prepared, run.cluster, run))
    return _logged(store_weighted(prepared, run)[0] or WeightedUnstored(prepared))


def list_counted(prepared: Prepared, run: Run, extra_bytes: int = 0) -> Counted:
    """For a motif without weights. A caller that wants rows can have `extra_bytes` for each."""
    hold_units(prepared, run)
    return _logged(_choose(prepared, run, extra_bytes))


def _logged(instances: Form) -> Form:
    _log.debug("The instances are held as %s.", type(instances).__name__)
    return instances


def _choose(prepared: Prepared, run: Run, extra_bytes: int) -> Counted:
    if run.cluster:
        return Shares(prepared, run.cluster, run)
    if not extra_bytes and (unstored := quicker_to_find(prepared, run)):
        return unstored
    blocks, demand = store_blocks(prepared, run)
    if blocks:
        return blocks
    if demand:
        _warn_if_slow(demand, run)
    buffer, row_bytes = buffer_for_rows(prepared, run, extra_bytes)
    counting = Counting(prepared, run.threads.count)
    total = sweep(
        prepared, lambda rows, thread: None if buffer.put(rows) else counting.add(rows, thread), run
    )
    if buffer.complete:
        return Stored(prepared, buffer.table())
    for part in buffer.parts():  # they must be counted too
        in_batches(part, counting.add, run, "counting")
    if not demand:
        _warn_if_slow(Demand(total, total * row_bytes), run)
    return counting.result()


def _warn_if_slow(demand: Demand, run: Run) -> None:
    if demand.instances >= _WORTH_A_WARNING:
        _log.warning(
            f"{demand.instances:,} instances do not fit in memory, so they are found one by one, which may "
            f"take hours. With about {run.budget.needed_for(demand.size)} they would fit."
        )
