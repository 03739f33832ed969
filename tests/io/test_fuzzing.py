"""Mangled files must end in a sound network or in our own error. QUARKDEC_FUZZ sets how many are tried."""

import os
import random
from pathlib import Path

import pytest

from quarkdec import QuarkdecError
from quarkdec.io import read_network
from tests.io.test_formats import GRAPHML, MTX, PROJECT
from tests.io.test_sources import PACKERS

INPUTS = Path(__file__).parent / "inputs"
FILES = (
    "spreadsheet.csv target-first.csv snap-header.txt out.konect-example unicode-text.txt arcs-and-edges.net"
)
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
    {"source": 2},
    {"source": 1, "target": 3},
]


def mangled(rng, data):
    for _ in range(rng.randint(1, 4)):
        lines = data.split(b"\n")
        start = rng.randint(0, len(data))
        end = start + rng.choice([0, 0, 1, 1, 2, 8, len(data)])
        lines.insert(rng.randrange(len(lines)), rng.choice(lines))
        lines.pop(rng.randrange(len(lines)))
        piece = rng.choice(
            [rng.choice(PIECES), rng.choice(PIECES), b"", data[rng.randint(0, len(data)) :][:9]]
        )
        data = b"\n".join(lines) if rng.random() < 0.2 else data[:start] + piece + data[end:]
    return data


@pytest.mark.parametrize("name", SAMPLES)
def test_mangled_files(put, name):
    rng, edges = random.Random(name), put("1 2\n2 3\n", "edges")
    for _ in range(int(os.environ.get("QUARKDEC_FUZZ", "80"))):
        data, options = mangled(rng, SAMPLES[name]), rng.choice(OPTIONS)
        path = put(data)
        try:
            if name == "nodes":
                network = read_network(edges, nodes=path, nodes_header=options.get("header"))
            else:
                network = read_network(path, **options)
        except QuarkdecError:
            continue
        except Exception as error:
            raise AssertionError(f"{data[:600]!r} with {options}") from error
        assert network.names.is_unique and not network.names.hasnans, data
        assert all(0 <= end < len(network.names) for end in (*network.source, *network.target)), data
        assert all(len(column) == len(network.source) for column in network.edge_attributes.values()), data
        assert all(len(column) == len(network.names) for column in network.node_attributes.values()), data
