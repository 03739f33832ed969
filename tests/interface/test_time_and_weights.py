"""The options of time and weight as users give them, their refusals, and their null models."""

import json
from collections import Counter
from datetime import timedelta
from random import Random

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from scipy import sparse

import quarkdec as qd

CYCLE = [("a", "b"), ("b", "c"), ("c", "a")]
DAY, UNIX = 86400, 1_600_000_000


def table(pairs=CYCLE, **columns):
    return pd.DataFrame(pairs, columns=["source", "target"]).assign(**columns)


def messages(seed=0, rows=300):
    rng = Random(seed)
    pairs = [(f"n{rng.randrange(12)}", f"n{rng.randrange(12)}") for _ in range(rows)]
    return table(
        pairs,
        t=[rng.randrange(1000) for _ in pairs],
        w=[rng.randint(1, 9) for _ in pairs],
        tie=rng.choices("xy", k=rows),
    )


@pytest.mark.parametrize(
    ("times", "enough", "too_short"),
    [
        ([1, 2, 4], 3, 2.9),
        ([0.1, 0.2, 0.4], "0.3", 0.2999),
        ([UNIX + 0.000001, UNIX + 1, UNIX + 90.000001], "90s", "89.999999s"),
        ([UNIX, UNIX + 1, UNIX + 7 * DAY], "1w", "167h"),
        ([UNIX * 1000, UNIX * 1000 + 1, UNIX * 1000 + 300_000], "5m", "299999ms"),
        ([UNIX * 10**9 + 1, UNIX * 10**9 + 2, UNIX * 10**9 + 3], 2, 1),
        (np.array([2**63 + 1, 2**63 + 2, 2**63 + 3], np.uint64), 2, 1),
        ([20210131, 20210201, 20210202], "2d", "47h"),
        (["2021-04-19 23:00+02:00", "2021-04-19 21:30Z", "19 Apr 2021 11:00 PM"], timedelta(hours=2), "119m"),
        (["09:00", "09:01", "10:30"], "1.5h", "1h"),
        (pd.to_datetime(["1700-01-01", "2000-01-01", "2200-01-01"]).as_unit("ns"), "182621d", "182620d"),
        (pd.Categorical(["spring", "summer", "autumn"], ["spring", "summer", "autumn"], ordered=True), 2, 1),
        (["1", "2", "10"], 9, 8),
        (pd.array([0, 1, 60], pd.ArrowDtype(pa.duration("s"))), "1m", "59s"),
        (pd.array([0, 1, 10**9], pd.ArrowDtype(pa.timestamp("ns", "UTC"))), "1s", "999ms"),
    ],
)
def test_a_window_includes_its_end(times, enough, too_short):
    counts = [
        qd.decompose(table(t=times), "M24", time="t", window=w).motif_count for w in (enough, too_short)
    ]
    assert counts == [1, 0]


def test_first_and_last_are_in_the_columns_own_terms_and_unix_times_are_named():
    numbers = qd.decompose(table(t=[UNIX * 1000 + at for at in (1, 2, 3)]), "cycle", time="t", window="1s")
    assert numbers.quarks.loc[0, ["first", "last"]].tolist() == [UNIX * 1000 + 1, UNIX * 1000 + 3]
    assert "the times are Unix milliseconds" in numbers.summary["read"]
    dates = qd.decompose(table(t=["13 Apr 2021", "14 Apr 2021", "15 Apr 2021"]), "M24", time="t")
    assert dates.quarks.loc[0, "last"] == pd.Timestamp("2021-04-15", tz="UTC")


def test_tied_events_are_in_no_order_and_self_loops_are_no_events():
    rows = table([*CYCLE, ("a", "a"), ("b", "b")], t=[1, 2, 2, None, 0])
    assert [qd.decompose(rows, motif, time="t", window=5).motif_count for motif in ("M24", "cycle")] == [0, 1]
    assert not qd.census(rows, time="t", window=5).to_numpy().any()
    assert "never strictly in this order" in qd.decompose(rows, "M24", time="t").summary["why_none"]
    assert "never within the window" in qd.decompose(rows, "cycle", time="t", window=0).summary["why_none"]


def test_events_are_numbered_as_the_input_whatever_is_selected(tmp_path):
    rows = table([("x", "y"), *CYCLE, ("a", "b")], t=[0, 3, 4, 5, 1], note=list("vwxyz"))
    qd.decompose(rows, "M24", time="t", window=9, where="t > 0").save(tmp_path)
    events = qd.load(tmp_path).quark(0).events()
    assert events["note"].to_dict() == {4: "z", 1: "w", 2: "x", 3: "y"} and list(events["time"]) == [
        1,
        3,
        4,
        5,
    ]
    with pytest.raises(qd.QuarkdecError, match="no events"):
        qd.decompose(rows, "cycle").quark(0).events()


