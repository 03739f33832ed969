"""Recognises a file's format."""

import re

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import marked_encoding
from quarkdec.io.formats.foreign import describe_foreign
from quarkdec.io.formats.matrix_market import has_sizes

_HEAD = 1 << 16
_BINARY = {
    rb"PAR1\x15": "parquet",
    rb"ARROW1\0|FEA1\0|\xff\xff\xff\xff..\0\0": "feather",
    rb"PK\x03\x04.{26}\w+\.npy": "npz",
    rb"PK\x03\x04|\xd0\xcf\x11\xe0|\x09[\0\x02\x04\x08].\0..\x10\0": "excel",
    rb"MATLAB (5\.0|7\.3) MAT": "mat",
}
_COMMENTS = r"(?:\s*+[%#][^\n]*+)*+\s*+"
_TEXTUAL = {
    "mtx": r"\s*%+\s*MatrixMarket",
    "konect": r"\s*%\s*(sym|asym|bip)\b",
    "pajek": _COMMENTS + r"\*\s*(network|vertices|partition|vector|permutation|cluster|arcs|edges)\b",
    "gml": _COMMENTS + r'(?:\w++\s++(?:"[^"]*+"|[0-9.]++)\s++)*+graph\s*\[',
    "graphml": r"(?=\s*<)[\s\S]*?<(\w+:)?graphml[\s>]",
    "gexf": r"(?=\s*<)[\s\S]*?<(\w+:)?gexf[\s>]",
    "json": r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{]\s*["0-9])',
    "adjlist": r"#[^\n]*\n+# GMT ",  # as networkx writes them
}
_SUFFIXES = (".graphml", ".gexf", ".gml", ".mat", ".sif", ".adjlist")  # each is its format's name


def binary_format(source: Source) -> str | None:
    head = source.head()
    return next((kind for magic, kind in _BINARY.items() if re.match(magic, head, re.DOTALL)), None)


def detect_format(source: Source, as_table: bool = False) -> str | None:
    """The format, or None for a table in text. A few suffixes count, where the content says nothing.

    as_table is for a user who gave options that only a table has.
    """
    head, name = source.head(_HEAD), source.name.lower()
    if not head:
        raise QuarkdecError("the file is empty.")
    if kind := binary_format(source):
        return kind
    encoding = marked_encoding(head[:4096]) or "utf-8"
    text = head.decode(encoding, "replace").lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    for kind, pattern in _TEXTUAL.items():
        if re.match(pattern, text, re.IGNORECASE):
            return kind
    if foreign := describe_foreign(head, text, name, len(head) < _HEAD):
        raise QuarkdecError(f"it is {foreign}")
    if name.endswith(".mtx") and not as_table and has_sizes(source, encoding):
        return "mtx"
    if name.endswith(".paj") or re.search(r"(?im)^\*vertices +[0-9]+( +[0-9]+)? *$", text):
        return "pajek"
    return next((suffix[1:] for suffix in _SUFFIXES if name.endswith(suffix)), None)
