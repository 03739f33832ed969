"""Recognises a file's format."""

import re

from quarkdec.errors import QuarkdecError
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import marked_encoding

_BINARY = {b"PAR1\x15": "parquet", b"PK\x03\x04": "excel", b"MATLAB 5.0 MAT": "mat", b"MATLAB 7.3 MAT": "mat"}
_COMMENTS = r"(?:\s*+[%#][^\n]*+)*+\s*+"
_TEXTUAL = {
    "mtx": r"\s*%+\s*MatrixMarket",
    "konect": r"\s*%\s*(sym|asym|bip)\b",
    "pajek": _COMMENTS + r"\*\s*(network|vertices|partition|vector|permutation|cluster|arcs|edges)\b",
    "gml": _COMMENTS + r'(?:\w++\s++(?:"[^"]*+"|[0-9.]++)\s++)*+graph\s*\[',
    "graphml": r"(?=\s*<)[\s\S]*?<(\w+:)?graphml[\s>]",
}
_SUFFIXES = {".graphml": "graphml", ".gml": "gml", ".paj": "pajek", ".mat": "mat"}
_CONVERT = "Save the network as an edge list or GraphML."
_FOREIGN = {
    r"\s*(<\?xml[^>]*>\s*|<!--[^>]*>\s*)*<(!doctype html|html|head|body)[\s>]": (
        "an HTML page, probably from a download that failed. Download the file itself."
    ),
    r"version https://git-lfs": "a Git LFS pointer. Fetch the file itself with git lfs pull.",
    r"\s*<(\?xml|gexf)\s": f"XML, but not GraphML. {_CONVERT}",
    r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{]\s*["0-9])': f"JSON. {_CONVERT}",
    r'\s*(strict\s+)?(di)?graph(\s+[\w"]+)?\s*\{\s': f"a Graphviz file. {_CONVERT}",
    r"\s*(nodedef>|dl[\s,]+n\s*=|\(tlp\s)": f"a GDF, UCINET or Tulip file. {_CONVERT}",
    r"#[^\n]*\n+# GMT ": f"an adjacency list from networkx. {_CONVERT}",
    r"%PDF-|\{\\rtf": "a document. Give the network's own file.",
}
_FOREIGN_BINARY = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel file. Save it as .xlsx or CSV.",
    b"\x28\xb5\x2f\xfd": "compressed with zstd. Unpack it first, or pipe it in from zstdcat.",
    b"7z\xbc\xaf": "a 7z archive. Unpack it first.",
    b"Rar!\x1a": "a RAR archive. Unpack it first.",
}


def detect_format(source: Source) -> str:
    """The format, by content. Only a few suffixes count, and only when the content says nothing."""
    head = source.head(1 << 16)
    if not head:
        raise QuarkdecError("the file is empty.")
    text = (
        head.decode(marked_encoding(head[:4096]) or "utf-8", "replace").lstrip("\ufeff").replace("\r", "\n")
    )
    found = [kind for magic, kind in _BINARY.items() if head.startswith(magic)]
    found += [kind for kind, pattern in _TEXTUAL.items() if re.match(pattern, text, re.IGNORECASE)]
    if found:
        return found[0]
    foreign = [what for magic, what in _FOREIGN_BINARY.items() if head.startswith(magic)]
    foreign += [what for pattern, what in _FOREIGN.items() if re.match(pattern, text[:4096], re.IGNORECASE)]
    if foreign:
        raise QuarkdecError(f"it is {foreign[0]}")
    if re.search(r"(?im)^\*vertices +[0-9]+( +[0-9]+)? *$", text):
        return "pajek"
    return next(
        (kind for suffix, kind in _SUFFIXES.items() if source.name.lower().endswith(suffix)), "edgelist"
    )
