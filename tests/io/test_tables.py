"""One table, in every container, is read in one way."""

import csv
import io
import random

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest

import quarkdec as qd
from quarkdec.io import read_network
from quarkdec.io.notes import warnings_in
from tests.io.views import arcs, rows, values

TEXTS = {"comma": ",", "tab": "\t", "semicolon": ";", "space": " ", "quoted": ","}
CONTAINERS = [*TEXTS, "excel", "parquet", "feather", "frame", "arrow"]
TRIANGLE = "a>b b>c a>c"


def contained(kind, table, folder):
    """The rows, the first of which names the columns, as a file or an object."""
    path = folder / "table"
    if kind in TEXTS:
        text = io.StringIO()
        quoting = csv.QUOTE_ALL if kind in ("quoted", "space") else csv.QUOTE_MINIMAL
        csv.writer(text, delimiter=TEXTS[kind], quoting=quoting).writerows(table)
        path.write_text(text.getvalue(), newline="")
    elif kind == "excel":
        book = openpyxl.Workbook()
        for row in table:
            book.active.append(row)
        book.save(path)
    else:
        frame = pd.DataFrame(table[1:], columns=[str(title) for title in table[0]])
        if kind in ("frame", "arrow"):
            return frame if kind == "frame" else pa.Table.from_pandas(frame)
        getattr(frame, f"to_{kind}")(path)
    return path


def split(text):
    return [line.split(",") for line in text.split("/")]


@pytest.fixture(params=CONTAINERS)
def table(request, tmp_path):
    """Reads rows written as "a,b/b,c", and gives the network and its warnings."""

    def table(cells, **options):
        cells = split(cells) if isinstance(cells, str) else cells
        network = read_network(contained(request.param, cells, tmp_path), **options)
        return network, " ".join(warnings_in(network.notes))

    return table


def edges(network):
    return " ".join(f"{a}>{b}" for a, b in rows(network) if a != b)


READINGS = [
    # The cells, their edges, and a word of the warning if there must be one.
    ("source,target/a,b/b,c/a,c", TRIANGLE, ""),
    ("post_id,pre_id/b,a/c,b/c,a", TRIANGLE, ""),
    ("date,who,whom,weight/2020,a,b,1/2020,b,c,2/2021,a,c,3", TRIANGLE, ""),
    ("who,relation,whom,weight/a,x,b,1/b,y,c,2/a,x,c,3", TRIANGLE, ""),
    ("site,plant,pollinator,n/s,a,b,1/s,b,c,2/t,a,c,3", TRIANGLE, ""),
    ("Record ID,Partner A,Partner B/7,a,b/9,b,c/4,a,c", TRIANGLE, ""),
    ("when,who,whom,weight/2020-01-02,a,b,1/2020-01-03,b,c,1/2020-02-01,a,c,1", TRIANGLE, ""),
    ("n,who,whom/5,a,b/5,b,c/8,a,c", TRIANGLE, "--source"),
    ("who,how,whom,weight/a,x,b,1/b,y,c,2/a,x,c,3", TRIANGLE, "--source"),
    ("id,x,y/0,1,2/1,2,3/2,1,3", "1>2 2>3 1>3", "--source"),
    ("site,bee,herb,weight/s,a,x,1/s,b,y,2/t,c,z,3", "s>a s>b t>c", "--source"),
    ("source,target/a,b/Source,TARGET/b,c/source,target/a,c", TRIANGLE, ""),
    ("source,target/------,---/a,b/b,c/a,c", TRIANGLE, ""),
    ("source,target/a,b/From,To/b,c/a,c", TRIANGLE, "another header"),
    ("from,to/a,b/b,c/a,c/FROM,TO/TO,a", f"{TRIANGLE} FROM>TO TO>a", ""),
    ("node,friend1,friend2/a,b,c/b,c,d/c,d,/d,a,", "a>b a>c b>c b>d c>d d>a", "--format adjlist"),
    (",a,b,c/a,0,1,2/b,0,0,3/c,0,0,0", "a>b a>c b>c", ""),
    ("name,c,a,b/a,2,,1/b,3,,/c,,,", "a>c a>b b>c", ""),
    (",7,30,9/7,0,1.5,1/30,0,0,1/9,0,0,0", "7>30 7>9 30>9", ""),
    (",x,y,z/a,1,0,1/b,0,0,1/c,0,1,0", "a>x a>z b>z c>y", ""),
    (",a.b,c.d,X7/a b,0,1,0/c d,0,0,1/7,0,0,0", "a b>c d c d>7", "--format one-mode"),
    (",b,c,d/a,1,0,0/b,0,1,0/e,0,0,1", "a>b (column) b (row)>c e>d", "--format one-mode"),
    (",a,b,c,Total/a,0,1,1,2/b,0,0,1,1/c,0,0,0,0/Total,0,1,2,3", "a>b a>c b>c", "--range"),
    (",a,b,c/a,-,+,-/b,,-,+/c,,,-", "a>b a>c b>c", ""),
    ("source,target/8.10234E+17,8.10235E+17", "8.10234E+17>8.10235E+17", "rounded"),
    (
        "source,target/810234567890123000,810234567890124000",
        "810234567890123000>810234567890124000",
        "rounded",
    ),
    (
        ",Species 1,Species 2,Species 3/a,0,1,1/b,1,0,0/c,0,0,1",
        "a>Species 2 a>Species 3 b>Species 1 c>Species 3",
        "",
    ),
    (",A,B,C/a,no,yes,yes/b,F,F,T/c,no,no,no", "a>b a>c b>c", "--format one-mode"),
    ("sp,x,y,z/a,1,0,0/sp,x,y,z/b,0,1,0/c,0,0,1", "a>x b>y c>z", ""),
    (",x,y,z,All/a,1,0,1,2/b,0,1,0,1/c,0,0,1,1/All,1,1,2,4", "a>x a>z b>y c>z", "margin"),
    ("prey,predator/a,b/b,c/prey,predator/a,c", TRIANGLE, ""),
    ("Target,Mode,TF/b,up,a/c,up,b/c,down,a", TRIANGLE, ""),
    ("TF,Target,Source/a,b,KEGG/b,c,KEGG/a,c,GO", "KEGG>b KEGG>c GO>c", "'TF' and 'Target'"),
    (
        "who,does,what/u,buys,1001/v,views,1001/u,views,1002/v,buys,1002",
        "u>buys v>views u>views v>buys",
        "--source",
    ),
    ("source,target/TP53,2-Sep", "TP53>2-Sep", "date"),
]


