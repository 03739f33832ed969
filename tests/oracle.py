"""The definitions, read as plainly as possible, for tiny graphs. Nothing here comes from quarkdec."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import combinations, permutations
from math import comb, nan

UNIT_SIZES = {"node": 1, "edge": 2, "triangle": 3}


def _clique(labels):
    nodes = [
        f"({name}:{label})" if label else f"({name})" for name, label in zip("abcd", labels, strict=False)
    ]
    return ", ".join(f"{a}--{b}" for a, b in combinations(nodes, 2))


DIRECTED = {
    "cycle": "(a)->(b)->(c)->(a)",
    "acyclic": "(a)->(b)->(c), (a)->(c)",
    "out+": "(a)->(b)<->(c)<-(a)",
    "in+": "(a)<-(b)<->(c)->(a)",
    "cycle+": "(a)->(b)->(c)<->(a)",
    "cycle++": "(a)<->(b)<->(c)<-(a)",
    "reciprocal": "(a)<->(b)<->(c)<->(a)",
}
SIGNED = {
    "cycle" + signs: "(a)-[:{}]->(b)-[:{}]->(c)-[:{}]->(a)".format(*signs)
    for signs in ["+++", "++-", "+--", "---"]
} | {
    "acyclic" + suffix: "(a)-[:{}]->(b), (a)-[:{}]->(c), (b)-[:{}]->(c)".format(*signs)
    for suffix, signs in {
        "+++": "+++",
        "++-a": "-++",
        "++-b": "+-+",
        "++-c": "++-",
        "+--a": "+--",
        "+--b": "-+-",
        "+--c": "--+",
        "---": "---",
    }.items()
}
UNDIRECTED = {
    "edge": _clique([None] * 2),
    "triangle": _clique([None] * 3),
    "4-clique": _clique([None] * 4),
    "butterfly": "(a)--(b)--(c)--(d)--(a)",
}
LABELLED = {name: _clique(name) for name in ["FMM", "FFM", "FMMM", "FFMM", "FFFM"]}
FOUR_NODE = {
    "bi-fan": "(a)->(b), (c)->(b), (a)->(d), (c)->(d)",
    "bi-parallel": "(a)->(b)->(c), (a)->(d)->(c)",
}
TRIAD_CODES = dict(
    zip(["030C", "030T", "120D", "120U", "120C", "210", "300"], DIRECTED.values(), strict=True)
)
ALIASES = TRIAD_CODES | dict.fromkeys(["ffl", "feed-forward"], DIRECTED["acyclic"])
NAMED = DIRECTED | SIGNED | UNDIRECTED | LABELLED | FOUR_NODE | ALIASES
FAMILIES = {
    "coherent-ffl": ["acyclic+++", "acyclic+--a", "acyclic+--b", "acyclic+--c"],
    "incoherent-ffl": ["acyclic++-a", "acyclic++-b", "acyclic++-c", "acyclic---"],
}
FAMILIES["balanced"] = ["cycle+++", "cycle+--", *FAMILIES["coherent-ffl"]]
FAMILIES["unbalanced"] = ["cycle++-", "cycle---", *FAMILIES["incoherent-ffl"]]


def meets(need, label, number):
    """A need is None, or labels parted by |, or a bound such as `WHERE n > 2`, or both."""
    labels, _, bound = (part.strip() for part in (need or "").partition("WHERE"))
    if labels and label not in labels.split("|"):
        return False
    if not bound:
        return True
    _, side, limit = bound.split()
    return number is not None and (number > int(limit) if side == ">" else number < int(limit))


class Graph:
    """Rows are (source, target, label). An undirected edge is kept as two arcs.

    `numbers` has the attribute n of some nodes and arcs.
    """

    def __init__(self, nodes, rows, directed=True, labels=None, numbers=None):
        self.numbers = numbers or {}
        self.nodes, self.rows, self.directed, self.labels = list(nodes), list(rows), directed, labels or {}
        self.arcs = {}
        for u, v, label in self.rows:
            if u != v:
                self.arcs[u, v] = label
                if not directed:
                    self.arcs[v, u] = label
        self.pairs = {frozenset(arc) for arc in self.arcs}

    def between(self, u, v):
        return {(u, v), (v, u)} & self.arcs.keys()

    def arc_meets(self, arc, need):
        return arc in self.arcs and meets(need, self.arcs[arc], self.numbers.get(arc))

    def __repr__(self):
        return f"Graph({self.nodes}, {self.rows}, {self.directed}, {self.labels}, {self.numbers})"


class Motif:
    """A name or a pattern. `arcs` and `lines` (which have no arrow) map two nodes to a need."""

    def __init__(self, text):
        self.text, self.labels, self.arcs, self.lines = text, {}, {}, {}
        for path in NAMED.get(text, text).split(","):
            stops = re.findall(r"\((\w+)[: ]?([^)]*)\)", path)
            for name, label in stops:
                self.labels[name] = label or self.labels.get(name)
            for (a, _), link, (b, _) in zip(stops, re.findall(r"\)(.+?)\(", path), stops[1:], strict=False):
                label = link.partition("[")[2].partition("]")[0].removeprefix(":") or None
                if link.endswith(">"):
                    self.arcs[a, b] = label
                if link.startswith("<"):
                    self.arcs[b, a] = label
                if not link.startswith("<") and not link.endswith(">"):
                    self.lines[a, b] = self.lines[b, a] = label
        self.nodes = list(self.labels)
        self.pairs = {frozenset(pair) for pair in self.arcs | self.lines}
        self.edge_labels = set((self.arcs | self.lines).values()) - {None}
        self.node_labels = set(self.labels.values()) - {None}
        images = (dict(zip(self.nodes, order, strict=True)) for order in permutations(self.nodes))
        self.automorphisms = [image for image in images if self._preserved_by(image)]

    def _preserved_by(self, image):
        return {image[a]: label for a, label in self.labels.items()} == self.labels and all(
            {(image[a], image[b]): label for (a, b), label in links.items()} == links
            for links in (self.arcs, self.lines)
        )

    def default_unit(self):
        if len(self.nodes) == 2:
            return "node"
        return "triangle" if len(self.nodes) == 4 and len(self.pairs) == 6 else "edge"

    def orbit(self, part):
        return frozenset(frozenset(image[a] for a in part) for image in self.automorphisms)


def units(graph, unit):
    """The nodes, joined pairs or triangles of a graph or a motif."""
    return [
        frozenset(nodes)
        for nodes in combinations(graph.nodes, UNIT_SIZES[unit])
        if all(frozenset(pair) in graph.pairs for pair in combinations(nodes, 2))
    ]


def arcs_taken(graph, motif, a, b, u, v, induced):
    """The arcs that serve when motif nodes a and b lie on u and v, or None when they do not fit."""
    present = graph.between(u, v)
    if (a, b) in motif.lines:
        return present if any(graph.arc_meets(arc, motif.lines[a, b]) for arc in present) else None
    wanted = {
        arc: motif.arcs[link] for link, arc in [((a, b), (u, v)), ((b, a), (v, u))] if link in motif.arcs
    }
    if not all(graph.arc_meets(arc, need) for arc, need in wanted.items()):
        return None
    return None if induced and present != set(wanted) else set(wanted)


def instances(graph, motif, induced=True):
    """Each instance, as the list of the ways it fits; a fit maps motif nodes to graph nodes."""
    return list(_instances_by_identity(graph, motif, induced).values())


def family_instances(graph, members, induced=True):
    """For each instance, every member that it fits, with the ways in which it does."""
    found = {}
    for member in members:
        for identity, fits in _instances_by_identity(graph, member, induced).items():
            found.setdefault(identity, []).append((member, fits))
    return list(found.values())


def _instances_by_identity(graph, motif, induced):
    fits = [({}, frozenset())]
    for b in motif.nodes:
        longer = []
        for fit, arcs in fits:
            for v in graph.nodes:
                if v not in fit.values() and meets(
                    motif.labels[b], graph.labels.get(v), graph.numbers.get(v)
                ):
                    taken = [arcs_taken(graph, motif, a, b, u, v, induced) for a, u in fit.items()]
                    if None not in taken:
                        longer.append((fit | {b: v}, arcs.union(*taken)))
        fits = longer
    found = {}
    for fit, arcs in fits:
        found.setdefault(frozenset(fit.values()) if induced else arcs, []).append(fit)
    return found


def has_ambiguous_roles(motif, found):
    """Whether an instance fits in more ways than the motif's symmetry accounts for."""
    return any(len(fits) > len(motif.automorphisms) for fits in found)


