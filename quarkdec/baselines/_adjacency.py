"""The motif adjacency matrix."""

from collections.abc import Sequence
from typing import Any, Unpack

import numpy as np
from scipy import sparse

from quarkdec.api.inputs import Inputs, MatchOptions, read_inputs
from quarkdec.baselines._weights import BLOCK, Weights
from quarkdec.engine.listing.passes import tally
from quarkdec.engine.listing.positions import instance_nodes
from quarkdec.engine.prepare import prepare
from quarkdec.engine.prepare.units import in_input_order
from quarkdec.engine.problem import UnitLayout
from quarkdec.engine.runtime.budget import LARGEST_COUNT, Budget, check_count
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run


def motif_adjacency(
    graph: Any, motif: str | Sequence[str], **options: Unpack[MatchOptions]
) -> sparse.csr_array:
    """The symmetric matrix whose entry (i, j) counts the instances that hold both nodes, in node order.

    The diagonal is zero. From Benson, Gleich and Leskovec (Science 2016).

    Args:
        graph, motif: As for `decompose`.
        **options: Those of `decompose`, but for `unit`, `roles`, `hierarchy` and `progress`.

    >>> import igraph as ig
    >>> motif_adjacency(ig.Graph.Formula("a-b-c-a, b-d-c"), "triangle").toarray().tolist()
    [[0, 1, 1, 0], [1, 0, 2, 1], [1, 2, 0, 1], [0, 1, 1, 0]]
    """
    return adjacency(read_inputs(graph, motif, options))


def adjacency(inputs: Inputs) -> sparse.csr_array:
    weights = pair_weights(inputs)
    budget = Budget(inputs.resources.max_memory, inputs.graph.nbytes + weights.nbytes)
    budget.check(4 * weights.nbytes, f"for a matrix of {weights.pairs:,} pairs")
    matrix = weights.full()
    matrix.data = matrix.data.astype(np.int64, copy=False)
    return matrix


def pair_weights(inputs: Inputs, instances: Array | None = None) -> Weights:
    """The matrix by its upper triangle. `instances` spares listing them, if the caller has them."""
    graph, motif, size = inputs.graph, inputs.motif, inputs.motif.size
    if not motif.cliques:
        instances = instances_of(inputs) if instances is None else instances
        budget = Budget(inputs.resources.max_memory, graph.nbytes + instances.nbytes)
        return pair_counts(instances, len(graph.names), budget)

    def count_by_edge(run: Run) -> Array:
        listed = 0 if instances is None else instances.nbytes
        run.budget.hold(8 * len(graph.high) + listed, "to count the instances at each edge")
        if size == 2 and not (motif.directed or motif.node_needs or motif.edge_needs or graph.events):
            return np.ones(len(graph.high), np.int32)  # the matcher would take far more memory to say so
        prepared = prepare(inputs.problem(), UnitLayout.plain(size, 2), run)
        return in_input_order(prepared, tally(prepared, run), 0, run.threads)

    weights = Weights.of(inputs.run(count_by_edge), graph.high, graph.pairs.start)
    weights.half.eliminate_zeros()  # in place, but the graph's unsigned ids were copied
    return weights


def instances_of(inputs: Inputs) -> Array:
    return inputs.run(lambda run: instance_nodes(inputs.problem(), run)[0])


def pair_counts(instances: Array, nodes: int, budget: Budget) -> Weights:
    """For each two nodes, the rows that hold both, as an upper triangle."""
    kind = np.int32 if len(instances) <= LARGEST_COUNT else np.int64
    total, size, done = Weights(sparse.csr_array((nodes, nodes), dtype=kind)), instances.shape[1], 0
    while done < len(instances):
        # Blocks grow with the sum, which is copied for each.
        block = instances[done : done + max(BLOCK, (total.pairs + nodes) // size**2)]
        entries = min(size * block.size, nodes**2)
        needed = 3 * total.nbytes + 24 * (block.size + nodes) + 32 * entries
        purpose = f"for the pairs of {len(instances):,} instances"
        budget.check(needed, purpose, exact=not done and len(block) == len(instances))
        total, done = Weights(total.half + _upper_counts(block, nodes, kind)), done + len(block)
    check_count(total.pairs, "pairs in instances")
    return total


def _upper_counts(instances: Array, nodes: int, kind: type) -> sparse.csr_array:
    ones: Array = np.ones(instances.size, kind)
    starts = np.arange(0, ones.size + 1, instances.shape[1], dtype=sparse.get_index_dtype(maxval=ones.size))
    members = (ones, instances.ravel().view(np.int32), starts)
    incidence = sparse.csr_array(members, shape=(len(instances), nodes))
    return sparse.triu(incidence.T @ incidence, 1, format="csr")
