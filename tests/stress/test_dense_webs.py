"""Near-cliques around hubs, as in a web crawl: where threads meet most, and triangles are found again."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

import quarkdec as qd
from tests.definitions.cases import assert_same
from tests.stress.graphs import LOWERED


def web(seed, sites, shares=(1, 1, 0.97, 0.8)):
    rng, edges = Random(seed), set()
    hubs = range(-6, 0)
    for site in range(sites):
        pages, share = range(30 * site, 30 * site + rng.randint(5, 34)), rng.choice(shares)
        edges |= {pair for pair in combinations(pages, 2) if rng.random() < share}
        edges |= {(hub, page) for hub in rng.sample(hubs, 3) for page in pages if rng.random() < share}
        edges |= {(page, 30 * sites + rng.randrange(40)) for page in pages if rng.random() < 0.3}
    return sorted(edges | set(combinations(hubs, 2)))


def truss_numbers(edges):
    graph, numbers, k = nx.Graph(edges), {}, 0
    while graph.number_of_edges():
        numbers |= dict.fromkeys(map(frozenset, graph.edges), k)
        k += 1
        graph = nx.k_truss(graph, k + 2)
    return numbers


@pytest.mark.parametrize("seed", range(4))
def test_triangles_that_are_found_again_give_the_trusses(seed, caplog):
    edges = web(seed, 12) + [(a + 1000, b + 1000) for a, b in web(seed + 9, 12)]
    expected = truss_numbers(edges)
    caplog.set_level("DEBUG", "quarkdec")
    for threads in (1, 2, 5):
        units = qd.decompose(edges, "triangle", threads=threads, _routes=LOWERED).numbers
        assert (
            dict(
                zip(map(frozenset, units[["source", "target"]].to_numpy().tolist()), units["k"], strict=True)
            )
            == expected
        )
    assert caplog.text.count("held as PlainTriangles") == 3


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("seed", range(3))
def test_threads_that_share_blocks_agree_with_single_instances(seed, induced):
    edges = web(seed, 6, (0.5, 0.7, 0.9))
    single = qd.decompose(
        edges, "butterfly", induced=induced, threads=1, _routes=LOWERED._replace(blocks=False)
    )
    assert single.max_k > 5
    for threads in (2, 3, 8):
        assert_same(
            single, qd.decompose(edges, "butterfly", induced=induced, threads=threads, _routes=LOWERED)
        )
