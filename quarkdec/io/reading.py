"""Hands a file or an object to the code that knows its kind."""

import os
import sys
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import Any

import pandas as pd
import pyarrow as pa

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.source import open_source
from quarkdec.io.files.text import read_text
from quarkdec.io.formats.detection import detect_format
from quarkdec.io.network import Network
from quarkdec.io.node_tables import with_node_table
from quarkdec.io.objects.frames import from_frame
from quarkdec.io.objects.graphs import from_igraph, from_networkx, from_sparse
from quarkdec.io.options import ReadOptions

_TABLE = ("sep", "header", "skip", "encoding", "source", "target")
# A format's title, its module, and the options that mean something for it.
_READERS = {
    "edgelist": ("edge list", "edgelist", _TABLE),
    "konect": ("KONECT edge list", "edgelist", _TABLE),
    "pajek": ("Pajek", "pajek", ("skip", "encoding")),
    "graphml": ("GraphML", "graphml", ("encoding",)),
    "gml": ("GML", "gml", ("encoding",)),
    "mtx": ("Matrix Market", "matrix_market", ("encoding",)),
    "mat": ("MATLAB", "matlab", ()),
    "parquet": ("Parquet", "parquet", ("source", "target")),
    "excel": ("Excel", "excel", ("header", "skip", "source", "target")),
}
_DECODED_HERE = ("edgelist", "konect", "pajek", "gml", "mtx")  # XML declares its own encoding


def as_network(graph: Any) -> Network:
    """Any kind of graph that the interface takes, as a Network. The caller's object is left as it is."""
    if isinstance(graph, Network):
        return graph
    if isinstance(graph, str | os.PathLike):
        return read_network(graph)
    if isinstance(graph, pd.DataFrame):
        return from_frame(graph)
    # An object of a library's type can only exist once that library is imported.
    if (igraph := sys.modules.get("igraph")) and isinstance(graph, igraph.Graph):
        return from_igraph(graph)
    if (networkx := sys.modules.get("networkx")) and isinstance(graph, networkx.Graph):
        return from_networkx(graph)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(graph):
        return from_sparse(graph)
    raise QuarkdecError(
        "A graph is an igraph.Graph, a path, an edge DataFrame, a SciPy sparse matrix or a networkx graph, "
        f"not a {type(graph).__name__}."
    )


def read_network(path: str | os.PathLike[str], **keywords: Any) -> Network:
    """The network in a file, or on standard input for "-". The keywords are the fields of ReadOptions."""
    options = ReadOptions.of(keywords)
    if not isinstance(path, str | os.PathLike):
        raise QuarkdecError(f"Expected the path of a file, not a {type(path).__name__}.")
    with open_source(path, options.member) as source:
        kind = options.format or detect_format(source)
        title, module, understood = _READERS[kind]
        for name in _TABLE:
            if name not in understood and getattr(options, name) is not None:
                raise QuarkdecError(
                    f"--{name} does not apply to a {title} file. Leave it out, or set --format."
                )
        reader = getattr(import_module(f"quarkdec.io.formats.{module}"), f"read_{kind}")
        read = partial(reader, source, options)
        network = read_text(source, options.encoding, read) if kind in _DECODED_HERE else read()
        if source.member is not None:
            raise QuarkdecError(f"it has no part {source.member!r} for --member to choose.")
    notes = (title, *source.notes, *network.notes)
    if options.directed is not None:
        network = replace(network, directed=bool(options.directed))
    network = replace(network, notes=notes if network.directed else (*notes, "undirected"))
    if options.nodes is not None:
        network = with_node_table(network, options)
    pa.default_memory_pool().release_unused()
    return network
