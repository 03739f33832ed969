"""What a table means: its layout, its two sides, its columns' types, and the check of the outcome."""

import random
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

import quarkdec as qd
from quarkdec.io import read_network
from quarkdec.io.notes import warnings_in
from tests.io import layouts
from tests.io.views import arcs, rows, values

FILMS = "userId,movieId,rating\n1,1,5\n1,2,3\n2,1,4\n2,2,4\n2,9,1\n"


def warned(network):
    return " ".join(warnings_in(network.notes))


def lines(table, sep=" "):
    return "".join(sep.join(map(str, row)) + "\n" for row in table)


def test_every_layout_gives_its_graph_or_a_refusal(read):
    outcomes = Counter()
    for seed in range(700):
        case = layouts.case(seed)
        try:
            network = read(case.text)
        except qd.QuarkdecError as error:
            assert "Give --" in str(error), (seed, case.about)
            outcomes["refused"] += 1
            continue
        assert {(a, b) for a, b in rows(network) if a != b} == case.arcs, (seed, case.about)
        outcomes["warned"] += bool(warned(network))
    assert outcomes["refused"] < 20 and outcomes["warned"] < 7


@pytest.mark.parametrize("diagonal", [0, 1, np.nan, np.inf])
@pytest.mark.parametrize("size", [8, 310])
def test_a_square_table_of_measurements_keeps_its_first_node(tmp_path, diagonal, size):
    matrix = np.corrcoef(np.random.default_rng(size).random((size, 20)))
    np.fill_diagonal(matrix, diagonal)
    np.savetxt(tmp_path / "x.txt", matrix, "%.6e")
    for given in (tmp_path / "x.txt", matrix) if size < 100 else (tmp_path / "x.txt",):
        network = read_network(given)
        apart = network.source != network.target
        assert (len(network.names), apart.sum(), warned(network)) == (size, size * (size - 1), "")
        found = network.edge_attributes["weight"].to_numpy()[apart]
        assert np.allclose(found, matrix[network.source, network.target][apart])


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        ("0 6 4\n3 0 2\n1 2 0\n", {"edgelist": "0>6 3>0 1>2", "matrix": "1>2 1>3 2>1 2>3 3>1 3>2"}),
        (
            "s,p,q,r\na,7,1,1\nb,8,1,1\nc,9,1,1\nd,6,1,1\n",
            {"edgelist": "a>7 b>8 c>9 d>6", "matrix": "a>p a>q"},
        ),
    ],
)
def test_two_layouts_that_fit_are_refused_with_the_flag_for_each(read, refusal, text, choices):
    for layout, expected in choices.items():
        assert f"--format {layout}" in refusal(text)
        network = read(text, format=layout, header=text[0] == "s")
        assert arcs(network).startswith(expected) and not warned(network)


def test_later_rows_settle_a_doubt(read):
    rng = random.Random(0)
    flags = [[at % 2, 1 - at % 2, rng.randint(0, 1)] for at in range(400)]
    flags += [[*rng.sample(range(50), 2), 1] for _ in range(400)]
    visits = [
        [f"u{at % 400}", *(rng.randrange(n, 2 * n) for n in (200, 500, 9, 2, 30))] for at in range(1200)
    ]
    for table in (flags, visits):
        assert rows(read(lines(table))) == [(str(a), str(b)) for a, b, *_ in table]


def test_numbers_that_could_be_names_or_cells(read, refusal):
    distances = lines(abs(np.subtract.outer(*[[0, 3, 7, 12, 20, 31]] * 2)))
    assert "--header or --no-header" in refusal(distances)
    assert list(read(distances, header=False).names) == [*"123456"]
    assert list(read(distances, header=True).names) == ["3", "7", "12", "20", "31"]
    ring = nx.to_numpy_array(nx.cycle_graph(6), dtype=int)
    assert arcs(read(lines([range(7), *np.c_[1:7, ring]]))).startswith("1>2 1>6 2>1")


@pytest.mark.parametrize(
    ("text", "name", "options", "expected"),
    [
        ("from,to\na,b\n", "x", {"header": False}, "from>to a>b"),
        ("# from to\nx y\na b\n", "x", {"header": True}, "a>b"),
        ("source\tpp\ttarget\na\tpp\tb\n", "x", {"format": "sif", "header": False}, "source>target a>b"),
        (",a,b\na,0,1\nb,0,0\n", "x", {"two_mode": True}, "a (row)>b (column)"),
        (",b,c\na,1,0\nb,0,1\n", "x", {"two_mode": False}, "a>b b>c"),
    ],
)
def test_a_flag_is_never_overruled(read, text, name, options, expected):
    assert arcs(read(text, name, **options)) == expected


