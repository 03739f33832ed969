"""A motif as the engine sees it: look-up tables over node classes and pair codes."""

from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from quarkdec.engine.intrinsics import count_bits
from quarkdec.engine.jit import Array, inline

Positions = tuple[int, ...]
REFUSED = -1


class Template(NamedTuple):
    """Which nodes and pairs may stand at each position of a motif."""

    fits: Array  # [position, node class]
    takes: Array  # [position, position, code]: the pair's arcs that join the instance, as bits, or REFUSED
    automorphisms: list[Positions]
    rivals: list[Positions]  # other permutations that can fit the same instance, as partial labels allow
    induced: bool

    @property
    def size(self) -> int:
        return len(self.fits)

    @property
    def joined(self) -> Array:
        """Which positions must be joined: those that refuse the code of no arcs."""
        return self.takes[:, :, 0] == REFUSED


class Slots(NamedTuple):
    """The units of a motif. An id is `width` times that of a node, edge or triangle, plus a variant."""

    parts: list[Positions]  # each unit's positions
    variants: list[int]  # each unit's orbit, or its position
    width: int
    arcs: bool = False  # parts are (tail, head), and the variant is 1 for an arc against its edge

    @property
    def unit_size(self) -> int:
        return len(self.parts[0])

    def cover(self, size: int) -> bool:
        """Whether every node of the motif is in a unit, as it need not be in a triangle."""
        return len(set().union(*self.parts)) == size

    @classmethod
    def plain(cls, size: int, unit_size: int) -> "Slots":
        """All nodes, edges or triangles among so many positions."""
        parts = list(combinations(range(size), unit_size))
        return cls(parts, [0] * len(parts), 1)


class Masks(NamedTuple):
    """Tests a clique against every way of laying templates on it at once, with a bit for each way.

    The clique's corners ascend, and its sides are the pairs of corners in the order of `combinations`.
    """

    corner: Array  # [corner, node class]
    side: Array  # [side, code]
    variant: Array  # [bit, slot]
    width: int
    unit_size: int
    once: bool  # all ways that fit are one instance


MOST_WAYS = 64


def ways(template: Template) -> list[Positions]:
    """The positions that a clique's corners can take, less those that differ by a symmetry."""
    return [
        way
        for way in permutations(range(template.size))
        if all(way <= tuple(image[p] for p in way) for image in template.automorphisms)
    ]


def clique_masks(templates: list[Template], slots: Slots) -> Masks:
    """Each template has variants of its own, so the instances of two never share a unit."""
    size = templates[0].size
    tails, heads = np.transpose(list(combinations(range(size), 2)))
    corners, sides, variants = [], [], []
    for number, template in enumerate(templates):
        for way in ways(template):
            at = np.array(way)
            corners.append(template.fits[at])
            sides.append(template.takes[at[tails], at[heads]] != REFUSED)
            variants.append([number * slots.width + variant for variant in _variants(way, slots)])
    bits = np.left_shift(1, np.arange(len(corners), dtype=np.int64))[:, None, None]
    once = bool(templates[0].rivals)
    return Masks(
        (bits * corners).sum(axis=0),
        (bits * sides).sum(axis=0),
        np.array(variants, np.uint32),
        slots.width * len(templates),
        slots.unit_size,
        once,
    )


def _variants(way: Positions, slots: Slots) -> list[int]:
    parts = list(combinations(way, slots.unit_size))
    if slots.arcs:
        return [int(part not in slots.parts) for part in parts]
    return [slots.variants[slots.parts.index(tuple(sorted(part)))] for part in parts]


@inline
def remaining(masks: Masks, fitting: int) -> int:
    """The ways that are still to be listed after the lowest."""
    return 0 if masks.once else fitting & (fitting - 1)


@inline
def instances_in(masks: Masks, fitting: int) -> int:
    return count_bits(fitting) if not masks.once else int(fitting != 0)
