"""Where labels and signs come from, and what is refused."""

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import quarkdec as qd


def triangle(**columns):
    return pd.DataFrame({"source": ["a", "a", "b"], "target": ["b", "c", "c"], **columns})


@pytest.mark.parametrize(
    "signs", [[-7, 2, 0.5], ["-", "+", "+"], ["−1", "+1", "0,5"], pd.array([-1, 1, 1], "Int8")]
)
def test_signs_in_every_spelling(signs):
    assert qd.decompose(triangle(sign=signs), "acyclic++-a").motif_count == 1
    assert qd.decompose(triangle(), "acyclic++-a", edge_label=signs).motif_count == 1
    assert qd.decompose(triangle(mood=signs), "acyclic++-b", edge_label="mood").motif_count == 0


@pytest.mark.parametrize("none", [0, None, np.nan, ""])
def test_an_edge_without_a_sign_matches_none_and_stays(none):
    result = qd.decompose(triangle(sign=[1, 1, none]), "acyclic+++")
    assert (result.motif_count, result.summary["edges"]) == (0, 3)


@pytest.mark.parametrize(
    "labels",
    [
        ["F", "M", "F"],
        np.array(["F", "M", "F"]),
        pd.Series(["F", "M", "F"]),
        pd.Series({"c": "F", "b": "M", "a": "F", "elsewhere": "M"}),
        {"c": "F", "b": "M", "a": "F"},
    ],
)
def test_node_labels_by_position_or_by_name(labels):
    assert qd.decompose(triangle(), "FFM", node_label=labels).quark(0).instances()["M"].tolist() == ["b"]


def test_numbers_serve_as_labels():
    assert qd.decompose(triangle(), "(x:1)->(y:2)", node_label=[1.0, 2.0, np.nan]).motif_count == 1


def test_every_kind_of_graph_gives_the_same_result_and_is_left_alone(example):
    arcs = [*example.get_edgelist(), (0, 0), (0, 1)]
    graph = ig.Graph(arcs, directed=True)
    frame = pd.DataFrame(arcs, columns=["from", "to"])
    matrix = sparse.coo_array((np.ones(len(arcs)), tuple(np.transpose(arcs))), shape=(6, 6))
    for given in (graph, frame, matrix, nx.MultiDiGraph(arcs)):
        assert qd.decompose(given, "acyclic").summary["k_histogram"] == {"1": 4, "2": 6}
    assert graph.get_edgelist() == arcs and not graph.vs.attributes() and not graph.es.attributes()
    assert frame.to_numpy().tolist() == list(map(list, arcs))


def test_conflicting_rows_need_a_choice():
    rows = pd.concat([triangle(sign=1, date="2020-01-02"), triangle(sign=-1, date="2020-01-01").head(1)])
    with pytest.raises(qd.QuarkdecError, match=r"from 'a' to 'b'.*repeats=.first.*time="):
        qd.decompose(rows, "acyclic+++")
    choices = [
        {"repeats": "first"},
        {"repeats": "last"},
        {"time": "date"},
        {"time": "date", "repeats": "first"},
    ]
    assert [qd.decompose(rows, "acyclic+++", **choice).motif_count for choice in choices] == [1, 0, 1, 0]
    assert qd.decompose(rows, "acyclic").summary["dropped"]["duplicates"] == 1


def test_rows_that_agree_in_sign_and_opposite_arcs_do_not_conflict():
    rows = pd.DataFrame([("a", "b", 3), ("a", "b", 5), ("b", "a", -1)], columns=["source", "target", "sign"])
    assert qd.decompose(rows, "(x)-[:+]->(y)-[:-]->(x)").motif_count == 1


