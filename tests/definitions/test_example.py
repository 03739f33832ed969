"""The paper's Figure 2."""

import pytest

import quarkdec as qd
from tests import oracle

NUMBERS = [1, 1, 2, 2, 2, 2, 2, 2, 1, 1]
ROLE_NUMBERS = {
    "source->middle": [0, 0, 1, 0, 0, 1, 0, 1, 1, 0],
    "source->sink": [1, 0, 0, 1, 1, 0, 0, 1, 0, 0],
    "middle->sink": [0, 1, 0, 1, 0, 1, 1, 0, 0, 1],
}
SINGLE_ROLE = [["123", "134", "135", "146"], ["123", "135", "145"], ["145", "345"]]


def arcs(graph):
    return [tuple(graph.vs[list(edge.tuple)]["name"]) for edge in graph.es]


def spelled(sets):
    return sorted(sorted("".join(sorted(nodes)) for nodes in triangles) for triangles in sets)


def test_numbers_and_quarks(example):
    result = qd.decompose(example, "acyclic")
    assert (result.motif_count, list(result.edge_numbers)) == (6, NUMBERS)
    outer, inner = result.quark(0), result.quark(1)
    assert (outer.k, set(outer.nodes), inner.k, set(inner.nodes)) == (1, set("123456"), 2, set("1345"))
    assert (len(result.quarks), inner.parent.id) == (2, 0)


def test_role_aware_numbers(example):
    numbers = qd.decompose(example, "acyclic", roles=True).numbers
    k = {(row.source, row.target, row.orbit): row.k for row in numbers.itertuples()}
    assert {orbit: [k[*arc, orbit] for arc in arcs(example)] for orbit in ROLE_NUMBERS} == ROLE_NUMBERS


@pytest.mark.parametrize("roles", [False, True])
def test_single_role_quarks(example, roles):
    tables = qd.decompose(example, "acyclic", roles=roles).quark(0).single_role_quarks()
    assert spelled(table.to_numpy().tolist() for table in tables) == SINGLE_ROLE


def test_role_profile(example):
    profile = qd.decompose(example, "acyclic").quark(1).roles()
    assert profile[["source", "middle", "sink"]].T.to_dict("list") == {
        "1": [3, 0, 0],
        "3": [1, 2, 0],
        "4": [0, 2, 1],
        "5": [0, 0, 3],
    }


def test_the_oracle_itself(example):
    graph = oracle.Graph("123456", [(*arc, None) for arc in arcs(example)])
    motif = oracle.Motif("acyclic")
    found = oracle.instances(graph, motif)
    plain, with_roles = (oracle.hyperedges(motif, found, "edge", roles) for roles in (False, True))
    units = [frozenset(arc) for arc in arcs(example)]
    assert [oracle.core_numbers(plain)[unit, None] for unit in units] == NUMBERS
    assert {quark.k: quark.nodes for quark in oracle.quarks(plain)} == {1: set("123456"), 2: set("1345")}
    for part, expected in zip(["ab", "ac", "bc"], ROLE_NUMBERS.values(), strict=True):
        assert [oracle.core_numbers(with_roles)[unit, motif.orbit(part)] for unit in units] == expected
    sets = oracle.single_role_sets(with_roles)
    assert spelled([found[at][0].values() for at in chosen] for chosen in sets) == SINGLE_ROLE
