"""Scans the nodes of nested sets on several threads, and sums what each thread credits to each set."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.threads import Threads
from quarkdec.engine.scoring.nested_sets import NestedSets, sum_outward


class Credits(NamedTuple):
    """One thread's two counts for each set. What they count is up to the kernel."""

    first: Array
    second: Array


def new_credits(sets: NestedSets) -> Credits:
    # Spare cells keep threads apart, and the last, at depth -1, takes what lies outside.
    return Credits(*np.zeros((2, len(sets.start) + 8), np.int64))


def scan(
    visit: Callable[..., None],
    sets: NestedSets,
    nodes: int,
    given: Any,
    threads: Threads,
    more: Callable[[], tuple[Any, ...]] = tuple,
) -> list[Credits]:
    """Runs `visit(piece, sets, given, depth, credits, *more())` over entries of so many nodes."""
    scratch = threads.scratch(lambda: (np.full(nodes, -1, np.int32), new_credits(sets), *more()))
    threads.split(visit, len(sets.node), sets, given, work=16 * len(sets.node), scratch=scratch)
    return [own[1] for own in scratch]


def totals(sets: NestedSets, credits: list[Credits]) -> list[Array]:
    """Both counts for each set, with those of the sets inside it."""
    return [sum_outward(sets, credited[: len(sets.start) - 1]) for credited in np.sum(credits, axis=0)]
