"""Butterflies: any two wedges u-v-w between a butterfly's highest node u and its opposite w make one."""

import numpy as np

from quarkdec.engine.jit import Array, kernel, u32
from quarkdec.engine.neighbours import Neighbours
from quarkdec.engine.sink import FULL, Sink, closed, flush, new_rows
from quarkdec.engine.team import Team

# What a thread notes about a node. The first three hold a place in `around`, plus 1, so never need clearing.
_BESIDE_U, _BESIDE_V, _WEDGED, _LAST_WEDGE = range(4)


def list_butterflies(around: Neighbours, induced: bool, unit_size: int, sink: Sink, team: Team) -> None:
    nodes, entries = len(around.start) - 1, len(around.node)
    scratch = team.each(
        lambda: (np.zeros((nodes, 4), np.uint32), np.empty((entries + 1, 4), np.uint32), new_rows())
    )
    team.split(_list, around.start, around, induced, unit_size, sink, work=16 * entries, scratch=scratch)


@kernel
def _list(
    first: int,
    last: int,
    around: Neighbours,
    induced: bool,
    unit_size: int,
    sink: Sink,
    notes: Array,
    wedges: Array,
    rows: Array,
) -> None:
    filled = 0
    for u in range(first, last):
        begin, end, count = around.start[u], around.start[u + 1], 0
        if induced:
            for at_v in range(begin, end):
                notes[around.node[at_v], _BESIDE_U] = at_v + 1
        for at_v in range(begin, end):
            v, uv = around.node[at_v], around.edge[at_v]
            if v > u:
                break
            if closed(sink):
                return
            for at_w in range(around.start[v], around.start[v + 1]):
                notes[around.node[at_w], _BESIDE_V] = at_v + 1
            for at_w in range(around.start[v], around.start[v + 1]):
                w, vw = around.node[at_w], around.edge[at_w]
                if w >= u:
                    break
                if notes[w, _BESIDE_U] > begin:
                    continue
                earlier = notes[w, _LAST_WEDGE] if notes[w, _WEDGED] > begin else u32(0)
                count += 1
                wedges[count, 0], wedges[count, 1], wedges[count, 2], wedges[count, 3] = v, uv, vw, earlier
                notes[w, _WEDGED], notes[w, _LAST_WEDGE] = at_v + 1, count
                while earlier:
                    x, ux, xw = wedges[earlier, 0], wedges[earlier, 1], wedges[earlier, 2]
                    earlier = wedges[earlier, 3]
                    if induced and notes[x, _BESIDE_V] == at_v + 1:
                        continue
                    units = (u32(u), v, w, x) if unit_size == 1 else (uv, vw, xw, ux)
                    for slot in range(4):
                        rows[filled + slot] = units[slot]
                    filled += 4
                    if filled >= FULL:
                        filled = flush(sink, rows, filled)
    flush(sink, rows, filled)
