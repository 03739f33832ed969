"""What the engine is asked: a graph as arrays, and a motif as tables over node classes and pair codes."""

from collections.abc import Callable, Sequence
from itertools import combinations
from math import factorial
from typing import NamedTuple

from quarkdec.engine.pairs import Pairs
from quarkdec.engine.runtime.compiler import Array

Positions = tuple[int, ...]
REFUSED = -1
MOST_MAPPINGS = 64  # of templates onto a clique, that one word of bits can tell apart
TAIL, HEAD, DIRECTED, STREAM, RANK = range(5)  # the columns of a timed link


class Template(NamedTuple):
    """Which nodes and pairs may stand at each position of a motif."""

    fits: Array  # [position, node class]
    takes: Array  # [position, position, code]: the pair's arcs that join the instance, as bits, or REFUSED
    automorphisms: list[Positions]
    alternatives: list[
        Positions
    ]  # other permutations that can fit the same instance, as partial labels allow
    induced: bool
    overlaps: tuple[tuple[int, Positions], ...] = ()  # earlier templates that can, each with its permutation
    searched: bool = True  # false for a timed motif's member that has the shape of an earlier one

    @property
    def size(self) -> int:
        return len(self.fits)

    @property
    def mappings(self) -> int:
        """How many mappings onto a set of nodes differ by more than a symmetry."""
        return factorial(self.size) // len(self.automorphisms)

    @property
    def ambiguous(self) -> bool:
        """Whether two such mappings, or an earlier template, can give the same instance."""
        return bool(self.alternatives or self.overlaps)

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
        return max(len(layout.parts) for layout in (self, *self.members))

    @property
    def padded(self) -> bool:
        """Whether some rows are padded with a dummy unit, whose id follows all others."""
        return any(len(layout.parts) < self.slots for layout in self.members)

    @property
    def unit_size(self) -> int:
        return len(self.parts[0])

    def covers(self, size: int) -> bool:
        """Whether every node of the motif is in a unit, as it need not be in a triangle."""
        return all(len(set().union(*layout.parts)) == size for layout in (self, *self.members))

    @classmethod
    def each(cls, parts: Sequence[list[Positions]], variants: Sequence[list[int]]) -> "UnitLayout":
        """The layout for these parts and variants of each template."""
        width = max(map(max, variants)) + 1
        members = tuple(cls(*columns, width) for columns in zip(parts, variants, strict=True))
        return members[0]._replace(members=members)

    @classmethod
    def plain(cls, size: int, unit_size: int) -> "UnitLayout":
        """All nodes, edges or triangles among so many positions."""
        parts = list(combinations(range(size), unit_size))
        return cls(parts, [0] * len(parts), 1)


class Events(NamedTuple):
    """The rows of a graph with times."""

    arc: Array  # twice its pair, plus 1 if it runs from the higher node; NONE for a self-loop
    time: Array  # from 0
    window: int
    streams: list[tuple[bool, Array | None]]  # what links take: whether direction matters, and which rows


class Mappings(NamedTuple):
    """The ways to lay the members of a timed motif on their shapes."""

    start: Array  # template t has the mappings start[t] to start[t + 1], in the order of their members
    member: Array
    image: Array  # [mapping, the member's position]: the template's position
    fits: Array  # [member, position, node class]
    links: Array  # [member, link, column]. RANK ascends, but 0, for any order, is last; a negative TAIL ends


class Timed(NamedTuple):
    """With this, the templates are only shapes, and an instance is a match on which a member occurs."""

    events: Events
    mappings: Mappings
    for_roles: Mappings  # with those that differ by a symmetry, since any may come first by precedence
    precedence: Callable[[], Array]  # a rank for each node, that no order of the input changes


class Weighted(NamedTuple):
    """Weights, as integers or as floating-point numbers."""

    of_pair: Array
    of_arc: Array
    arrows: list[bool]  # by template: whether it reads the arcs' weights, or else the pairs'
    geometric: bool  # whether an instance has their geometric mean, or else the least


class Problem(NamedTuple):
    """A graph and what to look for in it. The templates all have one size."""

    pairs: Pairs
    classes: Array  # by node
    templates: list[Template]
    timed: Timed | None = None
    weighted: Weighted | None = None
