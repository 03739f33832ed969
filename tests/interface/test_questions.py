"""Conditions and families as users write them, and what a run says about its answer."""

import json
from itertools import combinations, permutations
from random import Random

import igraph as ig
import numpy as np
import pandas as pd
import pytest

import quarkdec as qd

ROWS = pd.DataFrame(
    {
        "source": list("aabc"),
        "target": list("bccd"),
        "weight": [5, 1, 7, None],
        "first seen": ["2012-12-31", "2013-01-01T10:00", "2013-07-01", "2014-01-01"],
        "unix": [1356998399, 1356998400, 1372636800, 1388534400],
        "kind": ["x", "it's", "7", None],
        "sure": [True, False, True, False],
    }
)


@pytest.mark.parametrize(
    ("where", "rows"),
    [
        ("weight >= 5", [0, 2]),
        ("NOT weight >= 5", [1]),
        ("WEIGHT == 5 or weight is null", [0, 3]),
        ("`first seen` >= 2013-01-01 AND \"first seen\" < DATE '2014-01-01'", [1, 2]),
        ("year(`first seen`) = 2013", [1, 2]),
        ("year(unix) = 2013", [1, 2]),
        ("unix BETWEEN '2013-01-01' AND '2013-12-31'", [1, 2]),
        ("kind IN ['it''s', \"x\"]", [0, 1]),
        ("kind = 7", [2]),
        ("sure", [0, 2]),
        ("sure = false", [1, 3]),
        ("source = 'a' AND target != 'b'", [1]),
    ],
)
def test_spellings(where, rows):
    assert qd.decompose(ROWS, "edge", where=where).edge_table().index.tolist() == rows


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": "wieght > 1"}, "'wieght'.*'weight'"),
        ({"where": "kind = x"}, "put it in quotes"),
        ({"where": "kind > 3"}, "holds text such as 'x'"),
        ({"where": "weight = 'heavy'"}, "holds numbers"),
        ({"where": "year(weight) = 2013"}, "no Unix times"),
        ({"where": "weight >"}, "expected a column"),
        ({"where": "weight = NULL"}, "IS NULL"),
        ({"where": "count(*) > 1"}, "having"),
        ({"where": "__import__('os').getcwd() = 1"}, "the functions are"),
        ({"where": "(" * 5000 + "sure" + ")" * 5000}, "nested deeper"),
        ({"where": ROWS["sure"]}, "in a string"),
        ({"having": "weight > 1"}, "goes in where"),
        ({"node_where": "side = 'left'"}, "no node attribute 'side'"),
        ({"repeats": "majority", "time": "unix"}, "one of the two"),
        ({"motif": "(a)-[WHERE wieght > 1]->(b)"}, "'weight'"),
        ({"motif": "cycle; bi-fan"}, "same number of nodes"),
        ({"motif": ["cycle", "ffll"]}, "nearest names are ffl"),
        ({"motif": []}, "a list of them"),
    ],
)
def test_a_mistake_is_named(options, message):
    with pytest.raises(qd.QuarkdecError, match=message):
        qd.decompose(ROWS, **{"motif": "edge"} | options)


def test_mangled_conditions_end_in_a_result_or_our_error():
    rng, outcomes = Random(0), set()
    words = "weight kind unix sure `first seen` ( ) , AND OR NOT IN IS NULL BETWEEN"
    words += " = < 5 1e999 'x' ' 2013-13-01 year( sum( *"
    for _ in range(400):
        parts = rng.choice(
            ["weight > 5 AND kind IN ( 'x' , 5 )", "year( unix ) = 5 OR NOT sure", "sum( weight ) < 5"]
        ).split()
        parts[rng.randrange(len(parts))] = rng.choice(words.split())
        try:
            qd.decompose(
                ROWS, "edge", hierarchy=False, **{"having" if "sum(" in parts else "where": " ".join(parts)}
            )
            outcomes.add("result")
        except qd.QuarkdecError:
            outcomes.add("error")
    assert outcomes == {"result", "error"}


def test_a_removed_arc_spoils_no_match_and_one_that_fails_the_pattern_does():
    rows = pd.DataFrame(
        [("a", "b", 9), ("b", "c", 9), ("a", "c", 9), ("c", "a", 1)], columns=["source", "target", "w"]
    )
    assert qd.decompose(rows, "ffl", where="w > 5").motif_count == 1
    strong = "(a)-[WHERE w > 5]->(b)-[WHERE w > 5]->(c), (a)-[WHERE w > 5]->(c)"
    assert [qd.decompose(rows, strong, induced=induced).motif_count for induced in (True, False)] == [0, 1]