def test_readings(table):
    for cells, expected, warning in READINGS:
        network, warned = table(cells)
        assert edges(network) == expected, cells
        assert warning in warned and bool(warning) == bool(warned), (cells, warned)


def test_names_that_differ_in_blanks_are_one_node(table):
    network, _ = table([["source", "target"], ["a a", "b"], ["b ", "c"], ["a\xa0a", "\xa0c"]])
    assert arcs(network) == "a a>b b>c a a>c"


def test_refusals(table):
    for cells, mentions in [
        ("source,target/a,b/target,source/c,b", "change their order"),
        ("source,target,sign,year/a,b,1,2020/source,target,year,sign/b,c,2020,-1", "change their order"),
        ("p,q,x,r,y/,,a,b,c/x,a,0,1,1/,b,0,0,1/y,c,0,0,0", "--range"),
        (",a,b,c/a,0,1,1/,0,0,1/b,0,0,1/c,0,0,0", "row 2 of the matrix"),
    ]:
        with pytest.raises(qd.QuarkdecError, match=mentions):
            table(cells)


def test_options_settle_the_layout(table):
    overlapping = ",b,c,d/a,1,0,0/b,0,1,0/e,0,0,1"
    for cells, options, expected in [
        (overlapping, {"format": "one-mode"}, "a>b b>c e>d"),
        (",a,b/a,0,1/b,0,0", {"format": "two-mode"}, "a (row)>b (column)"),
        ("n,who,whom/5,a,b/5,b,c/8,a,c", {"source": "who", "target": 3}, TRIANGLE),
        ("who,x,y/a,1,2/b,3,4", {"format": "matrix"}, "a>x a>y b>x b>y"),
        ("id,x,y/1,2,3/2,3,", {"format": "adjlist", "range": "A2:"}, "1>2 1>3 2>3"),
        ("p,q,r,s,t/x,,a,b,x/y,a,0,1,a/z,b,0,0,b/,,a,b,", {"range": "b2:$D$4"}, "a>b"),
    ]:
        network, warned = table(cells, **options)
        assert (edges(network), warned) == (expected, ""), cells
    for block, mentions in (("H8:B2", "B2:H8"), ("B2", "B2:H8"), ("K9:M12", "empty")):
        with pytest.raises(qd.QuarkdecError, match=mentions):
            table(overlapping, range=block)


