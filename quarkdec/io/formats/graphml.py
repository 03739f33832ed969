"""GraphML. Nested graphs are flattened, and ports are passed over."""

import codecs
import re
from dataclasses import dataclass, replace
from xml.parsers import expat

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source, excerpt
from quarkdec.io.files.text import at_line, read_text
from quarkdec.io.formats.listed import ListedGraph
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions, codec
from quarkdec.io.pandas_versions import TEXT, from_arrow
from quarkdec.io.tables.columns import Attributes, series, typed


@dataclass
class _Key:
    name: str
    kind: str = "string"
    domain: str = "all"
    default: str | None = None


class _Reader:
    """Follows the parser's events."""

    def __init__(self) -> None:
        self.keys: dict[str, _Key] = {}
        self.graphs: dict[str, tuple[ListedGraph, bool]] = {}
        self._graph = ListedGraph()
        self._open: list[tuple[str, dict[str, str], int]] = []  # tag, attributes, row of a node or edge
        self._undirected = [False]  # the default of each open graph
        self._text: list[str] = []
        self._starts: list[int] = []  # where in the text each open element of a value began
        self._size = 0
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler, self._parser.EndElementHandler = self._start, self._end
        self._parser.CharacterDataHandler, self._parser.EntityDeclHandler = self._characters, self._entity

    def read(self, source: Source, encoding: str) -> "_Reader":
        stream, decoder = source.rewound(), codecs.getincrementaldecoder(encoding)()
        fed = 0
        try:
            while data := stream.read(1 << 20):
                text = decoder.decode(data)
                text = text if fed else text.lstrip("\ufeff \t\r\n")
                fed += len(text.encode())
                self._parser.Parse(text)
                self._check_length(fed - self._parser.CurrentByteIndex)
            self._parser.Parse(decoder.decode(b"", True), True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            raise at_line(error.lineno, f"the XML is damaged or cut short ({cause}).") from None
        return self

    def _error(self, message: str) -> QuarkdecError:
        return at_line(self._parser.CurrentLineNumber, message)

    def _check_length(self, size: int) -> None:
        if size > limits.LINE:
            raise self._error(f"a tag or value is longer than the limit of {limits.LINE:,} characters.")

    def _entity(self, *declaration: object) -> None:
        raise self._error("it declares an XML entity, which could expand without limit. Write the text out.")

    def _characters(self, text: str) -> None:
        if self._starts:
            self._text.append(text)
            self._size += len(text)
            self._check_length(self._size)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, line, row = tag.rpartition(":")[2], self._parser.CurrentLineNumber, -1
        if len(self._open) >= limits.DEPTH:
            raise self._error(f"elements are nested deeper than the limit of {limits.DEPTH}.")
        if not self._open and tag != "graphml":
            raise self._error(f"it starts with {excerpt(tag)}, so it is not GraphML.")
        if self._starts or tag in ("data", "default"):
            self._starts.append(len(self._text))
            self._size = 0
        elif tag == "node":
            row = self._graph.add_node(attributes.get("id"), line)
        elif tag == "edge":
            given = attributes.get("directed")
            undirected = self._undirected[-1] if given is None else given.lower() in ("false", "0")
            row = self._graph.add_edge(attributes.get("source"), attributes.get("target"), undirected, line)
        elif tag == "key":
            id_ = attributes.get("id", "")
            self.keys[id_] = _Key(
                attributes.get("attr.name", id_),
                attributes.get("attr.type", "string"),
                attributes.get("for", "all"),
            )
        elif tag == "graph":
            default = attributes.get("edgedefault")
            self._undirected.append(
                self._undirected[-1] if default is None else default.lower() == "undirected"
            )
            if len(self._undirected) == 2:
                id_ = attributes.get("id", "")
                self._graph = ListedGraph()
                title = id_ if id_ and id_ not in self.graphs else f"{id_} {len(self.graphs) + 1}".strip()
                self.graphs[title] = self._graph, self._undirected[-1]
        elif tag == "hyperedge":
            raise self._error("it has a hyperedge. Replace each with edges between pairs.")
        if row >= 0 and self._open[-1][0] != "graph":
            raise self._error(f"the {tag} is not inside a graph.")
        self._open.append((tag, attributes, row))

    def _end(self, _: str) -> None:
        tag, attributes, _row = self._open.pop()
        if not self._starts:
            if tag == "graph":
                self._undirected.pop()
            return
        start = self._starts.pop()
        text, self._text[start:] = "".join(self._text[start:]), []
        owner, about, row = self._open[-1 - len(self._starts)]
        store = self._graph.nodes if owner == "node" else self._graph.edges
        if owner == "key" and not self._starts:
            self.keys[about.get("id", "")].default = text
        elif row >= 0 and tag in ("NodeLabel", "EdgeLabel") and text.strip():  # as yEd writes them
            store.set(row, "label", text.strip())
        elif row >= 0 and not self._starts and (text.strip() or text[:1] != "\n"):
            store.set(row, attributes.get("key", ""), text)

    def columns(self, store: Attributes, rows: int, domain: str) -> dict[str, pd.Series]:
        defaults = {
            id_: key.default
            for id_, key in self.keys.items()
            if key.default and key.domain in (domain, "all")
        }
        merged: dict[str, tuple[pa.Array, str]] = {}
        for id_, texts in store.texts(rows, also=defaults).items():
            key = self.keys.get(id_) or _Key(id_)
            # networkx declares a key for each type that an attribute's values have.
            earlier, kind = merged.get(key.name, (texts, key.kind))
            merged[key.name] = pc.coalesce(earlier, texts), key.kind if kind == key.kind else "mixed"
        for id_, default in defaults.items():
            texts, kind = merged[self.keys[id_].name]
            merged[self.keys[id_].name] = texts.fill_null(default), kind
        return {name: _converted(*column) for name, column in merged.items()}


def _converted(texts: pa.Array, kind: str) -> pd.Series:
    if kind == "string":
        return from_arrow(texts)
    texts = pc.utf8_trim_whitespace(texts)
    if kind == "boolean":
        return series(
            pc.if_else(texts.is_null(), None, pc.is_in(pc.utf8_lower(texts), pa.array(["true", "1"])))
        )
    return typed(texts)


def read_graphml(source: Source, options: ReadOptions) -> Network:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']((?i:(?!utf))[\w.-]+)""", source.head())
    encoding = options.encoding or (codec(declared[1].decode(), "its encoding") if declared else None)
    reader = read_text(source, encoding, lambda encoding: _Reader().read(source, encoding))
    graph, undirected = reader.graphs[source.choose("graph", list(reader.graphs), list(reader.graphs))]
    nodes = reader.columns(graph.nodes, len(graph.ids), "node")
    labels: list[str | None] = [None] * len(graph.ids)
    # igraph, yEd and Cytoscape make ids up, and keep the user's names in an attribute.
    made_up = "SUID" in nodes or all(re.fullmatch(r"n[0-9]+(::n[0-9]+)*", id_) for id_ in graph.ids)
    naming = (
        "name"
        if "name" in nodes
        else "label"
        if "label" not in {k.name for k in reader.keys.values()}
        else ""
    )
    if made_up and naming in nodes:
        labels = [None if pd.isna(label) else str(label) for label in nodes[naming]]
        source.notes.append(f"nodes named by their attribute {naming}")
    network = graph.network(labels, nodes, reader.columns(graph.edges, len(graph.undirected), "edge"))
    if "name" in nodes and pd.Index(nodes["name"].astype(TEXT)).equals(network.names):
        del nodes["name"]
    return network if graph.undirected else replace(network, directed=not undirected)
