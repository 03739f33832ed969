"""Motifs that are peeled as one. A single motif is a family of one."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from quarkdec.motifs.motif import Motif, Need


@dataclass(frozen=True)
class Family:
    """Its members all differ, and have the same number of nodes."""

    name: str
    members: tuple[Motif, ...]
    texts: tuple[str, ...]  # what the user gave, from which `resolve` makes it again

    @property
    def size(self) -> int:
        return self.members[0].size

    @property
    def directed(self) -> bool:
        return any(member.directed for member in self.members)

    @property
    def ordered(self) -> bool:
        return any(member.ordered for member in self.members)

    @property
    def cliques(self) -> bool:
        return all(member.is_clique(range(self.size)) for member in self.members)

    @property
    def node_needs(self) -> list[Need]:
        return list(dict.fromkeys(need for member in self.members for need in member.node_needs))

    @property
    def edge_needs(self) -> list[Need]:
        return list(dict.fromkeys(need for member in self.members for need in member.edge_needs))

    @property
    def default_unit(self) -> str:
        return "node" if self.size == 2 else "triangle" if self.size == 4 and self.cliques else "edge"

    @property
    def nodes(self) -> tuple[str, ...]:
        """A name for each position."""
        names = {member.nodes for member in self.members}
        return names.pop() if len(names) == 1 else tuple(f"node{at + 1}" for at in range(self.size))

    @cached_property
    def roles(self) -> tuple[list[str], list[list[int]]]:
        """The names of the nodes' roles, and the role at each position of each member.

        Members that differ only in labels, as the signed feed-forward loops do, share their roles.
        """
        shapes = list(dict.fromkeys(member.shape for member in self.members))
        by_member = [[(shapes.index(member.shape), role) for role in member.roles] for member in self.members]
        distinct = list(dict.fromkeys(role for roles in by_member for role in roles))
        uses = Counter(role for _, role in distinct)
        groups = [[member.name for member in self.members if member.shape == shape] for shape in shapes]
        titles = [group[0] if len(group) == 1 else re.split("[+-]", group[0])[0] for group in groups]
        if len(set(titles)) < len(titles) or any("(" in title for title in titles):
            titles = [f"motif {at + 1}" for at in range(len(shapes))]
        clear = [len(shapes) == 1 or (uses[role] == 1 and role != "node") for _, role in distinct]
        names = [
            f"{titles[at]}: " * (not alone) + role for (at, role), alone in zip(distinct, clear, strict=True)
        ]
        return names, [[distinct.index(role) for role in roles] for roles in by_member]

    @property
    def flow_order(self) -> list[int]:
        """The roles, from those that mostly send arcs to those that mostly receive them."""
        names, at = self.roles
        surplus: list[list[int]] = [[] for _ in names]
        for member, roles in zip(self.members, at, strict=True):
            for position, role in enumerate(roles):
                arcs = (link for link in member.links if link.directed)
                surplus[role].append(sum((arc.head == position) - (arc.tail == position) for arc in arcs))
        return sorted(range(len(names)), key=lambda role: fmean(surplus[role]))

    def orbits(self, unit: str) -> tuple[list[str], list[list[int]]]:
        """The names of a unit's orbits, and the orbit of each unit of each member. Members share none."""
        names: list[str] = []
        orbits = []
        for member in self.members:
            orbit_names, member_orbits = member.orbits(unit)
            orbits.append([len(names) + orbit for orbit in member_orbits])
            names += (
                orbit_names if len(self.members) == 1 else [f"{member.name}: {name}" for name in orbit_names]
            )
        return names, orbits
