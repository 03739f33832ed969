"""The units of a decomposition, with their quark numbers and innermost quarks."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import pandas as pd

from quarkdec.engine.pairs import find_pairs
from quarkdec.engine.runtime.compiler import Array
from quarkdec.graph.graph import Graph
from quarkdec.io.pandas_versions import TEXT

NODE_COLUMNS = {"node": ["node"], "edge": ["source", "target"], "triangle": ["node1", "node2", "node3"]}


def widened(k: Array) -> Array:
    """Quark numbers in 64 bits. They are real only with weights."""
    return k.astype(np.result_type(k.dtype, np.int64))


@dataclass(frozen=True)
class Units:
    """Units are numbered by node, pair or triangle, and within that by orbit."""

    graph: Graph
    kind: str
    orbits: list[str] | None  # None without roles
    k: Array
    owner: Array | None  # negative for a unit in no quark; None without the hierarchy
    corners: Array | None  # [corner, triangle], if units are triangles

    @property
    def width(self) -> int:
        return len(self.orbits) if self.orbits else 1

    def nodes_of(self, ids: Array) -> list[Array]:
        """An array for each node column. A one-way edge runs along its arc; all else ascends."""
        bases = ids // self.width
        if self.corners is not None:
            return list(np.sort(self.corners[:, bases], axis=0))
        if self.kind == "edge":
            return list(self.graph.ends(2 * bases + (self.graph.forward[bases] == 0)))
        return [bases]

    def table(self, ids: Array, names: pd.Index) -> pd.DataFrame:
        nodes = (names.array.take(nodes) for nodes in self.nodes_of(ids))
        columns = dict(zip(NODE_COLUMNS[self.kind], nodes, strict=True))
        if self.orbits:
            columns["orbit"] = pd.array(self.orbits, dtype=TEXT).take(ids % self.width)
        return pd.DataFrame(columns | {"k": widened(self.k[ids])}, copy=False)

    def within(self, first: int, last: int) -> Array:
        """The units whose innermost quark is in this range, both ends included."""
        assert self.owner is not None
        return np.flatnonzero((self.owner >= first) & (self.owner <= last))

    def pairs_of(self, ids: Array) -> list[Array]:
        """An array for each side of these edges or triangles."""
        if self.kind == "edge":
            return [ids // self.width]
        return [find_pairs(self.graph.pairs, *ends) for ends in combinations(self.nodes_of(ids), 2)]

    def bases_of(self, nodes: Array) -> Array:
        """The node, pair or triangle that each row of nodes makes."""
        if self.kind != "triangle":
            return nodes[:, 0] if self.kind == "node" else find_pairs(self.graph.pairs, *nodes.T)
        keys, order = self._triangle_keys
        return order[keys.searchsorted(self._key(nodes.T))]

    def _key(self, corners: Array) -> Array:
        low, middle, high = np.sort(corners, axis=0)
        return find_pairs(self.graph.pairs, low, middle).astype(np.uint64) << np.uint64(32) | high.astype(
            np.uint64
        )

    @cached_property
    def _triangle_keys(self) -> tuple[Array, Array]:
        assert self.corners is not None
        keys = self._key(self.corners)
        order = keys.argsort()
        return keys[order], order

    def node_quarks(self, ids: Array | None = None, nodes: Array | None = None) -> Array:
        """The quark of highest k at each node, or -1: by all units or some, for all nodes or some."""
        ids = self._numbered if ids is None else ids
        return self._highest(
            ids, self.nodes_of(ids), np.arange(len(self.graph.names)) if nodes is None else nodes
        )

    def pair_quarks(self, descendants: Array, ids: Array | None = None, pairs: Array | None = None) -> Array:
        """The same for pairs. Where units are nodes, it is the quark of one end if that holds the other."""
        ids = self._numbered if ids is None else ids
        pairs = np.arange(len(self.graph.high)) if pairs is None else pairs
        if self.kind != "node":
            return self._highest(ids, self.pairs_of(ids), pairs)
        outer, inner = np.sort(
            [self.node_quarks(ids, end[pairs]) for end in (self.graph.low, self.graph.high)], axis=0
        )
        return np.where(inner <= outer + np.append(descendants, 0)[outer], outer, -1)

    def _highest(self, ids: Array, columns: list[Array], wanted: Array) -> Array:
        """Of equals, the quark with the lowest id."""
        assert self.owner is not None
        k = self.k[ids] if self.graph.weights is None else np.unique(self.k[ids], return_inverse=True)[1] + 1
        rank = np.tile(k.astype(np.int64) << 32 | 0xFFFFFFFF - self.owner[ids].astype(np.int64), len(columns))
        best = pd.Series(rank).groupby(np.concatenate(columns)).max().reindex(wanted, fill_value=0).to_numpy()
        return np.where(best > 0, 0xFFFFFFFF - (best & 0xFFFFFFFF), -1)

    @cached_property
    def node_k(self) -> Array:
        return self._spread(len(self.graph.names), self.nodes_of(self._numbered))

    @cached_property
    def pair_k(self) -> Array:
        if self.kind == "node":
            return np.minimum(self.node_k[self.graph.low], self.node_k[self.graph.high])
        return self._spread(len(self.graph.high), self.pairs_of(self._numbered))

    @property
    def _numbered(self) -> Array:
        return np.flatnonzero(self.k)

    def _spread(self, count: int, columns: list[Array]) -> Array:
        k = widened(self.k[self._numbered])
        largest = np.zeros(count, k.dtype)
        for column in columns:
            np.maximum.at(largest, column, k)
        return largest
