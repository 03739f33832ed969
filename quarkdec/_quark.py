"""`Quark`, one dense subgraph of a decomposition."""

from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from quarkdec._problem import Problem
from quarkdec._resources import resources_for
from quarkdec._single_role import single_role_sets
from quarkdec._state import State
from quarkdec._summary import describe_quark
from quarkdec._templates import unit_slots
from quarkdec.engine.jit import Array
from quarkdec.io import to_igraph

if TYPE_CHECKING:
    import igraph as ig


@dataclass(frozen=True, repr=False)
class Quark:
    """A maximal connected set of units, each in at least `k` instances within the set."""

    _state: State
    id: int

    @property
    def k(self) -> int:
        return int(self._state.hierarchy()[0].k[self.id])

    @property
    def parent(self) -> "Quark | None":
        parent = int(self._state.hierarchy()[0].parent[self.id])
        return None if parent < 0 else Quark(self._state, parent)

    @property
    def children(self) -> list["Quark"]:
        inside = self._state.hierarchy()[0].parent[self.id : self._last + 1]
        return [Quark(self._state, self.id + offset) for offset in np.flatnonzero(inside == self.id).tolist()]

    @property
    def nodes(self) -> list[Any]:
        """The names of its units' nodes, in the graph's order."""
        return self._state.units.graph.names[self._nodes].tolist()

    @property
    def units(self) -> pd.DataFrame:
        """Its rows of `Decomposition.numbers`."""
        units, ids = self._state.units, self._units
        return units.table(ids, units.graph.names).set_axis(ids)

    def subgraph(self) -> "ig.Graph":
        """The graph that its nodes induce. The edge attribute `in_quark` marks its own edges."""
        units, nodes = self._state.units, self._nodes
        arcs = units.graph.arc_ids(units.graph.pairs_within(nodes))
        own = (
            np.full(len(arcs), True)
            if units.kind == "node"
            else np.isin(arcs >> 1, units.pairs_of(self._units))
        )
        of_arcs = {"k": units.pair_k[arcs >> 1], "in_quark": own}
        return to_igraph(units.graph.network(nodes, arcs, {"k": units.node_k[nodes]}, of_arcs))

    def instances(self) -> pd.DataFrame:
        """A row for each instance whose units are all in the quark, with a column for each motif node."""
        return self._named(self._instances())

    def roles(self) -> pd.DataFrame:
        """For each node and role, the number of the quark's instances in which the node has that role."""
        instances = self._instances()
        nodes = np.union1d(self._nodes, instances)
        counts = {role: np.zeros(len(nodes), np.int64) for role in self._state.motif.roles}
        for role, column in zip(self._state.motif.roles, instances.T, strict=True):
            counts[role] += np.bincount(nodes.searchsorted(column), minlength=len(nodes))
        return pd.DataFrame(counts, self._state.units.graph.names[nodes].rename("node"))

    def single_role_quarks(self, limit: int = 1000) -> list[pd.DataFrame]:
        """The maximal connected sets of its instances in which each unit keeps one role, largest first.

        They overlap, and there can be exponentially many: more than `limit` is an error.
        """
        instances = self._instances()
        orbits = self._state.motif.orbits(self._state.units.kind)[1]
        sets = single_role_sets(self._unit_keys(instances).tolist(), orbits, limit)
        return [self._named(instances[rows]) for rows in sets]

    def __repr__(self) -> str:
        return describe_quark(self._state, self.id)

    def _repr_html_(self) -> str:
        return f"<p>{escape(repr(self))}</p>" + self._state.hierarchy()[1].iloc[[self.id]].to_html()

    @property
    def _last(self) -> int:
        return self.id + int(self._state.hierarchy()[0].descendants[self.id])

    @property
    def _nodes(self) -> Array:
        return self._state.hierarchy()[0].nodes_of(self.id)

    @property
    def _units(self) -> Array:
        return self._state.units.within(self.id, self._last)

    def _instances(self) -> Array:
        """Sorted rows of nodes. Instances are not kept, so they are listed again here."""
        motif, units, ids = self._state.motif, self._state.units, self._units
        covered = unit_slots(motif, units.kind, False).cover(motif.size)  # else instances reach outside
        scope = self._nodes if covered else np.arange(len(units.graph.names))
        induced = self._state.summary["induced"]
        rows = scope[
            Problem(units.graph.subgraph(scope), motif, induced, resources_for(None, None)).instance_nodes()
        ]
        own = self._keys(np.column_stack(units.nodes_of(ids))) * units.width + ids % units.width
        orbits = motif.orbits(units.kind)[1] if units.orbits else 0
        rows = rows[np.isin(self._unit_keys(rows) * units.width + orbits, own).all(axis=1)]
        return rows[np.lexsort(rows.T[::-1])]

    def _unit_keys(self, instances: Array) -> Array:
        return self._keys(instances[:, self._state.motif.units(self._state.units.kind)])

    def _keys(self, nodes: Array) -> Array:
        """One integer for each set of nodes along the last axis."""
        own = self._nodes
        place = np.full(len(self._state.units.graph.names), len(own))  # the same for all nodes outside
        place[own] = np.arange(len(own))
        ascending = np.moveaxis(np.sort(place[nodes]), -1, 0)
        return np.asarray(np.ravel_multi_index(tuple(ascending), [len(own) + 1] * len(ascending)))

    def _named(self, instances: Array) -> pd.DataFrame:
        names = self._state.units.graph.names.array
        return pd.DataFrame(dict(zip(self._state.motif.nodes, map(names.take, instances.T), strict=True)))
