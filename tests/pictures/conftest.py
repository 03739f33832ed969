from itertools import combinations

import igraph as ig
import pytest

import quarkdec as qd


@pytest.fixture(scope="session")
def town():
    """A truss hierarchy known by construction.

    The 6-clique a (k = 4) and the 5-clique b (k = 3) are joined by a strip of triangles into one 1-quark.
    The 4-clique c (k = 2) shares the node a0 with it. Three lone triangles and a pendant node stand apart.
    """
    cliques = {"a": 6, "b": 5, "t": 3, "u": 3, "v": 3}
    groups = [[f"{letter}{i}" for i in range(size)] for letter, size in cliques.items()]
    edges = [pair for group in [*groups, ["a0", "c1", "c2", "c3"]] for pair in combinations(group, 2)]
    edges += [("a4", "b0"), ("a5", "b0"), ("a5", "b1"), ("t0", "pendant")]
    return qd.decompose(ig.Graph.TupleList(edges), "triangle")


@pytest.fixture(scope="session")
def awkward_names():
    return ["</script><b>", "=1+1", "$x^{$", "<img src=x onerror=alert(1)>", 'a,"b"', "Köln", "-7", "@sum"]


@pytest.fixture(scope="session")
def awkward(awkward_names):
    """One clique of nodes whose names look like markup, formulas and mathtext."""
    return qd.decompose(ig.Graph.TupleList(combinations(awkward_names, 2)), "triangle")


@pytest.fixture(scope="session")
def signed():
    """One acyclic++-a triangle, whose negative arc is x to y."""
    arcs = [("x", "y", -1), ("x", "z", 1), ("y", "z", 1)]
    return qd.decompose(ig.Graph.TupleList(arcs, directed=True, edge_attrs="sign"), "acyclic++-a")


@pytest.fixture(scope="session")
def labelled():
    graph = ig.Graph.Full(3)
    graph.vs["name"] = ["Ann", "Bea", "Cal"]
    return qd.decompose(graph, "FFM", node_label=["F", "F", "M"])


@pytest.fixture(scope="session")
def long_strip():
    """A strip of triangles on 300 nodes, with a 7-clique on the nodes 150 to 156. Its quark 0 has all."""
    edges = {(i, i + step) for step in (1, 2) for i in range(300 - step)}
    return qd.decompose(ig.Graph(sorted(edges | set(combinations(range(150, 157), 2)))), "triangle")


@pytest.fixture(scope="session")
def empty():
    return qd.decompose(ig.Graph.Ring(5), "triangle")


@pytest.fixture(scope="session")
def chain():
    """A path of 40 nodes whose edges get heavier. Each of its 39 quarks has a node less than the last."""
    return qd.decompose([(i, i + 1) for i in range(39)], "edge", weight=[(i + 1) / 64 for i in range(39)])
