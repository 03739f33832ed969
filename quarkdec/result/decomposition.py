"""`Decomposition`, the result that users hold."""

import os
from collections.abc import Hashable
from copy import deepcopy
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.compiler import Array
from quarkdec.errors import QuarkdecError
from quarkdec.graph.attributes import node_ids
from quarkdec.io import to_igraph, write_graphml
from quarkdec.io.pandas_versions import detached
from quarkdec.result.data import ResultData
from quarkdec.result.display import as_html, as_text
from quarkdec.result.export import whole_network
from quarkdec.result.quark import Quark
from quarkdec.result.storage import save_data

if TYPE_CHECKING:
    import igraph as ig


class Decomposition:
    """The quark numbers and quarks of a graph. It comes from `decompose` or `load`.

    >>> import igraph as ig, quarkdec as qd
    >>> result = qd.decompose(ig.Graph.Famous("Zachary"), "triangle")
    >>> result.motif_count, result.max_k
    (45, 3)
    >>> result.quarks.loc[:2, ["k", "nodes", "leaf"]]
           k  nodes   leaf
    quark
    0      1     25  False
    1      3      6   True
    2      2      6   True
    """

    def __init__(self, data: ResultData) -> None:
        self._data = data
        self._numbers: pd.DataFrame | None = None

    @property
    def summary(self) -> dict[str, Any]:
        """The counts and times that `quarkdec decompose --json` prints."""
        return deepcopy(self._data.summary)

    @property
    def motif(self) -> str:
        """The motif's name, or its pattern."""
        return self._data.motif.name

    @property
    def unit(self) -> str:
        """What has a quark number: `node`, `edge` or `triangle`."""
        return self._data.units.kind

    @property
    def motif_count(self) -> int:
        """The instances of the motif in the graph."""
        return self._data.summary["motif_count"]

    @property
    def max_k(self) -> int:
        """The largest quark number."""
        return self._data.summary["max_k"]

    @property
    def numbers(self) -> pd.DataFrame:
        """A row for each unit, or with roles for each unit and orbit: its nodes' names and `k`."""
        if self._numbers is None:
            units = self._data.units
            self._numbers = units.table(np.arange(len(units.k)), self._data.graph.names)
        return detached(self._numbers)

    @property
    def edge_numbers(self) -> Array:
        """For each edge of the input, the largest k of a quark that holds it; 0 for a self-loop.

        When units are nodes, it is the smaller of its two ends' numbers.
        """
        return self._data.graph.by_row(self._data.units.pair_k, arcs_each=2)

    @property
    def node_numbers(self) -> Array:
        """For each node of the input, the largest k of a quark that holds it."""
        return self._data.units.node_k.copy()

    @property
    def quarks(self) -> pd.DataFrame:
        """A row for each quark, by id: its place in the hierarchy, its size and its scores."""
        return detached(self._data.quarks)

    @property
    def members(self) -> pd.DataFrame:
        """Each node under the innermost quarks that hold it. `quark(id).nodes` has all of one quark's."""
        return self._data.members(self._data.graph.names)

    def quark(self, id: int) -> Quark:
        """One quark.

        Args:
            id: Its row in `quarks`.

        >>> import igraph as ig, quarkdec as qd
        >>> qd.decompose(ig.Graph.Famous("Zachary"), "triangle").quark(1).nodes
        [0, 1, 2, 3, 7, 13]
        """
        count = len(self._data.forest.k)
        if not isinstance(id, Integral) or not 0 <= id < count:
            known = f"ids run from 0 to {count - 1}" if count else "the graph has no instance of the motif"
            raise QuarkdecError(f"There is no quark {id}: {known}.")
        return Quark(self._data, int(id))

    def quarks_of(self, node: Hashable) -> pd.DataFrame:
        """The rows of `quarks` that hold a node.

        Args:
            node: Its name. Names read from a file are text.

        >>> import igraph as ig, quarkdec as qd
        >>> qd.decompose(ig.Graph.Famous("Zachary"), "triangle").quarks_of(13)["k"].tolist()
        [1, 3]
        """
        return self.quarks.iloc[self._data.forest.holding(node_ids(self._data.graph.names, [node])[0])]

    def cover(self, leaves: bool = False, min_nodes: int = 1) -> "ig.VertexCover":
        """The quarks as igraph's overlapping clusters, in id order. Vertex ids are those of the input.

        Args:
            leaves: Only the quarks that have none inside.
            min_nodes: Only the quarks with at least so many nodes.

        >>> import igraph as ig, quarkdec as qd
        >>> qd.decompose(ig.Graph.Famous("Zachary"), "triangle").cover(leaves=True, min_nodes=6)[0]
        [0, 1, 2, 3, 7, 13]
        """
        import igraph as ig

        quarks = self.quarks
        chosen = quarks.index[(quarks["nodes"] >= min_nodes) & (quarks["leaf"] | (not leaves))]
        return ig.VertexCover(
            self.to_igraph(), [self._data.forest.nodes_of(quark).tolist() for quark in chosen]
        )

    def to_igraph(self) -> "ig.Graph":
        """The graph without self-loops and repeats, with `k` on nodes and edges, and any `label`.

        >>> import igraph as ig, quarkdec as qd
        >>> qd.decompose(ig.Graph.Formula("a-b-c-a, c-d"), "triangle").to_igraph().vs["k"]
        [1, 1, 1, 0]
        """
        return to_igraph(whole_network(self._data.units))

    def write_graphml(self, path: str | os.PathLike[str]) -> None:
        """Writes `to_igraph()` for Gephi or Cytoscape.

        Args:
            path: The file. An existing one is replaced only if quarkdec wrote it.

        >>> import igraph as ig, quarkdec as qd
        >>> qd.decompose(ig.Graph.Full(4), "triangle").write_graphml("quarks.graphml")
        >>> qd.read_graph("quarks.graphml").vs["k"]
        [2, 2, 2, 2]
        """
        write_graphml(whole_network(self._data.units), path)

    def save(self, folder: str | os.PathLike[str], csv: bool = False) -> None:
        """Writes the result, all or nothing, for `quarkdec.load` to open.

        Args:
            folder: An earlier result there is replaced. Other files never are.
            csv: Add a copy of each table for spreadsheets.

        >>> import igraph as ig, pandas as pd, quarkdec as qd
        >>> qd.decompose(ig.Graph.Full(4), "triangle").save("result", csv=True)
        >>> pd.read_csv("result/quarks.csv")["k"].tolist()
        [2]
        """
        save_data(self._data, folder, csv)

    def __repr__(self) -> str:
        return as_text(self._data, best=0)

    def _repr_html_(self) -> str:
        return as_html(self._data)