@pytest.mark.parametrize(
    ("motif", "options", "message"),
    [
        ("cycle", {"window": 5}, "needs the time of each row"),
        ("M24", {}, "numbered edges needs the time"),
        ("cycle", {"time": "t", "window": -1}, "is a span"),
        ("cycle", {"time": "t", "window": "1 month"}, "is a span"),
        ("cycle", {"time": "t", "window": "5M"}, "is a span"),
        ("cycle", {"time": "t", "window": True}, "is a span"),
        ("cycle", {"time": "t", "window": "5m"}, "no Unix times"),
        ("cycle", {"time": ["2021-04-13"] * 3, "window": 5}, "needs a unit"),
        ("cycle", {"time": [20200130, 20200131, 20200201], "window": 2}, "needs a unit"),
        ("cycle", {"time": "t", "window": np.timedelta64(1, "M")}, "is a span"),
        ("cycle", {"time": [1, None, 3], "window": 5, "where": "t > 1"}, "no time in row 2.*IS NOT NULL"),
        ("cycle", {"time": [1, np.inf, 3], "window": 5}, "infinite time"),
        ("cycle", {"time": "t", "window": 5, "weight": "t"}, "cannot go with"),
        ("M24", {"time": "t", "weight": "t"}, "cannot go with"),
        ("(a)->(b), (b)->(a), (a)->(b)", {}, "written twice"),
        ("(a)-[1]->(b)-[2]->(c), (a)-[3]->(b)", {"time": "t"}, "written twice"),
        ("(a)-[1]-(b)-[2]-(a)", {"time": "t"}, "written twice"),
        ("(a)->(b)->(c), (a)->(b)", {"time": "t", "window": 5}, "written twice"),
        ("cycle", {"weight": "t", "combine": "sum"}, "min or geometric"),
        ("cycle", {"weight": "weigth"}, "no edge attribute"),
        ("cycle", {"weight": ["1", "2", "heavy"]}, "'heavy' .row 3"),
        ("cycle", {"weight": ["2021-04-13"] * 3}, "holds dates"),
        ("cycle", {"weight": [1e308] * 3}, "adds up to more"),
        ("cycle", {"samples": 9, "null": "times", "time": "t"}, "reads no times"),
        ("cycle", {"samples": 9, "null": "weights"}, "reads no weights"),
    ],
)
def test_refusals(motif, options, message):
    with pytest.raises(qd.QuarkdecError, match=message):
        qd.decompose(table(t=[1, 2, 3]), motif, **options)


@pytest.mark.parametrize("bad", [0, -2, None, np.inf, -np.inf])
def test_a_bad_weight_is_refused_with_the_condition_that_removes_it(bad):
    rows = table([("x", "y"), *CYCLE, ("a", "d"), ("a", "a")], **{"seats sold": [1, 2, 3, 4, bad, bad]})
    with pytest.raises(qd.QuarkdecError, match="in row 5") as refusal:
        qd.decompose(rows, "cycle", weight="seats sold", where="source != 'x'")
    remedy = str(refusal.value).split("'")[-2]
    assert qd.decompose(rows, "cycle", weight="seats sold", where=remedy).max_k == 2


@pytest.mark.parametrize(
    ("options", "idle"),
    [
        ({"time": "t"}, "time"),
        ({"edge_label": "t"}, "edge_label"),
        ({"combine": "min"}, "combine"),
        ({"time": "t", "window": 5, "repeats": "last"}, "repeats"),
        ({"time": "t", "window": 5, "induced": False}, "induced"),
        ({"time": "t", "window": 5}, None),
        ({"weight": "t", "combine": "min"}, None),
    ],
)
def test_an_option_that_changes_nothing_gets_a_warning(options, idle):
    warnings = qd.decompose(table(t=[1, 2, 3]), "cycle", **options).summary["warnings"]
    assert [text.startswith(idle) and "changed nothing" in text for text in warnings] == [True] * bool(idle)


def test_a_symmetric_matrix_and_an_undirected_graph_give_each_weight_once(tmp_path):
    matrix = np.array([[0, 2.5, 3, 0], [2.5, 0, 4, 0], [3, 4, 0, 0.5], [0, 0, 0.5, 0]])
    np.savetxt(path := tmp_path / "matrix.txt", matrix + np.triu(matrix) * 1e-16)
    graphs = [matrix, sparse.csr_array(matrix), nx.from_numpy_array(matrix), path, qd.read_graph(path)]
    graphs += [qd.read_edges(path), qd.read_edges(path, directed=False)]
    assert [qd.decompose(graph, "triangle", weight="weight").max_k for graph in graphs] == [2.5] * 7
    result = qd.decompose(matrix, "triangle", weight="weight")
    assert qd.decompose(result.quark(0).subgraph(), "triangle", weight="weight").max_k == 2.5
    listed = qd.decompose(result.edge_table(), "triangle", weight="weight")
    assert listed.max_k == 5 and "source < target" in listed.summary["warnings"][0]
    assert (
        qd.decompose(result.edge_table(), "triangle", weight="weight", where="source < target").max_k == 2.5
    )
    assert qd.decompose(matrix, "reciprocal", weight="weight").max_k == 2.5
    matrix[0, 1] = 1
    assert qd.decompose(matrix, "triangle", weight="weight").max_k == 3.5


