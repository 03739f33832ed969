"""What GraphML, GEXF, GML and JSON share: nodes that have ids, and edges that refer to them."""

from array import array
from collections.abc import Iterable

import numpy as np
import pandas as pd

from quarkdec.io.files.text import at_line
from quarkdec.io.network import Network
from quarkdec.io.notes import excerpt
from quarkdec.io.tables.columns import Attributes, distinct, text_index, with_directions


class ListedGraph:
    """Nodes and edges in any order, as a parser meets them."""

    def __init__(self, directed: bool) -> None:
        self.directed = directed  # holds for the edges that do not say
        self.ids: dict[str, int] = {}  # in the order of their listing
        self.nodes, self.edges = Attributes(), Attributes()
        self.directions: list[bool | None] = []  # whether each edge says that it is directed
        self._ends = array("i")
        # Ids used before their listing: a stand-in, and the line.
        self._ahead: dict[str, tuple[int, int | None]] = {}

    def add_node(self, id_: str | None, line: int | None) -> int:
        if id_ is None:
            raise at_line(line, "a node has no id.")
        if id_ in self.ids:
            raise at_line(line, f"the id {excerpt(id_)} is given to a second node.")
        return self.ids.setdefault(id_, len(self.ids))

    def add_edge(self, ends: Iterable[str | None], directed: bool | None, line: int | None) -> int:
        for end in ends:
            if end is None:
                raise at_line(line, "an edge lacks its source or its target.")
            if (known := self.ids.get(end)) is None:
                known, _ = self._ahead.setdefault(end, (~len(self._ahead), line))
            self._ends.append(known)
        self.directions.append(directed)
        return len(self.directions) - 1

    def network(
        self, labels: list[str | None], nodes: dict[str, pd.Series], edges: dict[str, pd.Series]
    ) -> Network:
        """The network, in which a node is named by its label, or by its id if it has none."""
        for id_, (_, line) in self._ahead.items():
            if id_ not in self.ids:
                raise at_line(line, f"an edge refers to the node {excerpt(id_)}, which is not listed.")
        ends = np.array(self._ends, np.int32)
        ends[ends < 0] = np.array([self.ids[id_] for id_ in self._ahead], np.int32)[~ends[ends < 0]]
        names = distinct(labels, list(self.ids))
        renamed = any(label not in (None, name) for label, name in zip(labels, names, strict=True))
        notes = ("repeated labels have the node's id added",) if renamed else ()
        lower = {name.lower(): name for name in edges}
        value = lower.get("sign") or lower.get("weight") or lower.get("value")
        start, end = ends.reshape(-1, 2).T.copy()
        directed = self.directed or len(ends) > 0  # where there are edges, they decide
        network = Network(text_index(names), start, end, directed, nodes, edges, value, notes)
        arcs = np.array([self.directed if said is None else said for said in self.directions], bool)
        return with_directions(network, ~arcs)
