"""Recognises files that are not read, above all those that could pass for an edge list."""

import re

_CONVERT = "Save the network as an edge list or GraphML."
_UNLESS = f"{_CONVERT} If it is an edge list, give --format=edgelist."
_GRAPHVIZ = f"a Graphviz file. {_UNLESS}"
_REAL = r"-?([0-9.]++(e[-+]?[0-9]++)?|nan|inf)"
_COMPLEX = rf"\(?({_REAL}[-+]{_REAL}|0)[ij]\)?"
_BINARY = {
    b"\x28\xb5\x2f\xfd": "compressed with zstd. Unpack it first, or pipe it in from zstdcat.",
    b"7z\xbc\xaf": "a 7z archive. Unpack it first.",
    b"Rar!\x1a": "a RAR archive. Unpack it first.",
    b"\x93NUMPY": "a NumPy array. Load it in Python and pass it on, or save it as CSV.",
}
_TEXTUAL = {
    r"\s*(<\?xml[^>]*>\s*|<!--[^>]*>\s*)*<(!doctype html|html|head|body)[\s>]": (
        "an HTML page, probably from a download that failed. Download the file itself."
    ),
    r"version https://git-lfs": "a Git LFS pointer. Fetch the file itself with git lfs pull.",
    r"\s*<\?xml\s": f"XML, but not GraphML or GEXF. {_CONVERT}",
    r"\s*\{\s*'[^'\n]*'\s*:": f"a Python dictionary, not JSON. {_CONVERT}",
    r"(?:\s++|(?://|#)[^\n]*+|/\*[\s\S]*?\*/)*+(strict\s+)?(di)?graph\b\s*+"
    r"""([\w.]++|"(?:[^"\\]|\\.)*+")?(?:\s++|//[^\n]*+|/\*[\s\S]*?\*/)*+\{(?!['"]\w+['"]:|\})""": _GRAPHVIZ,
    # Below any comments, and any names of columns and of the row.
    rf"(?:\s*+[#%][^\n]*+)*+\s*+([^\n]*+\n[^\s,;]++[ \t,;]++)?{_COMPLEX}[ \t,;]+{_COMPLEX}[\s,;]": (
        "a matrix of complex numbers. Save their magnitudes or their real parts."
    ),
    r"\s*(nodedef>|dl[\s,]+n\s*=|\(tlp\s)": f"a GDF, UCINET or Tulip file. {_CONVERT}",
    r"(?:\s*+[c#%](?:[ \t,;][^\n]*+)?\n)*+\s*+"
    r"p[ \t,;]+(edges?|col|clq|sp|max|min|asn|mat|tw|ds)([ \t,;]+[0-9]+){2}": (
        f"a DIMACS file. {_CONVERT} If each of its rows is an edge, --skip, --source and --target read them."
    ),
    r"%PDF-|\{\\rtf": "a document. Give the network's own file.",
}


def describe_foreign(head: bytes, text: str, name: str, whole: bool) -> str | None:
    """What the file is, and the remedy. text is its head, and whole whether that is all."""
    found = [what for magic, what in _BINARY.items() if head.startswith(magic)]
    found += [what for pattern, what in _TEXTUAL.items() if re.match(pattern, text, re.IGNORECASE)]
    if found:
        return found[0]
    if name.endswith((".dot", ".gv")):
        return _GRAPHVIZ
    if name.endswith(".tgf") or _is_tgf(text if whole else text.rpartition("\n")[0]):
        return f"in the Trivial Graph Format (TGF), which lists nodes above edges. {_UNLESS}"
    *lines, last = text.split("\n", 200)
    whole = whole and len(lines) < 200
    lines += [last] if whole else []
    if _is_metis(lines, whole, name):
        return f"a METIS file, whose lines list each node's neighbours. {_UNLESS}"
    return f"an LGL file, which igraph's Graph.Read_Lgl reads. {_UNLESS}" if _is_lgl(lines, name) else None


def _is_tgf(text: str) -> bool:
    """Whether a lone # parts distinct nodes, perhaps with labels, from edges between them."""
    parts = re.split(r"(?m)^[ \t]*#[ \t]*$", text)
    if len(parts) != 2:
        return False
    nodes, edges = ([line.split()[:2] for line in part.split("\n") if line.strip()] for part in parts)
    ids = {row[0] for row in nodes}
    like_edges = all(row[-1] in ids and row[-1] != row[0] for row in nodes)
    joined = bool(edges) and all(len(row) == 2 and ids.issuperset(row) for row in edges)
    return joined and len(ids) == len(nodes) and not like_edges


def _is_metis(lines: list[str], whole: bool, name: str) -> bool:
    """Whether counts of nodes and edges stand above lists in which every edge is at both of its ends."""
    fields = [re.findall(r"[^\s,;]+", line) for line in lines if not line.startswith(("%", "#"))]
    whole_numbers = all(re.fullmatch("[0-9]{1,18}", field) for row in fields for field in row)
    if len(fields) < 3 or not 2 <= len(fields[0]) <= 4 or not whole_numbers:
        return False
    header, *lists = [list(map(int, row)) for row in fields]
    nodes, edges, code, weights = header + [0, 1][len(header) - 2 :]  # the last two have defaults
    if not re.fullmatch("[01]{1,3}", str(code)) or any(lists[nodes:]):
        return False
    passed = code // 100 + code // 10 % 2 * weights
    near = [row[passed :: 1 + code % 2] for row in lists]
    pairs = {(node, other) for node, others in enumerate(near, 1) for other in others}
    seen = [(node, other) for node, other in pairs if other <= len(near)]
    inside = all(0 < other <= nodes and other != node for node, other in pairs)
    convincing = name.endswith((".graph", ".metis")) or (len(pairs) == 2 * edges if whole else len(seen) > 9)
    return inside and convincing and all(pair[::-1] in pairs for pair in seen)


def _is_lgl(lines: list[str], name: str) -> bool:
    """Whether lines like `# node` each stand above its neighbours, alone or with a weight."""
    rows = [line.split() for line in lines if line.strip()]
    heads = {row[1] for row in rows if row[0] == "#" and len(row) == 2}
    if not rows or rows[0][0] != "#" or not all(len(row) <= 2 for row in rows):
        return False
    head, listed = "", set()
    for first, *rest in rows:
        if first == "#":
            head = "".join(rest)
        elif first == head or re.search("[,;|]", first) or re.search("[^-+.0-9eE]", "".join(rest)):
            return False
        else:
            listed.add(first)
    return name.endswith(".lgl") or (len(heads) > 1 and bool(heads & listed))
