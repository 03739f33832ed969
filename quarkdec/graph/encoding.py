"""A graph and its motifs in the engine's terms: labels become node classes and arc states."""

import numpy as np
import pandas as pd

from quarkdec.engine.pairs import PRESENT, Pairs
from quarkdec.engine.problem import Problem
from quarkdec.engine.runtime.compiler import Array
from quarkdec.graph.graph import Graph
from quarkdec.motifs import Motif
from quarkdec.motifs.encoding import LabelNames, template_of


def encode(graph: Graph, motifs: list[Motif], induced: bool) -> Problem:
    of_nodes = tuple(sorted({label for motif in motifs for label in motif.node_labels}))
    of_edges = tuple(sorted({label for motif in motifs for label in motif.edge_labels}))
    templates = [template_of(motif, induced, of_nodes, of_edges) for motif in motifs]
    return Problem(_labelled_pairs(graph, of_edges), _node_classes(graph, of_nodes), templates)


def _node_classes(graph: Graph, labels: LabelNames) -> Array:
    """For each node, 1 + the place of its label among these, or 0."""
    if graph.node_labels is None or not labels:
        return np.zeros(len(graph.names), np.uint8)
    return _places(graph.node_labels, labels)


def _labelled_pairs(graph: Graph, labels: LabelNames) -> Pairs:
    """The graph's pairs, with a state for each of these labels."""
    if graph.arc_labels is None or not labels:
        return graph.pairs
    state = _places(graph.arc_labels, labels) + np.uint8(PRESENT)
    forward = graph.forward * state[0::2]
    return graph.pairs._replace(
        forward=forward, backward=graph.backward * state[1::2] if graph.directed else forward
    )


def _places(values: pd.Categorical, labels: LabelNames) -> Array:
    places = pd.Index(labels).get_indexer(values.categories) + 1
    return np.append(places, 0).astype(np.uint8)[values.codes]
