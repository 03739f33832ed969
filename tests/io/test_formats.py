"""Each format's corners, in files written by hand from its description."""

import json

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

import quarkdec as qd
from quarkdec import QuarkdecError
from quarkdec.io import as_network, read_network
from tests.io.views import arcs, values

PROJECT = """% two networks
*Partition class
*Vertices 3
1
2
2
*Network first
*Vertices 3
1 "a" 0.1 0.2 box ic Red
3 "it&#39;s"
*Arcs :1 "likes"
1 2 -1 c Blue
*Edgeslist
2 1 3
*Arcs
1: 3 1
*Vector mass
*Vertices 3
0.5
1
2
*Network second
*Vertices 2
*Matrix
0 2
0 0
"""
GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'
GEXF = """<gexf version="1.3"><graph defaultedgetype="directed">
<attributes class="node"><attribute id="0" title="code" type="string"><default>none</default></attribute>
<attribute id="1" title="seen" type="boolean"/></attributes>
<nodes><node id="0" label="Ann"><attvalues><attvalue for="0" value="1"/><attvalue for="0" value="07"/>
</attvalues></node><node id="1"><attvalues><attvalue for="1" value="true"/></attvalues></node></nodes>
<edges><edge source="0" target="1" type="undirected"/><edge source="1" target="0" weight="-2.5"/></edges>
</graph></gexf>"""
MTX = "%%MatrixMarket matrix "


def test_pajek_project(read, refusal):
    assert "--member: 'first', 'second'" in refusal(PROJECT)
    first = read(PROJECT, member="first")
    assert arcs(first) == "a>2 2>a a>2 2>it's it's>2 it's>a"
    assert values(first.edge_attributes) == {
        "relation": ["likes", None, None, None, None, "likes"],
        "weight": [-1, 1, 1, 1, 1, 1],
        "c": ["Blue", None, None, None, None, None],
    }
    nodes = values(first.node_attributes)
    assert (nodes["class"], nodes["mass"], nodes["ic"]) == ([1, 2, 2], [0.5, 1, 2], ["Red", None, None])
    second = read(PROJECT, member="second")
    assert (arcs(second), values(second.edge_attributes), second.node_attributes) == (
        "1>2",
        {"weight": [2]},
        {},
    )


@pytest.mark.parametrize(
    ("text", "expected", "directed"),
    [
        ("*vertices 3\n*arcslist\n1 2 3\n2\n", "1>2 1>3", True),
        ("*Vertices 2\n*Arcs\n*Edges\n1 2\n", "1>2", False),
        ("*Vertices 3 1\n*Matrix\n0 1\n", "1>3", False),
        ('*Vertices 3\n1 a\n2 a\n3 "a (1)"\n*Arcs\n1 2\n3 1\n', "a (1) (1)>a (2) a (1)>a (1) (1)", True),
        (
            'graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 2 target 1 ] ]',
            "a (2)>a (1)",
            False,
        ),
        (
            '# x\nCreator "me"\ngraph\n[ edge [ source 7 target 5 ] # ]\n node [ id 5 label "&lt;\n]" ]'
            " node [ id 7 graphics [ id 1 ] ] directed 1 ]",
            "7><\n]",
            True,
        ),
        (
            "graph [ node [ id 01 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 directed 1 ]"
            " edge [ source 2 target 3 ] ]",
            "1>2 2>3 3>2",
            True,
        ),
        (
            "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 0 ] ]",
            "1>2",
            False,
        ),
        (MTX + "coordinate real symmetric\n% note\n\n3 3 2\n2 1 1.5D0\n3 1 0\n", "2>1", False),
        (MTX + "coordinate pattern general\n1 2 1\n1 2\n", "L1>R2", False),
        (MTX + "coordinate complex hermitian\n2 2 1\n2 1 0 1\n", "2>1", False),
        (MTX + "coordinate pattern general\n2 2 0\n", "", True),
        (MTX + "array integer general\n2 2\n0\n1\n0\n0\n", "2>1", True),
        (
            GRAPHML.format(
                '<graph edgedefault="directed"><edge source="a" target="b::c" directed="false"/>'
                '<node id="a"><port name="p"/></node><node id="b"><graph edgedefault="undirected">'
                '<node id="b::c"/></graph></node><edge source="a" target="b" sourceport="p"/></graph>'
            ),
            "a>b::c b::c>a a>b",
            True,
        ),
        (
            GRAPHML.format(
                '<key id="d0" for="node" yfiles.type="nodegraphics"/><graph edgedefault="directed">'
                '<node id="n0"><data key="d0">\n<y:ShapeNode><y:NodeLabel>Ann<y:LabelModel/></y:NodeLabel>'
                '</y:ShapeNode>\n</data></node><node id="n1"/><edge source="n0" target="n1"/></graph>'
            ),
            "Ann>n1",
            True,
        ),
        (
            b'<?xml version="1.0" encoding="KOI8-R"?><graphml><graph><node id="\xf1"/>'
            b'<edge source="\xf1" target="\xf1"/></graph></graphml>',
            "Я>Я",
            True,
        ),
    ],
)
def test_corners(read, text, expected, directed):
    network = read(text)
    assert (arcs(network), network.directed) == (expected, directed)


