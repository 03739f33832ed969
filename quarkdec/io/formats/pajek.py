"""Pajek networks (.net) and projects (.paj)."""

import re
from array import array
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import pyarrow as pa

from quarkdec.errors import QuarkdecError
from quarkdec.io import limits
from quarkdec.io.files.source import Source
from quarkdec.io.files.text import Text, at_line
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt
from quarkdec.io.options import ReadOptions
from quarkdec.io.pandas_versions import TEXT
from quarkdec.io.tables.cells import is_number
from quarkdec.io.tables.columns import Attributes, distinct, text_index, with_directions
from quarkdec.io.tables.types import typed

_TOKEN = re.compile(r'"((?:\\"(?=[^"]*+")|[^"])*+)"(?!\S)|(\S+)', re.ASCII)
_PLAIN_LINK = re.compile(r"([1-9][0-9]{0,8}) +([1-9][0-9]{0,8})(?: +([0-9.eE+-]+))?")
_HEADING = re.compile(r"\*\s*([a-zA-Z]*)\s*(.*)")
_INTERVAL = re.compile(r"\[[-0-9*,.]*\]?")
_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_VALUES = ("partition", "vector", "permutation", "cluster", "hierarchy")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")


def _tokens(line: str, number: int) -> list[str]:
    if '"' not in line and line.isascii():
        return line.split()
    tokens = []
    for quoted, bare in (match.groups("") for match in _TOKEN.finditer(line)):
        if bare.startswith('"'):
            remedy = "Write one inside a label as &#34;."
            raise at_line(number, f"a quote is not closed in {excerpt(line)}. {remedy}")
        tokens.append(bare or quoted.replace('\\"', '"'))
    return tokens


def _unescaped(label: str) -> str:
    """Pajek writes a character as &#39; where it cannot write it plainly."""

    def character(match: re.Match[str]) -> str:
        code = int(match[1])
        return chr(code) if 0 < code < 0xD800 or 0xE000 <= code < 0x110000 else match[0]

    return re.sub("&#([0-9]{1,7});", character, label)


