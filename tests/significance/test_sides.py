"""A two-mode graph is known as one, also with a few stray edges, and no other graph is."""

import json
from pathlib import Path

import igraph as ig
import numpy as np
import pandas as pd
import pytest

import quarkdec as qd
from quarkdec.result.display import null_model

STRAYS = [("u0", "u1"), ("i2", "i3"), ("u4", "u5"), ("u6", "u7")]
VISITS = [(f"u{a}", f"i{b}") for a, b in np.argwhere(np.random.default_rng(0).random((25, 25)) < 0.3)]


def visits(strays, by, directed=True):
    rows = VISITS + STRAYS[:strays]
    if by != "columns":
        rows = [row[:: 1 if at % 2 else -1] for at, row in enumerate(rows)]
    nodes = None
    if by == "attribute":
        names = sorted({name for row in rows for name in row})
        nodes = pd.DataFrame({"name": names, "type": [name[0] for name in names]})
    return qd.read_edges(pd.DataFrame(rows, columns=["source", "target"]), nodes=nodes, directed=directed)


def sampled(graph, **options):
    return qd.decompose(graph, "butterfly", samples=1, seed=1, hierarchy=False, **options)


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("by", ["attribute", "columns", "structure"])
@pytest.mark.parametrize("strays", [0, 1, 4])
def test_the_summary_says_whether_sides_were_kept_and_why(strays, by, directed, caplog):
    result = sampled(visits(strays, by, directed))
    null, line = result.summary["null"], repr(result).splitlines()[-1]
    assert (null["two_mode"], null["sides"]["by"], null["sides"]["stray_edges"]) == (not strays, by, strays)
    assert by in line and ("keeping no sides" if strays else "keeping the two sides") in line
    assert len(result.summary["warnings"]) == bool(strays)
    for said in result.summary["warnings"]:
        assert said in caplog.text and all(word in said for word in ("two-mode", "where=", "within="))
        assert any(f"'{a}'" in said and f"'{b}'" in said for a, b in STRAYS[:strays])


def test_the_remedies_work():
    graph = visits(1, "attribute")
    grouped = sampled(graph, within="type")
    assert not grouped.summary["warnings"] and "keeping the two sides (by those groups" in repr(grouped)
    without = sampled(graph, where="NOT (source IN ('u0', 'u1') AND target IN ('u0', 'u1'))").summary
    assert without["null"]["two_mode"] and not without["warnings"]
    assert "two-mode" in sampled(graph, within=np.arange(50) % 3).summary["warnings"][0]


def test_a_shortcut_across_a_lattice_is_the_edge_that_is_named():
    lattice = ig.Graph.Lattice([15, 15], circular=False)
    lattice.add_edge(20, 200)
    assert "1 edge: '20' -- '200'" in sampled(lattice).summary["warnings"][0]


def test_a_stray_edge_on_no_cycle_is_named_too():
    graph = ig.Graph.TupleList([*VISITS, ("u0", "u99")], directed=True)
    graph.vs["mode"] = [name[0] for name in graph.vs["name"]]
    assert "'u0' -> 'u99'" in sampled(graph).summary["warnings"][0]
    graph.vs.find("u99")["mode"] = None  # now nothing speaks against the columns
    assert not sampled(graph).summary["warnings"]
    rows = [*VISITS, *((a + "x", b + "x") for a, b in VISITS), ("u0", "u0x")]
    assert "'u0' -> 'u0x'" in sampled(rows).summary["warnings"][0]


@pytest.mark.parametrize("file", ["coliInterNoAutoRegVec.txt", "trrust_rawdata.human.tsv"])
@pytest.mark.parametrize("directed", [True, False])
def test_a_gene_network_has_no_sides(mirror, file, directed):
    result = sampled(qd.read_edges(mirror / file, directed=directed))
    assert "two-mode" not in repr(result) and "keeping no sides" in repr(result)


def test_a_summary_of_an_earlier_release_is_shown():
    saved = Path(__file__).parents[1] / "release/saved/format-2/samples/summary.json"
    null = json.loads(saved.read_text("utf-8"))["null"]
    assert "sides" not in null_model(null) and "the two sides" in null_model(null | {"two_mode": True})


@pytest.mark.parametrize("graph", [VISITS, visits(0, "structure", False), ig.Graph.Full_Bipartite(2, 3)])
def test_whoever_looks_for_triangles_in_a_two_mode_graph_is_pointed_to_butterflies(graph):
    assert "butterfly" in qd.census(graph).attrs["warnings"][0]
    assert "butterfly" in qd.decompose(graph, "triangle").summary["why_none"]


@pytest.mark.parametrize("graph", [ig.Graph.Tree(40, 3), ig.Graph.Ring(6), ig.Graph.Famous("Petersen")])
def test_other_graphs_without_triangles_are_not(graph):
    assert not qd.census(graph).attrs["warnings"]
    assert qd.decompose(graph, "triangle").summary["why_none"] == "its shape does not occur"