@pytest.mark.parametrize("two_mode", [False, True])
def test_random_matrices(table, two_mode):
    for seed in range(4):
        rng = np.random.default_rng(seed)
        down = [
            f"row {n}" if seed % 2 or two_mode else str(n)
            for n in rng.permutation(900)[: rng.integers(4, 14)]
        ]
        across = [f"sp. {n}" for n in range(rng.integers(3, 12))] if two_mode else list(rng.permutation(down))
        cells = rng.integers(-2, 9, (len(down), len(across))) * (rng.random((len(down), len(across))) < 0.4)
        network, _ = table(
            [["", *map(str, across)], *([name, *row] for name, row in zip(down, cells.tolist(), strict=True))]
        )
        found = dict(zip(rows(network), values(network.edge_attributes)["weight"], strict=True))
        assert found == {(down[i], across[j]): cells[i, j] for i, j in np.argwhere(cells)}, seed
        assert (network.directed, len(network.names)) == (not two_mode, len({*down, *across}))
        assert not two_mode or values(network.node_attributes) == {
            "mode": [1] * len(down) + [2] * len(across)
        }


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ('"a" "b" "c"\n"a" 0 1 1\n"b" 0 0 1\n"c" 0 0 0\n', "a>b a>c b>c", ""),
        ("Table 1\n\n;a;b;c;\na;0;0,5;1;\nb;NA;0;1;\nc;0;0;0;\n", "a>b a>c b>c", ""),
        ("# a b c\na 0 1 1\nb 0 0 1\nc 0 0 0\n", "a>b a>c b>c", ""),
        ("a,b,c\n0,1,1\n0,0,1\n0,0,0\n", "a>b a>c b>c", ""),
        ("0 1 1 0\n0 0 1 0\n0 0 0 0\n0 0 0 0\n", "1>2 1>3 2>3", ""),
        ("1 0 0 0\n0 0 2 0\n0 0 0 0\n", "L1>R1 L2>R3", "--format matrix"),
        (",a,b,c\na,0,1,1\nb,0,0,1\nc,0", "a>b a>c b>c", "cut short"),
        (",a,b,c\na,-,1,-\nb,0,-,1\nc,0,0,-\n", "a>b b>c", ""),
        (",a,b,c\na,0,1,x\nb,0,0,1\nc,0,0,0\n", "a>b a>c b>c", "'x' are read as edges"),
        ("1 2 3 4\n2 3\n3 4\n4\n", "1>2 1>3 1>4 2>3 3>4", "--format adjlist"),
        ("a: b c d\nb: c\nc:\n", "a>b a>c a>d b>c", "--format adjlist"),
        ("1,2,3\n2,3,4\n3,4,1\n4,1,2\n", "1>2 2>3 3>4 4>1", "--format adjlist"),
        ('from,to\na,"b;c"\nb,c\nc,a\n', "a>b;c b>c c>a", "--format adjlist"),
        ("a pd b c\nb pd c\nd\n", "a>b a>c b>c", "--format sif"),
        ("1 -> 2\n2 -> 3\n", "1>2 2>3", "--source"),
        ("1 1 2\n1 2 3\n1 3 4\n2 4 5\n2 5 2\n", "1>2 1>3 2>4 2>5", "'column2' and 'column3'"),
        ("#Row ID\tx\ty\n103\t1\t2\n117\t2\t3\n131\t1\t3\n", "1>2 2>3 1>3", ""),
        ("# Columns: target source\n# -----\n2 1\n3 2\n", "1>2 2>3", ""),
        ("3 4 4\n1 2 1\n2 3 1\n1 3 1\n3 4 1\n", "3>4 1>2 2>3 1>3 3>4", "--skip 1"),
        ("# layer,x,y\n1,1,2\n1,2,3\n2,1,3\n", "1>2 2>3 1>3", ""),
        ("from to\n=======\na b\nb c\n-------\na c\n", TRIANGLE, ""),
        ("from,to\nfrom,here\nto,go\n", "from>here to>go", "--no-header"),
        ("gene,partner,weight\ngene,b,1\nb,c,2\n", "gene>b b>c", "--no-header"),
        ("gene,target\ngene,b\nb,c\n", "gene>target gene>b b>c", "--header"),
        ("%%MatrixMarket matrix coordinate integer general\n% 3 3 2\n1 2 1\n2 3 1\n", "1>2 2>3", ""),
        ("7 8\n7.0 9\n8 9\n", "7>8 7.0>9 8>9", "two nodes"),
    ],
)
def test_what_only_text_has(read, text, expected, warning):
    network = read(text)
    warned = " ".join(warnings_in(network.notes))
    assert edges(network) == expected
    assert warning in warned and bool(warning) == bool(warned), warned


