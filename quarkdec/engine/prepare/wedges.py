"""Finds out whether a motif's instances come in blocks, and which wedges make them.

A wedge is a path u-v-w. If the motif is a 4-cycle whose two middles can trade places, any two wedges of one
kind from u to w are an instance. A chord would spoil an induced one, but there is none without a triangle.
"""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.prepare.candidates import link_between, list_candidates
from quarkdec.engine.prepare.neighbours import Neighbours
from quarkdec.engine.prepare.prepared import Prepared
from quarkdec.engine.prepare.triangle_ids import has_triangle
from quarkdec.engine.problem import Template
from quarkdec.engine.runtime.compiler import Array
from quarkdec.engine.runtime.resources import Run


class Wedges(NamedTuple):
    candidates: Neighbours
    lists: Array  # [kind, leg]: the row of `candidates.start` that leads from u to v, and from v to w
    variants: Array  # [kind, leg]
    positions: Array  # [kind, node]: those of u, v and w
    width: int
    ranked: bool  # u is the highest node of each instance, which keeps the wedges through hubs few


def plan_wedges(prepared: Prepared, run: Run) -> Wedges | None:
    """None unless the instances come in blocks. Their units are edges, plain ones if the layout's are not."""
    template, layout = prepared.templates[0], prepared.layout.of(0)
    alike = not (prepared.timing or prepared.weighing)  # which any two wedges of a block must be
    if not alike or len(prepared.templates) > 1 or template.ambiguous or not (paths := _paths(template)):
        return None
    if not run.routes.blocks or (template.induced and has_triangle(prepared.graph, run.threads)):
        return None
    ranked = len(paths) == template.size
    # One kind for each orbit, if u may be anywhere.
    firsts = [u for u in paths if u == min(image[u] for image in template.automorphisms)]
    firsts = firsts[: None if ranked else 1]
    legs = [leg for u in firsts for leg in ((u, paths[u][0]), paths[u])]
    assert prepared.neighbours is not None
    links = [link_between(template, prepared.domains[0], *leg) for leg in legs]
    candidates, rows = list_candidates(links, prepared.graph, prepared.neighbours, run)
    by_edge = layout.unit_size == 2
    variants = [layout.variants[layout.parts.index(tuple(sorted(leg)))] if by_edge else 0 for leg in legs]
    lists, by_kind = (np.array(column, np.int64).reshape(-1, 2) for column in (rows, variants))
    positions = np.array([(u, *paths[u]) for u in firsts], np.int64)
    return Wedges(candidates, lists, by_kind, positions, layout.width if by_edge else 1, ranked)


def _paths(template: Template) -> dict[int, tuple[int, int]]:
    """For each position whose two neighbours can trade places, one of them and the opposite position."""
    if template.size != 4 or (template.joined.sum(axis=1) != 2).any():
        return {}
    paths = {}
    for u in range(4):
        v, x = np.flatnonzero(template.joined[u]).tolist()
        if tuple({v: x, x: v}.get(p, p) for p in range(4)) in template.automorphisms:
            paths[u] = v, ({0, 1, 2, 3} - {u, v, x}).pop()
    return paths
