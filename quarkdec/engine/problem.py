"""What the engine is asked: a graph as arrays, and a motif as tables over node classes and pair codes."""

from collections.abc import Sequence
from itertools import combinations
from math import factorial
from typing import NamedTuple

from quarkdec.engine.pairs import Pairs
from quarkdec.engine.runtime.compiler import Array

Positions = tuple[int, ...]
REFUSED = -1
MOST_WAYS = 64  # of laying templates on a clique, that one word of bits can tell apart


class Template(NamedTuple):
    """Which nodes and pairs may stand at each position of a motif."""

    fits: Array  # [position, node class]
    takes: Array  # [position, position, code]: the pair's arcs that join the instance, as bits, or REFUSED
    automorphisms: list[Positions]
    rivals: list[Positions]  # other permutations that can fit the same instance, as partial labels allow
    induced: bool
    overlaps: tuple[tuple[int, Positions], ...] = ()  # earlier templates that can, each with its permutation

    @property
    def size(self) -> int:
        return len(self.fits)

    @property
    def ways(self) -> int:
        return factorial(self.size) // len(self.automorphisms)

    @property
    def contested(self) -> bool:
        return bool(self.rivals or self.overlaps)

    @property
    def joined(self) -> Array:
        """Which positions must be joined: those that refuse the code of no arcs."""
        return self.takes[:, :, 0] == REFUSED


class UnitLayout(NamedTuple):
    """The units in a row of instances, a slot for each.

    A unit's id is `width` times that of its base (a node, edge or triangle), plus a variant.
    """

    parts: list[Positions]  # each unit's positions
    variants: list[int]  # each unit's orbit, or its position
    width: int
    arcs: bool = False  # parts are (tail, head), and the variant is 1 for an arc against its edge
    members: tuple["UnitLayout", ...] = ()  # one for each template, where they differ

    def of(self, template: int) -> "UnitLayout":
        return self.members[template] if self.members else self

    @property
    def slots(self) -> int:
        return max(len(own.parts) for own in (self, *self.members))

    @property
    def padded(self) -> bool:
        """Whether some rows are filled up with a spare unit, whose id follows all others."""
        return any(len(own.parts) < self.slots for own in self.members)

    @property
    def unit_size(self) -> int:
        return len(self.parts[0])

    def covers(self, size: int) -> bool:
        """Whether every node of the motif is in a unit, as it need not be in a triangle."""
        return all(len(set().union(*own.parts)) == size for own in (self, *self.members))

    @classmethod
    def each(cls, parts: Sequence[list[Positions]], variants: Sequence[list[int]]) -> "UnitLayout":
        """The layout for these parts and variants of each template."""
        width = max(map(max, variants)) + 1
        members = tuple(cls(*own, width) for own in zip(parts, variants, strict=True))
        return members[0]._replace(members=members)

    @classmethod
    def plain(cls, size: int, unit_size: int) -> "UnitLayout":
        """All nodes, edges or triangles among so many positions."""
        parts = list(combinations(range(size), unit_size))
        return cls(parts, [0] * len(parts), 1)


class Problem(NamedTuple):
    """A graph and what to look for in it. The templates all have one size."""

    pairs: Pairs
    classes: Array  # by node
    templates: list[Template]
