"""Conditions on rows, nodes and arcs, against SQLite; and the majority of an arc's rows, against a count."""

import sqlite3
from contextlib import closing
from random import Random

import igraph as ig
import pandas as pd
import pytest

import quarkdec as qd
from quarkdec import baselines
from tests import oracle
from tests.definitions.cases import seeds

VALUES = {
    "n": [-2, 0, 1, 3, 5],
    "x": [0.5, 1.5, 3.0],
    "word": ["a", "b", "it's", "B"],
    "day": ["2012-12-31", "2013-01-01", "2013-06-15", "2014-01-01"],
}
GROUPED = {
    "count(*)": [1, 2, 3],
    "count(n)": [0, 1, 2],
    "count(DISTINCT word)": [0, 1, 2],
    "sum(n)": [0, 3, 6],
}
GROUPED |= {"avg(x)": [1, 1.5], "min(n)": VALUES["n"], "max(word)": VALUES["word"], "max(day)": VALUES["day"]}


def literal(value):
    return "'" + value.replace("'", "''") + "'" if isinstance(value, str) else str(value)


def random_condition(rng, subjects, depth=2):
    if depth and rng.random() < 0.6:
        one, other = (random_condition(rng, subjects, depth - 1) for _ in range(2))
        return rng.choice(
            [f"{one} AND {other}", f"{one} or {other}", f"NOT {one}", f"NOT ({one} OR {other})"]
        )
    subject = rng.choice(list(subjects))
    a, b = map(literal, sorted(rng.choices(subjects[subject], k=2)))
    symbol, denied = rng.choice(["=", "!=", "<>", "<", "<=", ">", ">="]), rng.choice(["", "NOT "])
    forms = [f"{subject} {symbol} {a}", f"{a} {symbol} {subject}", f"{subject} {denied}IN ({a}, {b})"]
    forms += [f"{subject} {denied}BETWEEN {a} AND {b}", f"{subject} IS {denied}NULL"]
    return rng.choice(forms + [f"abs(n) {symbol} x"] * ("n" in subjects))


def attributes(rng, count):
    return {name: rng.choices([*values, None], k=count) for name, values in VALUES.items()}


def random_question(seed):
    """A graph, conditions, and the nodes and rows that SQLite keeps."""
    rng = Random(seed)
    ends = [(rng.randrange(8), rng.randrange(8)) for _ in range(120)]
    graph = ig.Graph(8, ends, rng.random() < 0.7, {}, attributes(rng, 8), attributes(rng, len(ends)))
    graph.vs["name"] = list("ABCDEFGH")
    subjects = {"where": VALUES, "node_where": VALUES, "having": GROUPED}
    chosen = rng.sample(list(subjects), rng.choice([1, 1, 2, 3]))
    conditions = {option: random_condition(rng, subjects[option]) for option in chosen}
    where, node_where, having = (conditions.get(option, "1") for option in subjects)
    with closing(sqlite3.connect(":memory:")) as tables:
        graph.get_vertex_dataframe().to_sql("nodes", tables, index_label="id")
        graph.get_edge_dataframe().to_sql("edges", tables, index_label="id")
        arc = "source, target" if graph.is_directed() else "min(source, target), max(source, target)"
        nodes = f"SELECT id FROM nodes WHERE {node_where}"
        left = f"FROM edges WHERE ({where}) AND source IN ({nodes}) AND target IN ({nodes})"
        rows = f"SELECT id {left} AND ({arc}) IN (SELECT {arc} {left} GROUP BY {arc} HAVING {having})"
        return graph, conditions, *(sorted(id for (id,) in tables.execute(query)) for query in (nodes, rows))


def by_hand(graph, nodes, rows):
    return graph.subgraph_edges(rows, delete_vertices=False).induced_subgraph(nodes, "copy_and_delete")


@pytest.mark.parametrize("seed", seeds(80))
def test_conditions_keep_what_sql_keeps(seed):
    graph, conditions, nodes, rows = random_question(seed)
    print(conditions)  # shown on failure
    motif = "cycle+; acyclic" if graph.is_directed() else "triangle"
    result, expected = (
        qd.decompose(graph, motif, **conditions),
        qd.decompose(by_hand(graph, nodes, rows), motif),
    )
    assert result.summary["removed"] == {"nodes": 8 - len(nodes), "rows": graph.ecount() - len(rows)}
    assert result.edge_table().index.tolist() == [row for row in rows if not graph.is_loop(row)]
    for table in ("numbers", "quarks", "members"):
        assert getattr(result, table).to_csv() == getattr(expected, table).to_csv()
    for numbers, kept in (("edge_numbers", rows), ("node_numbers", nodes)):
        ours, theirs = getattr(result, numbers), getattr(expected, numbers)
        assert (ours[kept].tolist(), ours.sum()) == (theirs.tolist(), theirs.sum())


def test_the_census_and_the_baselines_see_the_same_part():
    questions = [
        each for each in map(random_question, range(20)) if each[0].is_directed() and len(each[3]) > 20
    ]
    assert len(questions) > 3
    for graph, conditions, nodes, rows in questions:
        part = by_hand(graph, nodes, rows)
        assert qd.census(graph, **conditions).equals(qd.census(part))
        for method in (baselines.leiden, baselines.louvain, baselines.infomap):
            assert method(graph, **conditions) == method(part)
        for method in (baselines.cycle_truss, baselines.flow_truss):
            assert (
                method(graph, **conditions).edge_numbers[rows].tolist() == method(part).edge_numbers.tolist()
            )


@pytest.mark.parametrize("seed", seeds(8))
def test_the_majority_of_rows_gives_an_arc_its_sign(seed):
    rng, words = Random(seed), {"Activation": "+", "EXCITATORY": "+", "repressor": "-", "Unknown": None}
    pairs = [(u, v) for u in "ABCDEFGHI" for v in "ABCDEFGHI" if u < v and rng.random() < 0.8]
    votes = {pair: rng.choices(list(words), [2, 1, 3, 1], k=rng.randint(1, 4)) for pair in pairs}
    rows = [(*pair, word) for pair, said in votes.items() for word in said]
    table = pd.DataFrame(rng.sample(rows, len(rows)), columns=["source", "target", "effect"])
    result = qd.decompose(table, "coherent-ffl", edge_label="effect", repeats="majority")
    graph = oracle.Graph(
        "ABCDEFGHI", [(*pair, oracle.majority(map(words.get, said))) for pair, said in votes.items()]
    )
    arcs = result.edge_table().astype(object).fillna({"label": ""})
    assert {(arc.source, arc.target): arc.label or None for arc in arcs.itertuples()} == graph.arcs
    assert result.motif_count == len(
        oracle.family_instances(graph, map(oracle.Motif, oracle.FAMILIES["coherent-ffl"]))
    )
    assert result.summary["conflicts"] == sum(len({*map(words.get, said)}) > 1 for said in votes.values())
