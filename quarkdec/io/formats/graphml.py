"""GraphML. Nested graphs are flattened, and ports are passed over."""

import re
from dataclasses import dataclass, replace

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quarkdec.io.files.source import Source
from quarkdec.io.files.text import at_line
from quarkdec.io.formats.listed import ListedGraph
from quarkdec.io.formats.markup import XmlReader, converted
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.pandas_versions import TEXT
from quarkdec.io.tables.columns import Attributes


@dataclass
class _Key:
    name: str
    kind: str = "string"
    domain: str = "all"
    default: str | None = None


class _Reader(XmlReader):
    root = "GraphML"

    def __init__(self) -> None:
        super().__init__()
        self.keys: dict[str, _Key] = {}
        self.graphs: dict[str, tuple[ListedGraph, bool]] = {}
        self._graph = ListedGraph()
        self._open: list[tuple[str, dict[str, str], int]] = []  # tag, attributes, row of a node or edge
        self._undirected = [False]  # the default of each open graph
        self._text: list[str] = []
        self._starts: list[int] = []  # where in the text each open element of a value began

    def text(self, text: str) -> None:
        if self._starts:
            self._text.append(text)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        line, row = self.line, -1
        if self._starts or tag in ("data", "default"):
            self._starts.append(len(self._text))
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
            raise at_line(line, "it has a hyperedge. Replace each with edges between pairs.")
        if row >= 0 and self._open[-1][0] != "graph":
            raise at_line(line, f"the {tag} is not inside a graph.")
        self._open.append((tag, attributes, row))

    def end(self) -> None:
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
        return {name: converted(*column) for name, column in merged.items()}


def read_graphml(source: Source, options: ReadOptions) -> Network:
    reader = _Reader.read(source, options.encoding)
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
