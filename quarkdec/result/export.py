"""A result's graph with its quark numbers, as the `Network` that igraph and GraphML are written from."""

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.compiler import Array
from quarkdec.io import Network
from quarkdec.result.units import Units


def whole_network(units: Units) -> Network:
    return _network(units, np.arange(len(units.graph.names)), units.graph.arc_ids(), {})


def quark_network(units: Units, nodes: Array, own_units: Array) -> Network:
    """What a quark's ascending nodes induce, with its own edges marked."""
    arcs = units.graph.arc_ids(units.graph.pairs_within(nodes))
    own = np.full(len(arcs), True) if units.kind == "node" else np.isin(arcs >> 1, units.pairs_of(own_units))
    return _network(units, nodes, arcs, {"in_quark": pd.Series(own)})


def _network(units: Units, nodes: Array, arcs: Array, marks: dict[str, pd.Series]) -> Network:
    graph = units.graph
    source, target = (nodes.searchsorted(end).astype(np.int32) for end in graph.ends(arcs))
    of_nodes, of_arcs = (
        {"k": pd.Series(units.node_k[nodes])},
        {"k": pd.Series(units.pair_k[arcs >> 1]), **marks},
    )
    if graph.node_labels is not None:
        of_nodes["label"] = pd.Series(graph.node_labels[nodes])
    if graph.arc_labels is not None:
        of_arcs["label"] = pd.Series(graph.arc_labels[arcs])
    value = "label" if "label" in of_arcs else None
    return Network(graph.names[nodes], source, target, graph.directed, of_nodes, of_arcs, value)