def test_cells_with_a_unit_are_numbers(read):
    network = read(",a,b,c\na,0%,10%,2.5 %\nb,0.0%,0%,5%\nc,0%,0%,0%\n")
    assert (arcs(network), values(network.edge_attributes)) == ("a>b a>c b>c", {"weight": [10, 2.5, 5]})


def test_cells_with_a_unit_are_no_names(read):
    network = read("$0,$27,$0,$0\n$28,$0,$83,$0\n$94,$97,$0,$27\n$86,$4,$2,$0\n")
    assert arcs(network) == "1>2 2>1 2>3 3>1 3>2 3>4 4>1 4>2 4>3"


def test_two_mode_lists(read, refusal, put):
    assert "--two-mode" in warned(read(FILMS)) and not warned(read(FILMS, two_mode=False))
    network = read(FILMS, two_mode=True, nodes=put("movieid,genre\n1,a|b\n2,c|d\n", "films"))
    assert list(network.names) == ["1 (userId)", "2 (userId)", "1 (movieId)", "2 (movieId)", "9 (movieId)"]
    assert values(network.node_attributes) == {
        "mode": [1, 1, 2, 2, 2],
        "genre": [None, None, "a|b", "c|d", None],
    }
    assert not warned(network)
    assert arcs(read("who,what\na,x\nb,x\n", two_mode=True, header=True)) == "a>x b>x"
    assert "--two-mode" in refusal(FILMS, format="two-mode")
    assert "--two-mode" in warned(read(FILMS.partition("\n")[2] + "3,9,2\n", format="two-mode"))
    assert "does not apply" in refusal("*Vertices 2\n*Arcs\n1 2\n", two_mode=True)
    with pytest.raises(qd.QuarkdecError, match="Call its key column 'userId' or 'movieId'"):
        read(FILMS, two_mode=True, nodes=put("id,genre\n1,a\n", "films"))


@pytest.mark.parametrize("symmetric", [False, True])
def test_two_mode_butterflies_are_those_of_the_matrix(tmp_path, symmetric):
    matrix = (np.random.default_rng(0).random((9, 9)) < 0.5).astype(int)
    matrix = matrix | matrix.T if symmetric else matrix
    common = (matrix @ matrix.T)[np.triu_indices(9, 1)]
    scipy.io.mmwrite(tmp_path / "x.mtx", scipy.sparse.coo_array(matrix))
    for given in (pd.DataFrame(np.argwhere(matrix), columns=["u", "v"]), tmp_path / "x.mtx"):
        result = qd.decompose(qd.read_edges(given, two_mode=True), "butterfly")
        assert (result.motif_count, result.summary["warnings"]) == ((common * (common - 1) // 2).sum(), [])


@pytest.mark.parametrize(
    ("text", "motif", "suggested"),
    [
        ("1 1\n1 2\n2 1\n", "butterfly", 1),
        ("1 1\n1 2\n2 1\n", "(a)--(b)--(c)--(d)--(a)", 1),
        ("1 1\n1 2\n2 1\n", "triangle", 0),
        ("1 7\n1 8\n2 7\n", "butterfly", 0),
        ("a b\nb c\n", "butterfly", 0),
        ("% sym\n1 2\n2 3\n", "butterfly", 0),
        (FILMS, "butterfly", 1),
        ("customer_id,product_id\n1,2\n2,3\n", "edge", 1),
        ("user_id,friend_id\n1,2\n2,3\n", "edge", 0),
        ("paper_id,cited_paper_id\n1,2\n2,3\n", "edge", 0),
    ],
)
def test_when_two_mode_is_suggested(put, caplog, text, motif, suggested):
    warnings = qd.decompose(put(text), motif).summary["warnings"]
    assert sum("--two-mode" in note for note in warnings) == caplog.text.count("give --two-mode") == suggested


def test_letter_case(read, put):
    text = "AraC araB\nCRP araC\nCRP araB\n"
    graphml = nx.generate_graphml(nx.DiGraph(map(str.split, text.splitlines())))
    for content in (text, "\n".join(graphml)):
        assert "'AraC' and 'araC'" in warned(read(content)) and "--ignore-case" in warned(read(content))
        assert not warned(read(content, ignore_case=False))
        network = read(content, ignore_case=True, nodes=put("gene,kind\narac,x\nCRP,y\n", "genes"))
        assert (arcs(network), warned(network)) == ("AraC>araB CRP>AraC CRP>araB", "")
        assert values(network.node_attributes) == {"kind": ["x", None, "y"]}


def test_doubts_about_the_ends(read):
    rng = random.Random(0)
    assert "look like measurements" in warned(read(lines([rng.random(), rng.random()] for _ in range(9))))
    assert not warned(read(lines(rng.sample(["1.1", "1.2", "2.1", "2.10"], 2) for _ in range(9))))
    sales = [
        [rng.choice("NS"), rng.randint(1, 3), rng.randrange(100, 150), rng.randrange(500, 550)]
        for _ in range(300)
    ]
    assert "most rows are self-loops" in warned(read("p,q,r,s\n0,1.5,a,x\n0,0,b,y\n0,0,c,z\n0,0,d,w\n"))
    assert "of the rows repeat an edge" in warned(read(lines(sales)))
    assert not warned(read(lines(sales), source=1, target=2))


def test_a_code_and_its_id_are_not_the_two_ends(read):
    rng = random.Random(0)
    routes = [(rng.randrange(30), *rng.sample(range(60), 2)) for _ in range(900)]
    table = [[f"L{line}", line or r"\N", f"A{a}", 100 + a, f"A{b}", 100 + b, "", 0] for line, a, b in routes]
    network = read(lines(table, ","))
    assert (rows(network), warned(network)) == ([(f"A{a}", f"A{b}") for _, a, b in routes], "")


@pytest.mark.parametrize(("start", "people"), [(140, 60), (1385982020, 60), (1560396500, 13)])
@pytest.mark.parametrize("classes", [False, True])
def test_contact_lists_get_no_warning(read, start, people, classes):
    rng = random.Random(start)
    pairs = [sorted(rng.sample(range(100, 100 + people), 2)) for _ in range(2000)]
    table = [
        [start + at // 3 * 20, a, b, *[f"c{a % 3}", f"c{b % 3}"] * classes] for at, (a, b) in enumerate(pairs)
    ]
    network = read(lines(table, "\t"))
    assert (rows(network), warned(network)) == ([(str(a), str(b)) for a, b in pairs], "")


@pytest.mark.parametrize(
    "name", ["High-School_data_2013.csv.gz", "CollegeMsg.txt.gz", "USairports-passengers.csv", "EATnew.zip"]
)
def test_real_files_get_no_warning(mirror, name):
    assert not warned(read_network(mirror / name))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["9", "n.d.", "10"], [9, None, 10]),
        (["0,5", r"\N", "-", "?"], [0.5, None, None, None]),
        (["1.250,5", "2,5", "1.000"], [1250.5, 2.5, 1000]),
        (["1,250.5", "2.5", "1,000"], [1250.5, 2.5, 1000]),
        (["1.250", "3"], [1.25, 3]),
        (["1e-05", "1E3", "2"], [1e-5, 1000, 2]),
        (["1,250", "3"], None),
        (["9", "<0.1"], None),
        (["4E1", "40", "5E2"], None),
        (["1", "-", "1"], None),
        (["ND", "?"], None),
    ],
)
def test_a_column_s_type(read, cells, expected):
    network = read("from;to;x\n" + "".join(f"a;b;{cell}\n" for cell in cells))
    assert values(network.edge_attributes) == {"x": expected or cells}
    assert any("counts as missing" in note for note in network.notes) == (None in (expected or []))


