"""The groups of nodes that a null model keeps apart, as the user names them."""

from typing import Any

import numpy as np

from quarkdec.engine.runtime.compiler import Array
from quarkdec.graph import Graph
from quarkdec.graph.attributes import node_values
from quarkdec.graph.labels import as_text
from quarkdec.graph.selection import only
from quarkdec.io import Network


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