@pytest.mark.parametrize(
    ("graph", "motif", "options", "message"),
    [
        (ig.Graph.Full(3), "cycle", {}, "undirected"),
        (triangle(), "edge", {"unit": "edge"}, "only one edge.*unit node"),
        (triangle(), "butterfly", {"unit": "triangle"}, "no triangle"),
        (triangle(), "cycle", {"unit": "arc"}, "node, edge or triangle"),
        (triangle(), "FFM", {}, "node_label="),
        (triangle(), "FFM", {"node_label": ["f", "m", "m"]}, "label 'F'. The graph has 'f', 'm'"),
        (triangle(), "FFM", {"node_label": ["F"]}, "1 values, but the graph has 3 nodes"),
        (triangle(), "FFM", {"node_label": {1: "F"}}, "no node 1"),
        (triangle(kind="cites"), "(a)-[:quotes]->(b)", {}, "'quotes'. The graph has 'cites'"),
        (triangle(p="x", q="x"), "(a)-[:x]->(b)", {}, "several attributes.*'p', 'q'"),
        (triangle(kind=1), "cycle", {"edge_label": "sort"}, "no edge attribute 'sort'.*'kind'"),
        (triangle(), "cycle+++", {}, "needs a sign"),
        (triangle(sign="good"), "cycle+++", {}, "'good' is not a sign"),
        (triangle(sign=1, date="1/2/2020"), "cycle+++", {"time": "date"}, "row 1 has '1/2/2020'"),
        (triangle(), "cycle", {"repeats": "any"}, "first, last or majority"),
        (triangle(), "cycle", {"threads": 0}, "threads="),
        (triangle(), "cycle", {"max_memory": "lots"}, "500M or 6G"),
        (triangle(), None, {}, "name or a pattern"),
    ],
)
def test_bad_input_names_the_cause(graph, motif, options, message):
    with pytest.raises(qd.QuarkdecError, match=message):
        qd.decompose(graph, motif, **options)


def test_a_time_without_an_offset_is_in_utc_whatever_the_row_before():
    rows = [("a", "b", 1, "2020-01-01T05:00+02:00"), ("a", "b", -1, "2020-01-01T04:00")]
    rows += [("a", "c", 1, "2020-01-01"), ("b", "c", 1, "2020-01-01 00:00Z")]
    table = pd.DataFrame(rows, columns=["source", "target", "sign", "when"])
    assert qd.decompose(table, "acyclic++-a", time="when").motif_count == 1


@pytest.mark.parametrize(
    ("later", "earlier", "settled"),
    [
        ("04/03/2021", "25/02/2021", True),
        ("3/4/2021 10:00", "2/25/2021 11:00", True),
        ("1.1.2022", "31.12.2021", True),
        ("04/03/2021", "05/02/2021", False),
        ("25/03/2021", "02/25/2021", False),
    ],
)
def test_dates_with_the_year_last_are_read_where_the_day_is_plain(later, earlier, settled):
    rows = [("a", "b", -1, later), ("a", "b", 1, earlier), ("b", "c", 1, earlier), ("a", "c", 1, earlier)]
    table = pd.DataFrame(rows, columns=["source", "target", "sign", "date"])
    if settled:
        assert qd.decompose(table, "acyclic++-a", time="date").motif_count == 1
    else:
        with pytest.raises(qd.QuarkdecError, match="cannot tell the day from the month"):
            qd.decompose(table, "acyclic++-a", time="date")


@pytest.mark.parametrize(
    ("plus", "minus"),
    [
        ("Activation", "Repression"),
        ("activator", "REPRESSOR"),
        ("excitatory", "inhibitory"),
        ("Positive", "negative"),
        ("activates", "inhibits"),
        ("+", "inhibition"),
    ],
)
def test_sign_words(tmp_path, plus, minus):
    (path := tmp_path / "x.csv").write_text(f"a,b,{minus}\nb,c,{plus}\na,c,{plus}\nc,d,Unknown\n")
    signs = qd.decompose(path, "acyclic++-a").to_igraph().es["label"]
    assert signs == ["-", "+", "+", None]
    assert qd.census(path).attrs["family"] == "directed"


def test_a_year_is_no_sign(tmp_path, caplog):
    (path := tmp_path / "x.csv").write_text(
        "source,target,year,rating\na,b,2020,-1\nb,c,2020,1\na,c,2021,1\n"
    )
    result = qd.decompose(path, "acyclic++-a", time="year")
    assert result.motif_count == 1 and len(caplog.records) == 1 and "time= changed nothing" in caplog.text
    assert result.summary["read"].endswith("signs from 'rating'; times from 'year'")
    path.write_text("a,b,2020,-1\nb,c,2020,1\na,c,2021,1\n")
    (warning,) = qd.decompose(path, "acyclic+++").summary["warnings"]
    assert "year" in warning and "edge_label=" in warning and warning in caplog.text


def test_options_are_spelled_for_python_and_names_are_left_alone(tmp_path, caplog):
    (path := tmp_path / "x.csv").write_text("a --sep b,c\nd,e\n")
    with pytest.raises(
        qd.QuarkdecError, match=r"'a --sep b,c' .* header=True or header=False\. .*read_edges"
    ):
        qd.decompose(path, "edge")
    qd.read_edges(np.triu(np.ones((4, 6)), 1))
    assert 'format="matrix"' in caplog.text and "--" not in caplog.text
