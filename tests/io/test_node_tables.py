import pandas as pd
import pytest

from quarkdec import QuarkdecError
from tests.io.views import values

EDGES = "Ann Lee,Zoë\nZoë,7\n"


@pytest.mark.parametrize(
    "table",
    [
        "name,gender\n7,M\nZoë,F\nAnn Lee,F\n",
        "7,M\nZoë,F\nAnn Lee,F\nZoë,F\n",
        "People;\r\n;\r\nwho;gender\r\nAnn Lee;F\r\nZoë;F\r\n7;M\r\n;\r\n".encode("cp1252"),
        "who\tgender\nAnn Lee\tF\nZoe\u0308\tF\n7\tM\n".encode("utf-16"),
        '# id gender\n"Ann Lee" F\nZoë  F\n7 M\n',
        ",gender\nAnn Lee,F\nZoë,F\n7,M\n",
        ",who,gender\n0,Ann Lee,F\n1,Zoë,F\n2,7,M\n",
        '"who" "gender"\n"1" "Ann Lee" "F"\n"2" "Zoë" "F"\n"3" "7" "M"\n',
        '"gender"\n"Ann Lee" "F"\n"Zoë" "F"\n"7" "M"\n',
    ],
)
def test_ways_to_write_a_node_table(read, put, table):
    network = read(EDGES, nodes=put(table, "nodes"))
    assert list(network.names) == ["Ann Lee", "Zoë", "7"]
    assert list(values(network.node_attributes).values()) == [["F", "F", "M"]]


@pytest.mark.parametrize("indexed", [True, False])
def test_parquet(read, tmp_path, indexed):
    table = pd.DataFrame({"id": [3, 1, 2], "side": [0, 1, 1]})
    (table.set_index("id") if indexed else table).to_parquet(tmp_path / "nodes")
    assert values(read("1 2\n2 3\n", nodes=tmp_path / "nodes").node_attributes) == {"side": [1, 1, 0]}


def test_nodes_that_only_one_side_has(read, put):
    network = read("*Vertices 2\n1 a 5\n2 b 6\n*Arcs\n1 2\n", nodes=put("z,1\nb,1\n", "nodes"))
    assert list(network.names) == ["a", "b", "z"]
    assert values(network.node_attributes) == {"x": [5, 6, None], "column2": [None, 1, 1]}
    assert network.node_attributes["column2"].dtype == "Int64"
    assert network.notes[-2:] == (
        "1 of the nodes have no row in the node table: 'a'",
        "1 of the nodes are only in the node table: 'z'",
    )


@pytest.mark.parametrize(
    ("table", "mentions"),
    [
        ("id,g\nZoë,F\nZoë,M\n", "'Zoë' has two rows"),
        ("id,g\nx,F\ny,M\n", "names no node"),
        ("id,g\nZoë,F\n,M\n", "line 3"),
        ("id,g\n", "empty"),
        ("Bo,3\nZoë,4\n", "--nodes-header"),
        ("id,g\nZoë,Жена\n".replace("ë", "").encode("cp1251"), "--nodes-encoding"),
    ],
)
def test_broken_tables(read, put, table, mentions):
    with pytest.raises(QuarkdecError, match=f"people.csv: .*{mentions}"):
        read(EDGES, nodes=put(table, "people.csv"))


@pytest.mark.parametrize("rest", ["", "1"])
def test_a_short_header_does_not_shift_the_columns(read, put, rest):
    network = read("a b\n", nodes=put(f"name,gender\na,F,{rest}\nb,M,{rest}\n", "nodes"))
    assert values(network.node_attributes)["gender"] == ["F", "M"]


def test_options_override(read, put):
    table = put("7:пол\nZoë:жен\n".replace("ë", "").encode("cp1251"), "nodes")
    network = read("Zo 7\n7 Zo\n", nodes=table, nodes_sep=":", nodes_header=True, nodes_encoding="cp1251")
    assert values(network.node_attributes) == {"пол": ["жен", None]}


def test_a_list_of_nodes_may_repeat_one(read, put):
    network = read("1 2\n2 3\n", nodes=put("id\n1\n2\n2\n7\n", "nodes.csv"))
    assert (list(network.names), network.node_attributes) == (["1", "2", "3", "7"], {})
