import tracemalloc
from functools import partial

import igraph as ig
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from quarkdec import QuarkdecError, baselines
from quarkdec.baselines import _adjacency, _motif_graph, _spectrum, _weights
from quarkdec.engine.runtime.budget import Budget


@pytest.mark.parametrize(
    "method", [baselines.mc_single, baselines.mc_rec_bisection, partial(baselines.mc_kmeans, clusters=2)]
)
@pytest.mark.parametrize("nodes", [300, 3000])  # for the dense solver and the iterative one
def test_eigenvectors_that_do_not_fit_are_refused(method, nodes):
    with pytest.raises(QuarkdecError, match=r"memory for the eigenvectors .* needs about .* allows 1 MiB"):
        method(ig.Graph.Ring(nodes), "edge", max_memory="1M", threads=1)


@pytest.mark.parametrize(
    ("graph", "motif", "purpose"),
    [
        (ig.Graph.Full(240), "edge", "for a matrix of 28,680 pairs"),
        (ig.Graph.Star(130), "(a)--(b)--(c)", "for the pairs of 8,256 instances"),
    ],
)
def test_a_matrix_that_does_not_fit_is_refused(graph, motif, purpose):
    with pytest.raises(QuarkdecError, match=f"Not enough memory {purpose}"):
        baselines.motif_adjacency(graph, motif, max_memory="1M", threads=1)


@pytest.mark.parametrize(
    "method",
    [baselines.leiden, baselines.louvain, baselines.infomap, partial(baselines.motif_leiden, motif="edge")],
)
def test_communities_that_do_not_fit_are_refused(method):
    graph = ig.Graph.Full(120)
    with pytest.raises(QuarkdecError, match=r"memory for \w+ on 7,140 edges: .* allows 1 MiB"):
        method(graph, max_memory="1M")
    assert method(graph, max_memory="4M") == [list(range(120))]


def test_the_solver_takes_no_more_than_it_declares(monkeypatch):
    """Among random pairs, coarser graphs are hardly smaller, which is the worst case."""
    monkeypatch.setattr(_weights, "BLOCK", 1000)
    monkeypatch.setattr(_spectrum, "ITERATIONS", 3)
    monkeypatch.setattr(_spectrum, "ATTEMPTS", 1)
    monkeypatch.setattr(Budget, "check", lambda _, size, purpose: declared.append(size))
    rng, declared = np.random.default_rng(0), []
    ends = rng.integers(20_000, size=(2, 400_000), dtype=np.int32)
    weights = _weights.Weights(sparse.csr_array((np.ones(400_000, np.int32), tuple(ends))))
    weights.components(), next(weights.blocks())  # loads the kernels
    tracemalloc.start()
    try:
        with pytest.raises(QuarkdecError, match="did not converge"):
            _spectrum.low_eigenvectors(weights, np.arange(20_000), 2, rng, Budget(None, 0))
        assert tracemalloc.get_traced_memory()[1] <= declared[0]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("motif", ["triangle", "butterfly"])
def test_the_size_of_blocks_changes_nothing(motif, monkeypatch):
    edges = pd.DataFrame(ig.Graph.Famous("Zachary").get_edgelist())
    find = partial(baselines.mc_rec_bisection, edges, motif, min_nodes=1)
    wanted = find()
    for module in (_adjacency, _motif_graph, _weights):
        monkeypatch.setattr(module, "BLOCK", 7)
    assert wanted and find() == wanted
