"""A weighted undirected graph in little memory: half of its matrix, with long passes in blocks."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from quarkdec.engine.components import components
from quarkdec.engine.pairs import Pairs
from quarkdec.engine.runtime.arrays import owners
from quarkdec.engine.runtime.compiler import Array

Vectors = NDArray[np.float64]

BLOCK = 1 << 16  # pairs or instances at a time, so that temporary arrays stay in a cache


@dataclass(frozen=True)
class Weights:
    """The symmetric matrix W = half + half.T, whose diagonal is zero. `half` need not be triangular."""

    half: sparse.csr_array

    @classmethod
    def of(cls, values: Array, columns: Array, start: Array) -> Self:
        """From the three arrays of a CSR matrix. SciPy would widen both indices if one were wide."""
        kind = sparse.get_index_dtype(maxval=len(values))
        arrays = (values, columns.astype(kind, copy=False), start.astype(kind, copy=False))
        return cls(sparse.csr_array(arrays, shape=(len(start) - 1,) * 2))

    @property
    def nodes(self) -> int:
        return int(self.half.shape[0])

    @property
    def pairs(self) -> int:
        return int(self.half.nnz)

    @property
    def nbytes(self) -> int:
        return int(self.half.data.nbytes + self.half.indices.nbytes + self.half.indptr.nbytes)

    @cached_property
    def degree(self) -> Vectors:
        return self @ np.ones(self.nodes)

    @cached_property
    def _other_half(self) -> sparse.csc_array:
        return self.half.T  # on the same arrays

    def __matmul__(self, vectors: Vectors) -> Vectors:
        product = self.half @ vectors
        product += self._other_half @ vectors
        return product

    def full(self) -> sparse.csr_array:
        return self.half + self.half.T

    def blocks(self) -> Iterator[tuple[Array, Array, Array]]:
        """The two nodes and the weight of some pairs at a time."""
        rows = owners(self.half.indptr)
        for first in range(0, self.pairs, BLOCK):
            block = slice(first, first + BLOCK)
            yield rows[block].astype(np.intp), self.half.indices[block].astype(np.intp), self.half.data[block]

    def components(self) -> Array:
        """The lowest node of each node's component. SciPy's function would copy the matrix."""
        start, other = (ids.astype(np.int32, copy=False) for ids in (self.half.indptr, self.half.indices))
        no_arcs = np.empty(0, np.uint8)
        return components(Pairs(start.view(np.uint32), other.view(np.uint32), no_arcs, no_arcs))

    def pairs_at(self, nodes: Array) -> int:
        """How many pairs the component of these nodes has."""
        return int((self.half.indptr[nodes + 1] - self.half.indptr[nodes]).sum())

    def component(self, nodes: Array) -> "Weights":
        """The graph on nodes that have no other neighbours, numbered in this order."""
        rank = np.empty(self.nodes, np.int32)
        rank[nodes] = np.arange(len(nodes))
        rows = self.half[nodes]
        return Weights.of(rows.data.astype(np.float64, copy=False), rank[rows.indices], rows.indptr)

    def merged(self, group: NDArray[np.int32], gather: sparse.csr_array) -> "Weights":
        """The graph of the groups, given each node's group and the group-by-node matrix of ones."""
        by_node = (self.half.data, group[self.half.indices], self.half.indptr)
        half = gather @ sparse.csr_array(by_node, shape=gather.shape[::-1])
        del by_node
        half.data[owners(half.indptr).view(np.int32) == half.indices] = 0
        half.eliminate_zeros()
        return Weights(half)
