"""With weights, nearly every unit has a k of its own, and quarks form long chains that differ by a node."""

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.compiler import Array
from quarkdec.result.data import ResultData

_STEP = 1.25  # times the nodes of the next quark that is shown inside it


def thinned(data: ResultData) -> pd.Series:
    """The quarks worth showing, each with the nearest of them around it, or -1. Without weights, all are.

    They are the outermost and the innermost, those that branch, and those a good step larger than the next.
    """
    parent = data.forest.parent
    if data.graph.weights is None:
        return pd.Series(parent, data.quarks.index, np.int64)
    nodes, children = data.quarks["nodes"].tolist(), np.bincount(parent + 1, minlength=len(parent) + 1)[1:]
    shown, inner = ((children != 1) | (parent < 0)).tolist(), 0
    for quark in reversed(range(len(shown))):  # an only child has the next id
        if shown[quark] or nodes[quark] >= _STEP * inner:
            shown[quark], inner = True, nodes[quark]
    ids = np.flatnonzero(shown)
    # A quark that is left out lies in a chain, whose ids follow each other.
    around = np.where(parent[ids] < 0, -1, ids[np.maximum(ids.searchsorted(parent[ids], "right") - 1, 0)])
    return pd.Series(around, data.quarks.index[ids], np.int64)


def innermost(data: ResultData, min_nodes: int) -> Array:
    """Whether each quark has so many nodes, and holds no other that has."""
    large, ids = (data.quarks["nodes"] >= min_nodes).to_numpy(), np.arange(len(data.quarks))
    before = np.r_[0, large.cumsum()]
    return large & (before[ids + data.forest.descendants + 1] == before[ids + 1])
