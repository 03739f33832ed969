import random
from functools import partial
from itertools import combinations

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from quarkdec import baselines

BY_EDGES = [baselines.leiden, baselines.louvain, baselines.infomap]
SEEDED = [
    *BY_EDGES,
    partial(baselines.motif_leiden, motif="triangle"),
    partial(baselines.mc_single, motif="edge"),
    partial(baselines.mc_rec_bisection, motif="edge"),
    partial(baselines.mc_kmeans, motif="edge", clusters=3),
]


@pytest.mark.parametrize("method", BY_EDGES)
def test_planted_groups_despite_loops_and_repeats(method):
    arcs = [
        arc for group in ("abcde", "uvwxyz") for u, v in combinations(group, 2) for arc in [(u, v), (v, u)]
    ]
    edges = pd.DataFrame(arcs + [("a", "u"), ("u", "a"), ("b", "b")] * 50, columns=["source", "target"])
    assert list(map(set, method(edges))) == [set("uvwxyz"), set("abcde")]


@pytest.mark.parametrize("method", BY_EDGES)
def test_graphs_without_edges(method):
    assert method(ig.Graph(3)) == [[0], [1], [2]]
    assert method(ig.Graph(0)) == []


@pytest.mark.parametrize("method", [baselines.leiden, baselines.louvain])
def test_modularity_is_near_the_known_optimum(method):
    karate = nx.karate_club_graph()
    found = [nx.community.modularity(karate, method(karate, seed=seed), weight=None) for seed in range(9)]
    assert np.median(found) > 0.41  # the optimum is 0.4198


def test_motif_leiden_follows_the_motif_and_not_the_edges():
    graph = nx.DiGraph(arc for group in ("abcde", "wxyz") for arc in combinations(group, 2))
    graph.add_edges_from(arc for u in "abcde" for v in "wxyz" for arc in [(u, v), (v, u)])
    graph.add_edge("a", "in no instance")
    assert baselines.motif_leiden(graph, "acyclic") == [list("abcde"), list("wxyz")]


@pytest.mark.parametrize("method", SEEDED)
def test_the_seed_decides_and_global_state_is_kept(method):
    graph = nx.connected_watts_strogatz_graph(450, 6, 0.1, seed=0)
    results = []
    for outer_seed in (1, 2):
        random.seed(outer_seed)
        np.random.seed(outer_seed)
        results.append(method(graph, seed=7))
        assert random.random() == random.Random(outer_seed).random()
        assert np.random.rand() == np.random.RandomState(outer_seed).rand()
    assert results[0] == results[1]
    if method in SEEDED[:4]:
        assert method(graph, seed=8) != results[0]
