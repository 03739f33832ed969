"""Cycle and flow trusses (Takaguchi and Yoshida, Royal Society Open Science 2016)."""

from typing import Any, Unpack

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from quarkdec.api.inputs import check_names, read_inputs
from quarkdec.engine.instances import list_instances
from quarkdec.engine.prepare import prepare
from quarkdec.engine.prepare.units import in_input_order
from quarkdec.engine.problem import UnitLayout
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run
from quarkdec.graph import Graph
from quarkdec.options.analysis import Conditions


class Trusses:
    """A truss number for each arc: the largest k such that it is in k triangles of arcs with k or more.

    >>> import igraph as ig
    >>> graph = ig.Graph.Formula("a->b->c->a, x->y->z->x, x->a, x->b")
    >>> cycle_truss(graph)
    Trusses(max_k=1, with 6 nodes at that k)
    """

    def __init__(self, graph: Graph, of_arc: Array) -> None:
        self._graph, self._k = graph, of_arc

    @property
    def max_k(self) -> int:
        """The largest truss number."""
        return int(self._k.max(initial=0))

    @property
    def numbers(self) -> pd.DataFrame:
        """A row for each arc: `source`, `target` and `k`."""
        arcs = self._graph.arc_ids()
        source, target = map(self._graph.names.array.take, self._graph.ends(arcs))
        return pd.DataFrame({"source": source, "target": target, "k": self._k[arcs].astype(np.int64)})

    @property
    def edge_numbers(self) -> Array:
        """The numbers aligned with the input's edges; 0 for a self-loop and a removed row."""
        return self._graph.by_row(self._k)

    def nodes(self, k: int | None = None) -> list[Any]:
        """The nodes on arcs that have k or more.

        Args:
            k: By default `max_k`, which gives the maximum trusses.

        >>> import igraph as ig
        >>> graph = ig.Graph.Formula("a->b->c->a, x->y->z->x, x->a, x->b")
        >>> flow_truss(graph).nodes()
        ['a', 'b', 'x']
        """
        return self._graph.names[np.union1d(*self._ends(k))].tolist()

    def components(self, k: int | None = None) -> list[list[Any]]:
        """The k-trusses, largest first: the same nodes, split into weakly connected parts.

        Args:
            k: By default `max_k`, which gives the maximum trusses.

        >>> import igraph as ig
        >>> graph = ig.Graph.Formula("a->b->c->a, x->y->z->x, x->a, x->b")
        >>> cycle_truss(graph).components()
        [['a', 'b', 'c'], ['x', 'y', 'z']]
        """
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


def cycle_truss(
    graph: Any,
    *,
    threads: int | None = None,
    max_memory: int | str | None = None,
    **conditions: Unpack[Conditions],
) -> Trusses:
    """Peels arcs by the cycles a→b→c→a that they lie on. Either arc of a reciprocal pair may serve.

    Args:
        graph, threads, max_memory: As for `decompose`.
        **conditions: `where`, `node_where` and `having`, as for `decompose`.

    >>> import igraph as ig
    >>> cycle_truss(ig.Graph([(0, 1), (1, 2), (2, 0), (0, 2)], directed=True)).edge_numbers.tolist()
    [1, 1, 1, 0]
    """
    return _trusses(graph, "cycle", threads, max_memory, conditions)


def flow_truss(
    graph: Any,
    *,
    threads: int | None = None,
    max_memory: int | str | None = None,
    **conditions: Unpack[Conditions],
) -> Trusses:
    """Peels arcs by the triangles a→b→c, a→c that they lie on. Either arc of a reciprocal pair may serve.

    Args:
        graph, threads, max_memory: As for `decompose`.
        **conditions: `where`, `node_where` and `having`, as for `decompose`.

    >>> import igraph as ig
    >>> flow_truss(ig.Graph([(0, 1), (1, 2), (2, 0), (0, 2)], directed=True)).edge_numbers.tolist()
    [1, 1, 0, 1]
    """
    return _trusses(graph, "acyclic", threads, max_memory, conditions)


def _trusses(
    graph: Any, motif: str, threads: int | None, max_memory: int | str | None, conditions: Conditions
) -> Trusses:
    check_names(conditions, Conditions)
    options = {"induced": False, "threads": threads, "max_memory": max_memory, **conditions}
    inputs = read_inputs(graph, motif, options)
    by_arc = UnitLayout(
        [(link.tail, link.head) for link in inputs.motif.members[0].links], [], width=2, arcs=True
    )

    def job(run: Run) -> Array:
        prepared = prepare(inputs.problem(), by_arc, run)
        numbers = list_instances(prepared, run).numbers(run)
        k, rank = (
            in_input_order(prepared, numbers.k, 0, run.threads).reshape(-1, 2),
            prepared.renumbering.rank,
        )
        turned = rank[inputs.graph.low] > rank[inputs.graph.high]  # the engine's edge runs the other way
        return np.where(turned[:, None], k[:, ::-1], k).ravel()

    return Trusses(inputs.graph, inputs.run(job))
