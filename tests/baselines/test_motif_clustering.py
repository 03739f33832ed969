from itertools import combinations, pairwise, permutations
from random import Random

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from scipy import linalg

from quarkdec import QuarkdecError, baselines, metrics
from tests import oracle
from tests.definitions.cases import random_problem, seeds, to_igraph


def cliques(*sizes, bridged=False):
    """Disjoint cliques and their node lists; a bridge is one triangle between neighbours."""
    parts = [[f"{number}.{at}" for at in range(size)] for number, size in enumerate(sizes)]
    graph = nx.Graph(pair for part in parts for pair in combinations(part, 2))
    if bridged:
        for left, right in pairwise(parts):
            graph.add_edges_from([(left[0], right[1]), (left[0], right[2])])
    return graph, parts


def adjacency(graph, found):
    weights = np.zeros((len(graph.nodes),) * 2)
    for fits in found:
        for u, v in permutations(fits[0].values(), 2):
            weights[graph.nodes.index(u), graph.nodes.index(v)] += 1
    return weights


def best_sweep(graph, found):
    """The recipe by brute force: (nodes, conductance), or None where a tie leaves the answer open."""
    weights = adjacency(graph, found)
    parts = list(nx.connected_components(nx.from_numpy_array(weights)))
    largest = sorted(max(parts, key=len))
    weights, names = weights[np.ix_(largest, largest)], [graph.nodes[at] for at in largest]
    degree = np.diag(weights.sum(axis=1))
    values, vectors = linalg.eigh(degree - weights, degree)
    if len(values) < 3 or values[2] - values[1] < 1e-8:
        return None
    order = [names[at] for at in np.argsort(vectors[:, 1])]
    local = [fits for fits in found if set(fits[0].values()) <= set(names)]
    cuts = sorted((oracle.scores(graph, local, order[:at])["conductance"], at) for at in range(1, len(order)))
    conductance, at = cuts[0]
    if conductance == cuts[1][0] or np.diff(np.sort(vectors[:, 1]))[at - 1] < 1e-8:
        return None
    return set(min(order[:at], order[at:], key=lambda side: (len(side), min(side)))), conductance


@pytest.mark.parametrize("seed", seeds(40))
def test_adjacency_and_reported_conductance(seed):
    graph, motif, options = random_problem(Random(seed))
    found = oracle.instances(graph, motif, options["induced"])
    matrix = baselines.motif_adjacency(to_igraph(graph), motif.text, **options)
    assert np.array_equal(matrix.toarray(), adjacency(graph, found))
    clusters = baselines.mc_rec_bisection(
        to_igraph(graph), motif.text, min_nodes=1, max_conductance=1, **options
    )
    for cluster in clusters:
        assert cluster.conductance == pytest.approx(oracle.scores(graph, found, cluster)["conductance"])
    assert len({node for cluster in clusters for node in cluster}) == sum(map(len, clusters))
    assert clusters[:1] == ([baselines.mc_single(to_igraph(graph), motif.text, **options)] if found else [])


@pytest.mark.parametrize(
    "text", ["edge", "triangle", "(a)--(b)--(c)", "butterfly", "(a)--(b)--(c)--(d)--(a)--(e)--(b)"]
)
def test_recursion_follows_the_recipe(text):
    compared = 0
    for seed in range(3):
        drawn = nx.random_partition_graph([6, 7, 8, 10], 0.65, 0.1, seed=seed)
        graph = oracle.Graph(drawn, [(u, v, None) for u, v in drawn.edges], directed=False)
        found = oracle.instances(graph, oracle.Motif(text))
        clusters = iter(baselines.mc_rec_bisection(drawn, text, min_nodes=2, max_conductance=0.6))
        while found and (best := best_sweep(graph, found)):
            nodes, conductance = best
            compared += 1
            if len(nodes) < 2 or conductance > 0.6:
                assert next(clusters, None) is None
                break
            assert set(next(clusters)) == nodes
            found = [fits for fits in found if nodes.isdisjoint(fits[0].values())]
    assert compared >= 4


def test_single_takes_the_smaller_side_in_the_largest_component():
    graph, parts = cliques(8, 5, bridged=True)
    graph.add_edges_from(combinations("abcdefghij", 2))
    cluster = baselines.mc_single(graph, "triangle")
    assert (cluster.nodes, cluster.conductance) == (parts[1], pytest.approx(1 / 32))
    assert (list(cluster), len(cluster), "1.0" in cluster) == (parts[1], 5, True)
    assert metrics.scores(graph, "triangle", [cluster])["conductance"].item() == pytest.approx(1 / 32)


def test_recursion_stops_at_its_limits():
    graph, parts = cliques(12, 20, bridged=True)
    assert [cluster.nodes for cluster in baselines.mc_rec_bisection(graph, "triangle")] == parts[:1]
    assert baselines.mc_rec_bisection(graph, "triangle", min_nodes=13) == []
    assert baselines.mc_rec_bisection(graph, "triangle", max_conductance=0.001) == []


def test_kmeans_finds_planted_groups():
    graph, parts = cliques(9, 8, 7, 6, bridged=True)
    graph.add_edge("0.0", "in no triangle")
    assert baselines.mc_kmeans(graph, "triangle", 4) == parts


def test_kmeans_shares_clusters_among_components():
    graph, parts = cliques(10, 4, 3)
    assert baselines.mc_kmeans(graph, "triangle", 3) == parts
    assert baselines.mc_kmeans(graph, "triangle", 2) == parts[:2]
    assert sorted(baselines.mc_kmeans(graph, "triangle", 17)) == [[node] for node in sorted(graph)]
    graph, parts = cliques(12, 11, bridged=True)
    graph.add_edges_from(pair for nodes in ("abc", "def") for pair in combinations(nodes, 2))
    assert baselines.mc_kmeans(graph, "triangle", 2) == parts


def test_a_motif_that_does_not_occur():
    ring = ig.Graph.Ring(8)
    assert baselines.mc_rec_bisection(ring, "triangle") == []
    assert baselines.motif_leiden(ring, "triangle") == []
    assert baselines.motif_adjacency(ring, "triangle").nnz == 0
    with pytest.raises(QuarkdecError, match="does not occur"):
        baselines.mc_single(ring, "triangle")
    with pytest.raises(QuarkdecError, match="0 nodes are in an instance"):
        baselines.mc_kmeans(ring, "triangle", 2)


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        (baselines.mc_kmeans, {"clusters": 6}, "5 nodes are in an instance"),
        (baselines.mc_kmeans, {"clusters": 0}, "clusters must be"),
        (baselines.mc_kmeans, {"clusters": 2.5}, "clusters must be"),
        (baselines.mc_single, {"seed": -1}, "seed must be"),
        (baselines.mc_single, {"seed": None}, "seed must be"),
        (baselines.motif_leiden, {"seed": 2**40}, "seed must be"),
        (baselines.mc_rec_bisection, {"min_nodes": "ten"}, "min_nodes must be"),
        (baselines.mc_rec_bisection, {"max_conductance": float("nan")}, "max_conductance must be"),
    ],
)
def test_bad_arguments(method, options, message):
    with pytest.raises(QuarkdecError, match=message):
        method(ig.Graph.Full(5), "triangle", **options)
