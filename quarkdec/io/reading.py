"""Hands a file to its format's reader, which is imported only then."""

import os
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import Any

import pyarrow as pa

from quarkdec._errors import QuarkdecError
from quarkdec.io.formats import detect_format
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.source import open_source
from quarkdec.io.text import read_text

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
        read = partial(getattr(import_module(f"quarkdec.io.{module}"), f"read_{kind}"), source, options)
        network = read_text(source, options.encoding, read) if kind in _DECODED_HERE else read()
        if source.member is not None:
            raise QuarkdecError(f"it has no part {source.member!r} for --member to choose.")
    notes = (title, *source.notes, *network.notes)
    if options.directed is not None:
        network = replace(network, directed=bool(options.directed))
    network = replace(network, notes=notes if network.directed else (*notes, "undirected"))
    if options.nodes is not None:
        network = import_module("quarkdec.io.nodes").with_node_table(network, options)
    pa.default_memory_pool().release_unused()
    return network
