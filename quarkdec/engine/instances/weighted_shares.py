"""Weighted instances on a cluster.

A round of messages for each level would take too long. So the workers remove a whole range of levels in a few
rounds and send the instances that die, and the leader peels those.
"""

from functools import partial, reduce
from operator import iadd

import numpy as np

from quarkdec.engine.instances.shares import Share, Shares
from quarkdec.engine.instances.weighted import AMOUNT_BYTES, WeightedStored, weighted_numbers
from quarkdec.engine.peeling import Numbers
from quarkdec.engine.peeling.weighted import SHARE, Source, add_amounts, take_living
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run

_REMEDY = "leave out --scheduler, since a run on one machine finds again what it cannot store"


class WeightedShares(Shares):
    def numbers(self, run: Run) -> Numbers:
        run.report("indexing instances")
        support = self._despite_losses(lambda _: reduce(iadd, self._pool.ask(_index)))
        removed, row_bytes = support == 0, 2 * (8 * self.prepared.layout.slots + AMOUNT_BYTES)

        def remove(leaving: Array, anew: bool) -> list[tuple[Array, Array]]:
            if anew:
                list(self._pool.ask(_catch_up, np.flatnonzero(removed[:-1]).astype(np.uint32)))
            return list(self._pool.ask(_remove, leaving))

        def dying_within(left: Array, waiting: Array, limit: int) -> Source:
            left, parts = left.copy(), list[tuple[Array, Array]]()
            while len(leaving := waiting[~removed[waiting] & (left[waiting] <= limit)]):
                run.threads.end_if_stopped()
                answers = self._despite_losses(partial(remove, leaving))
                removed[leaving], parts = True, parts + answers
                count = sum(len(rows) for rows, _ in parts)
                run.budget.check(count * row_bytes, f"to peel {count:,} instances at once", False, _REMEDY)
                for rows, amounts in answers:
                    add_amounts(rows, -amounts, left, False)
                waiting = np.unique(np.concatenate([rows.ravel() for rows, _ in answers]))
            dying = WeightedStored(self.prepared, *map(np.concatenate, zip(*parts, strict=True)))
            return Source(stored=dying.indexed(run))

        fitting = run.spare / max(self._total * row_bytes, 1)
        share = 1.0 if fitting >= 1 else max(SHARE * fitting, SHARE**3)
        return weighted_numbers(self.prepared, support, self._total, dying_within, run, share)


def _index(share: Share, run: Run) -> Array:
    assert isinstance(share.instances, WeightedStored)
    share.living = share.instances.indexed(run)
    return share.instances.support()


def _remove(share: Share, run: Run, leaving: Array) -> tuple[Array, Array]:
    assert share.living is not None
    rows = take_living(share.living.rows, leaving)
    return share.living.rows.incidence.table[rows], share.living.amounts[rows]


def _catch_up(share: Share, run: Run, removed: Array) -> None:
    _index(share, run)
    assert share.living is not None
    take_living(share.living.rows, removed)