@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        ("*Vertices 2\n*Arcs\n1 3\n", "line 3: '3' is not a vertex"),
        ("*Vertices 2\n*Arcs\n0 1\n", "line 3: '0' is not a vertex"),
        ("*Vertices 2\n*Arcs\n1 2\n1", "line 4"),
        ("*Vertices 3\n1 a\n", "cut short"),
        ("*Vertices 2\n1 a\n2 b\n1 2\n", "line 4"),
        ('*Vertices 1\n1 "a\n', "line 2"),
        ("*Vertices 2\n*Matrix\n0 1\n", "cut short"),
        ("*Vertices 2\n*Events\n", "line 2"),
        ("*Arcs\n1 2\n", "*Vertices"),
        ("graph [\nnode [ id 1 ]\n", "cut short"),
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 3"),
        ('graph [\nnode [ id 1 label "a ] ]', "line 2"),
        (MTX + "coordinate pattern general\n2 2 2\n1 2\n", "cut short"),
        (MTX + "coordinate pattern general\n2 2 2\n1 2\n% x\n0 1\n", "line 5"),
        (MTX + "coordinate real general\n2 2 1\n1 2 x\n", "line 3"),
        (MTX + "coordinate pattern symmetric\n2 3 0\n", "square"),
        (GRAPHML.format('<graph>\n<node id="a"/><edge source="a" target="b"/></graph>'), "line 2"),
        (GRAPHML.format("<graph><hyperedge/></graph>"), "hyperedge"),
        (GRAPHML.format('<graph id="a"/><graph id="b"/>'), "--member"),
        (GRAPHML.format("<graph>")[:-10], "cut short"),
        ('<!DOCTYPE graphml [<!ENTITY a "aa">]>' + GRAPHML.format("<graph/>"), "entity"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', "'2', which is not listed"),
        ('{"nodes": [],\n"links": [', "line 2"),
        ('{"links": [[1, 2]]}', "source and target"),
        ("ARROW1\0\0", "truncated"),
        ("MATLAB 7.3 MAT-file", "-v7"),
        ("MATLAB 5.0 MAT-file", "truncated"),
        ("PAR1\x15\x00", "truncated"),
    ],
)
def test_broken_files(refusal, text, mentions):
    assert mentions in refusal(text)


def test_pajek_s_time_intervals_are_no_weights(read):
    network = read('*Vertices 2\n1 "a" [1-*] ic Red\n2 "b"\n*Arcs\n1 2 -1 [1, 3-4] c Blue\n2 1 [3-*]\n')
    assert values(network.edge_attributes) == {"weight": [-1, 1], "c": ["Blue", None]}
    assert values(network.node_attributes) == {"ic": ["Red", None]}


