"""The result object, saved and loaded."""

import json
from pathlib import Path

import igraph as ig
import networkx as nx
import pandas as pd
import pyarrow as pa
import pytest

import quarkdec as qd
from quarkdec.io.pandas_versions import VERSION
from quarkdec.io.saved import read_result, write_result

SAMPLES = Path(__file__).parents[1] / "release" / "saved"


def labelled():
    graph = ig.Graph.Famous("Zachary").as_directed("acyclic")
    graph.add_edges([(1, 0), (2, 2), graph.es[5].tuple])
    graph.vs["name"] = ["=1+1", "007", "NA", "", "é<b>", *(f"n{i}" for i in range(29))]
    graph.vs["gender"] = ["F", "M", "F", "M", "F", None] * 5 + ["M"] * 4
    graph.es["sign"] = [1 if (a + b) % 5 else -1 for a, b in graph.get_edgelist()]
    return graph


def assert_whole(loaded, result):
    assert loaded.summary == result.summary
    for table in ("numbers", "quarks", "members"):
        pd.testing.assert_frame_equal(getattr(loaded, table), getattr(result, table))
    assert loaded.edge_numbers.tolist() == result.edge_numbers.tolist()
    assert loaded.node_numbers.tolist() == result.node_numbers.tolist()
    for quark in result.quarks.index:
        assert loaded.quark(quark).nodes == result.quark(quark).nodes
        assert loaded.quark(quark).instances().equals(result.quark(quark).instances())


@pytest.mark.parametrize(
    ("motif", "options"),
    [
        ("acyclic", {}),
        ("acyclic++-b", {"roles": True}),
        ("FFM", {"unit": "node", "induced": False}),
        ("4-clique", {}),
        ("FFMM", {"roles": True}),
        ("(a:F)-[:+]->(b)\n<-(c)", {}),
        ("reciprocal", {}),
    ],
)
def test_a_saved_result_loads_whole_and_saves_again(motif, options, tmp_path):
    result = qd.decompose(labelled(), motif, **options)
    result.save(tmp_path / "first", csv=True)
    qd.load(tmp_path / "first").save(tmp_path / "second")
    assert_whole(qd.load(tmp_path / "second"), result)
    assert json.loads((tmp_path / "first" / "summary.json").read_text()) == result.summary
    read = pd.read_parquet(tmp_path / "first" / "numbers.parquet")
    pd.testing.assert_frame_equal(read, result.numbers, check_dtype=VERSION >= (3, 0))  # 2 has several texts


@pytest.mark.parametrize("graph", [ig.Graph(), ig.Graph(3), ig.Graph([(0, 0)]), ig.Graph.Ring(6)])
@pytest.mark.parametrize("motif", ["triangle", "4-clique", "butterfly", "(a)--(b)--(c), (b)--(d)"])
def test_a_graph_with_no_instance_is_a_valid_empty_result(graph, motif, tmp_path):
    result = qd.decompose(graph, motif)
    assert (result.motif_count, result.max_k, len(result.quarks), len(result.cover())) == (0, 0, 0, 0)
    assert result.edge_numbers.tolist() == [0] * graph.ecount()
    result.save(tmp_path)
    assert_whole(qd.load(tmp_path), result)
    with pytest.raises(qd.QuarkdecError, match="no instance"):
        result.quark(0)


def test_names_that_parquet_cannot_hold_become_distinct_text(tmp_path):
    qd.decompose(nx.complete_graph([1, "1", (2, 3)]), "triangle").save(tmp_path)
    names = qd.load(tmp_path).quark(0).nodes
    assert len(set(names)) == 3 and names[2] == "(2, 3)"


def test_numbers_only_has_no_hierarchy_to_misread(example, tmp_path):
    qd.decompose(example, "acyclic", hierarchy=False).save(tmp_path)
    result = qd.load(tmp_path)
    assert result.edge_numbers.tolist() == [1, 1, 2, 2, 2, 2, 2, 2, 1, 1]
    with pytest.raises(qd.QuarkdecError, match="hierarchy=False"):
        result.quark(0)


def test_format_1_still_opens():
    """The sample is the paper's Figure 2 with a self-loop added, all signs positive, and roles."""
    result = qd.load(SAMPLES / "format-1" / "signed-roles")
    assert (result.motif, result.motif_count, result.summary["dropped"]["self_loops"]) == ("acyclic+++", 6, 1)
    roles = result.numbers.set_index(["source", "target", "orbit"])["k"]
    assert roles.sum() == 13 and (roles["3", "4", "source->middle"], roles["3", "4", "source->sink"]) == (
        1,
        0,
    )
    assert result.edge_numbers.tolist() == [1] * 10 + [0]
    assert sum(len(result.quark(quark).instances()) for quark in result.quarks.index) == 6
    assert set(result.to_igraph().es["label"]) == {"+"}


def test_changing_a_table_does_not_change_the_result(example):
    result = qd.decompose(example, "acyclic")
    quarks, numbers = result.quarks, result.numbers
    quarks["k"] = numbers.loc[0, "k"] = result.summary["max_k"] = result.node_numbers[:] = 9
    assert (
        result.quarks["k"].max() == result.numbers["k"].max() == result.max_k == max(result.node_numbers) == 2
    )


def test_walking_the_hierarchy(example):
    result = qd.decompose(example, "acyclic")
    outer, inner = result.quark(0), result.quark(1)
    assert (outer.parent, outer.children, inner.parent, inner.children) == (None, [inner], outer, [])
    assert result.quarks_of("4").index.tolist() == [0, 1] and result.quarks_of("6").index.tolist() == [0]
    assert [example.vs[nodes]["name"] for nodes in result.cover(leaves=True)] == [inner.nodes]
    with pytest.raises(qd.QuarkdecError, match="no node 4"):
        result.quarks_of(4)


def test_names_stay_text_in_a_notebook():
    result = qd.decompose(labelled(), "edge")
    for shown in (result, result.quark(0)):
        assert "é&lt;b&gt;" in result.quark(0)._repr_html_() and "<b>" not in shown._repr_html_()


def test_graphml_carries_the_numbers(example, tmp_path):
    qd.decompose(example, "acyclic").write_graphml(tmp_path / "out.graphml")
    graph = nx.read_graphml(tmp_path / "out.graphml")
    assert (graph.edges["1", "2"]["k"], graph.edges["3", "4"]["k"], graph.nodes["6"]["k"]) == (1, 2, 1)


@pytest.mark.parametrize(("table", "column"), [("edges", "target"), ("members", "quark"), ("units", "node3")])
@pytest.mark.parametrize("wrong", [-1, 10**6])
def test_an_id_out_of_range_never_reaches_a_kernel(table, column, wrong, tmp_path):
    """Checksums do not show that the program which wrote them was right."""
    summary, tables, metadata = read_result(SAMPLES / "format-1" / "triangles")
    ids = pa.array([wrong] * len(tables[table]), tables[table][column].type)
    tables[table] = tables[table].set_column(tables[table].column_names.index(column), column, ids)
    write_result(tmp_path, summary, {name: [rows] for name, rows in tables.items()}, metadata)
    with pytest.raises(qd.QuarkdecError, match=f"damaged: its column {column}"):
        qd.load(tmp_path)
