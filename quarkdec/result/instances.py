"""One quark's instances. A result keeps none, so they are listed again, among the quark's nodes."""

import numpy as np

from quarkdec.engine.listing.instances import instance_nodes
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Resources
from quarkdec.graph import encode
from quarkdec.motifs.encoding import unit_layout
from quarkdec.result.data import ResultData


def instances_within(data: ResultData, nodes: Array, own_units: Array) -> Array:
    """Sorted rows of nodes, for the instances whose units are all among a quark's."""
    motif, units = data.motif, data.units
    layout = unit_layout(motif, units.kind, units.orbits is not None)
    scope = nodes if layout.covers(motif.size) else np.arange(len(data.graph.names))  # they may reach outside
    graph = data.graph.subgraph(scope)
    problem = encode(graph, [motif], data.summary["induced"])
    rows = scope[Resources.of().run(lambda run: instance_nodes(problem, run), graph.nbytes, len(graph.high))]
    own = (
        _keys(data, nodes, np.column_stack(units.nodes_of(own_units))) * units.width + own_units % units.width
    )
    rows = rows[np.isin(unit_keys(data, nodes, rows) * units.width + layout.variants, own).all(axis=1)]
    return rows[np.lexsort(rows.T[::-1])]


def unit_keys(data: ResultData, nodes: Array, instances: Array) -> Array:
    """For each instance, an integer for each of its units that tells those of a quark's nodes apart."""
    return _keys(data, nodes, instances[:, data.motif.units(data.units.kind)])


def _keys(data: ResultData, own: Array, nodes: Array) -> Array:
    """One integer for each set of nodes along the last axis."""
    place = np.full(len(data.graph.names), len(own))  # the same for all nodes outside
    place[own] = np.arange(len(own))
    ascending = np.moveaxis(np.sort(place[nodes]), -1, 0)
    return np.asarray(np.ravel_multi_index(tuple(ascending), [len(own) + 1] * len(ascending)))