def test_graphml_types_and_defaults(read):
    keys = (
        '<key id="a" for="node" attr.name="code" attr.type="string"><default>1</default></key>'
        '<key id="b" for="node" attr.name="seen" attr.type="boolean"/>'
        '<key id="c" for="edge" attr.name="sign" attr.type="int"><default>1</default></key>'
    )
    graph = (
        '<graph><node id="x"><data key="a">07</data><data key="b"> True </data></node><node id="y"/>'
        '<edge source="x" target="y"/><edge source="y" target="x"><data key="c">-1</data></edge></graph>'
    )
    network = read(GRAPHML.format(keys + graph))
    assert values(network.node_attributes) == {"code": ["07", "1"], "seen": [True, None]}
    assert values(network.edge_attributes) == {"sign": [1, -1]}


def test_symmetric_matrices_give_both_arcs_when_directed(read):
    skew = read(MTX + "coordinate integer skew-symmetric\n2 2 1\n2 1 3\n")
    assert (arcs(skew), values(skew.edge_attributes)) == ("2>1 1>2", {"weight": [3, -3]})
    assert arcs(read(MTX + "coordinate pattern symmetric\n2 2 1\n2 1\n", directed=True)) == "2>1 1>2"


def test_matlab(tmp_path):
    path, matrix = tmp_path / "x.mat", scipy.sparse.csc_array([[0, 1.0, 0], [1, 0, 1], [0, 1, 0]])
    info = np.array([[1, gender, 0, 0, 0, 2008, 0] for gender in (1, 2, 0)], np.uint16)
    scipy.io.savemat(path, {"A": matrix, "local_info": info})
    network = read_network(path)
    assert (arcs(network), network.directed) == ("1>2 2>3", False)
    assert values(network.node_attributes)["gender"] == ["F", "M", None]
    scipy.io.savemat(path, {"Problem": {"A": matrix, "title": "x"}})
    assert arcs(read_network(path)) == "1>2 2>1 2>3 3>2"
    scipy.io.savemat(path, {"X": matrix, "Y": np.array([[0, 0], [1, 0]])})
    with pytest.raises(QuarkdecError, match="--member: 'X', 'Y'"):
        read_network(path)
    assert arcs(read_network(path, member="Y")) == "2>1"


def test_a_damaged_matlab_file_does_not_crash_scipy(tmp_path, refusal):
    scipy.io.savemat(tmp_path / "x.mat", {"A": np.eye(2), "B": np.eye(2)})
    data = (tmp_path / "x.mat").read_bytes()
    for place, byte in ((176, 99), (176, 14), (145, 8)):  # the kind of A's values, and its complex flag
        assert "damaged" in refusal(data[:place] + bytes([byte]) + data[place + 1 :])


def test_excel(tmp_path):
    path, book = tmp_path / "x.xlsx", openpyxl.Workbook()
    book.active.append(["Read this first"])
    for title, rows in (
        ("Links", [[], [None, "Title"], [None, "To", "From"], [None, 7.0, "007"]]),
        ("Nodes", [["Id", "side"], [7, "left"], ["007", "right"]]),
        ("Old", [["a", "b"], ["b", None]]),
    ):
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    network = read_network(path, nodes=path)
    assert (arcs(network), values(network.node_attributes)) == ("007>7", {"side": ["right", "left"]})
    with pytest.raises(QuarkdecError, match="line 2"):
        read_network(path, member="Old")


def test_parquet(tmp_path):
    path = tmp_path / "x.parquet"
    pd.DataFrame({"w": [1, -1], "dst": [2.0, 3.0], "src": np.array([2**63, 2], np.uint64)}).to_parquet(path)
    network = read_network(path)
    assert (arcs(network), network.value_column) == (f"{2**63}>2 2>3", "w")
    pd.DataFrame({"src": [1, 2], "dst": [2, 3], "tags": [["x"], ["y"]]}).to_parquet(path, row_group_size=1)
    assert arcs(read_network(path)) == "1>2 2>3"
    pd.DataFrame({"source": ["a", None], "target": ["b", "c"]}).to_parquet(path)
    with pytest.raises(QuarkdecError, match="row 2"):
        read_network(path)