def test_a_semicolon_parts_members_unless_it_parts_the_paths_of_one_pattern(example):
    assert qd.decompose(example, "(a)->(b); (b)->(c); (a)->(c)").motif_count == 6
    family = qd.decompose(example, "(a)->(b)->(c), (a)->(c); (a)->(b)->(c)")
    assert family.motif_count == 6 + qd.decompose(example, "(a)->(b)->(c)").motif_count
    assert qd.decompose(example, ["ffl", "030T", "acyclic"], roles=True).numbers["orbit"].nunique() == 3


@pytest.mark.parametrize(
    ("arcs", "motif", "options", "why", "triangles"),
    [
        ("a->b->c->a", "ffl", {}, "shape does not occur", {"cycle": 1}),
        ("a->b->c<->a", "ffl", {}, "induced=False allows them", {"cycle+": 1}),
        ("a->b->c, a->c", "ffl", {"where": "source = 'z'"}, "leave no edge", {}),
        ("a->b->c, a->c", "(a WHERE name = 'z')->(b)", {}, "no node meets", {"acyclic": 1}),
        ("a->b->c, a->c", "(a WHERE name = 'c')->(b)", {}, "never with these labels", {"acyclic": 1}),
    ],
)
def test_a_run_without_instances_says_why(arcs, motif, options, why, triangles):
    result = qd.decompose(ig.Graph.Formula(arcs), motif, **options)
    assert why in result.summary["why_none"] and why in repr(result)
    assert {name: count for name, count in result.summary["triangles"].items() if count} == triangles


def test_a_signed_census_says_what_its_rows_leave_out():
    rng = Random(1)
    signs = {arc: rng.choice([1, 1, -1, 0]) for arc in permutations(range(14), 2) if rng.random() < 0.4}
    graph = ig.Graph(list(signs), directed=True, edge_attrs={"sign": list(signs.values())})
    held = [
        [signs[arc] for arc in permutations(nodes, 2) if arc in signs] for nodes in graph.list_triangles()
    ]
    table = qd.census(graph)
    assert table.attrs["left_out"] == {
        "reciprocal": sum(len(arcs) > 3 for arcs in held),
        "unsigned": sum(len(arcs) == 3 and 0 in arcs for arcs in held),
    }
    assert table["motif_count"].sum() + sum(table.attrs["left_out"].values()) == len(held)


def test_a_labelled_census_prints_the_rows_that_occur_largest_first(quarkdec, tmp_path):
    (tmp_path / "people.csv").write_text(
        "name,team\n" + "".join(f"{n},{t}\n" for n, t in zip("123456", "abbbcd", strict=True))
    )
    output = quarkdec("census", "edges.txt", "--nodes", "people.csv")[1]
    counts = [int(line.split()[-2]) for line in output.splitlines() if line.startswith("(a:")]
    assert counts == [2, 2, 1, 1] and "The other 16 of 20 triangles do not occur" in output


def test_the_command_takes_a_family_and_conditions_and_reports_conflicts(quarkdec, tmp_path):
    rows = [(*pair, "Activation", 2013) for pair in combinations("abcd", 2)] * 2
    rows += [("a", "b", "Repression", 2013), ("c", "d", "Repression", 2012), ("d", "e", "Repression", 2013)]
    pd.DataFrame(rows, columns=["from", "to", "effect", "year"]).to_csv(tmp_path / "genes.csv", index=False)
    words = [
        "decompose",
        "genes.csv",
        "--motif",
        "acyclic+++",
        "--motif",
        "cycle---",
        "--where",
        "year = 2013",
    ]
    words += ["--having", "count(*) >= 2", "--node-where", "name != 'z'"]
    assert "In all, 1 of the arcs" in quarkdec(*words)[2]
    assert "1 edge had conflicting rows; the majority decides" in quarkdec(*words, "--repeats", "majority")[1]
    summary = json.loads(quarkdec(*words, "--repeats", "last", "--json")[1])
    assert (summary["motif_count"], summary["conflicts"], summary["removed"]["rows"]) == (2, 1, 2)


def kept_rows(values, **condition):
    """Of a path with a row for each value."""
    rows = pd.DataFrame({"source": range(len(values)), "target": range(1, len(values) + 1), "x": values})
    return qd.decompose(rows, "edge", **condition).edge_table().index.tolist()


