"""Chooses how the instances are held: stored as far as the budget allows, here or on a cluster."""

import logging
from typing import TypeVar

from quarkdec.engine.instances.batches import in_batches
from quarkdec.engine.instances.blocks import hold_blocks
from quarkdec.engine.instances.forecast import warn_if_many
from quarkdec.engine.instances.interface import Counted, Instances
from quarkdec.engine.instances.shares import Shares
from quarkdec.engine.instances.stored import Stored, buffer_for_rows, hold_units
from quarkdec.engine.instances.unstored import Counting, quicker_to_find
from quarkdec.engine.instances.weighted import WeightedUnstored, store_weighted
from quarkdec.engine.instances.weighted_shares import WeightedShares
from quarkdec.engine.listing.passes import sweep
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.runtime.resources import Run

Form = TypeVar("Form", bound=Instances)

_log = logging.getLogger("quarkdec")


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
    if not extra_bytes and (plain := quicker_to_find(prepared, run)):
        return plain
    if blocks := hold_blocks(prepared, run):
        return blocks
    buffer, row_bytes = buffer_for_rows(prepared, run, extra_bytes)
    counting = Counting(prepared, run.threads.count)
    sweep(prepared, lambda rows, thread: None if buffer.put(rows) else counting.add(rows, thread), run)
    if buffer.complete:
        return Stored(prepared, buffer.table())
    for part in buffer.parts():  # they must be counted too
        in_batches(part, counting.add, run, "counting")
    unstored = counting.result()
    warn_if_many(unstored.total, run.budget.needed_for(unstored.total * row_bytes))
    return unstored
