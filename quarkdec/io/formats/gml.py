"""GML, the Graph Modelling Language."""

import html
import re
from collections.abc import Iterator

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import Text, at_line
from quarkdec.io.formats.listed import ListedGraph
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt
from quarkdec.io.options import ReadOptions
from quarkdec.io.tables.types import typed
from quarkdec.io.tables.values import python_values

_GAP = r"(?:\s++|#[^\n]*+)*+"
# GML has no escapes, so a string may end in a backslash. Some programs write \" for a quote all the same:
# that is where the line has another quote, which does not open the next string.
_NEXT_STRING = r'[\s\]][^"\n]*+(?<=\s)"[^"\n]*+"(?![^\s\]])'
_STRING = rf'"((?:[^"\\]++|\\"(?=[^"\n]*+")(?!{_NEXT_STRING})|\\)*+)"'
_ENTRY = re.compile(rf'{_GAP}(?:(\])|([^\s\[\]"#]++){_GAP}(?:(\[)|{_STRING}|([^\s\[\]"]++))|(\S++)|\Z)')
_LIST_START, _EMPTY_LISTS = "_networkx_list_start", ("[]", "()")  # as networkx writes lists of one and none
_NEXT = "\0"  # stands before each value of a list while that is held as one text; no file has it
_REFERENCE, _INTEGER = re.compile(r"&#?\w{1,12};"), re.compile("[+-]?[0-9]{1,18}")


def _entries(text: str) -> Iterator[tuple[int, list[str], str, str | None]]:
    """Each key with its line, the keys of the lists around it, and its value: None where a list ends."""
    path: list[str] = []
    line, seen = 1, 0
    for match in _ENTRY.finditer(text):
        close, key, opens, quoted, bare, stray = match.groups()
        if match.lastindex is None:
            break
        line, seen = line + text.count("\n", seen, match.end()), match.end()
        if stray or (close and not path) or (key and not (key[0].isalpha() or key[0] == "_")):
            found = excerpt(stray or close or key)
            raise at_line(line, f"expected a key and its value at {found}. Is the file cut short?")
        if close:
            yield line, path, path.pop(), None
        elif not opens:
            if key in ("id", "source", "target") and _INTEGER.fullmatch(bare or ""):
                bare = str(int(bare))  # without quotes it is a number, so 01 is 1
            value = bare or _REFERENCE.sub(lambda found: html.unescape(found[0]), quoted.replace('\\"', '"'))
            yield line, path, key, value
        elif len(path) < limits.DEPTH:
            path.append(key)
        else:
            raise at_line(line, f"lists are nested deeper than the limit of {limits.DEPTH}.")
    if path:
        raise at_line(line, f"the list {excerpt(path[-1])} is never closed. Is the file cut short?")


def read_gml(source: Source, options: ReadOptions, encoding: str) -> Network:
    graphs: dict[str, ListedGraph] = {}
    graph, by_igraph = ListedGraph(directed=False), False
    item: dict[str, list[str]] = {}
    for line, path, key, value in _entries(Text(source, encoding).whole()):
        if not path and value is not None:
            by_igraph |= key == "Creator" and value.startswith("igraph")
        elif (path[0] if path else key) != "graph":
            continue
        elif not path:
            graphs[str(len(graphs) + 1)], graph = graph, ListedGraph(directed=False)
        elif len(path) > 1:
            if value is not None:
                item.setdefault(".".join([*path[2:], key]) if len(path) > 2 else key, []).append(value)
        elif value is not None:
            graph.directed = _is_true(value) if key == "directed" else graph.directed
        else:
            if key == "node":
                graph.nodes.update(graph.add_node(item.pop("id", [None])[-1], line), _as_texts(item))
            elif key == "edge":
                ends = item.pop("source", [None])[-1], item.pop("target", [None])[-1]
                directed = _is_true(item.pop("directed")[-1]) if "directed" in item else None
                graph.edges.update(graph.add_edge(ends, directed, line), _as_texts(item))
            item = {}
    graph = graphs[source.choose("graph", list(graphs), list(graphs))]
    nodes, edges = graph.nodes.texts(len(graph.ids)), graph.edges.texts(len(graph.directions))
    naming = next((key for key in ("label", "name")[:: -1 if by_igraph else 1] if key in nodes), None)
    given = nodes[naming].to_pylist() if naming else [None] * len(graph.ids)
    labels = [label and label.rpartition(_NEXT)[2] for label in given]
    if naming and labels == given and len(set(labels)) == len(labels):
        del nodes[naming]
    source.notes.append(f"nodes named by {naming or 'id'}")
    nodes, edges = ({name: _column(texts, name) for name, texts in part.items()} for part in (nodes, edges))
    return graph.network(labels, nodes, edges)


def _is_true(value: str) -> bool:
    return value.lower() not in ("0", "false")


def _as_texts(item: dict[str, list[str]]) -> Iterator[tuple[str, str]]:
    """A key that is repeated makes a list."""
    for name, values in item.items():
        is_list = len(values) > 1
        yield name, _NEXT + _NEXT.join(values[values[0] == _LIST_START :]) if is_list else values[0]


def _column(texts: pa.Array, name: str) -> pd.Series:
    """An attribute's values, which have one type whether they stand alone or in lists."""
    if not pc.any(pc.starts_with(texts, _NEXT)).as_py():
        return typed(texts, name)
    cells = texts.to_pylist()
    parts = {part for cell in cells if cell and cell not in _EMPTY_LISTS for part in cell.split(_NEXT)}
    value = dict(zip(parts, python_values(typed(pa.array(parts, pa.large_string()), name)), strict=True))

    def read(cell: str) -> object:
        first, *listed = cell.split(_NEXT)
        return [value[part] for part in listed] if listed or first in _EMPTY_LISTS else value[first]

    return pd.Series([read(cell) if cell else None for cell in cells], dtype=object)