def test_a_node_table_s_row_without_a_key_is_skipped(read, put, tmp_path):
    table = pd.DataFrame({"town": ["Ash", "Elm", "Fir"], "code": ["a", None, "b"]})
    table.to_parquet(tmp_path / "towns")
    for nodes in (put(table.to_csv(index=False), "towns.csv"), table, tmp_path / "towns"):
        network = read("a b\nb a\n", nodes=nodes)
        assert values(network.node_attributes) == {"town": ["Ash", "Fir"]}
        assert "skipped 1 of its rows" in " ".join(network.notes)


@pytest.mark.parametrize("odd", ["NaN", "n/a", "", "Inf", "oops", "<0.1"])
@pytest.mark.parametrize("place", [(0, 0), (0, 1), (2, 0), (5, 5)])
def test_one_odd_cell_does_not_change_a_matrix_s_layout(read, odd, place):
    cells = np.corrcoef(np.random.default_rng(0).random((6, 20))).round(3).astype(str)
    cells[place] = odd
    network = read(lines(cells, ","))
    assert list(network.names) == [*"123456"]
    assert len({(a, b) for a, b in rows(network) if a != b}) == 30 - (
        odd in ("NaN", "n/a", "") and place[0] != place[1]
    )


def test_rising_measurements_can_be_names(read):
    assert arcs(read(",0.5,1.5,2.5\n0.5,1,0.2,0\n1.5,0.2,1,0\n2.5,0,0,1\n")).startswith(
        "0.5>0.5 0.5>1.5 1.5>0.5"
    )


def test_a_matrix_s_empty_row_is_a_node(read):
    network = read(",0.5,,0.3,0.2\n0.5,,,0.7,0.1\n,,,,\n0.3,0.7,,,0.9\n0.2,0.1,,0.9,\n")
    assert (list(network.names), len(network.source), warned(network)) == ([*"12345"], 12, "")
    assert list(read(",0,1,2\n0,,,\n1,,,\n2,,,\n").names) == [*"012"]