@pytest.mark.parametrize(
    ("name", "nodes", "rows"),
    [
        ("Florida.paj", 128, 2106),
        ("EATnew.zip", 23219, 325593),
        ("Caltech36.mat", 769, 16656),
        ("cit-HepPh.txt.gz", 34546, 421578),
    ],
)
def test_real_files(mirror, name, nodes, rows):
    network = read_network(mirror / name)
    assert (len(network.names), len(network.source), network.names.is_unique) == (nodes, rows, True)


def test_gexf(read, refusal, caplog):
    network = read(GEXF)
    assert (arcs(network), network.value_column) == ("Ann>1 1>Ann 1>Ann", "weight")
    assert values(network.node_attributes) == {"code": ["07", "none"], "seen": [None, True]}
    assert values(network.edge_attributes) == {"weight": [1, 1, -2.5]}
    assert "'code' changes over time" in caplog.text and "--undirected" in caplog.text
    assert not read("<gexf><graph><nodes><node id='a'/></nodes></graph></gexf>").directed
    assert "line 1" in refusal("<gexf><graph><edge source='a' target='b'/></graph></gexf>")


@pytest.mark.parametrize(
    ("text", "directed"),
    [
        (
            '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 2}]}',
            True,
        ),
        ('{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1, "value": 2}]}', True),
        ('{"directed": false, "edges": [{"source": "a", "target": {"id": "b"}, "value": 2}]}', False),
        ('[{"from": "a", "to": "b", "value": 2}]', True),
        (
            '{"elements": {"nodes": [{"data": {"id": "7", "SUID": 7, "name": "a"}},'
            ' {"data": {"id": "8", "SUID": 8, "name": "b"}}],'
            ' "edges": [{"data": {"source": "7", "target": "8", "value": 2}}]}}',
            True,
        ),
        (
            '{"options": {"type": "undirected"}, "nodes": [{"key": "a"}, {"key": "b"}],'
            ' "edges": [{"source": "a", "target": "b", "attributes": {"value": 2}}]}',
            False,
        ),
    ],
)
def test_node_link_json(read, text, directed):
    network = read(text)
    assert (arcs(network), network.directed, values(network.edge_attributes)) == (
        "a>b",
        directed,
        {"value": [2]},
    )


def test_sif(read, refusal):
    network = read("Ann Lee\t1\tBo\tCy\nDi\nBo\t-1\tCy\n", "x.sif")
    assert (arcs(network), list(network.names)[-1]) == ("Ann Lee>Bo Ann Lee>Cy Bo>Cy", "Di")
    assert values(network.edge_attributes) == {network.value_column: [1, 1, -1]}
    assert arcs(read("tf,target\na,b\n", "x.sif")) == "a>b"
    assert "line 2" in refusal("a pd b\nb pd\n", "x.sif")


@pytest.mark.parametrize("kind", ["coo", "csr", "csc", "bsr", "dia"])
def test_npz(tmp_path, kind):
    path = tmp_path / "x.npz"
    scipy.sparse.save_npz(path, scipy.sparse.coo_array([[0, 2, 0], [0, 0, -1], [0, 0, 0]]).asformat(kind))
    network = read_network(path)
    assert (arcs(network), values(network.edge_attributes)) == ("0>1 1>2", {"weight": [2, -1]})
    np.savez(path, np.eye(2))
    with pytest.raises(QuarkdecError, match="save_npz"):
        read_network(path)


def test_a_formula_that_was_never_calculated(tmp_path, caplog):
    book = openpyxl.Workbook()
    for row in (["from", "to", "sign"], ["a", "b", 1], ["b", "c", "=1-2"]):
        book.active.append(row)
    book.save(tmp_path / "x.xlsx")
    read_network(tmp_path / "x.xlsx", range="A1:C2")
    assert not caplog.text
    read_network(tmp_path / "x.xlsx")
    assert "formula in C3" in caplog.text


