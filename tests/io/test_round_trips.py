"""Random graphs, written in random dialects and by other libraries, must come back the same."""

import csv
import io
import json
import random
from unittest import mock

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from quarkdec import QuarkdecError
from quarkdec.io import as_network, read_network
from quarkdec.io.files import text
from quarkdec.io.tables import blocks, delimited, integers
from tests.io.test_sources import PACKERS
from tests.io.views import rows, values, write_graphml

PLAIN = [
    "007",
    "7",
    "7.0",
    "-4",
    "NA",
    "null",
    "C#",
    "50%",
    "Zoë",
    "Øst",
    "=1+1",
    "O'Neil",
    str(2**70),
    "a&b",
    "<i>",
]
AWKWARD = [*PLAIN, "New York", "Lee, Ann", "x;y", 'say "hi"', "a|b", "#tag"]


def random_rows(rng, pool=None):
    """Distinct arcs with weights. The first one's nodes come again, so it cannot be taken for a header."""
    if pool is None or rng.random() < 0.3:
        pool = [str(n) for n in rng.sample(range(10 ** rng.choice([2, 6, 15])), 12)]
    names = rng.sample(pool, rng.randint(4, 12))
    pairs = [names[:2], names[1:3], names[2::-2]] + [rng.sample(names, 2) for _ in range(rng.randint(0, 30))]
    return [(a, b, rng.choice([-2.5, -1.0, 0.25, 3.0])) for a, b in dict.fromkeys(map(tuple, pairs))]


def weighted(network):
    weights = values(network.edge_attributes)[network.value_column]
    return sorted((a, b, w) for (a, b), w in zip(rows(network), weights, strict=True))


def in_dialect(rng, edges):
    sep, newline = rng.choice(",;\t| "), rng.choice(["\n", "\r\n", "\r"])
    table = [[a, b, str(w).replace(".", rng.choice(".,") if sep == ";" else ".")] for a, b, w in edges]
    if rng.random() < 0.6:
        header = rng.choice([["source", "target"], ["From", "To"], ["SRC_ID", "DST_ID"]])
        order = rng.sample(range(4), 4)
        table = [[*header, "Weight", "note"]] + [
            [*row, rng.choice(["x", "two\nlines", "-"])] for row in table
        ]
        table = [[row[index] for index in order] for row in table]
        if rng.random() < 0.3:
            table = [["id" if number == 0 else number, *row] for number, row in enumerate(table)]
        if rng.random() < 0.3:
            table[:0] = [["Who knows whom"], []]
    out = io.StringIO()
    out.write(rng.choice(["", "# made today, by me\n% for you\n"]))
    writer = csv.writer(
        out, delimiter=sep, lineterminator="\n", quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    )
    for row in table:
        writer.writerow(row)
        out.write(rng.choice([""] * 20 + ["\n", sep * 2 + "\n"]))
    content = out.getvalue().removesuffix(rng.choice(["", "\n"])).replace("\n", newline)
    data = content.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]))
    return rng.choice([bytes] * 12 + list(PACKERS.values()))(data)


@pytest.mark.parametrize(("block", "files"), [(1 << 20, 150), (100, 40)])
def test_random_dialects(read, monkeypatch, block, files):
    monkeypatch.setattr(text, "_BLOCK", block)
    for seed in range(block, block + files):
        rng = random.Random(seed)
        edges = random_rows(rng, AWKWARD)
        data = in_dialect(rng, edges)
        assert weighted(read(data)) == sorted(edges), data


def outcome(path):
    try:
        network = read_network(path)
    except QuarkdecError as error:
        return str(error)
    return list(network.names), rows(network), values(network.edge_attributes), network.notes


def by_both_paths(path, monkeypatch):
    monkeypatch.setattr(integers, "WORTHWHILE", 1 << 30)
    general = outcome(path)
    monkeypatch.setattr(integers, "WORTHWHILE", 0)
    assert outcome(path) == general, path.read_bytes()
    return general


