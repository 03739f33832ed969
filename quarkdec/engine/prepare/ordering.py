"""Renumbers nodes from low degree to high and stores each useful pair at its lower end.

No node then has more than sqrt(2m) higher neighbours, which bounds the work of listing cliques.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.pairs import FLIPPED, Pairs, code_of, upcoming
from quarkdec.engine.prepare.locality import by_locality
from quarkdec.engine.prepare.pruning import BEYOND_CACHE, Links, links_of, pair_pieces
from quarkdec.engine.runtime.arrays import NONE, counters, group, owners
from quarkdec.engine.runtime.compiler import Array, kernel, u32, u64
from quarkdec.engine.runtime.intrinsics import prefetch
from quarkdec.engine.runtime.resources import Run
from quarkdec.engine.runtime.threads import Piece

_DOWNWARD = 1 << 31  # marks a pair that is stored at its higher original node


class Oriented(NamedTuple):
    """The edges of node u are start[u] to start[u + 1]; each leads to a higher node."""

    start: Array
    head: Array
    code: Array  # as seen from the lower node
    classes: Array


class Renumbering(NamedTuple):
    original: Array  # by new node id
    rank: Array  # by original node id; nodes without a useful pair share one
    edge: Array  # by pair; NONE for one that was dropped


class Pruned(NamedTuple):
    """What is worth keeping of a graph."""

    links: Links  # a pair is kept if it can stand for one of these
    domain: Array  # by node
    degree: Array  # by node: no fewer than its kept pairs


def orient(
    pairs: Pairs, edge: Array, classes: Array, pruned: Pruned, run: Run
) -> tuple[Oriented, Renumbering]:
    """`edge` comes with each pair's lower node, and is reused for the result."""
    nodes, threads = len(classes), run.threads
    # Nodes without a useful pair are left out, but for one that stands for them all.
    lowest, keys = int(pruned.degree.argmin()) if nodes else 0, pruned.degree - 1
    keys[lowest : lowest + 1] = 0
    original = group(keys, int(keys.max(initial=0)) + 1)[1]
    if len(original) >= run.routes.locality_from:
        original = by_locality(original, pruned.degree, pairs)
    renumbering = Renumbering(original, np.empty(nodes, np.uint32), edge)
    classes_by_rank = np.empty(len(original), np.uint8)
    _invert(original, lowest, classes, renumbering.rank, classes_by_rank)

    pieces = pair_pieces(pairs, threads)
    cursors = counters((len(pieces), nodes), np.uint32)
    threads.with_rows(_choose_tails, pieces, cursors, pairs, pruned, renumbering)
    start = np.empty(len(original) + 1, np.uint32)
    _lay_out(original, cursors, start)
    graph = Oriented(start, np.empty(start[-1], np.uint32), np.empty(start[-1], np.uint8), classes_by_rank)
    threads.with_rows(_place, pieces, cursors, pairs, renumbering, graph)
    return graph, renumbering


def engine_arcs(pairs: Pairs, renumbering: Renumbering) -> Array:
    """For each pair, twice its edge, plus 1 if its lower node became the higher; -2 if it was dropped."""
    turned = renumbering.rank[owners(pairs.start)] > renumbering.rank[pairs.high]
    return np.where(renumbering.edge == NONE, -2, 2 * renumbering.edge.astype(np.int64) + turned)


@kernel
def _invert(original: Array, stand_in: int, classes: Array, rank: Array, classes_by_rank: Array) -> None:
    """Fills `rank` as the inverse of `original`. A node that is left out gets the rank of `stand_in`."""
    for new, old in enumerate(original):
        if old == stand_in:
            rank[:] = new
    for new, old in enumerate(original):
        rank[old], classes_by_rank[new] = new, classes[old]


@kernel
def _choose_tails(
    piece: Piece, counts: Array, pairs: Pairs, pruned: Pruned, renumbering: Renumbering
) -> None:
    """Counts each node's edges, and adds _DOWNWARD to `edge` or makes it NONE, without a branch."""
    links, domain, rank, edge = pruned.links, pruned.domain, renumbering.rank, renumbering.edge
    for pair in range(u32(piece.first), u32(piece.last)):
        if len(rank) >= BEYOND_CACHE:
            prefetch(domain, upcoming(pairs, pair))
            prefetch(rank, upcoming(pairs, pair))
            prefetch(counts, upcoming(pairs, pair))
        low, high = edge[pair], pairs.high[pair]
        useful = links_of(links, code_of(pairs, pair), domain[low], domain[high]) != 0
        downward = rank[high] < rank[low]
        edge[pair] = low | _DOWNWARD * downward | NONE * (not useful)
        counts[u32(low + (high - low) * downward)] += useful


@kernel
def _lay_out(original: Array, cursors: Array, start: Array) -> None:
    """Turns each piece's counts into the places where it writes, so the layout is the same for any pieces."""
    total = 0
    for new, old in enumerate(original):
        start[new] = total
        for piece in range(len(cursors)):
            total, cursors[piece, old] = total + cursors[piece, old], total
    start[-1] = total


@kernel
def _place(piece: Piece, cursor: Array, pairs: Pairs, renumbering: Renumbering, graph: Oriented) -> None:
    """Writes each kept pair of the piece into `graph`, at its tail's `cursor`, and notes the edge's id."""
    rank, edge = renumbering.rank, renumbering.edge
    for pair in range(u32(piece.first), u32(piece.last)):
        if edge[pair] == NONE:
            continue
        if len(rank) >= BEYOND_CACHE:
            prefetch(rank, upcoming(pairs, pair))
            prefetch(cursor, upcoming(pairs, pair))
            soon = cursor[pairs.high[u64(min(pair + 12, len(edge) - 1))]]
            prefetch(graph.head, soon)
            prefetch(graph.code, soon)
        low, high, downward = u32(edge[pair] & ~_DOWNWARD), pairs.high[pair], edge[pair] >= _DOWNWARD
        tail, code = u32(low + (high - low) * downward), code_of(pairs, pair)
        place = edge[pair] = cursor[tail]
        cursor[tail] = place + 1
        graph.head[place] = max(rank[low], rank[high])
        graph.code[place] = FLIPPED[code] if downward else code