@pytest.mark.parametrize("first", ["layer", "time", "row"])
def test_a_long_list_shows_which_numbers_are_the_nodes(read, first):
    rng = random.Random(1)
    pairs = [rng.sample(range(1, 200), 2) for _ in range(1500)]
    lead = {"layer": lambda at: 1 + at // 500, "time": lambda at: 9000 + at // 7 * 20, "row": lambda at: at}[
        first
    ]
    network = read("".join(f"{lead(at)} {a} {b} 1\n" for at, (a, b) in enumerate(pairs)))
    assert rows(network) == [(str(a), str(b)) for a, b in pairs]
    assert ["--source" in note for note in warnings_in(network.notes)] == [True] * (first != "time")


def test_ordinary_edge_lists_get_no_warning(read):
    for seed in range(40):
        rng = random.Random(seed)
        graph = nx.gnm_random_graph(rng.choice([12, 60]), 40, seed, directed=True)
        extras = rng.sample(
            [[1, -1], [0, 1], range(1, 6), [0.5, 0.25], ["x", "y"], range(10**9, 10**9 + 999)],
            rng.randint(1, 3),
        )
        network = read(
            "".join(" ".join(map(str, [a, b, *map(rng.choice, extras)])) + "\n" for a, b in graph.edges)
        )
        assert (rows(network), warnings_in(network.notes)) == (
            [(str(a), str(b)) for a, b in graph.edges],
            [],
        ), seed


@pytest.mark.parametrize("sep", [" ", "\t", ";"])
@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        ("c made up\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
        ("3 3\n2 3\n1 3\n1 2\n", "METIS"),
        ("% weights\n4 2 11\n5 2 7\n5 1 7 3 1\n5 2 1\n5\n", "METIS"),
    ],
)
def test_formats_that_only_look_like_edge_lists(refusal, text, mentions, sep):
    assert mentions in refusal(text.replace(" ", sep))


def test_lgl_is_no_edge_list_with_comments(read, refusal):
    assert "LGL" in refusal("# a\nb 1\nc 2\n# b\nc 3\n")
    assert arcs(read("# 1\n1 2\n1 3\n# 2\n2 3\n")) == "1>2 1>3 2>3"
    assert arcs(read("# 7\n1 2\n# 1\n2 3\n", format="edgelist")) == "1>2 2>3"


def test_labels_that_are_equal_only_as_numbers_stay_text(read):
    network = read("from,to,class,weight,share\na,b,1.1,0.5,1.50\nb,c,1.10,0.50,2.25\n")
    assert values(network.edge_attributes) == {
        "class": ["1.1", "1.10"],
        "weight": [0.5, 0.5],
        "share": [1.5, 2.25],
    }


def test_the_larval_connectome(mirror):
    path, member = mirror / "Supplementary-Data-S1.zip", "ad_connectivity_matrix.csv"
    edges = qd.read_edges(path, member=member, nodes=mirror / "larva-cells.csv")
    result = qd.decompose(edges[edges["weight"] >= 5], "acyclic")
    assert (len(edges), edges.attrs["warnings"]) == (63_545, [])
    assert (result.motif_count, result.max_k, len(result.quarks)) == (2644, 3, 270)


@pytest.mark.parametrize("width", [12, 26])
def test_sites_named_by_letters_are_no_ends(width):
    """The alphabet holds the pairs I and J, and U and V."""
    cells = np.random.default_rng(0).integers(2, size=(9, width))
    sites = [chr(ord("A") + at) for at in range(width)]
    assert len(qd.read_edges(pd.DataFrame(cells, [f"moss {at}" for at in range(9)], sites))) == cells.sum()
