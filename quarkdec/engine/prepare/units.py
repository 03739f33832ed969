"""The ids of a prepared problem's units, and the way back from them to the input."""

import numpy as np

from quarkdec.engine.prepare.prepared import Prepared
from quarkdec.engine.prepare.triangle_ids import corners
from quarkdec.engine.runtime.arrays import gather, owners
from quarkdec.engine.runtime.budget import check_count
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.threads import Threads


def unit_count(prepared: Prepared) -> int:
    """Every unit's id is below this. Refuses ids that would wrap."""
    graph, layout = prepared.graph, prepared.layout
    bases = (graph.classes, graph.head, prepared.triangles.uw)[layout.unit_size - 1]
    count = len(bases) * layout.width
    check_count(count + layout.padded, "units")
    return count


def base_nodes(prepared: Prepared) -> Array:
    """A column for each node, edge or triangle that is a unit's base, holding its nodes."""
    graph = prepared.graph
    if prepared.layout.unit_size == 3:
        return np.stack(corners(graph, prepared.triangles))
    if prepared.layout.unit_size == 2:
        return np.stack([owners(graph.start), graph.head])
    return np.arange(len(graph.classes), dtype=np.uint32)[None]


def in_input_order(prepared: Prepared, values: Array, missing: int, threads: Threads) -> Array:
    """Rearranges values by unit to follow the input's nodes or pairs. Triangles keep their order."""
    layout, renumbering = prepared.layout, prepared.renumbering
    if layout.unit_size == 3:
        return values
    place = renumbering.edge if layout.unit_size == 2 else renumbering.rank
    return gather(values, place, layout.width, missing, threads)
