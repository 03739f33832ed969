"""Mangled files must end in a sound network or in our own error, with the compiled readers or without."""

import io
from random import Random
from unittest import mock

import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

import quarkdec as qd
from quarkdec.io import read_network
from quarkdec.io.tables import blocks, integers
from tests.io.test_formats import GEXF, GRAPHML, MTX, PROJECT
from tests.io.test_sample_files import INPUTS
from tests.io.test_sources import PACKERS
from tests.io.views import rows, values


def _integers(sep, width, reach, end="\n"):
    rng = Random(reach)
    table = ([str(rng.randrange(-reach // 9, reach)) for _ in range(width)] for _ in range(60))
    return "".join(sep.join(row) + end for row in table).encode()


def _written(write):
    write(stream := io.BytesIO())
    return stream.getvalue()


_TABLE = pd.DataFrame({"source": [1, 2, 1], "target": [2, 3, 3], "kind": ["x", "y", None]})
_MATRIX = {"A": scipy.sparse.csc_array(np.triu(np.ones((3, 3)), 1))}
FILES = (
    "spreadsheet.csv target-first.csv snap-header.txt out.konect-example unicode-text.txt arcs-and-edges.net"
)
MORE = "matrix.csv visits-matrix.csv several-targets.sif neighbour-lists.csv trees.json trees.xls"
SAMPLES = {
    **{name: (INPUTS / name).read_bytes() for name in FILES.split()},
    "quoted": b'"V1" "V2"\n"1" "a \\"b" "c"\n"2" "c" "d"\n',
    "dictionaries": b"a b {'weight': 1, 'x': 'y'}\nb c {}\n",
    "bipartite": b"% bip\n1 1 2\n2 1\n",
    "pajek": PROJECT.partition("*Network second")[0].encode(),
    "pajek matrix": b"*Vertices 3 1\n*Matrix :1 x\n0 1\n",
    "gml": b'graph [ directed 1 node [ id 1 label "a&amp;" g [ x 1.5 ] ]\n'
    b"node [ id 2 ] edge [ source 1 target 2 ] ]",
    "graphml": GRAPHML.format(
        '\n<key id="a" for="node" attr.name="name" attr.type="int">\n<default>1</default>\n</key>\n<graph>\n'
        '<node id="n0">\n<data key="a">2</data>\n</node>\n<edge source="n0" target="n0"/>\n</graph>\n'
    ).encode(),
    "mtx": (MTX + "coordinate integer skew-symmetric\n3 3 2\n2 1 5\n3 1 -1\n").encode(),
    "mtx array": (MTX + "array real symmetric\n2 2\n0\n1.5\n0\n").encode(),
    "digits": _integers(" ", 2, 9),
    "dense integers": b"# a remark\n" + _integers("\t", 3, 200),
    "sparse integers": b"source,target\r\n" + _integers(",", 2, 2**63, "\r\n"),
    "words": b"".join(b"u%d\tu%d 0.5\n" % (at, at * at % 7) for at in range(40)).replace(b"\t", b" ", 30),
    "names": b"from,to\r\n" + b"".join(b"A b%d,O'c-%d\r\n" % (at, at % 7) for at in range(40)),
    "parquet": _written(lambda stream: _TABLE.to_parquet(stream, compression=None)),
    "excel": _written(lambda stream: _TABLE.to_excel(stream, index=False)),
    "feather": _written(lambda stream: _TABLE.to_feather(stream, compression="uncompressed")),
    "npz": _written(lambda stream: scipy.sparse.save_npz(stream, _MATRIX["A"], compressed=False)),
    "gexf": GEXF.encode(),
    **{name: (INPUTS / "more" / name).read_bytes() for name in MORE.split()},
    "matlab": _written(lambda stream: scipy.io.savemat(stream, _MATRIX)),
    "nodes": b",id,gender\n0,1,F\n1,2,M\n2,x,\n",
    **{kind: PACKERS[kind](b"1 2\n2 3\n") for kind in ("gzip", "xz", "zip", "tar")},
}
PIECES = [
    *(bytes([byte]) for byte in b"\0\t\n\r \"#%'*,-.0129:;<>[\\]{|}\xff"),
    *"99999999999999999999 4000000000 1e999 nan ² ٣ ﻿ &#0; &#55296; source target 0x1 ''".encode().split(),
    b"9" * 5000,
]
OPTIONS = [{}] * 12 + [
    {"header": True},
    {"header": False},
    {"skip": 1},
    {"range": "B2:D"},
    {"format": "matrix"},
    {"format": "one-mode"},
    {"format": "adjlist"},
    {"format": "sif"},
    {"source": 2},
    {"source": 1, "target": 3},
]


def mangled(rng, data, faults):
    for _ in range(faults):
        lines = data.split(b"\n")
        start = rng.randint(0, len(data))
        end = start + rng.choice([0, 0, 1, 1, 2, 8, len(data)])
        lines.insert(rng.randrange(len(lines)), rng.choice(lines))
        lines.pop(rng.randrange(len(lines)))
        piece = rng.choice(
            [rng.choice(PIECES), rng.choice(PIECES), b"", data[rng.randint(0, len(data)) :][:9]]
        )
        if rng.random() < 0.3:  # in place, which a binary format's offsets survive
            piece, end = rng.randbytes(1), start + 1
        data = b"\n".join(lines) if rng.random() < 0.2 else data[:start] + piece + data[end:]
    return data


def check(name, rng, folder, faults):
    """Whether the sample, with so many faults, was read."""
    data, options = mangled(rng, SAMPLES[name], faults), rng.choice(OPTIONS) if faults else {}
    path = folder / "graph.txt"
    path.write_bytes(data)
    if name == "nodes":
        options, path = {"nodes": path, "nodes_header": options.get("header")}, folder / "edges.txt"
        path.write_text("1 2\n2 3\n")
    try:
        general = _outcome(path, options, decompose=True)
        with (
            mock.patch.object(integers, "WORTHWHILE", 0),
            mock.patch.object(blocks, "_BLOCK", rng.choice([40, 1 << 20])),
        ):
            assert _outcome(path, options) == general
    except Exception as error:
        raise AssertionError(f"{name}: {data!r:.3000} with {options}") from error
    return not isinstance(general, str)


def _outcome(path, options, decompose=False):
    try:
        network = read_network(path, **options)
    except qd.QuarkdecError as error:
        return str(error)
    assert network.names.is_unique and not network.names.hasnans
    assert all(0 <= end < len(network.names) for end in (*network.source, *network.target))
    assert all(len(column) == len(network.source) for column in network.edge_attributes.values())
    assert all(len(column) == len(network.names) for column in network.node_attributes.values())
    if decompose:
        pairs = {frozenset(row) for row in rows(network) if row[0] != row[1]}
        assert qd.decompose(network, "edge", threads=1).motif_count == len(pairs)
    return list(network.names), rows(network), values(network.edge_attributes)