@pytest.mark.parametrize(
    ("default", "weights"), [("", [-1, 2, -3, 1]), ("<default>9</default>", [-1, 2, -3, 9])]
)
def test_gexf_s_declared_attributes_outrank_those_built_in(read, default, weights):
    edge = '<edge source="a" target="b" {}><attvalues>{}</attvalues></edge>'.format
    edges = [
        edge("", '<attvalue for="0" value="-1"/><attvalue for="1" value="07"/>'),
        edge('weight="2" label="08"', ""),
        edge('weight="3" label="no"', '<attvalue for="0" value="-3"/><attvalue for="1" value="09"/>'),
        edge("", ""),
    ]
    network = read(
        '<gexf><graph><attributes class="edge"><attribute id="1" title="label" type="string"/>'
        f'<attribute id="0" title="weight" type="double">{default}</attribute></attributes>'
        f'<nodes><node id="a"/><node id="b"/></nodes><edges>{"".join(edges)}</edges></graph></gexf>'
    )
    assert values(network.edge_attributes) == {"weight": weights, "label": ["07", "08", "09", None]}


@pytest.mark.parametrize("directed", [True, False])
def test_json_s_settings_may_stand_outside_a_wrapper(read, directed):
    graph = (nx.DiGraph if directed else nx.Graph)([("a", "b", {"directed": not directed})])
    network = read(json.dumps(nx.cytoscape_data(graph)))
    assert (arcs(network), network.directed) == ("a>b", directed)
    assert values(network.edge_attributes) == {"directed": [not directed]}
    edge = {"source": "a", "target": "b"}
    for document in (
        {"directed": directed, "elements": [{"data": edge}]},
        {"directed": directed, "graph": {"edges": [edge]}},
        {"directed": not directed, "graph": {"directed": directed, "edges": [edge]}},
        {"options": {"type": "directed" if directed else "undirected"}, "graph": {"edges": [edge]}},
    ):
        assert read(json.dumps(document)).directed == directed


@pytest.mark.parametrize("wrapper", ["attributes", "data", "metadata"])
def test_json_s_wrapped_attributes_are_no_structure(read, wrapper):
    nodes = [{"key": key, wrapper: {"id": id_, "key": "C"}} for key, id_ in ("ab", "ba")]
    about = {"source": "survey", "target": "a", "directed": False, "undirected": True, "key": "C"}
    network = read(
        json.dumps({"nodes": nodes, "edges": [{"key": "e", "source": "a", "target": "b", wrapper: about}]})
    )
    assert (arcs(network), list(network.names), network.directed) == ("a>b", ["a", "b"], True)
    assert values(network.node_attributes) == {"id": ["b", "a"], "key": ["C", "C"]}
    expected = about | {"key": "e", "key (attribute)": "C"}
    assert values(network.edge_attributes) == {name: [value] for name, value in expected.items()}


def test_gml_s_repeated_keys_make_a_list(read, put, tmp_path):
    graph, tags, years = nx.DiGraph(), [["x", "y"], ["x"], [], "z", None], [[1, 2], [3], 4]
    graph.add_nodes_from(
        (name, {} if tag is None else {"tags": tag}) for name, tag in zip("abcde", tags, strict=True)
    )
    graph.add_edges_from(
        (*ends, {"weight": year}) for ends, year in zip(("ab", "ac", "bc"), years, strict=True)
    )
    path = put("\n".join(nx.generate_gml(graph)), "lists.gml")
    found = qd.read_graph(path)
    assert (found.vs["tags"], found.es["weight"]) == (tags, years)
    result = qd.decompose(path, "acyclic")
    result.save(tmp_path / "saved", csv=True)
    assert qd.load(tmp_path / "saved").motif_count == 1
    result.export(tmp_path / "lists.graphml")
    result.export(tmp_path / "lists.csv")
    assert qd.read_graph(tmp_path / "lists.graphml").vs["tags"][0] == "['x', 'y']"
    twice = read('graph [ node [ id 0 id 1 label "a" label "b" ] edge [ source 1 target 1 ] ]')
    assert (arcs(twice), values(twice.node_attributes)) == ("b>b", {"label": [["a", "b"]]})