def test_a_heavy_arc_in_no_instance_costs_no_precision():
    rows = table([*CYCLE, ("a", "d")], w=[1e-200, 2e-200, 3e-200, 1e200])
    assert qd.decompose(rows, "cycle", weight="w").max_k == pytest.approx(1e-200, rel=1e-12, abs=0)


def test_one_heavy_instance_is_not_the_best_quark(quarkdec):
    clique = [(a, b) for a in "pqrs" for b in "pqrs" if a < b]
    table([*CYCLE, *clique], w=[99] * 3 + [2] * 6).to_csv("heavy.csv", index=False)
    status, printed, _ = quarkdec("decompose", "heavy.csv", "--motif=triangle", "--weight=w")
    assert status == 0 and "p, q, r, s" in printed and "a, b, c" not in printed


@pytest.mark.parametrize(
    ("words", "model"),
    [
        (["--time=t", "--window=99"], "times"),
        (["--weight=w"], "weights"),
        (["--weight=w", "--null=degrees"], "degrees"),
        ([], "degrees"),
    ],
)
def test_the_default_model_follows_the_motif(quarkdec, words, model):
    messages().to_csv("messages.csv", index=False)
    for command in (["decompose", "--motif=acyclic"], ["census"]):
        printed = quarkdec(*command, "messages.csv", *words, "--samples=3", "--json")[1]
        assert json.loads(printed)["null"]["model"] == model


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize(
    ("null", "options"),
    [(null, {"time": "t", "window": 150}) for null in ("times", "degrees", "edge-labels")]
    + [(null, {"weight": "w", "repeats": "last"}) for null in ("weights", "degrees", "edge-labels")],
)
def test_a_random_graph_is_the_first_sample(null, options, directed):
    graph, motif = qd.read_graph(messages(rows=70), directed=directed), "(a)-[:x]-(b)--(c)--(a)"
    options = options | {"edge_label": "tie"}
    drawn = qd.decompose(graph, motif, samples=1, seed=4, null=null, **options).summary["null"]
    sample = qd.randomize(graph, null, motif=motif, seed=4, **options)
    again = qd.decompose(sample, motif, **options)
    assert (again.motif_count, again.max_k) == (drawn["motif_count"]["mean"], drawn["max_k"]["mean"])
    assert again.motif_count and drawn["moved"] > 0.2


def test_the_models_keep_what_they_say():
    rows = messages().query("source != target")

    def drawn(*null, **options):
        graph = qd.randomize(rows, *null, seed=1, **options)
        return table([graph.vs[edge.tuple]["name"] for edge in graph.es], t=graph.es["t"], w=graph.es["w"])

    def by_arc(frame, column, how):
        return frame.groupby(["source", "target"])[column].agg(how)

    times = drawn("times", time="t")
    assert (
        times[["source", "target", "w"]].to_numpy().tolist()
        == rows[["source", "target", "w"]].to_numpy().tolist()
    )
    assert sorted(times["t"]) == sorted(rows["t"]) and (times["t"] != rows["t"].to_numpy()).mean() > 0.9
    before, after = by_arc(rows, "w", "sum"), by_arc(drawn(weight="w"), "w", "sum")
    assert (
        before.index.equals(after.index)
        and sorted(before) == sorted(after)
        and (before != after).mean() > 0.8
    )
    before, after = (by_arc(each, "t", tuple) for each in (rows, drawn("degrees", time="t", window=5)))
    assert Counter(before) == Counter(after) and not before.index.equals(after.index)


def test_samples_with_real_weights_are_the_same_on_any_threads_and_fit_the_scale_of_k():
    options = {"weight": (messages()["w"] / 7000).tolist(), "combine": "geometric", "samples": 19, "seed": 1}
    one, other = (qd.decompose(messages(), "triangle", threads=count, **options) for count in (1, 3))
    assert one.quarks.equals(other.quarks) and one.summary["null"] == other.summary["null"]
    band = one.summary["null"]["k_at_least"]
    assert (
        len(band["k"]) > 40
        and band["k"][0] < one.max_k / 40
        and band["mean"][0] == (one.numbers["k"] > 0).sum()
    )


@pytest.mark.parametrize("options", [{"time": "t", "window": 99}, {"weight": "w", "combine": "geometric"}])
def test_scores_and_the_census_agree_with_a_decomposition(options):
    result = qd.decompose(messages(), "cycle++", **options)
    scores = qd.metrics.scores(messages(), "cycle++", map(result.quark, result.quarks.index), **options)
    assert len(scores) and scores.equals(result.quarks[scores.columns].reset_index(drop=True))
    row = qd.census(messages(), "directed", **options).loc["cycle++"]
    assert row.tolist() == [result.motif_count, result.max_k]


@pytest.mark.parametrize("rows", [[], [("a", "a")], [("a", "b")]])
@pytest.mark.parametrize("option", ["time", "weight"])
def test_a_graph_without_instances(rows, option, tmp_path):
    graph = ig.Graph.TupleList(rows, directed=True)
    options = {option: [1.5] * len(rows), "samples": 2} | ({"window": 1} if option == "time" else {})
    qd.decompose(graph, "cycle", **options).save(tmp_path, csv=True)
    assert qd.load(tmp_path).max_k == 0 and not qd.census(graph, **options)["max_k"].any()
