"""A motif, its units and their orbits."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, permutations
from typing import NamedTuple

from quarkdec.errors import QuarkdecError
from quarkdec.motifs.conditions import Condition

UNIT_SIZES = {"node": 1, "edge": 2, "triangle": 3}

Positions = tuple[int, ...]


class Need(NamedTuple):
    """What a node or an edge must have: one of the labels, if there are any, and the condition."""

    labels: tuple[str, ...] = ()
    condition: Condition | None = None

    def __str__(self) -> str:
        return " ".join(filter(None, ["|".join(self.labels), self.condition.text if self.condition else ""]))


class Link(NamedTuple):
    """An arc or an undirected edge between two positions. A reciprocal edge is two arcs."""

    tail: int
    head: int
    directed: bool
    need: Need | None = None
    order: int = 0  # from 1, if its event must come after those of lower orders

    def moved(self, image: Positions) -> "Link":
        """The link that this one becomes when each position p goes to image[p]."""
        tail, head = image[self.tail], image[self.head]
        if not self.directed and tail > head:
            tail, head = head, tail
        return self._replace(tail=tail, head=head)


@dataclass(frozen=True)
class Motif:
    """A small connected graph. Its nodes are known by their positions in `nodes`."""

    name: str
    nodes: tuple[str, ...]
    needs: tuple[Need | None, ...]
    links: tuple[Link, ...]  # undirected ones run from the lower position to the higher
    doubled: bool = field(default=False, compare=False)  # whether the pattern had an edge twice

    @property
    def size(self) -> int:
        return len(self.nodes)

    @property
    def directed(self) -> bool:
        return any(link.directed for link in self.links)

    @property
    def ordered(self) -> bool:
        return any(link.order for link in self.links)

    @property
    def node_needs(self) -> list[Need]:
        return [need for need in self.needs if need is not None]

    @property
    def edge_needs(self) -> list[Need]:
        return [link.need for link in self.links if link.need is not None]

    @property
    def shape(self) -> tuple[tuple[str, ...], frozenset[Link]]:
        """The nodes' names and the links, without labels and conditions."""
        return self.nodes, frozenset(link._replace(need=None) for link in self.links)

    def between(self, a: int, b: int) -> list[Link]:
        return [link for link in self.links if {link.tail, link.head} == {a, b}]

    def is_clique(self, positions: Positions | range) -> bool:
        return all(self.between(a, b) for a, b in combinations(positions, 2))

    @cached_property
    def automorphisms(self) -> list[Positions]:
        """The permutations of positions that keep links, orders, labels and conditions."""
        return [image for image in permutations(range(self.size)) if self._becomes(self, image)]

    def equals(self, other: "Motif") -> bool:
        """Whether the two differ only in the names and the order of their nodes."""
        alike = Counter(self.edge_needs) == Counter(other.edge_needs) and len(self.links) == len(other.links)
        return alike and any(self._becomes(other, image) for image in permutations(range(self.size)))

    def _becomes(self, other: "Motif", image: Positions) -> bool:
        needs = tuple(other.needs[position] for position in image)
        return needs == self.needs and {link.moved(image) for link in self.links} == set(other.links)

    def units(self, unit: str) -> list[Positions]:
        """The positions of each unit that the motif holds."""
        if unit not in UNIT_SIZES:
            raise QuarkdecError(f"Unknown unit {unit!r}. Use node, edge or triangle.")
        held = [part for part in combinations(range(self.size), UNIT_SIZES[unit]) if self.is_clique(part)]
        if len(held) < 2:
            remedy = "node" if self.size == 2 else "node or edge"
            raise QuarkdecError(
                f"The motif {self.name} holds {'only one' if held else 'no'} {unit}, and peeling needs "
                f"at least two units in each instance. Use the unit {remedy}."
            )
        return held

    @cached_property
    def roles(self) -> tuple[str, ...]:
        """The name of each position's orbit: `sink` for sink1 and sink2, `a|b` for a and b."""
        orbits = [sorted({image[p] for image in self.automorphisms}) for p in range(self.size)]
        stems = [name.rstrip("0123456789") for name in self.nodes]

        def name(orbit: list[int]) -> str:
            stem = stems[orbit[0]]
            if stem and len(orbit) > 1 and orbit == [p for p, other in enumerate(stems) if other == stem]:
                return stem
            return "|".join(self.nodes[p] for p in orbit)

        return tuple(name(orbit) for orbit in orbits)

    def orbits(self, unit: str) -> tuple[list[str], list[int]]:
        """The names of a unit's orbits, and the orbit of each entry of `units`."""
        representatives = [
            min(tuple(sorted(image[p] for p in part)) for image in self.automorphisms)
            for part in self.units(unit)
        ]
        distinct = sorted(set(representatives))
        names = [self._spell(first, self.roles) for first in distinct]
        if len(set(names)) < len(names):  # two orbits join the same roles
            names = [self._spell(first, self.nodes) for first in distinct]
        return names, [distinct.index(first) for first in representatives]

    def _spell(self, part: Positions, names: tuple[str, ...]) -> str:
        if len(part) != 2:
            return ",".join(names[p] for p in part)
        link, *opposite = self.between(*part)
        if opposite:
            return f"{names[part[0]]}<->{names[part[1]]}"
        return f"{names[link.tail]}{'->' if link.directed else '--'}{names[link.head]}"