def assert_has_the_cells(network, matrix):
    found = np.zeros(matrix.shape)
    found[network.source, network.target] = network.edge_attributes["weight"]
    assert list(network.names) == [str(at + 1) for at in range(len(matrix))]
    assert np.allclose(found, np.nan_to_num(matrix))


@pytest.mark.parametrize("size", [5, 12, 40, 310])
@pytest.mark.parametrize("emptied", ["first", "second", "last", "upper", "lower", "weak"])
def test_a_nameless_matrix_keeps_its_empty_rows_and_columns(read, size, emptied):
    matrix = np.corrcoef(np.random.default_rng(size).random((size, 20))).round(4)
    row, column = np.indices(matrix.shape)
    regions = {"first": 0, "second": 1, "last": size - 1}
    gaps = {name: (row == at) | (column == at) for name, at in regions.items()}
    gaps |= {"upper": row < column, "lower": row > column, "weak": matrix < 0.2}
    matrix[gaps[emptied] | (row == column)] = np.nan
    text = pd.DataFrame(matrix).to_csv(header=False, index=False)
    for options in ({}, {"format": "matrix"}):
        assert_has_the_cells(read(text, **options), matrix)


@pytest.mark.parametrize("size", [8, 30, 90, 310])
@pytest.mark.parametrize("diagonal", [0, 1, np.nan])
def test_a_first_region_without_measurements_is_a_node(tmp_path, size, diagonal):
    matrix = np.corrcoef(np.random.default_rng(size).random((size, 20)))
    np.fill_diagonal(matrix, diagonal)
    matrix[0] = matrix[:, 0] = np.nan
    np.savetxt(tmp_path / "x.txt", matrix)
    network = read_network(tmp_path / "x.txt")
    assert_has_the_cells(network, matrix)
    assert not warned(network)


def test_a_matrix_s_names_that_look_like_measurements(read):
    text = ",0.5,0.3,0.2\n0.6,0.8,0.7,0.1\n0.4,0.7,0.2,0.9\n0.1,0.1,0.9,0.3\n0.7,0.1,0.2,0.3\n"
    assert "look like measurements. Give --header or --no-header" in warned(read(text, format="matrix"))
    assert "measurements" not in warned(read(text, format="matrix", header=True))


@pytest.mark.parametrize(("first", "step"), [(10, 10), (1_400_000_000, 7919)])
@pytest.mark.parametrize("count", [25, 60, 500])
def test_users_ids_are_not_taken_for_times(read, first, step, count):
    for rng in map(random.Random, range(10)):
        table = [[first + at // 5 * step, rng.randint(1, 30), rng.randint(1, 20)] for at in range(count)]
        network = read(lines(table))
        assert rows(network) == [(str(a), str(b)) for a, b, _ in table] or "--source" in warned(network)


@pytest.mark.parametrize("count", [6, 40, 500])
def test_decimal_names_with_a_weight_are_an_edge_list(read, count):
    rng = random.Random(count)
    papers = [f"0{rng.randint(704, 712)}.{rng.randint(1, 4000):04}" for _ in range(4 * count)]
    table = [[*rng.sample(papers, 2), round(rng.random(), 3)] for _ in range(count)]
    network = read(lines(table))
    assert (rows(network), warned(network)) == ([(a, b) for a, b, _ in table], "")


@pytest.mark.parametrize("side", ["row", "column"])
def test_unordered_ids_on_one_side_of_a_square(read, side):
    ids, ring = [907, 113, 520, 348, 771, 264], nx.to_numpy_array(nx.cycle_graph(6), dtype=int)
    text = lines([ids, *ring] if side == "row" else np.c_[ids, ring], ",")
    assert f"the first {side} was read as cells" in warned(read(text, format="matrix"))
    assert warned(read(text))
    network = read(text, format="one-mode")
    assert arcs(network).startswith("907>113 907>264 113>907") and not warned(network)
    assert "read as cells" not in warned(read(text, format="two-mode"))


def test_two_ids_and_their_features_are_no_matrix(read):
    rng = random.Random(0)
    table = [[*rng.sample(range(50), 2), *(round(rng.random(), 3) for _ in range(6))] for _ in range(200)]
    network = read(lines(table, ","))
    assert (rows(network), warned(network)) == ([(str(a), str(b)) for a, b, *_ in table], "")


def test_the_advice_for_double_colons_works(read, refusal):
    text = "1::1193::5::978300760\n1::661::3::978302109\n2::1193::4::978298413\n"
    assert "--sep ':' --source 1 --target 3" in refusal(text)
    assert arcs(read(text, sep=":", source=1, target=3)) == "1>1193 1>661 2>1193"
