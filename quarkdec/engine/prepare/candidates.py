"""For a link of the motif, each node's neighbours that can stand at the link's other end."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.pairs import FLIPPED
from quarkdec.engine.prepare.neighbours import Neighbours
from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.problem import REFUSED, Template
from quarkdec.engine.runtime.compiler import Array, kernel, u64
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece


class Link(NamedTuple):
    """What fits two joined positions."""

    codes: Array
    near: Array  # by node
    far: Array


def link_between(template: Template, domain: Array, near: int, far: int) -> Link:
    ends = ((domain >> position & 1).view(bool) for position in (int(near), int(far)))
    return Link(template.takes[near, far] != REFUSED, *ends)


def every_pair(nodes: int) -> Link:
    return Link(np.ones(len(FLIPPED), bool), np.ones(nodes, bool), np.ones(nodes, bool))


def list_candidates(
    links: list[Link], graph: Oriented, around: Neighbours, run: Run
) -> tuple[Neighbours, list[int]]:
    """Lists whose `start` is by [row, node], and each link's row. Links that are alike share one."""
    known: dict[bytes, int] = {}
    rows = [known.setdefault(np.packbits(np.concatenate(link)).tobytes(), len(known)) for link in links]
    start = np.zeros((len(known), len(around.start)), np.int64)

    def sweep(node: Array, edge: Array) -> None:
        for row in range(len(known)):
            link, into = links[rows.index(row)], Neighbours(start[row], node, edge)
            run.threads.split(_select, around.start, graph, around, link, into)

    sweep(around.node[:0], around.edge[:0])
    total = int(np.cumsum(start, out=start.ravel())[-1])
    if len(known) == 1 and total == len(around.edge):
        return around._replace(start=start), rows
    run.budget.hold(start.nbytes + 8 * total, "to match the pattern")
    node, edge = np.empty((2, total), np.uint32)
    if total:
        sweep(node, edge)
    return Neighbours(start, node, edge), rows


@kernel
def _select(piece: Piece, graph: Oriented, around: Neighbours, link: Link, into: Neighbours) -> None:
    """Writes the lists if there is room for them, and else their lengths."""
    for near in range(piece.first, piece.last):
        place = into.start[near] if len(into.node) else 0
        for at in range(around.start[near], around.start[near + 1] if link.near[near] else 0):
            far, code = around.node[at], graph.code[around.edge[at]]
            fits = link.far[far] & link.codes[code if near < far else FLIPPED[code]]
            if fits and len(into.node):
                into.node[u64(place)], into.edge[u64(place)] = far, around.edge[at]
            place += fits
        if not len(into.node):
            into.start[near + 1] = place
