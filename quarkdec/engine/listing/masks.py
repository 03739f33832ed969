"""Tests a triangle or 4-clique against every way of laying the motif on it, with a few ANDs."""

from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from quarkdec.engine.prepare.ordering import Oriented
from quarkdec.engine.problem import REFUSED, Positions, Template, UnitLayout
from quarkdec.engine.runtime.compiler import Array, inline
from quarkdec.engine.runtime.intrinsics import count_bits


class Masks(NamedTuple):
    """The ways that fit each corner and side of a clique, with a bit for each way.

    The clique's corners ascend, and its sides are the pairs of corners in the order of `combinations`.
    """

    corner: Array  # [corner, node class]
    side: Array  # [side, code]
    variant: Array  # [bit, slot]
    width: int
    unit_size: int
    once: bool  # all ways that fit are one instance
    plain: bool  # edges are the units, and pruning has left only triangles that are one instance each


def _ways(template: Template) -> list[Positions]:
    """The positions that a clique's corners can take, less those that differ by a symmetry."""
    return [
        way
        for way in permutations(range(template.size))
        if all(way <= tuple(image[p] for p in way) for image in template.automorphisms)
    ]


def is_plain(templates: list[Template], layout: UnitLayout) -> bool:
    """All sides of such a triangle are alike, so a pair that fits any fits all."""
    symmetric = len(templates) == 1 and templates[0].size == 3 and templates[0].ways == 1
    return symmetric and layout.unit_size == 2 and layout.width == 1


def clique_masks(templates: list[Template], layout: UnitLayout) -> Masks:
    size = templates[0].size
    tails, heads = np.transpose(list(combinations(range(size), 2)))
    corners, sides, variants = [], [], []
    for number, template in enumerate(templates):
        for way in _ways(template):
            at = np.array(way)
            corners.append(template.fits[at])
            sides.append(template.takes[at[tails], at[heads]] != REFUSED)
            variants.append(_variants(way, layout.of(number)))
    bits = np.left_shift(1, np.arange(len(corners), dtype=np.int64))[:, None, None]
    once = any(template.contested for template in templates)
    return Masks(
        (bits * corners).sum(axis=0),
        (bits * sides).sum(axis=0),
        np.array(variants, np.uint32),
        layout.width,
        layout.unit_size,
        once,
        is_plain(templates, layout),
    )


def _variants(way: Positions, layout: UnitLayout) -> list[int]:
    parts = list(combinations(way, layout.unit_size))
    if layout.arcs:
        return [int(part not in layout.parts) for part in parts]
    return [layout.variants[layout.parts.index(tuple(sorted(part)))] for part in parts]


@inline
def remaining(masks: Masks, fitting: int) -> int:
    """The ways that are still to be listed after the lowest."""
    return 0 if masks.once else fitting & (fitting - 1)


@inline
def instances_in(masks: Masks, fitting: int) -> int:
    return count_bits(fitting) if not masks.once else int(fitting != 0)


@inline
def ways_from(graph: Oriented, masks: Masks, u: int, v: int, uv: int) -> int:
    """The ways that fit a clique's two lowest nodes."""
    return (
        masks.corner[0, graph.classes[u]] & masks.corner[1, graph.classes[v]] & masks.side[0, graph.code[uv]]
    )
