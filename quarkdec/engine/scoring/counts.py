"""The counts behind the scores of many node sets."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from quarkdec.engine.pairs import Pairs
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.scoring.credits import Credited, totals
from quarkdec.engine.scoring.density import nodes_and_pairs
from quarkdec.engine.scoring.nested_sets import NestedSets, in_node_order, sum_outward


class Counts(NamedTuple):
    """An entry for each set."""

    nodes: Array
    pairs: Array  # joined pairs inside
    instances: Array  # with all nodes inside
    inside: Array  # the same; but with weights, this and the rest are sums of amounts
    cut: Array  # instances with some
    volume: Array  # instances' end points inside
    total_volume: int


def score(
    sets: NestedSets, pairs: Pairs, rank: Array, credit: Callable[[NestedSets, Run], Credited], run: Run
) -> Counts:
    """The sets and pairs have the input's node ids. `rank` turns those into the ids that `credit` takes."""
    run.report("scoring")
    size, joined = nodes_and_pairs(pairs, in_node_order(sets), run.threads)
    ranked = in_node_order(sets._replace(node=rank[sets.node]))
    of_node, credits = credit(ranked, run)
    inside, overcount, counted = totals(sets, credits)
    by_depth = np.zeros(len(size), np.int64)
    np.add.at(by_depth, ranked.depth, of_node[ranked.node])
    volume = sum_outward(sets, by_depth)
    instances, cut = np.where(counted > 0, counted, inside), volume - overcount - inside
    return Counts(size, joined, instances, inside, cut, volume, int(of_node.sum()))
