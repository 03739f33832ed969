"""The groups of nodes that a null model keeps apart: those that the user names, and a graph's two sides."""

from typing import Any

import numpy as np
import pandas as pd

from quarkdec.engine.prepare.ordering import components
from quarkdec.engine.runtime.compiler import Array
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
    return combined(only(as_text(node_values(whole, within, "--within")).codes, graph.kept.nodes))


def sides_of(whole: Network, graph: Graph) -> Array | None:
    """Each node's side, if the graph is two-mode."""
    if not len(graph.high):
        return None
    for name in _SIDES:
        if name in whole.node_attributes and pd.api.types.is_numeric_dtype(whole.node_attributes[name]):
            side = only(as_text(whole.node_attributes[name]).codes, graph.kept.nodes)
            if len(np.unique(side)) == 2 and (side[graph.low] != side[graph.high]).all():
                return side
    if graph.directed:
        tails, heads = graph.ends(graph.arc_ids())
        receives = np.bincount(heads, minlength=len(graph.names)) > 0
        if not receives[tails].any():
            return receives
    return _two_colours(graph)


def _two_colours(graph: Graph) -> Array | None:
    """Nodes are doubled, and edges join first copies to second ones. An odd cycle links a node's two."""
    (start, high, *_), nodes = graph.pairs, len(graph.names)
    doubled = graph.pairs._replace(start=np.r_[start, start[1:] + start[-1]], high=np.r_[high + nodes, high])
    first, second = components(doubled).reshape(2, -1)
    cycles = len(high) - nodes + len(np.unique(np.minimum(first, second)))
    return first > second if cycles >= _CYCLES and (first != second).all() else None