@pytest.fixture
def finished(monkeypatch):
    """Of each reading, whether a compiled parser saw it through."""
    monkeypatch.setattr(blocks, "_BLOCK", 200)
    columns, compiled = delimited.TextTable.columns, []

    def watched(table, shape):
        with mock.patch.object(delimited, "read_columns", wraps=delimited.read_columns) as general:
            result = columns(table, shape)
        compiled.append(not general.called)
        return result

    monkeypatch.setattr(delimited.TextTable, "columns", watched)
    return compiled


def test_compiled_and_general_paths_agree_on_words(put, monkeypatch, finished):
    oddities = [
        "",
        " a",
        "a ",
        "a b",
        "a\tb",
        "a,b",
        '"a"',
        'a"',
        "#",
        "a#b",
        "%a",
        "{}",
        "é",
        "a\xa0",
        "\ufeffa",
    ]
    oddities += ["---", "to", "007", "a\x1a", "a\rb", "a\\", "'a'", "NA"]
    for seed in range(300):
        rng = random.Random(seed)
        sep, width = rng.choice(" \t,;|"), rng.randint(2, 3)
        table = [
            [f"n{rng.randrange(30)}", f"n{rng.randrange(30)}", str(rng.random())][:width] for _ in range(60)
        ]
        if seed % 3:
            table[rng.randrange(30, 60)][rng.randrange(width)] = oddities[seed % len(oddities)]
        lines = [sep.join(row) + rng.choice([""] * 19 + ["\n"]) for row in table]
        lines.insert(0, header := sep.join(["from", "to", "weight"][:width]))
        if seed % 9 == 1:
            lines.insert(40, header)
        path = put(rng.choice(["", "\ufeff", "# top\n"]) + rng.choice(["\n", "\r\n"]).join(lines))
        general = by_both_paths(path, monkeypatch)
        assert seed % 3 or (finished[-1] and general[1] == [tuple(row[:2]) for row in table]), seed


def test_compiled_and_general_paths_agree_on_integers(put, monkeypatch, finished):
    oddities = [
        "007",
        "-0",
        "+1",
        "0x1",
        "1.0",
        "-",
        "",
        "x",
        "#N/A",
        "1 2",
        str(2**63),
        str(2**64 + 1),
        str(-(2**63)),
    ]
    for seed in range(200):
        rng = random.Random(seed)
        sep, width, reach = (
            rng.choice([" ", "\t", ",", ", ", " \t "]),
            rng.randint(2, 3),
            rng.choice([9, 500, 2**33, 2**63]),
        )
        table = [[str(rng.randrange(-reach, reach)) for _ in range(width)] for _ in range(60)]
        if seed % 2:
            table[rng.randrange(30, 60)][rng.randrange(width)] = rng.choice(oddities)
        lines = [sep.join(row) + rng.choice([""] * 9 + [" ", "\n", "\n# x"]) for row in table]
        path = put(rng.choice(["", "\ufeff", "# top\n"]) + rng.choice(["\n", "\r\n"]).join(lines))
        general = by_both_paths(path, monkeypatch)
        assert seed % 2 or (finished[-1] and general[1] == [tuple(row[:2]) for row in table]), seed


def test_a_late_name_turns_integers_back_to_text(read):
    network = read("".join(f"{n} {n + 1}\n" for n in range(400_000)) + "007 7\n")
    assert (len(network.names), rows(network)[-2:]) == (400_002, [("399999", "400000"), ("007", "7")])


def frame(edges):
    return pd.DataFrame(edges, columns=["source", "target", "weight"])


def with_networkx(write):
    return lambda edges, path: write(nx.DiGraph((a, b, {"weight": w}) for a, b, w in edges), path)


def with_igraph(form):
    def write(edges, path):
        graph = ig.Graph.TupleList(edges, directed=True, weights=True)
        if form == "pajek":
            graph.vs["id"] = graph.vs["name"]  # where igraph 0.11 looks for the labels
        graph.write(str(path), form)

    return write