def hyperedges(motif, found, unit, roles):
    """For each instance, its (unit, orbit) pairs; the orbit is None without roles."""
    parts = [(part, motif.orbit(part) if roles else None) for part in units(motif, unit)]
    return [
        frozenset((frozenset(fits[0][a] for a in part), orbit) for part, orbit in parts) for fits in found
    ]


def core_numbers(edges):
    """For each member of a hyperedge, the largest k for which it survives deleting all of degree under k."""
    numbers, k = Counter(), 0
    while edges:
        degree = Counter(member for edge in edges for member in edge)
        if min(degree.values()) >= k:
            k = min(degree.values())
            for member in degree:
                numbers[member] = k
            k += 1
        edges = [edge for edge in edges if all(degree[member] >= k for member in edge)]
    return numbers


def components(edges):
    groups = []
    for edge in edges:
        touching = [group for group in groups if not group.isdisjoint(edge)]
        if len(touching) != 1 or not touching[0].issuperset(edge):
            groups = [group for group in groups if group not in touching] + [frozenset(edge).union(*touching)]
    return groups


@dataclass(frozen=True)
class Quark:
    k: int
    members: frozenset  # (unit, orbit) pairs

    @property
    def nodes(self):
        return {node for unit, _ in self.members for node in unit}


def quarks(edges):
    """Each quark, at its largest k, mapped to the smallest quark around it or to None."""
    numbers = core_numbers(edges)
    largest_k = {}
    for k in sorted(set(numbers.values())):
        strong = [edge for edge in edges if all(numbers[member] >= k for member in edge)]
        largest_k |= dict.fromkeys(components(strong), k)
    found = sorted((Quark(k, members) for members, k in largest_k.items()), key=lambda q: len(q.members))
    return {quark: next((q for q in found if quark.members < q.members), None) for quark in found}


