"""Special cases that igraph and networkx compute by their own methods."""

from random import Random

import igraph as ig
import networkx as nx
import pytest

import quarkdec as qd
from tests.definitions.cases import seeds


def clustered(seed):
    return nx.powerlaw_cluster_graph(300, Random(seed).randint(4, 12), 0.7, seed=seed)


@pytest.mark.parametrize("seed", seeds(5))
def test_edge_gives_coreness(seed):
    graph = ig.Graph.from_networkx(nx.compose(clustered(seed), nx.gnm_random_graph(500, 700, seed=seed)))
    assert list(qd.decompose(graph, "edge").node_numbers) == graph.coreness()


@pytest.mark.parametrize("seed", seeds(5))
def test_triangle_gives_every_truss(seed):
    graph = clustered(seed)
    result = qd.decompose(graph, "triangle")
    assert result.max_k > 1
    for k in range(result.max_k + 2):
        ours = result.numbers.loc[result.numbers["k"] >= k, ["source", "target"]].to_numpy().tolist()
        assert set(map(frozenset, ours)) == set(map(frozenset, nx.k_truss(graph, k + 2).edges))


@pytest.mark.parametrize(
    ("size", "directed", "classes"),
    [(3, True, 13), (4, True, 199), (3, False, 2), (4, False, 6), (5, False, 21)],
)
def test_counts_of_every_connected_class(size, directed, classes):
    drawn = nx.gnp_random_graph(36 if directed else 32, 0.45, seed=size, directed=directed)
    graph = ig.Graph.from_networkx(drawn)
    expected, found = {}, {}
    for number, count in enumerate(graph.motifs_randesu(size)):
        shape = ig.Graph.Isoclass(size, number, directed=directed)
        if shape.is_connected("weak"):
            pattern = ", ".join(f"(n{a}){'->' if directed else '--'}(n{b})" for a, b in shape.get_edgelist())
            expected[pattern] = count
            found[pattern] = qd.decompose(graph, pattern, hierarchy=False).motif_count
    assert found == expected
    assert sum(count > 0 for count in expected.values()) == classes