@pytest.mark.parametrize(
    ("values", "where", "rows"),
    [
        (["2012-01", "2013-01", "2014-01"], "x >= '2013-01-01'", [1, 2]),
        (["25/01/2012", "25/12/2013", "15/03/2014"], "x >= '2013'", [1, 2]),
        (["9", "10", "100"], "x > '50'", [2]),
        (["b", "a10", "a9"], "x < 'b'", [1, 2]),
        (["soon", "2013-01-01"], "x = '2013-01-01'", [1]),
        (np.array([0.1, 0.3], "float32"), "x IN (0.1, 0.2)", [0]),
        (pd.Categorical(["low", "mid", "high"], ["low", "mid", "high"], True), "x >= 'mid'", [1, 2]),
        (pd.to_timedelta([1, 10, 2], "D"), "x > 172800", [1]),
        (["1/5/12", "12/25/13"], "x >= '2013-01-01'", [1]),
        (["1/5/12", "12/25/13"], "x = '2013-12-25'", [1]),
        (["Jan 5, 2012", "Dec 25, 2013"], "x >= 'Jan 1, 2013'", [1]),
        (["05-Jan-2012", "25-Dec-2013"], "x >= '2013-01-01'", [1]),
        (["2012-01-01", "2014-01-01"], "x < 'March 1, 2013'", [0]),
        (["2012-01-01", "n.d.", "2014-01-01"], "NOT x > '2013-01-01'", [0]),
        ([20131225120000, 20121225120000], "year(x) = 2013", [0]),
        ([201312251200, 201212251200], "year(x) = 2013", [0]),
        ([20131225, 20121225], "x > '2013-12-24'", [0]),
        (["9:30 AM", "1:05 PM", "12:10 AM"], "x < '10:00'", [0, 2]),
        (["9", "n.d.", "10"], "x > '9'", [2]),
        ([9, None, 10], "x != 'n.d.'", [0, 2]),
        (["9", "n.d.", "10"], "NOT x > 9", [0]),
        (["1.250,5", "2,5", "1.000"], "x > 999", [0, 2]),
        (["1,250.5", "2.5", "1,000"], "x > 999", [0, 2]),
        (["1 250 000", "7"], "x > 1000000", [0]),
        (["4E1", "40", "5E2"], "x = '4E1'", [0]),
        (pd.array([0.1, None, 0.3], "Float32"), "x = 0.1 OR x IN (0.3)", [0, 2]),
        (pd.array([0.1, 0.3], "float32[pyarrow]"), "x <= 0.1", [0]),
        (pd.array([1, 2, None], "int8[pyarrow]"), "x < 1.5 OR x > 300", [0]),
        (pd.array([1, 2**62 + 1], "int64[pyarrow]"), f"x < {2**70} AND x != {2**62} AND x > 1.5", [1]),
        (pd.array([1, 2**64 - 1], "uint64[pyarrow]"), f"x > -1 AND x = {2**64 - 1}", [1]),
        (np.array([-128, 5], "int8"), "abs(x) > 100", [0]),
    ],
)
def test_values_are_ordered_by_what_they_mean(values, where, rows):
    assert kept_rows(values, where=where) == rows


@pytest.mark.parametrize(
    ("values", "where"),
    [
        (["unknown", "25/12/2013"], "x >= '2013-01-01'"),
        (["2013-01-01", "2013-02-30"], "x >= '2013-01-01'"),
        (["2013-01-01 10:00 IST", "2013-02-01 10:00 IST"], "x >= '2013-01-01'"),
        (["10:00", "11:00"], "x >= '2013-01-01'"),
        (["2013-01-01 10:00"], "x >= '09:00'"),
        (["9", "<0.1", "10"], "x > '9'"),
        (["9", "<0.1", "10"], "x > 9"),
        (["1,250", "3"], "x > 9"),
        ([1360000000, 1400000000, 1400000200000], "year(x) = 2013"),
        (pd.Categorical(["low", "high"], ["low", "high"], True), "x >= 'mid'"),
    ],
)
def test_values_that_cannot_be_read_are_not_compared_as_text(values, where):
    with pytest.raises(qd.QuarkdecError, match="column 'x' holds"):
        kept_rows(values, where=where)


def test_numbers_in_text_are_numbers_between_columns_and_in_aggregates():
    rows = pd.DataFrame({"source": ["2", "10", "2"], "target": ["10", "3", "10"], "x": ["9", "7", "100"]})
    for condition in ({"where": "source < target"}, {"having": "max(x) > 50"}):
        assert qd.decompose(rows, "edge", **condition).edge_numbers.tolist() == [1, 0, 1]


def test_a_condition_of_one_member_is_not_blamed_for_the_family():
    rows = pd.DataFrame({"source": [*"aba"], "target": [*"bcc"], "w": 1})
    summary = qd.decompose(rows, ["(a)-[WHERE w > 5]->(b)->(c)", "(a)->(b)->(c)"]).summary
    assert "further arcs" in summary["why_none"]
