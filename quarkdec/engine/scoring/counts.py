"""The counts behind the scores of many node sets."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing import Blocks, Instances, Stored, each_batch
from quarkdec.engine.listing.blocks import list_blocks
from quarkdec.engine.peeling import Numbers
from quarkdec.engine.prepare import Prepared
from quarkdec.engine.prepare.wedges import plan_wedges
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.scoring.blocks import credit_blocks
from quarkdec.engine.scoring.cliques import credit_cliques
from quarkdec.engine.scoring.credits import Credits, totals
from quarkdec.engine.scoring.density import nodes_and_pairs
from quarkdec.engine.scoring.nested_sets import NestedSets, in_node_order, sum_outward
from quarkdec.engine.scoring.rows import credit_rows


class Counts(NamedTuple):
    """An entry for each set."""

    nodes: Array
    pairs: Array  # joined pairs inside
    inside: Array  # instances with all nodes inside
    cut: Array  # instances with some
    volume: Array  # instances' end points inside
    total_volume: int


class Known(NamedTuple):
    """What earlier stages found, and scoring would otherwise list again."""

    of_face: Array | None = None  # for a clique: its instances on each clique that is one node smaller
    instances: Stored | Blocks | None = None  # for any other motif, if their units cover them
    total: int = 0  # of instances


def keep_for_scoring(prepared: Prepared, instances: Instances, numbers: Numbers) -> Known:
    layout, size = prepared.layout, prepared.motif_size
    if prepared.method.by_masks and layout.unit_size == size - 1:
        by_variant = numbers.degree.reshape(-1, layout.width)
        return Known(of_face=numbers.degree if layout.width == 1 else by_variant.sum(axis=1, dtype=np.int32))
    if not prepared.method.by_masks and isinstance(instances, Stored | Blocks) and layout.covers(size):
        return Known(instances=instances)
    return Known(total=numbers.instances)


def score(prepared: Prepared, sets: NestedSets, known: Known, run: Run) -> Counts:
    """The sets hold the input's node ids."""
    run.report("scoring")
    size, pairs = nodes_and_pairs(prepared.pairs, in_node_order(sets), run.threads)
    ranked = in_node_order(sets._replace(node=prepared.renumbering.rank[sets.node]))
    of_node, credits = _credit(prepared, ranked, known, run)
    # The overcount is what the sum of the nodes' instances exceeds the instances that touch the set by.
    inside, overcount = totals(sets, credits)
    credited = np.zeros(len(size), np.int64)
    np.add.at(credited, ranked.depth, of_node[ranked.node].astype(np.int64, copy=False))
    volume = sum_outward(sets, credited)
    return Counts(size, pairs, inside, volume - overcount - inside, volume, int(of_node.sum(dtype=np.int64)))


def _credit(prepared: Prepared, sets: NestedSets, known: Known, run: Run) -> tuple[Array, list[Credits]]:
    graph, kept, threads = prepared.graph, known.instances, run.threads
    if prepared.method.by_masks:
        return credit_cliques(prepared, sets, known.of_face, run)
    if isinstance(kept, Blocks):
        width = prepared.layout.width
        return credit_blocks(graph, width, sets, lambda take: each_batch(kept, take, run, "scoring"), threads)
    if wedges := plan_wedges(prepared, run):
        return credit_blocks(
            graph,
            wedges.width,
            sets,
            lambda take: list_blocks(wedges, take, run.reporting("scoring")),
            threads,
        )
    return credit_rows(prepared, sets, kept, known.total, run)
