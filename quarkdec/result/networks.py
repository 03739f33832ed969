"""A result's graph with its quark numbers, as the `Network` that igraph and GraphML are written from."""

from dataclasses import replace

import numpy as np
import pandas as pd

from quarkdec.engine.runtime.compiler import Array
from quarkdec.graph.weights import SYMMETRIC
from quarkdec.io import Network
from quarkdec.result import sizes
from quarkdec.result.annotation import Columns, beside, node_columns, quark_ids
from quarkdec.result.data import ResultData
from quarkdec.result.roles import roles_in_graph

Cost = tuple[sizes.Row, sizes.Cell]
_IGRAPH: Cost = sizes.IGRAPH_EDGE, sizes.IN_IGRAPH
GRAPHML: Cost = sizes.GRAPHML_EDGE, sizes.IN_TEXT


def plain_network(data: ResultData) -> Network:
    nodes, arcs = _whole(data, _IGRAPH)
    return _network(data, nodes, arcs, node_columns(data, nodes, None, None), {})


def annotated_network(data: ResultData) -> Network:
    """With quarks and roles, for GraphML."""
    (nodes, arcs), units = _whole(data, GRAPHML), data.units
    nested = data.hierarchy is not None
    of_nodes = node_columns(data, nodes, roles_in_graph(data), units.node_quarks() if nested else None)
    marks = {"quark": quark_ids(units.pair_quarks(data.forest.descendants)[arcs >> 1])} if nested else {}
    return for_graphml(data, _network(data, nodes, arcs, of_nodes, marks), nodes)


def for_graphml(data: ResultData, network: Network, nodes: Array) -> Network:
    """Leaves the attribute `label` free for the names that Gephi shows."""
    computed = list(network.node_attributes.items())[: -len(data.graph.node_attributes) or None]
    of_nodes = {"node_label" if name == "label" else name: values for name, values in computed}
    return replace(
        network, node_attributes=beside(of_nodes, data.graph.node_attributes, nodes, ("name", "label"))
    )


def quark_network(
    data: ResultData, nodes: Array, unit_ids: Array, roles: Array | None, cost: Cost = _IGRAPH
) -> Network:
    """What a quark's ascending nodes induce, with its own edges marked."""
    units = data.units
    arcs = data.graph.arc_ids(data.graph.pairs_within(nodes))
    _check_size(data, nodes, arcs, cost)
    in_quark = (
        np.full(len(arcs), True) if units.kind == "node" else np.isin(arcs >> 1, units.pairs_of(unit_ids))
    )
    marks = {
        "quark": quark_ids(units.pair_quarks(data.forest.descendants, unit_ids, arcs >> 1)),
        "in_quark": pd.Series(in_quark),
    }
    return _network(
        data, nodes, arcs, node_columns(data, nodes, roles, units.node_quarks(unit_ids, nodes)), marks
    )


def _whole(data: ResultData, cost: Cost) -> tuple[Array, Array]:
    """All nodes and arcs, if they fit."""
    sizes.check_table(data, data.summary["edges"], sizes.EDGE_ID)
    nodes, arcs = np.arange(len(data.graph.names)), data.graph.arc_ids()
    _check_size(data, nodes, arcs, cost)
    return nodes, arcs


def _check_size(data: ResultData, nodes: Array, arcs: Array, cost: Cost) -> None:
    graph, (row, cell) = data.graph, cost
    copied = sizes.of_attributes(graph.node_attributes.values(), nodes, cell)
    if graph.row_attributes:
        copied += sizes.of_attributes(graph.row_attributes.values(), graph.arc_rows[arcs], cell)
    sizes.check_table(data, len(arcs), row, copied)


def _network(data: ResultData, nodes: Array, arcs: Array, of_nodes: Columns, marks: Columns) -> Network:
    graph = data.graph
    source, target = (nodes.searchsorted(end).astype(np.int32) for end in graph.ends(arcs))
    of_arcs = {"k": pd.Series(data.units.pair_k[arcs >> 1]), **marks}
    if graph.arc_labels is not None:
        of_arcs["label"] = pd.Series(graph.arc_labels[arcs])
    if graph.row_attributes:
        of_arcs = beside(of_arcs, graph.row_attributes, graph.arc_rows[arcs])
    of_nodes = beside(of_nodes, graph.node_attributes, nodes, ("name",))
    value = None if graph.arc_labels is None else "label"
    notes = (SYMMETRIC,) * (SYMMETRIC in graph.notes)
    return Network(graph.names[nodes], source, target, graph.directed, of_nodes, of_arcs, value, notes)
