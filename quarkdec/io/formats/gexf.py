"""GEXF, Gephi's format. Nested nodes are flattened, and drawing and time spells are passed over."""

from quarkdec.io.files.source import Source
from quarkdec.io.files.text import at_line
from quarkdec.io.formats.listed import ListedGraph
from quarkdec.io.formats.markup import Key, XmlReader, typed_columns
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt, warn
from quarkdec.io.options import ReadOptions

_BUILT_IN = {"weight": "double", "label": "string", "kind": "string", "start": "", "end": "", "timestamp": ""}


class _Reader(XmlReader):
    root = "GEXF"

    def __init__(self) -> None:
        super().__init__()
        self.graph, self.labels = ListedGraph(directed=False), list[str | None]()
        # The blank keeps these ids apart from a file's own.
        built_in = {f" {name}": Key(name, kind, domain="") for name, kind in _BUILT_IN.items()}
        built_in[" weight"].default = "1"
        self.keys: dict[str, dict[str, Key]] = {"node": {}, "edge": built_in}
        self.changing: str | None = None  # an attribute that has several values in time
        self._class, self._last = "node", Key("", "")

    def start(self, tag: str, attributes: dict[str, str]) -> int:
        row, get = -1, attributes.get
        if tag == "graph":
            self.graph.directed = _is_directed(get("defaultedgetype", "undirected"))
        elif tag == "attributes":
            self._class = get("class", "node")
        elif tag == "attribute":
            self._last = Key(get("title", get("id", "")), get("type", "string"))
            self.keys.setdefault(self._class, {})[get("id", "")] = self._last
        elif tag == "node":
            row = self.graph.add_node(get("id"), self.line)
            self.labels.append(get("label") or None)
        elif tag == "edge":
            directed = _is_directed(attributes["type"]) if "type" in attributes else None
            row = self.graph.add_edge((get("source"), get("target")), directed, self.line)
            for name in _BUILT_IN:
                if name in attributes:
                    self.graph.edges.set(row, f" {name}", attributes[name])
        elif tag == "attvalue":
            owner, _, place = next((item for item in reversed(self.open) if item[2] >= 0), ("", {}, -1))
            if place < 0:
                raise at_line(self.line, "an attribute's value is not inside a node or an edge.")
            id_, value = get("for", get("id", "")), get("value", "")
            store = self.graph.nodes if owner == "node" else self.graph.edges
            if store.set(place, id_, value) not in (None, value):
                self.changing = self.keys[owner].get(id_, Key(id_, "")).name
        return row

    def text(self, text: str) -> None:
        if self.open[-1][0] == "default":
            self._last.default += text


def _is_directed(edge_type: str) -> bool:
    return edge_type.lower() not in ("undirected", "mutual")


def read_gexf(source: Source, options: ReadOptions) -> Network:
    reader = _Reader.read(source, options.encoding)
    graph, keys, changing = reader.graph, reader.keys, reader.changing
    if changing is not None:
        warn(source.notes, f"{excerpt(changing)} changes over time, and only its last value was kept.")
    nodes = typed_columns(graph.nodes, len(graph.ids), "node", keys["node"], "any")
    edges = typed_columns(graph.edges, len(graph.directions), "edge", keys["edge"], "any")
    return graph.network(reader.labels, nodes, edges)
