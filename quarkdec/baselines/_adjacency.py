"""The motif adjacency matrix."""

from typing import Any, Unpack

import numpy as np
from scipy import sparse

from quarkdec.api.inputs import Inputs, MatchOptions, read_inputs
from quarkdec.engine.listing.instances import instance_nodes
from quarkdec.engine.listing.passes import tally
from quarkdec.engine.prepare import prepare
from quarkdec.engine.prepare.units import in_input_order
from quarkdec.engine.problem import UnitLayout
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run


def motif_adjacency(graph: Any, motif: str, **options: Unpack[MatchOptions]) -> sparse.csr_array:
    """The symmetric matrix whose entry (i, j) counts the instances that hold both nodes, in node order.

    The diagonal is zero. From Benson, Gleich and Leskovec (Science 2016).

    Args:
        graph, motif: As for `decompose`.
        **options: `induced`, `node_label`, `edge_label`, `repeats`, `time`, `threads` and `max_memory`,
            as for `decompose`.

    >>> import igraph as ig
    >>> motif_adjacency(ig.Graph.Formula("a-b-c-a, b-d-c"), "triangle").toarray()
    array([[0, 1, 1, 0],
           [1, 0, 2, 1],
           [1, 2, 0, 1],
           [0, 1, 1, 0]])
    """
    return adjacency(read_inputs(graph, motif, options))


def adjacency(inputs: Inputs, instances: Array | None = None) -> sparse.csr_array:
    """`instances` spares listing them, where they are needed and the caller has them."""
    graph, size = inputs.graph, inputs.motif.size
    if not inputs.motif.is_clique(range(size)):
        return pair_counts(instances_of(inputs) if instances is None else instances, len(graph.names))

    def count_by_edge(run: Run) -> Array:
        prepared = prepare(inputs.problem(), UnitLayout.plain(size, 2), run)
        return in_input_order(prepared, tally(prepared, run), 0, run.threads)

    half = (
        inputs.run(count_by_edge).astype(np.int64),
        graph.high.view(np.int32),
        graph.pairs.start.view(np.int32),
    )
    upper = sparse.csr_array(half, shape=(len(graph.names),) * 2)
    return upper + upper.T


def instances_of(inputs: Inputs) -> Array:
    return inputs.run(lambda run: instance_nodes(inputs.problem(), run))


def pair_counts(instances: Array, nodes: int) -> sparse.csr_array:
    """For each two nodes, the rows that hold both."""
    starts = np.arange(0, instances.size + 1, instances.shape[1])
    members = (np.ones(instances.size, np.int64), instances.ravel(), starts)
    incidence = sparse.csr_array(members, shape=(len(instances), nodes))
    upper = sparse.triu(incidence.T @ incidence, 1, format="csr")
    return sparse.csr_array(upper + upper.T).sorted_indices()