@pytest.mark.parametrize("gap", [" ", "\n"])
@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("C:\\", "C:\\"),
        ("C:\\\\", "C:\\\\"),
        (r"say \"hi\"", 'say "hi"'),
        (r"a \" b \" c", 'a " b " c'),
        (r"5\" disk", '5" disk'),
        (r"5\" by ", '5" by '),
    ],
)
def test_gml_s_backslashes(read, gap, written, meant):
    parts = [
        "graph [ node [ id 1",
        f'label "{written}"',
        f'note "{written}"',
        "] node [ id 2",
        'label "b"',
        "] ]",
    ]
    network = read(gap.join(parts))
    assert (list(network.names), values(network.node_attributes)) == ([meant, "b"], {"note": [meant, None]})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("asym dynamic\n1 2 +1 1\n2 3 +1 2\n1 2 -1 3\n3 2 -1 4\n", "2>3"),
        ("asym dynamic\n1 2 -1 9\n1 2 +1 1\n2 3 +1 7\n2 3 -1 5\n2 3 +1 2\n", "2>3"),
        ("asym dynamic\n1 2 +1 1\n1 2 -1 1\n2 3 -1 1\n2 3 +1 1\n", "2>3"),
        ("asym\tdynamic\n1 2 1\n1 2 -1\n2 3 1\n1 2 1\n", "2>3 1>2"),
        ("sym dynamic\n1 2 +1 1\n3 2 +1 2\n2 1 -1 3\n", "3>2"),
        ("bip dynamic\n1 2 +1 1\n2 1 +1 2\n2 1 -1 3\n", "L1>R2"),
    ],
)
def test_a_dynamic_konect_file_gives_its_final_state(read, text, expected):
    network = read("% " + text)
    assert arcs(network) == expected
    assert values(network.edge_attributes)[network.value_column] == [1] * len(network.source)
    assert any("dynamic" in note and "--format edgelist" in note for note in network.notes)
    for every in (read("% " + text, format="edgelist"), read("% " + text.replace("dynamic", "signed"))):
        assert len(every.source) == text.count("\n") - 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sp|P1|A pp sp|P2|B\nsp|P2|B pp sp|P3|C\n", "sp|P1|A>sp|P2|B sp|P2|B>sp|P3|C"),
        ("1,2-diol pp 1,3-diol\n", "1,2-diol>1,3-diol"),
        ("x;1\nx;2\nx;3\na;1 pp b;2 c\nc pp a;1\n", "a;1>b;2 a;1>c c>a;1"),
        ("a pp|pd b\nb pp c\n", "a>b b>c"),
        ("a,pp,b\nb,pp,c\n", "a>b b>c"),
        ("a, pp, b\nc, pp, d\n", "a>b c>d"),
        ("a,is part of,b\nb,is part of,c\n", "a>b b>c"),
        ("Ann Lee;pp;Bo Chan\nCy Wu;pp;Di Roy\n", "Ann Lee>Bo Chan Cy Wu>Di Roy"),
    ],
)
def test_sif_s_names_may_hold_other_separators(read, text, expected):
    assert arcs(read(text, "x.sif")) == expected


@pytest.mark.parametrize("comment", ["", "% a club\n\n", "% 9 9 2\n"])
@pytest.mark.parametrize(("entries", "weights"), [("1 2\n3 9\n", None), ("1 2 5\n3 9 -0.5\n", [5, -0.5])])
@pytest.mark.parametrize("how", [{"name": "x.mtx"}, {"format": "mtx"}])
def test_matrix_market_without_its_banner(read, caplog, comment, entries, weights, how):
    network = read(f"{comment}9 9 2\n{entries}", **how)
    assert (arcs(network), len(network.names), caplog.text) == ("1>2 3>9", 9, "")
    assert values(network.edge_attributes).get("weight") == weights


