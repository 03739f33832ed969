"""One pass over all instances, by the prepared method, and the simplest things to do with one."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from quarkdec.engine.listing.butterflies import list_butterflies
from quarkdec.engine.listing.cliques import list_cliques
from quarkdec.engine.listing.collector import Consumer, collectors
from quarkdec.engine.listing.masks import clique_masks
from quarkdec.engine.listing.matcher import list_matches, new_matcher
from quarkdec.engine.listing.placed_triangles import is_any_triangle, list_placed
from quarkdec.engine.listing.triangles import list_triangles
from quarkdec.engine.prepare import Method, Prepared
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.runtime.arrays import counters
from quarkdec.engine.runtime.budget import check_supports
from quarkdec.engine.runtime.compiler import Array, inline, kernel
from quarkdec.engine.runtime.intrinsics import fetch_add
from quarkdec.engine.runtime.resources import Run

_MOST_COPIES = 3


def sweep(
    prepared: Prepared,
    consume: Consumer,
    run: Run,
    step: str = "listing instances",
    total: int = 0,
    notes: Array | None = None,
) -> int:
    """Gives `consume` a row of units for each instance, in any order. Returns how many it was given."""
    unit_count(prepared)  # refuses ids that would wrap
    graph, templates, layout = prepared.graph, prepared.templates, prepared.layout
    threads = run.threads.only(run.portion) if total else run.reporting(step)
    counts = [0] * threads.count

    def counted(rows: Array, thread: int) -> bool | None:
        counts[thread] += len(rows)
        if total:
            run.report(step, sum(counts), total)
        return consume(rows, thread)

    with collectors(counted, layout.slots, run, notes=notes) as each:
        match prepared.method:
            case Method.TRIANGLES:
                list_triangles(graph, clique_masks(prepared), each, threads)
            case Method.CLIQUES:
                list_cliques(graph, prepared.triangles, clique_masks(prepared), each, threads)
            case Method.BUTTERFLIES:
                assert prepared.neighbours is not None
                list_butterflies(prepared.neighbours, templates[0].induced, layout.unit_size, each, threads)
            case Method.MATCHER:
                assert prepared.plans is not None
                quicker = run.routes.special_listing and is_any_triangle(prepared)
                (list_placed if quicker else list_matches)(
                    new_matcher(prepared, prepared.plans), each, threads
                )
    return sum(counts)


def sweep_weighted(
    prepared: Prepared, consume: Callable[[Array, Array, int], bool | None], run: Run, step: str
) -> int:
    """As `sweep`, but `consume` is given the rows' amounts too."""
    notes = np.empty((run.threads.count, 1, run.routes.batch), np.int64)  # a full batch has fewer rows
    return sweep(prepared, lambda rows, at: consume(rows, notes[at, 0, : len(rows)], at), run, step, 0, notes)


def unpadded(prepared: Prepared, rows: Array) -> Array:
    """Where a row is padded with the dummy unit, it gets its first unit again."""
    return np.where(rows == unit_count(prepared), rows[:, :1], rows) if prepared.layout.padded else rows


def without_dummy(prepared: Prepared, consume: Consumer) -> Consumer:
    return lambda rows, thread: consume(unpadded(prepared, rows), thread)


class Tally:
    """Counts the rows at each unit. A few threads each keep their own counts, which is much quicker."""

    def __init__(self, units: int, threads: int) -> None:
        self.shared = threads > _MOST_COPIES
        self._counts = [counters(units + 1, np.int32) for _ in range(1 if self.shared else threads)]
        self._totals = [0] * threads

    def counts_of(self, thread: int) -> Array:
        return self._counts[thread % len(self._counts)]

    def add(self, rows: Array, thread: int) -> None:
        self._totals[thread] += _add_up(rows.ravel(), self.counts_of(thread), self.shared)

    def merged(self) -> Array:
        """The last cell, of the dummy unit, is 0."""
        while len(self._counts) > 1:
            self._counts[0] += self._counts.pop()
        return self._counts[0]

    def sum(self) -> Array:
        """The same, checked against what `add` was given."""
        check_supports(self.merged(), sum(self._totals))
        return self._counts[0]


def tally(prepared: Prepared, run: Run) -> Array:
    """The number of instances at each unit. Nothing is stored."""
    counts = Tally(unit_count(prepared), run.threads.count)
    sweep(prepared, counts.add, run)
    return counts.sum()[:-1]


@kernel
def _add_up(units: Array, support: Array, shared: bool) -> int:
    """Adds 1 to the support of each unit but the dummy, atomically if `shared`. Returns the total added."""
    total = 0
    for unit in units:
        real = unit < len(support) - 1
        total += real
        add_support(support, unit, real, shared)
    return total


@inline
def add_support(support: Array, unit: int, count: int, shared: bool) -> None:
    if shared:
        fetch_add(support, unit, count)
    else:
        support[unit] += count


def has_instance(prepared: Prepared, run: Run) -> bool:
    return sweep(prepared, lambda *_: True, run) > 0


def fits_one_way(prepared: Prepared, run: Run) -> bool:
    """Whether each instance's nodes have definite roles, which partial labels and families may leave open."""
    if not any(template.ambiguous for template in prepared.templates):
        return True
    plans = prepared.plans
    every_mapping = replace(
        prepared,
        templates=[template._replace(alternatives=[], overlaps=()) for template in prepared.templates],
        plans=plans
        and plans._replace(
            stacked=plans.stacked._replace(alternatives=plans.stacked.alternatives[:, :0].copy())
        ),
    )
    once, in_all = (sweep(each, lambda *_: False, run) for each in (prepared, every_mapping))
    return once == in_all
