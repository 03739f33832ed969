"""Instances that come in blocks. As many are stored as fit, and the others are found again."""

import logging
from dataclasses import dataclass
from functools import partial

import numpy as np

from quarkdec.engine.hierarchy.links import link_blocks
from quarkdec.engine.instances.batches import in_batches, keep_blocks
from quarkdec.engine.instances.forecast import warn_if_many
from quarkdec.engine.instances.interface import Counted, Demand
from quarkdec.engine.listing.blocks import instances_in, list_blocks
from quarkdec.engine.listing.collector import Consumer
from quarkdec.engine.listing.row_buffer import RowBuffer, expected_rows
from quarkdec.engine.peeling.block_index import BlockSources
from quarkdec.engine.peeling.removal import Removal, from_blocks
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.prepare.wedges import Wedges, edges_of, plan_wedges
from quarkdec.engine.runtime.budget import NARROW
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Portion
from quarkdec.engine.scoring import Credited, NestedSets
from quarkdec.engine.scoring.blocks import credit_blocks

_log = logging.getLogger("quarkdec")
_INDEX_OF_A_WEDGE = 10  # bytes, beside its row


@dataclass(eq=False)
class Blocks(Counted):
    sources: BlockSources

    def removal(self, run: Run) -> Removal:
        return from_blocks(self.sources, unit_count(self.prepared), run)

    def links(self, k: Array, run: Run) -> Array:
        return link_blocks(partial(self._each_batch, run, "nesting"), self.sources.around, k)

    def credits(self, support: Array | None, sets: NestedSets, run: Run) -> Credited:
        edges = edges_of(self.prepared.graph, self.prepared.layout.width)
        return credit_blocks(edges, self.sources.around, partial(self._each_batch, run, "scoring"), sets, run)

    def _each_batch(self, run: Run, step: str, consume: Consumer) -> None:
        table, ends, _, missing = self.sources
        in_batches(table, consume, run, step, ends)
        if missing:
            list_blocks(missing[0], consume, run, step)


def store_blocks(prepared: Prepared, run: Run, hashes: Portion | None) -> tuple[Blocks | None, Demand | None]:
    """All of them. No blocks if they do not fit, and no demand either if the motif has none."""
    with run.budget.for_now():
        if prepared.layout.unit_size != 2 or not (wedges := plan_wedges(prepared, run)):
            return None, None
        return _store(prepared, wedges, run, hashes)[:2]


def hold_blocks(prepared: Prepared, run: Run) -> Blocks | None:
    """None if the motif has no blocks."""
    with run.budget.for_now():
        if prepared.layout.unit_size != 2 or not (wedges := plan_wedges(prepared, run)):
            return None
        blocks, demand, sizes = _store(prepared, wedges, run)
        if blocks:
            return blocks
        needed = run.budget.needed_for(demand.size)
    del wedges
    wedges = plan_wedges(prepared, run, and_back=True)
    assert wedges is not None
    cut = int(np.count_nonzero(sizes[::-1].cumsum() > _room(wedges, run)))
    blocks, stored, _ = _store(prepared, wedges._replace(first=cut), run)
    assert blocks is not None
    _log.debug("%d of %d instances are stored.", stored.instances, demand.instances)
    warn_if_many(demand.instances - stored.instances, needed)
    edges = edges_of(prepared.graph, wedges.width)
    return Blocks(prepared, blocks.sources._replace(missing=(wedges._replace(last=cut), edges)))


def _store(
    prepared: Prepared, wedges: Wedges, run: Run, hashes: Portion | None = None
) -> tuple[Blocks | None, Demand, Array]:
    """Also returns the rows that start at each node."""
    buffer, batches = RowBuffer(wedges.columns, _room(wedges, run), expected_rows(prepared)), [(0, 0)]

    def store(table: Array, _: int) -> None:
        kept = table[: keep_blocks(table, hashes)] if hashes else table
        buffer.put(kept)
        batches.append((len(kept), instances_in(kept)))

    sizes = list_blocks(wedges, store, run, "listing blocks")
    rows, total = map(sum, zip(*batches, strict=True))
    blocks = (
        Blocks(prepared, BlockSources(buffer.table(), buffer.ends, wedges.around))
        if buffer.complete
        else None
    )
    return blocks, Demand(total, rows * _row_bytes(wedges)), sizes


def _row_bytes(wedges: Wedges) -> int:
    return 4 * wedges.columns + _INDEX_OF_A_WEDGE


def _room(wedges: Wedges, run: Run) -> int:
    """In rows."""
    return max(min(run.spare // _row_bytes(wedges), NARROW // 2 - 1), 0)
