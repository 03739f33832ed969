"""Trusses and nuclei against brute force."""

from random import Random

import igraph as ig
import pytest

from quarkdec import QuarkdecError, baselines
from tests import oracle
from tests.definitions.cases import random_graph, seeds, to_igraph

TRUSSES = {"cycle": baselines.cycle_truss, "flow": baselines.flow_truss}


def ends(arcs):
    return sorted({node for arc in arcs for node in arc})


@pytest.mark.parametrize("seed", seeds(25))
@pytest.mark.parametrize("kind", TRUSSES)
def test_trusses(kind, seed):
    rng = Random(seed)
    graph = random_graph(rng, oracle.Motif(rng.choice(list(oracle.DIRECTED))))
    triangles = oracle.arc_triangles(graph, kind)
    numbers = oracle.core_numbers(triangles)
    found = TRUSSES[kind](to_igraph(graph))
    rows = found.numbers[["source", "target", "k"]].itertuples(index=False, name=None)
    assert sorted(rows) == sorted((*arc, numbers[arc]) for arc in graph.arcs)
    assert list(found.edge_numbers) == [numbers[u, v] for u, v, _ in graph.rows]
    assert found.max_k == max(numbers.values(), default=0)
    for k in range(1, found.max_k + 2):
        arcs = [arc for arc in numbers if numbers[arc] >= k]
        assert sorted(found.nodes(k)) == ends(arcs)
        assert sorted(map(sorted, found.components(k))) == sorted(map(sorted, oracle.components(arcs)))
    if found.max_k:
        assert list(found.nodes()) == list(found.nodes(found.max_k))
        assert found.components() == found.components(found.max_k)


@pytest.mark.parametrize("kind", TRUSSES)
def test_trusses_need_directions(kind):
    with pytest.raises(QuarkdecError, match="directed"):
        TRUSSES[kind](ig.Graph.Full(4))


@pytest.mark.parametrize("seed", seeds(5))
@pytest.mark.parametrize(("r", "name"), [(1, "edge"), (2, "triangle"), (3, "4-clique")])
def test_nuclei(r, name, seed):
    motif = oracle.Motif(name)
    graph = random_graph(Random(seed), motif)
    edges = oracle.hyperedges(motif, oracle.instances(graph, motif), motif.default_unit(), roles=False)
    found = baselines.nuclei(to_igraph(graph), r, r + 1)
    ours = [(quark.k, sorted(quark.nodes)) for quark in map(found.quark, found.quarks.index)]
    assert sorted(ours) == sorted((quark.k, sorted(quark.nodes)) for quark in oracle.quarks(edges))


@pytest.mark.parametrize(("r", "s"), [(2, 2), (3, 2), (0, 1), (4, 5)])
def test_nuclei_that_are_not_offered(r, s):
    with pytest.raises(QuarkdecError):
        baselines.nuclei(ig.Graph.Full(6), r, s)
