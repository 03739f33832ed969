"""The groups of nodes that a null model keeps apart: those that the user names, and a graph's two sides."""

from contextlib import suppress
from typing import Any

import numpy as np

from quarkdec.engine.components import components
from quarkdec.engine.runtime.compiler import Array
from quarkdec.errors import QuarkdecError
from quarkdec.graph import Graph
from quarkdec.graph.attributes import node_values
from quarkdec.graph.labels import as_text
from quarkdec.graph.selection import only
from quarkdec.io import Network

_SIDES = ("mode", "type", "bipartite")  # as our readers, igraph and networkx name them
_CYCLES = 20  # independent ones, which are all even by a chance of one in a million


def combined(*codes: Array) -> Array:
    """A number from 0 for each combination of some codes, which are -1 or more."""
    result = np.zeros(len(codes[0]), np.int64)
    for code in codes:
        result = np.unique(result * (int(code.max(initial=0)) + 2) + code, return_inverse=True)[1]
    return result


def named_groups(whole: Network, graph: Graph, within: Any) -> Array:
    """The nodes without a value are a group too."""
    if within is None:
        return np.zeros(len(graph.names), np.int64)
    within = getattr(within, "membership", within)  # of igraph's communities
    return combined(only(as_text(node_values(whole, within, "--within")).codes, graph.kept.nodes))


def sides_of(whole: Network, graph: Graph) -> tuple[Array | None, bool]:
    """Each node's side if the graph is two-mode, and whether that is a guess."""
    if not len(graph.high):
        return None, False
    for name in filter(whole.node_attributes.__contains__, _SIDES):
        with suppress(QuarkdecError):  # it holds lists
            side = only(as_text(whole.node_attributes[name]).codes, graph.kept.nodes)
            if (
                len(np.unique(side[np.r_[graph.low, graph.high]])) == 2
                and (side[graph.low] != side[graph.high]).all()
            ):
                return side, False
    tails, heads = (only(end, graph.kept.rows) for end in (whole.source, whole.target))
    tails, heads = tails[tails != heads], heads[tails != heads]
    receives = np.bincount(heads, minlength=len(whole.names)) > 0
    colours, parts = _two_colours(graph)
    if (graph.directed or colours is not None) and not receives[tails].any():
        return only(receives, graph.kept.nodes), False
    return colours, colours is not None and parts > 1


def _two_colours(graph: Graph) -> tuple[Array | None, int]:
    """Also the number of components that have an edge.

    Nodes are doubled, and edges join first copies to second ones. An odd cycle then links a node's two.
    """
    (start, high, *_), nodes = graph.pairs, len(graph.names)
    doubled = graph.pairs._replace(start=np.r_[start, start[1:] + start[-1]], high=np.r_[high + nodes, high])
    first, second = components(doubled).reshape(2, -1)
    sizes = np.bincount(np.minimum(first, second))
    two_mode = len(high) - nodes + np.count_nonzero(sizes) >= _CYCLES and (first != second).all()
    return first > second if two_mode else None, int(np.count_nonzero(sizes > 1))
