"""GraphML. Nested graphs are flattened, and ports are passed over."""

import re

import pandas as pd

from quarkdec.io.files.source import Source
from quarkdec.io.files.text import at_line
from quarkdec.io.formats.listed import ListedGraph
from quarkdec.io.formats.markup import Key, XmlReader, typed_columns
from quarkdec.io.network import Network
from quarkdec.io.options import ReadOptions
from quarkdec.io.pandas_versions import TEXT


class _Reader(XmlReader):
    root = "GraphML"

    def __init__(self) -> None:
        super().__init__()
        self.keys: dict[str, Key] = {}
        self.graphs: dict[str, ListedGraph] = {}
        self._graph = ListedGraph(directed=True)
        self._directed = [True]  # the default of each open graph
        self._text: list[str] = []
        self._starts: list[int] = []  # where in the text each open element of a value began

    def text(self, text: str) -> None:
        if self._starts:
            self._text.append(text)

    def start(self, tag: str, attributes: dict[str, str]) -> int:
        line, row, get = self.line, -1, attributes.get
        if self._starts or tag in ("data", "default"):
            self._starts.append(len(self._text))
        elif tag == "node":
            row = self._graph.add_node(get("id"), line)
        elif tag == "edge":
            given = get("directed")
            directed = self._directed[-1] if given is None else given.lower() not in ("false", "0")
            row = self._graph.add_edge((get("source"), get("target")), directed, line)
        elif tag == "key":
            id_ = get("id", "")
            self.keys[id_] = Key(get("attr.name", id_), get("attr.type", "string"), get("for", "all"))
        elif tag == "graph":
            default = get("edgedefault")
            self._directed.append(self._directed[-1] if default is None else default.lower() != "undirected")
            if len(self._directed) == 2:
                id_ = get("id", "")
                title = id_ if id_ and id_ not in self.graphs else f"{id_} {len(self.graphs) + 1}".strip()
                self._graph = self.graphs[title] = ListedGraph(self._directed[-1])
        elif tag == "hyperedge":
            raise at_line(line, "it has a hyperedge. Replace each with edges between pairs.")
        if row >= 0 and self.open[-1][0] != "graph":
            raise at_line(line, f"the {tag} is not inside a graph.")
        return row

    def end(self, _: str) -> None:
        tag, attributes, _row = self.open.pop()
        if not self._starts:
            if tag == "graph":
                self._directed.pop()
            return
        start = self._starts.pop()
        text, self._text[start:] = "".join(self._text[start:]), []
        owner, about, row = self.open[-1 - len(self._starts)]
        store = self._graph.nodes if owner == "node" else self._graph.edges
        if owner == "key" and not self._starts:
            self.keys[about.get("id", "")].default = text
        elif row >= 0 and tag in ("NodeLabel", "EdgeLabel") and text.strip():  # as yEd writes them
            store.set(row, "label", text.strip())
        elif row >= 0 and not self._starts and (text.strip() or text[:1] != "\n"):
            store.set(row, attributes.get("key", ""), text)


def read_graphml(source: Source, options: ReadOptions) -> Network:
    reader = _Reader.read(source, options.encoding)
    graph = reader.graphs[source.choose("graph", list(reader.graphs), list(reader.graphs))]
    nodes = typed_columns(graph.nodes, len(graph.ids), "node", reader.keys, "string")
    edges = typed_columns(graph.edges, len(graph.directions), "edge", reader.keys, "string")
    labels: list[str | None] = [None] * len(graph.ids)
    # igraph, yEd and Cytoscape make ids up, and keep the user's names in an attribute.
    made_up = "SUID" in nodes or all(re.fullmatch(r"n[0-9]+(::n[0-9]+)*", id_) for id_ in graph.ids)
    declares_label = any(key.name == "label" for key in reader.keys.values())  # yEd's has no key
    naming = "name" if "name" in nodes or declares_label else "label"
    if made_up and naming in nodes:
        labels = [None if pd.isna(label) else str(label) for label in nodes[naming]]
        source.notes.append(f"nodes named by their attribute {naming}")
    network = graph.network(labels, nodes, edges)
    if "name" in nodes and pd.Index(nodes["name"].astype(TEXT)).equals(network.names):
        del nodes["name"]
    return network
