"""One pass over all instances, by the prepared method, and the simplest things to do with one."""

from dataclasses import replace

import numpy as np

from quarkdec.engine.listing.butterflies import list_butterflies
from quarkdec.engine.listing.cliques import list_cliques
from quarkdec.engine.listing.collector import Taker, collectors
from quarkdec.engine.listing.masks import clique_masks
from quarkdec.engine.listing.matcher import list_matches, new_matcher
from quarkdec.engine.listing.triangles import list_triangles
from quarkdec.engine.prepare import Method, Prepared
from quarkdec.engine.prepare.units import unit_count
from quarkdec.engine.runtime.budget import check_degrees
from quarkdec.engine.runtime.compiler import Array, kernel
from quarkdec.engine.runtime.intrinsics import fetch_add
from quarkdec.engine.runtime.resources import Run

_MOST_COPIES = 3


def sweep(prepared: Prepared, take: Taker, run: Run, step: str = "listing instances", total: int = 0) -> int:
    """Gives `take` a row of units for each instance, in any order. Returns how many it was given."""
    unit_count(prepared)  # refuses ids that would wrap
    graph, templates, layout = prepared.graph, prepared.templates, prepared.layout
    threads = run.threads.only(run.portion) if total else run.reporting(step)
    counts = [0] * threads.count

    def counted(rows: Array, thread: int) -> bool | None:
        counts[thread] += len(rows)
        if total:
            run.report(step, sum(counts), total)
        return take(rows, thread)

    with collectors(counted, layout.slots, threads) as each:
        match prepared.method:
            case Method.TRIANGLES:
                list_triangles(graph, clique_masks(templates, layout), each, threads)
            case Method.CLIQUES:
                list_cliques(graph, prepared.triangles, clique_masks(templates, layout), each, threads)
            case Method.BUTTERFLIES:
                assert prepared.neighbours is not None
                list_butterflies(prepared.neighbours, templates[0].induced, layout.unit_size, each, threads)
            case Method.MATCHER:
                assert prepared.plans is not None
                list_matches(new_matcher(prepared, prepared.plans), each, threads)
    return sum(counts)


class Tally:
    """Counts the rows at each unit. Up to a few threads have counts of their own, which is much quicker."""

    def __init__(self, units: int, threads: int) -> None:
        self._shared = threads > _MOST_COPIES
        self._counts = [np.zeros(units + 1, np.int32) for _ in range(1 if self._shared else threads)]
        self._totals = [0] * threads

    def add(self, rows: Array, thread: int) -> None:
        self._totals[thread] += _add_up(rows.ravel(), self._counts[thread % len(self._counts)], self._shared)

    def sum(self) -> Array:
        """The last cell, of the spare unit, is 0."""
        while len(self._counts) > 1:
            self._counts[0] += self._counts.pop()
        check_degrees(self._counts[0], sum(self._totals))
        return self._counts[0]


def tally(prepared: Prepared, run: Run) -> Array:
    """The number of instances at each unit. Nothing is stored."""
    counts = Tally(unit_count(prepared), run.threads.count)
    sweep(prepared, counts.add, run)
    return counts.sum()[:-1]


@kernel
def _add_up(units: Array, degree: Array, shared: bool) -> int:
    total = 0
    for unit in units:
        real = unit < len(degree) - 1
        total += real
        if shared:
            fetch_add(degree, unit, real)
        else:
            degree[unit] += real
    return total


def has_instance(prepared: Prepared, run: Run) -> bool:
    return sweep(prepared, lambda *_: True, run) > 0


def fits_one_way(prepared: Prepared, run: Run) -> bool:
    """Whether each instance's nodes have definite roles, which partial labels and families may leave open."""
    if not any(template.contested for template in prepared.templates):
        return True
    plans = prepared.plans
    every_way = replace(
        prepared,
        templates=[template._replace(rivals=[], overlaps=()) for template in prepared.templates],
        plans=plans
        and plans._replace(stacked=plans.stacked._replace(rivals=plans.stacked.rivals[:, :0].copy())),
    )
    once, in_all_ways = (sweep(each, lambda *_: False, run) for each in (prepared, every_way))
    return once == in_all_ways
