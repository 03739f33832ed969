"""Writes GraphML for Gephi, Cytoscape, igraph and networkx."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from quarkdec.io.network import Network
from quarkdec.io.tables.columns import distinct
from quarkdec.io.tables.values import python_values

_START = '<?xml version="1.0" encoding="UTF-8"?>\n<!-- Written by quarkdec -->\n'
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_REFERENCES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)
_TYPES = {"boolean": "boolean", "integer": "long", "floating": "double", "mixed-integer-float": "double"}


def as_graphml(network: Network) -> bytes:
    """The network with each name as id, name and label. Characters that XML forbids become escapes."""
    return "".join(_lines(network)).encode()


def is_our_graphml(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(len(_START)) == _START.encode()


def _escaped(value: object) -> str:
    return _FORBIDDEN.sub(lambda found: ascii(found[0])[1:-1], str(value)).translate(_REFERENCES)


def _lines(network: Network) -> Iterator[str]:
    names = pd.Series([str(name) for name in network.names], dtype=object)
    ids = distinct([_escaped(name) or None for name in names], range(len(names)))
    nodes = {"name": names, "label": names}
    nodes |= {f"{k} (attribute)" if k in nodes else k: v for k, v in network.node_attributes.items()}
    yield _START + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    cells: dict[str, list[list[str]]] = {"node": [], "edge": []}
    for domain, columns in (("node", nodes), ("edge", network.edge_attributes)):
        for index, (title, column) in enumerate(columns.items()):
            key, values = f"{domain}{index}", python_values(column)
            kind = _TYPES.get(pd.api.types.infer_dtype(values), "string")
            yield f'<key id="{key}" for="{domain}" attr.name="{_escaped(title)}" attr.type="{kind}"/>\n'
            data = ["" if v is None else f'<data key="{key}">{_spelled(v, kind)}</data>' for v in values]
            cells[domain].append(data)
    yield f'<graph edgedefault="{"directed" if network.directed else "undirected"}">\n'
    for id_, *data in zip(ids, *cells["node"], strict=True):
        yield f'<node id="{id_}">{"".join(data)}</node>\n'
    ends = network.source.tolist(), network.target.tolist()
    for start, end, *data in zip(*ends, *cells["edge"], strict=True):
        yield f'<edge source="{ids[start]}" target="{ids[end]}">{"".join(data)}</edge>\n'
    yield "</graph>\n</graphml>\n"


def _spelled(value: Any, kind: str) -> str:
    if kind == "string":
        return _escaped(value)
    return str(value).lower().replace("inf", "Infinity")  # the spelling that Java, C and Python all read
