"""Cycle and flow trusses (Takaguchi and Yoshida, Royal Society Open Science 2016)."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from quarkdec._graph import Graph
from quarkdec._problem import pose
from quarkdec.engine.jit import Array
from quarkdec.engine.pipeline import Peeling
from quarkdec.engine.search import Search
from quarkdec.engine.template import Slots


class Trusses:
    """A truss number for each arc: the largest k such that it is in k triangles of arcs with k or more."""

    def __init__(self, graph: Graph, of_arc: Array) -> None:
        self._graph, self._k = graph, of_arc

    @property
    def max_k(self) -> int:
        return int(self._k.max(initial=0))

    @property
    def numbers(self) -> pd.DataFrame:
        """A row for each arc: `source`, `target` and `k`."""
        arcs = self._graph.arc_ids()
        source, target = map(self._graph.names.array.take, self._graph.ends(arcs))
        return pd.DataFrame({"source": source, "target": target, "k": self._k[arcs].astype(np.int64)})

    @property
    def edge_numbers(self) -> Array:
        """The numbers aligned with the input's edges; 0 for a self-loop."""
        return self._graph.by_row(self._k)

    def nodes(self, k: int | None = None) -> list[Any]:
        """The nodes on arcs that have k or more. By default, those of the maximum trusses."""
        return self._graph.names[np.union1d(*self._ends(k))].tolist()

    def components(self, k: int | None = None) -> list[list[Any]]:
        """The k-trusses, largest first: the same nodes, split into weakly connected parts."""
        ends = self._ends(k)
        nodes = np.union1d(*ends)
        arcs = sparse.coo_array(
            (np.ones(len(ends[0])), tuple(nodes.searchsorted(ends))), shape=(len(nodes),) * 2
        )
        part = connected_components(arcs, directed=False)[1]
        groups = pd.Series(nodes).groupby(part, sort=False)
        return sorted((self._graph.names[group].tolist() for _, group in groups), key=len, reverse=True)

    def __repr__(self) -> str:
        return f"Trusses(max_k={self.max_k}, with {len(self.nodes()):,} nodes at that k)"

    def _ends(self, k: int | None) -> tuple[Array, Array]:
        return self._graph.ends(np.flatnonzero(self._k >= max(self.max_k if k is None else k, 1)))


def cycle_truss(graph: Any, *, threads: int | None = None, max_memory: int | str | None = None) -> Trusses:
    """Peels arcs by the cycles a→b→c→a that they lie on. Either arc of a reciprocal pair may serve."""
    return _trusses(graph, "cycle", threads, max_memory)


def flow_truss(graph: Any, *, threads: int | None = None, max_memory: int | str | None = None) -> Trusses:
    """Peels arcs by the triangles a→b→c, a→c that they lie on. Either arc of a reciprocal pair may serve."""
    return _trusses(graph, "acyclic", threads, max_memory)


def _trusses(graph: Any, motif: str, threads: int | None, max_memory: int | str | None) -> Trusses:
    problem = pose(graph, motif, induced=False, threads=threads, max_memory=max_memory)
    slots = Slots([(link.tail, link.head) for link in problem.motif.links], [], width=2, arcs=True)

    def job(search: Search) -> Array:
        peeling = Peeling(search, slots)
        k = peeling.in_input_order(peeling.k, 0).reshape(-1, 2)
        rank = search.renumbering.rank
        turned = rank[problem.graph.low] > rank[problem.graph.high]  # the engine's edge runs the other way
        return np.where(turned[:, None], k[:, ::-1], k).ravel()

    return Trusses(problem.graph, problem.run(job))