def test_what_else_is_named_mtx(read, refusal, caplog):
    assert arcs(read("1 2\n2 3\n", "x.mtx")) == "1>2 2>3"
    assert arcs(read("1 2 2\n2 3 1\n3 1 1\n", "x.mtx", source=2, target=1)) == "2>1 3>2 1>3"
    assert arcs(read("2 2\n0\n1\n0\n0\n", "x.mtx")) == "2>1"
    assert not read(f"% made by hand\n{MTX}coordinate pattern symmetric\n2 2 1\n2 1\n", "x.mtx").directed
    assert "cut short" in refusal("9 9 4\n1 2\n", "x.mtx")
    assert "--format edgelist" in refusal("1 2\n2 3\n", format="mtx")
    assert "banner" in refusal(MTX + "coordinate\n2 2 1\n1 2\n")
    assert not caplog.text
    assert arcs(read("3 3 7\n1 2 1\n", "x.mtx")) == "3>3 1>2"
    assert "--format mtx" in caplog.text


@pytest.mark.parametrize(
    ("text", "name", "mentions"),
    [
        ("// by hand\ndigraph g {\n a -> b;\n}\n", "x", "Graphviz"),
        ('/* one\n * two */\n# 1 "x"\nstrict graph "my \\"net\\"" {a -- b}\n', "x", "Graphviz"),
        ('digraph{"a"->"b"}', "x", "Graphviz"),
        ("DiGraph G // why\n{\na -> b\n}", "x", "Graphviz"),
        ("a -> b\n", "x.gv", "Graphviz"),
        ("a -> b\n", "x.DOT", "Graphviz"),
        ("1 Ann Lee\n2 Bo\n#\n1 2 likes\n", "x", "Trivial Graph Format (TGF)"),
        ("1\r\n2\r\n3\r\n#\r\n1 2\r\n2 3", "x", "TGF"),
        ("1 Ann\n2 Bo\n", "x.tgf", "TGF"),
        (
            "# made\n (0.0e+00+0.0e+00j)  (1.0e+00-2.0e-01j)\n (1.0e+00+2.0e+00j)  (0.0e+00+0.0e+00j)\n",
            "x",
            "complex",
        ),
        ("0j,(1+2j)\n(1-2j),0j\n", "x", "complex"),
        (",a,b\na,0j,(1+2j)\nb,(1-2j),0j\n", "x", "complex"),
        ("0+0i,1+2i\n1-2i,0+0i\n", "x", "complex"),
    ],
)
def test_what_is_not_read_is_named(refusal, text, name, mentions):
    message = refusal(text, name)
    assert mentions in message and "Save" in message


@pytest.mark.parametrize(
    "text",
    [
        "graph tree {'weight': 1}\ntree path {}\n",
        "graph tree {}\ntree path {}\n",
        "1 2\n2 3\n3 1\n#\n1 3\n",
        "1 2\n2 3\n#\n3 4\n",
        "1j 2j\n2j 3j\n",
        "a b (1+2j)\nb c (1-2j)\n",
    ],
)
def test_edge_lists_that_only_look_foreign(read, text):
    assert len(read(text).source) == text.count("\n") - text.count("#")


def test_complex_matrices_are_refused_as_such(tmp_path):
    dense = np.array([[0, 1 + 2j], [0, 0]])
    matrix = scipy.sparse.csr_array(dense)
    scipy.sparse.save_npz(tmp_path / "x.npz", matrix)
    scipy.io.savemat(tmp_path / "sparse.mat", {"A": matrix, "other": np.eye(2)})
    scipy.io.savemat(tmp_path / "dense.mat", {"Z": dense})
    for given in (matrix, *tmp_path.iterdir()):
        with pytest.raises(QuarkdecError, match=r"has complex entries.*abs"):
            as_network(given)
    scipy.io.savemat(tmp_path / "both.mat", {"W": dense.real.T, "modes": dense})
    assert arcs(read_network(tmp_path / "both.mat")) == "2>1"