def single_role_sets(edges):
    """The maximal connected sets of role-aware hyperedges, by index, that give no unit two orbits."""
    valid = []
    for size in range(len(edges), 0, -1):
        for chosen in map(frozenset, combinations(range(len(edges)), size)):
            members = frozenset().union(*(edges[i] for i in chosen))
            one_role = len(members) == len({unit for unit, _ in members})
            if one_role and not any(chosen < other for other in valid):
                valid += [chosen] * (len(components([edges[i] for i in chosen])) == 1)
    return valid


def scores(graph, found, nodes):
    nodes = set(nodes)
    spans = [set(fits[0].values()) for fits in found]
    motifs = sum(span <= nodes for span in spans)
    cut = sum(bool(span & nodes and span - nodes) for span in spans)
    inside = sum(len(span & nodes) for span in spans)
    outside = sum(len(span - nodes) for span in spans)
    return ratios(len(nodes), sum(pair <= nodes for pair in graph.pairs), motifs, cut, inside, outside)


def ratios(nodes, pairs, motifs, cut, inside, outside):
    def ratio(above, below):
        return above / below if below else nan

    return {
        "nodes": nodes,
        "motifs": motifs,
        "avg_motif_degree": ratio(motifs, nodes),
        "conductance": ratio(cut, min(inside, outside)),
        "inside_conductance": ratio(cut, inside),
        "density": ratio(pairs, comb(nodes, 2)),
    }


def arc_triangles(graph, kind):
    """The sets of three arcs that make a cycle or a flow triangle, whatever other arcs there are."""
    shapes = (
        frozenset([(u, v), (v, w), (w, u) if kind == "cycle" else (u, w)])
        for u, v, w in permutations(graph.nodes, 3)
    )
    return list({shape for shape in shapes if shape <= graph.arcs.keys()})


def majority(labels):
    """Rows without a label do not vote, and a tie gives none."""
    votes = Counter(label for label in labels if label is not None).most_common(2)
    return votes[0][0] if len(votes) == 1 or (votes and votes[0][1] > votes[1][1]) else None
