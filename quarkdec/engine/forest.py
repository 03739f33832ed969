"""The forest of quarks as flat arrays, in depth-first order with larger quarks first."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quarkdec.engine.arrays import group, owners
from quarkdec.engine.jit import Array, kernel, u32, u64


@dataclass(frozen=True)
class Forest:
    """The quarks inside quark q are q + 1 to q + descendants[q].

    A node is listed only under the innermost quarks that hold it, in node[start[q]:start[q + 1]].
    """

    k: Array
    parent: Array  # -1 for none
    descendants: Array
    units: Array
    start: Array
    node: Array

    def nodes_of(self, quark: int) -> Array:
        return np.unique(self.node[self.start[quark] : self.start[quark + self.descendants[quark] + 1]])

    def holding(self, node: int) -> Array:
        """The quarks that hold a node."""
        innermost = np.r_[0, np.cumsum(np.bincount(self._quark[self.node == node], minlength=len(self.k)))]
        ids = np.arange(len(self.k))
        return ids[innermost[ids + self.descendants + 1] > innermost[ids]]

    def members(self) -> tuple[Array, Array]:
        """Quark and node of each entry, sorted."""
        keys = self._quark.astype(np.int64) << 32 | self.node
        keys.sort()
        return self._quark, keys.astype(np.uint32)

    @cached_property
    def _quark(self) -> Array:
        return owners(self.start)


def grow(owner: Array, k: Array, parent: Array, base_nodes: Array, width: int, original: Array) -> Forest:
    """Renumbers quarks, given children first, and finds their nodes. `owner` is renumbered in place."""
    count = len(k)
    start, by_quark = group(owner, count)
    units, descendants = np.diff(start).astype(np.int64), np.zeros(count, np.int64)
    _sum_upward(parent, units, descendants)
    new = np.empty(count, np.int32)
    _number(np.lexsort((-np.arange(count), -units)), parent, descendants, new, np.empty(count, np.int64))
    old = np.argsort(new)
    new_parent = np.where(parent < 0, -1, new[parent])[old]

    first = np.zeros(count + 1, np.int64)
    node = np.empty(len(by_quark) * len(base_nodes), np.uint32)  # only the part in use is ever touched
    last_seen = np.full(len(original), count, np.int32)
    _collect(old, descendants, start, by_quark, base_nodes, width, owner, last_seen, first, node)
    return Forest(
        k[old], new_parent, descendants[old], units[old], first[0] - first, original[node[: first[0]][::-1]]
    )


@kernel
def _sum_upward(parent: Array, units: Array, descendants: Array) -> None:
    for quark, above in enumerate(parent):
        if above >= 0:
            units[above] += units[quark]
            descendants[above] += descendants[quark] + 1


@kernel
def _number(largest_first: Array, parent: Array, descendants: Array, new: Array, next_child: Array) -> None:
    next_root = 0
    for quark in largest_first:  # a parent has more units than its children, so it comes before them
        if parent[quark] < 0:
            new[quark] = next_root
            next_root += descendants[quark] + 1
        else:
            new[quark] = next_child[parent[quark]]
            next_child[parent[quark]] += descendants[quark] + 1
        next_child[quark] = new[quark] + 1


@kernel
def _collect(
    old: Array,
    descendants: Array,
    start: Array,
    by_quark: Array,
    base_nodes: Array,
    width: int,
    owner: Array,
    last_seen: Array,
    written: Array,
    node: Array,
) -> None:
    """Goes backward, so a node that was last seen within a quark's range is already listed inside it."""
    count = 0
    for quark in range(len(old) - 1, -1, -1):
        last_inside = quark + descendants[old[quark]]
        for unit in by_quark[start[old[quark]] : start[old[quark] + 1]]:
            owner[unit] = quark
            base = unit if width == 1 else u32(unit // u32(width))
            for column in range(len(base_nodes)):
                member = base_nodes[column, base]
                node[u64(count)] = member
                count += last_seen[member] > last_inside
                last_seen[member] = quark
        written[quark] = count
