"""The motif graph, in which a pair weighs as many instances as hold it, and the instances that sets cut."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from quarkdec.api.inputs import Inputs
from quarkdec.baselines._adjacency import adjacency, instances_of, pair_counts


@dataclass(frozen=True)
class MotifGraph:
    weights: sparse.csr_array
    size: int  # the motif's nodes
    instances: NDArray[np.uint32] | None  # a row each

    @classmethod
    def of(cls, inputs: Inputs, keep_instances: bool = False) -> Self:
        # Up to three nodes, every cut instance loses the same number of pairs, so the matrix tells all.
        needed = keep_instances or inputs.motif.size > 3
        instances = instances_of(inputs) if needed else None
        return cls(adjacency(inputs, instances).astype(np.float64), inputs.motif.size, instances)

    @cached_property
    def degree(self) -> NDArray[np.float64]:
        """How many instances hold each node."""
        return self.weights.sum(axis=1) / (self.size - 1)

    def cuts(self, order: NDArray[np.intp]) -> NDArray[np.float64]:
        """How many instances are cut by the first node of `order`, by its first two, and so on."""
        end = len(order)
        rank = np.full(len(self.degree), end, np.int32)
        rank[order] = np.arange(end)
        if self.size > 3:
            ranks = rank[self.instances]
            first, last, share = ranks.min(axis=1), ranks.max(axis=1), None
        else:
            pairs = sparse.triu(self.weights, format="coo")
            ends = rank[pairs.row], rank[pairs.col]
            first, last, share = np.minimum(*ends), np.maximum(*ends), pairs.data / (self.size - 1)
        change = np.bincount(first, share, end + 1) - np.bincount(last, share, end + 1)
        return np.cumsum(change[:end], dtype=np.float64)

    def conductance(self, nodes: NDArray[np.intp]) -> float:
        inside = self.degree[nodes].sum()
        return float(self.cuts(nodes)[-1] / min(inside, self.degree.sum() - inside))

    def without(self, nodes: NDArray[np.intp]) -> "MotifGraph":
        """What is left when every instance that holds one of the nodes is gone."""
        assert self.instances is not None
        touched = np.isin(self.instances, nodes, kind="table").any(axis=1)
        lost = pair_counts(self.instances[touched], len(self.degree))
        return MotifGraph(self.weights - lost, self.size, self.instances[~touched])
