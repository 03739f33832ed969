"""A result keeps no instances, so they are listed again when someone asks."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.listing.positions import instance_nodes
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Resources
from quarkdec.graph import encode
from quarkdec.motifs.encoding import unit_layout
from quarkdec.result.data import ResultData


class Listed(NamedTuple):
    """A row for each instance."""

    nodes: Array  # [instance, position]
    member: Array  # of the family
    units: Array  # [instance, slot]; a member with fewer units repeats its first

    def take(self, rows: Array) -> "Listed":
        return Listed(*(column[rows] for column in self))


def list_again(data: ResultData, among: Array | None = None) -> Listed:
    """All instances, or those among some ascending nodes."""
    graph, units = data.graph if among is None else data.graph.subgraph(among), data.units
    problem = encode(graph, data.motif, data.summary["induced"])
    nodes, member = Resources.of().run(
        lambda run: instance_nodes(problem, run), graph.nbytes, len(graph.high)
    )
    nodes = nodes if among is None else among[nodes]
    layout = unit_layout(data.motif, units.kind, units.orbits is not None)
    ids = np.empty((len(nodes), layout.slots), np.uint32)
    for number, own in enumerate(layout.members):
        rows = np.flatnonzero(member == number)
        for slot, (part, variant) in enumerate(zip(own.parts, own.variants, strict=True)):
            ids[rows, slot] = units.bases_of(nodes[rows[:, None], part]) * units.width + variant
        ids[rows, len(own.parts) :] = ids[rows, :1]
    return Listed(nodes, member, ids)


def instances_within(data: ResultData, quark: int) -> Listed:
    """The instances whose units are all in a quark, sorted by their nodes."""
    forest = data.forest
    nodes, covered = (
        forest.nodes_of(quark),
        unit_layout(data.motif, data.units.kind, False).covers(data.motif.size),
    )
    # Else instances may reach outside, or fit in two ways, and a part may pick another than the whole.
    templates = encode(data.graph.subgraph(nodes), data.motif, data.summary["induced"]).templates
    listed = list_again(data, nodes if covered and not any(each.contested for each in templates) else None)
    owners = data.owner[listed.units]
    listed = listed.take(((owners >= quark) & (owners <= quark + forest.descendants[quark])).all(axis=1))
    return listed.take(np.lexsort((listed.member, *listed.nodes.T[::-1])))
