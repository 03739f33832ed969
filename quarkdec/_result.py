"""`Decomposition`, the result that users hold."""

import os
from collections.abc import Hashable
from copy import deepcopy
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from quarkdec._errors import QuarkdecError
from quarkdec._graph import Graph
from quarkdec._labels import node_ids
from quarkdec._quark import Quark
from quarkdec._state import State
from quarkdec._storage import load_state, save_state
from quarkdec._summary import as_html, as_text
from quarkdec.engine.forest import Forest
from quarkdec.engine.jit import Array
from quarkdec.io import Network, to_igraph, write_graphml

if TYPE_CHECKING:
    import igraph as ig


class Decomposition:
    """The quark numbers and quarks of a graph. It comes from `decompose` or `load`."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._numbers: pd.DataFrame | None = None

    @property
    def summary(self) -> dict[str, Any]:
        """The counts and times that `quarkdec decompose --json` prints."""
        return deepcopy(self._state.summary)

    @property
    def motif(self) -> str:
        return self._state.motif.name

    @property
    def unit(self) -> str:
        return self._state.units.kind

    @property
    def motif_count(self) -> int:
        return self._state.summary["motif_count"]

    @property
    def max_k(self) -> int:
        return self._state.summary["max_k"]

    @property
    def numbers(self) -> pd.DataFrame:
        """A row for each unit, or with roles for each unit and orbit: its nodes' names and `k`."""
        if self._numbers is None:
            units = self._state.units
            self._numbers = units.table(np.arange(len(units.k)), self._graph.names)
        return self._numbers.copy(deep=False)

    @property
    def edge_numbers(self) -> Array:
        """For each edge of the input, the largest k of a quark that holds it; 0 for a self-loop.

        When units are nodes, it is the smaller of its two ends' numbers.
        """
        return self._graph.by_row(self._state.units.pair_k, arcs_each=2)

    @property
    def node_numbers(self) -> Array:
        """For each node of the input, the largest k of a quark that holds it."""
        return self._state.units.node_k.copy()

    @property
    def quarks(self) -> pd.DataFrame:
        """A row for each quark, by id: its place in the hierarchy, its size and its scores."""
        return self._state.hierarchy()[1].copy(deep=False)

    @property
    def members(self) -> pd.DataFrame:
        """Each node under the innermost quarks that hold it. `quark(id).nodes` has all of one quark's."""
        return self._state.members(self._graph.names)

    def quark(self, id: int) -> Quark:
        count = len(self._forest.k)
        if not isinstance(id, Integral) or not 0 <= id < count:
            known = f"ids run from 0 to {count - 1}" if count else "the graph has no instance of the motif"
            raise QuarkdecError(f"There is no quark {id}: {known}.")
        return Quark(self._state, int(id))

    def quarks_of(self, node: Hashable) -> pd.DataFrame:
        """The rows of `quarks` that hold the node of this name."""
        return self.quarks.iloc[self._forest.holding(node_ids(self._graph.names, [node])[0])]

    def cover(self, leaves: bool = False, min_nodes: int = 1) -> "ig.VertexCover":
        """The quarks, or only the leaves, with at least so many nodes. Vertex ids are those of the input."""
        import igraph as ig

        quarks = self.quarks
        chosen = quarks.index[(quarks["nodes"] >= min_nodes) & (quarks["leaf"] | (not leaves))]
        return ig.VertexCover(self.to_igraph(), [self._forest.nodes_of(quark).tolist() for quark in chosen])

    def to_igraph(self) -> "ig.Graph":
        """The graph without self-loops and repeats, with `k` on nodes and edges, and any `label`."""
        return to_igraph(self._network())

    def write_graphml(self, path: str | os.PathLike[str]) -> None:
        """Writes `to_igraph()` for Gephi or Cytoscape. It replaces only a file that quarkdec wrote."""
        write_graphml(self._network(), path)

    def save(self, folder: str | os.PathLike[str], csv: bool = False) -> None:
        """Writes the result, all or nothing, in place of an earlier one. Other files are never replaced."""
        save_state(self._state, folder, csv)

    def __repr__(self) -> str:
        return as_text(self._state, best=0)

    def _repr_html_(self) -> str:
        return as_html(self._state)

    @property
    def _graph(self) -> Graph:
        return self._state.units.graph

    @property
    def _forest(self) -> Forest:
        return self._state.hierarchy()[0]

    def _arc_numbers(self) -> Array:
        return self._state.units.pair_k[self._graph.arc_ids() >> 1]

    def _network(self) -> Network:
        nodes, arcs = np.arange(len(self._graph.names)), self._graph.arc_ids()
        return self._graph.network(nodes, arcs, {"k": self.node_numbers}, {"k": self._arc_numbers()})


def load(folder: str | os.PathLike[str]) -> Decomposition:
    """Reads a result that `Decomposition.save` or `quarkdec decompose --out` wrote."""
    return Decomposition(load_state(folder))