@dataclass
class _Net:
    """One network of the file, as its lines come."""

    count: int | None = None
    first_mode: int = 0
    labels: dict[int, str] = field(default_factory=dict)
    ends: "array[int]" = field(default_factory=lambda: array("i"))
    undirected: bytearray = field(default_factory=bytearray)
    nodes: Attributes = field(default_factory=Attributes)
    edges: Attributes = field(default_factory=Attributes)
    relations: dict[str, str] = field(default_factory=dict)
    relation: str | None = None
    cells: int = 0  # of the matrix being read

    def vertex(self, token: str, number: int) -> int:
        if len(token) < 12 and token.isdecimal() and 0 < (vertex := int(token)) <= (self.count or 0):
            return vertex - 1
        raise at_line(number, f"{excerpt(token)} is not a vertex number from 1 to {self.count}.")

    def add_vertex(self, tokens: list[str], number: int) -> None:
        vertex = self.vertex(tokens[0], number)
        if vertex in self.labels:
            raise at_line(number, f"vertex {vertex + 1} is listed twice. Is an *Arcs line missing?")
        self.labels[vertex] = _unescaped(tokens[1]) if len(tokens) > 1 else str(vertex + 1)
        rest = _without_intervals(tokens[2:])
        for axis in "xyz":
            if rest and is_number(rest[0]):
                self.nodes.set(vertex, axis, rest.pop(0))
        if rest and rest[0] in _SHAPES:
            self.nodes.set(vertex, "shape", rest.pop(0))
        self.nodes.update(vertex, _parameters(rest))

    def link(self, start: int, end: int, undirected: bool, rest: list[str], relation: str | None) -> None:
        row = len(self.undirected)
        self.ends.extend((start, end))
        self.undirected.append(undirected)
        if relation is not None:
            self.edges.set(row, "relation", relation)
        rest = _without_intervals(rest)
        if rest and (is_number(rest[0]) or len(rest) % 2):
            self.edges.set(row, "weight", rest[0])
            rest = rest[1:]
        if rest:
            self.edges.update(row, _parameters(rest))

    def add_plain_link(self, undirected: bool, line: str) -> bool:
        """A shortcut for the usual row: two vertices and perhaps a weight."""
        if not (match := _PLAIN_LINK.fullmatch(line)) or self.relation is not None:
            return False
        start, end, weight = int(match[1]), int(match[2]), match[3]
        if self.count is None or start > self.count or end > self.count:
            return False
        if weight:
            self.edges.set(len(self.undirected), "weight", weight)
        self.ends.extend((start - 1, end - 1))
        self.undirected.append(undirected)
        return True

    def add_links(self, section: str, tokens: list[str], number: int) -> None:
        relation, undirected = self.relation, section.startswith("edges")
        if tokens[0].endswith(":") and len(tokens) > 1:
            relation, tokens = self.relations.get(tokens[0][:-1], tokens[0][:-1]), tokens[1:]
        start = self.vertex(tokens[0], number)
        if section.endswith("list"):
            for token in tokens[1:]:
                self.link(start, self.vertex(token.removeprefix("-"), number), undirected, [], relation)
        elif len(tokens) < 2:
            raise at_line(number, "the row has only one field. Is the file cut short?")
        else:
            self.link(start, self.vertex(tokens[1], number), undirected, tokens[2:], relation)

    @property
    def matrix_shape(self) -> tuple[int, int]:
        count = self.count or 0
        return self.first_mode or count, count - self.first_mode

    def add_cells(self, tokens: list[str], number: int) -> None:
        rows, columns = self.matrix_shape
        for token in tokens:
            if not is_number(token) or self.cells >= rows * columns:
                raise at_line(number, f"{excerpt(token)} does not belong in a {rows} by {columns} matrix.")
            if float(token.replace(",", ".").replace("−", "-")):
                row, column = divmod(self.cells, columns)
                self.link(row, self.first_mode + column, self.first_mode > 0, [token], self.relation)
            self.cells += 1

    def network(self) -> Network:
        count, rows = self.count or 0, len(self.undirected)
        limits.check_declared_nodes(count, rows + len(self.labels))
        attributes = self.nodes.values(count)
        names = text_index(np.arange(1, count + 1))
        if self.labels:
            labels = [self.labels.get(vertex) for vertex in range(count)]
            names = text_index(distinct(labels, range(1, count + 1)))
            if len(set(self.labels.values())) < len(self.labels):
                attributes.setdefault("label", pd.Series(labels, dtype=TEXT))
        if self.first_mode:
            attributes.setdefault("mode", pd.Series(1 + (np.arange(count) >= self.first_mode)))
        ends = np.array(self.ends, np.int32)
        edges = self.edges.values(rows)
        if "weight" in edges and pd.api.types.is_numeric_dtype(edges["weight"]):
            edges["weight"] = edges["weight"].fillna(1)  # Pajek's default
        value = "weight" if "weight" in edges else None
        network = Network(names, ends[0::2].copy(), ends[1::2].copy(), True, attributes, edges, value)
        return with_directions(network, np.array(self.undirected, bool))


def _without_intervals(tokens: list[str]) -> list[str]:
    """Drops the times in square brackets, such as [3-*] or [1, 4-6]."""
    kept, inside = [], False
    for token in tokens:
        if inside or _INTERVAL.fullmatch(token):
            inside = not token.endswith("]")
        else:
            kept.append(token)
    return kept


def _parameters(tokens: list[str]) -> list[tuple[str, str]]:
    """Pairs such as c Red."""
    pairs = zip(tokens[::2], tokens[1::2], strict=False)
    return [(key, _unescaped(value)) for key, value in pairs if not is_number(key)]