WRITERS = {
    "pandas csv": (AWKWARD, lambda edges, path: frame(edges).to_csv(path)),
    "pandas csv, no names": (AWKWARD, lambda edges, path: pd.DataFrame(edges).to_csv(path)),
    "pandas tsv": (
        AWKWARD,
        lambda edges, path: frame(edges).to_csv(path, sep="\t", header=False, index=False),
    ),
    "pandas parquet": (
        AWKWARD,
        lambda edges, path: frame(edges).astype({"source": "category"})[::-1].to_parquet(path),
    ),
    "pandas excel": ([n for n in AWKWARD if n != "=1+1"], lambda edges, path: frame(edges).to_excel(path)),
    "networkx edgelist": (PLAIN, with_networkx(nx.write_edgelist)),
    "networkx edgelist, commas": (
        PLAIN,
        with_networkx(lambda g, path: nx.write_edgelist(g, path, delimiter=",")),
    ),
    "networkx weighted": (PLAIN, with_networkx(nx.write_weighted_edgelist)),
    "pandas feather": (AWKWARD, lambda edges, path: frame(edges).to_feather(path)),
    "networkx gexf": (AWKWARD, with_networkx(nx.write_gexf)),
    "networkx json": (
        AWKWARD,
        with_networkx(lambda g, path: path.write_text(json.dumps(nx.node_link_data(g, edges="links")))),
    ),
    "networkx gml": (AWKWARD, with_networkx(nx.write_gml)),
    "networkx graphml": (AWKWARD, with_networkx(nx.write_graphml)),
    "networkx pajek": ([*PLAIN, "New York"], with_networkx(nx.write_pajek)),
    "igraph ncol": ([n for n in PLAIN if n.isascii()], with_igraph("ncol")),
    "igraph gml": (AWKWARD, with_igraph("gml")),
    "igraph graphml": (AWKWARD, with_igraph("graphml")),
    "igraph graphmlz": (AWKWARD, with_igraph("graphmlz")),
    "igraph pajek": (AWKWARD, with_igraph("pajek")),
    "ours": (AWKWARD, lambda edges, path: write_graphml(as_network(frame(edges)), path)),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_other_libraries_files(tmp_path, writer):
    pool, write = WRITERS[writer]
    for seed in range(12):
        edges, path = random_rows(random.Random(seed), pool), tmp_path / f"{seed}.xlsx"
        write(edges, path)
        network = read_network(path)
        assert (network.directed, weighted(network)) == (True, sorted(edges)), seed


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek])
def test_undirected_graphs_with_isolated_nodes(tmp_path, write):
    graph = nx.relabel_nodes(nx.gnm_random_graph(20, 12, seed=1), lambda node: f"v{19 - node}")
    nx.set_node_attributes(graph, {node: "FM"[len(node) % 2] for node in graph}, "gender")
    write(graph, tmp_path / "graph")
    network = read_network(tmp_path / "graph")
    assert (network.directed, list(network.names), rows(network)) == (False, list(graph), list(graph.edges))
    assert values(network.node_attributes)["gender"] == [gender for _, gender in graph.nodes(data="gender")]


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
@pytest.mark.parametrize("kind", [np.array, scipy.sparse.coo_array])
def test_scipy_files(tmp_path, symmetry, kind):
    for seed in range(5):
        rng = np.random.default_rng(seed)
        matrix = rng.integers(-3, 4, (7, 7)) * (rng.random((7, 7)) < 0.4) * [1, 0.5][seed % 2]
        matrix = matrix + {"general": 0, "symmetric": 1, "skew-symmetric": -1}[symmetry] * matrix.T
        expected = sorted((str(i + 1), str(j + 1), matrix[i, j]) for i, j in np.argwhere(matrix))
        scipy.io.mmwrite(tmp_path / "m.mtx", kind(matrix), symmetry=symmetry)
        scipy.io.savemat(tmp_path / "m.mat", {"W": kind(matrix)}, do_compression=True, format="54"[seed == 0])
        for name in ("m.mtx", "m.mat"):
            assert weighted(read_network(tmp_path / name, directed=True)) == expected
