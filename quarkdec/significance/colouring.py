"""Finds a graph's two sides from its structure alone, even if a few edges lie inside a side."""

import math
from typing import NamedTuple

import numpy as np

from quarkdec.engine.components import components
from quarkdec.engine.runtime.compiler import Array
from quarkdec.graph import Graph

FEWEST_CYCLES = 20  # independent ones, which are all even by a chance of one in a million
_CYCLES_PER_STRAY = 12  # at least; the real one-mode networks that were tried have 2 to 6
_ROUNDS, _MOST_ROUNDS = 20, 1000  # between two looks at the colours, and in all
_PATIENCE = 50_000_000  # rounds times edges, after which a search goes on only while it gains
_MOMENTUM = 0.9


class Colouring(NamedTuple):
    colours: Array | None  # None if a cycle is odd
    cycles: int  # independent ones
    parts: int  # components that have an edge

    @property
    def is_telling(self) -> bool:
        """Whether it has two colours, and not just by chance."""
        return self.colours is not None and _is_telling(0, 0, self.cycles)


def two_colouring(graph: Graph) -> Colouring:
    """Nodes are doubled, and edges join first copies to second ones. An odd cycle then links a node's two."""
    (start, high, *_), nodes = graph.pairs, len(graph.names)
    doubled = graph.pairs._replace(start=np.r_[start, start[1:] + start[-1]], high=np.r_[high + nodes, high])
    first, second = components(doubled).reshape(2, -1)
    sizes = np.bincount(np.minimum(first, second))
    cycles, parts = len(high) - nodes + int(np.count_nonzero(sizes)), int(np.count_nonzero(sizes > 1))
    return Colouring(first > second if (first != second).all() else None, cycles, parts)


def best_colouring(graph: Graph, cycles: int) -> Array | None:
    """Two colours that all but a few edges join, if a search finds them.

    It starts from the parity of each node's distance from a hub. A stray edge spoils that for the nodes
    behind it, so each node then leans again and again towards the opposite of its neighbours.
    """
    edges, nodes = len(graph.high), len(graph.names)
    if not _is_telling(1, edges, cycles):
        return None
    from scipy.sparse import csgraph, csr_array

    start, high = graph.pairs.start.astype(np.int32), graph.high.astype(np.int32)
    upper = csr_array((np.ones(edges), high, start), shape=(nodes, nodes))
    degree = np.maximum(np.diff(start) + np.bincount(high, minlength=nodes), 1)
    by_degree = np.argsort(-degree, kind="stable")
    hubs = by_degree[np.unique(components(graph.pairs)[by_degree], return_index=True)[1]]
    leaning = 1 - 2 * (csgraph.dijkstra(upper, directed=False, indices=hubs, min_only=True) % 2)

    def pull(leaning: Array) -> Array:
        return -(upper @ leaning + upper.T @ leaning) / degree

    def strays(colours: Array) -> int:
        return int(np.count_nonzero(colours[graph.low] == colours[high]))

    best, earlier = leaning > 0, leaning
    fewest = strays(best)
    for done in range(_ROUNDS, _MOST_ROUNDS, _ROUNDS):
        momentum = _MOMENTUM * (done > _ROUNDS)  # at first it would only overshoot
        for _ in range(_ROUNDS):
            leaning, earlier = (leaning + pull(leaning)) / 2 + momentum * (leaning - earlier), leaning
        voted = np.sign(leaning)
        for _ in range(3):  # now every neighbour has one vote, however far it leans
            voted = np.where(pull(voted) * voted < 0, -voted, voted)
        best = min(best, leaning > 0, voted > 0, key=strays)
        before, fewest = fewest, strays(best)
        # Between loosely joined regions it takes long for anything to show.
        promising = 1 < fewest < cycles / 4 and done * edges < _PATIENCE
        if fewest > 0.98 * before and not promising:
            break
    return best if _is_telling(fewest, edges, cycles) else None


def _is_telling(strays: int, edges: int, cycles: int) -> bool:
    """Each way to choose the stray edges is another chance for all other cycles to be even."""
    ways = math.lgamma(edges + 1) - math.lgamma(strays + 1) - math.lgamma(max(edges - strays, 0) + 1)
    return cycles >= max(FEWEST_CYCLES + ways / math.log(2), _CYCLES_PER_STRAY * strays)