def read_pajek(source: Source, options: ReadOptions, encoding: str) -> Network:
    nets: dict[str, _Net] = {}
    vectors: list[tuple[str, int, list[str]]] = []  # name, networks above it, values
    net, section, linked = _Net(), "", False

    def end_section(number: int) -> None:
        if section == "matrix" and net.cells < net.matrix_shape[0] * net.matrix_shape[1]:
            raise at_line(number, "the matrix ends early. Is the file cut short?")

    number = 0
    for number, line in Text(source, encoding).lines():
        line = line.strip(" \t")
        if not line or line.isspace() or line.startswith(("%", "#", "/*")) or number <= (options.skip or 0):
            continue
        if section in ("arcs", "edges") and net.add_plain_link(section == "edges", line):
            continue
        if heading := line[0] == "*" and _HEADING.match(line):
            end_section(number)
            kind, rest = heading[1].lower(), heading[2]
            if kind == "vertices" and section in _VALUES and not (vectors[-1][2] or linked):
                linked = True  # this line belongs to the partition or vector
                continue
            if kind == "network" or (kind == "vertices" and section != "network"):
                title = rest.strip('"') if kind == "network" else ""
                title = title if title and title not in nets else f"{title} {len(nets) + 1}".strip()
                net = nets[title] = _Net()
            if kind == "vertices":
                _declare(net, rest, number)
            elif kind in _LINKS:
                _begin_links(net, rest, number)
            elif kind in _VALUES:
                vectors.append((rest.strip('"') or kind if kind in _VALUES[:2] else "", len(nets), []))
            elif kind != "network":
                raise at_line(number, f"{excerpt(line)} is no section of a Pajek network.")
            section, linked = kind, False
        elif section == "vertices":
            net.add_vertex(_tokens(line, number), number)
        elif section == "matrix":
            net.add_cells(line.split(), number)
        elif section in _LINKS:
            net.add_links(section, _tokens(line, number), number)
        elif section in _VALUES:
            vectors[-1][2].extend(line.split())
        else:
            raise at_line(number, f"{excerpt(line)} comes before *Vertices. Pass over a title with --skip.")
    end_section(number)
    title = source.choose("network", list(nets), list(nets))
    net = nets[title]
    if net.count is None or (not net.undirected and 0 < len(net.labels) < net.count):
        raise QuarkdecError("it ends before its vertices do. Is the file cut short?")
    if len(nets) > 1:
        source.notes.append(f"network {excerpt(title)}")
    network = net.network()
    attributes = network.node_attributes
    place = list(nets).index(title) + 1
    for name, _, values in sorted(vectors, key=lambda vector: vector[1] != place):
        if name and len(values) == net.count:
            key = name if name not in attributes else f"{name} ({len(attributes) + 1})"
            attributes[key] = typed(pa.array(values, pa.string()))
        elif name and len(nets) == 1:
            cause = f"has {len(values):,} values for {net.count:,} nodes"
            source.notes.append(f"left out {excerpt(name)}, which {cause}")
    return network


def _declare(net: _Net, counts: str, number: int) -> None:
    match = re.match(r"([0-9]{1,18})(?:\s+([0-9]{1,18}))?(?!\S)", counts)
    if not match or int(match[2] or 0) > int(match[1]):
        raise at_line(number, "*Vertices needs the number of vertices, then at most that of the first mode.")
    net.count, net.first_mode = int(match[1]), int(match[2] or 0)
    if net.count > limits.MAX_NODES:
        raise at_line(number, f"it declares {net.count:,} nodes, which is past the limit. Correct the count.")


def _begin_links(net: _Net, heading: str, number: int) -> None:
    if net.count is None:
        raise at_line(number, "*Vertices must come before the arcs and edges.")
    net.relation, net.cells = None, 0
    if match := re.match(r":\s*([0-9]+)\s*(.*)", heading):
        net.relation = _unescaped(match[2].strip('"')) or net.relations.get(match[1], match[1])
        net.relations[match[1]] = net.relation
