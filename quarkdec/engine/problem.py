"""What the engine is asked: a graph as arrays, and a motif as tables over node classes and pair codes."""

from itertools import combinations
from typing import NamedTuple

from quarkdec.engine.pairs import Pairs
from quarkdec.engine.runtime.compiler import Array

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


class UnitLayout(NamedTuple):
    """The units in a row of instances, a slot for each.

    A unit's id is `width` times that of its base (a node, edge or triangle), plus a variant.
    """

    parts: list[Positions]  # each unit's positions
    variants: list[int]  # each unit's orbit, or its position
    width: int
    arcs: bool = False  # parts are (tail, head), and the variant is 1 for an arc against its edge

    @property
    def unit_size(self) -> int:
        return len(self.parts[0])

    def covers(self, size: int) -> bool:
        """Whether every node of the motif is in a unit, as it need not be in a triangle."""
        return len(set().union(*self.parts)) == size

    @classmethod
    def plain(cls, size: int, unit_size: int) -> "UnitLayout":
        """All nodes, edges or triangles among so many positions."""
        parts = list(combinations(range(size), unit_size))
        return cls(parts, [0] * len(parts), 1)


class Problem(NamedTuple):
    """A graph and what to look for in it. Only triangles can have several templates at once."""

    pairs: Pairs
    classes: Array  # by node
    templates: list[Template]
