"""The motif graph, in which a pair weighs as many instances as hold it, and the instances that sets cut."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from quarkdec.api.inputs import Inputs
from quarkdec.baselines._adjacency import instances_of, pair_counts, pair_weights
from quarkdec.baselines._weights import BLOCK, Weights
from quarkdec.engine.runtime.budget import Budget
from quarkdec.engine.runtime.compiler import Array


@dataclass(frozen=True)
class MotifGraph:
    """It holds nothing of the cleaned graph but the names, so that the rest can be freed."""

    names: pd.Index
    weights: Weights
    size: int  # the motif's nodes
    instances: NDArray[np.uint32] | None  # a row each
    max_memory: int | None

    @classmethod
    def of(cls, inputs: Inputs, keep_instances: bool = False) -> Self:
        # Up to three nodes, every cut instance loses the same number of pairs, so the matrix tells all.
        needed = keep_instances or inputs.motif.size > 3
        instances = instances_of(inputs) if needed else None
        weights = pair_weights(inputs, instances)
        return cls(inputs.graph.names, weights, inputs.motif.size, instances, inputs.resources.max_memory)

    @property
    def nbytes(self) -> int:
        return self.weights.nbytes + (0 if self.instances is None else self.instances.nbytes)

    def budget(self, also_held: int = 0) -> Budget:
        """What is left beside this graph, and beside a sweep's few numbers for each node."""
        return Budget(self.max_memory, self.names.nbytes + self.nbytes + 48 * len(self.names) + also_held)

    @cached_property
    def degree(self) -> NDArray[np.float64]:
        """How many instances hold each node."""
        return self.weights.degree / (self.size - 1)

    def cuts(self, order: NDArray[np.intp]) -> NDArray[np.float64]:
        """How many instances are cut by the first node of `order`, by its first two, and so on."""
        end = len(order)
        rank = np.full(len(self.names), end, np.int32)
        rank[order] = np.arange(end)
        change = np.zeros(end + 1)
        for first, last, share in self._spans(rank):
            np.add.at(change, first, share)
            np.subtract.at(change, last, share)
        return np.cumsum(change[:end])

    def _spans(self, rank: Array) -> Iterator[tuple[Array, Array, Array | float]]:
        """The lowest and highest rank in some instances or pairs, and how much of an instance each is."""
        if self.size > 3:
            assert self.instances is not None
            for first in range(0, len(self.instances), BLOCK):
                ranks = rank[self.instances[first : first + BLOCK]]
                yield ranks.min(axis=1), ranks.max(axis=1), 1.0
        else:
            for one, other, weight in self.weights.blocks():
                ends = rank[one], rank[other]
                yield np.minimum(*ends), np.maximum(*ends), weight / (self.size - 1)

    def conductance(self, nodes: NDArray[np.intp]) -> float:
        inside = self.degree[nodes].sum()
        return float(self.cuts(nodes)[-1] / min(inside, self.degree.sum() - inside))

    def without(self, nodes: NDArray[np.intp], also_held: int) -> "MotifGraph":
        """What is left when every instance that holds one of the nodes is gone. `also_held` is in bytes."""
        assert self.instances is not None
        # A copy, a flag and an index for each instance, and the pairs that are lost, twice.
        needed = self.nbytes + 10 * len(self.instances) + 2 * self.weights.nbytes
        self.budget(also_held).check(needed, f"to remove a cluster from {len(self.instances):,} instances")
        gone = np.zeros(len(self.names), bool)
        gone[nodes] = True
        touched = gone[self.instances].any(axis=1)
        lost = pair_counts(self.instances[touched], len(self.names), self.budget(also_held + self.nbytes))
        weights = Weights(self.weights.half - lost.half)
        return replace(self, weights=weights, instances=self.instances[~touched])
