"""Patterns as in Cypher and GraphFrames: `(a:F|M)-[:cites WHERE year > 2000]->(b)<->(c), (a)--(c)`."""

import re

from quarkdec.errors import QuarkdecError
from quarkdec.motifs.conditions import Condition, Term, read_condition
from quarkdec.motifs.motif import Link, Motif, Need
from quarkdec.motifs.scanner import Scanner

MAX_NODES = 5
TWICE = (
    "this edge is written twice, but a motif holds each arc once, since k counts partners and not repeated "
    "events; to ask for busy arcs, give --having 'count(*) >= 2'"
)
_NAME = re.compile(r"(?!(?i:where)\s+[^\s:)\]])\w+")  # a name, unless it starts a condition
_LABEL = re.compile(r"""`([^`]+)`|"([^"]+)"|'([^']+)'|([\w.+-]+)""")


def parse(text: str, name: str | None = None, timeless: bool = False) -> Motif:
    """The motif that a pattern describes.

    `timeless` reads it as for a saved result without times: a number only names an edge, and any may repeat.
    """
    return _Parser(text, timeless).motif(name or " ".join(text.strip().splitlines()))


class _Parser(Scanner):
    def __init__(self, text: str, timeless: bool) -> None:
        super().__init__(text, "the pattern")
        self.timeless = timeless
        self.again: list[tuple[Link, int]] = []  # each link that was written before, with its place
        self.needs: dict[str, Need | None] = {}  # by node name, in order of appearance
        self.links: dict[tuple[int, int], Link] = {}

    def motif(self, name: str) -> Motif:
        self.path()
        while self.take(",") or self.take(";"):
            self.path()
        if self.at < len(self.text):
            self.fail("expected an edge such as ->, <-> or --, or a comma")
        self.check_connected()
        self.check_repeats()
        orders = sorted({0, *(link.order for link in self.links.values())})
        links = tuple(link._replace(order=orders.index(link.order)) for link in self.links.values())
        return Motif(name, tuple(self.needs), tuple(self.needs.values()), links, bool(self.again))

    def path(self) -> None:
        left = self.node()
        while self.text.startswith(("<", "-"), self.skip()):
            place = self.at
            backward, need, order, forward = self.edge()
            right = self.node()
            if left == right:
                self.fail("an edge must join two different nodes", place)
            if forward:
                self.add(Link(left, right, True, need, order), place)
            if backward:
                self.add(Link(right, left, True, need, order), place)
            if not forward and not backward:
                self.add(Link(min(left, right), max(left, right), False, need, order), place)
            left = right

    def node(self) -> int:
        self.expect("(", "a node such as (a)")
        place = self.skip()
        name = self.word(_NAME) or self.unused_name()
        need, known = self.need(name), self.needs.get(name)
        self.expect(")", "a closing )")
        if known and need and known.labels and need.labels and known.labels != need.labels:
            self.fail(f"the node {name} already has the label {known}, and can have only one", place)
        self.needs[name] = _both(known, need) if known and need else known or need
        if len(self.needs) > MAX_NODES:
            self.fail(f"it is too large: a motif has at most {MAX_NODES} nodes", place)
        return list(self.needs).index(name)

    def edge(self) -> tuple[bool, Need | None, int, bool]:
        backward = self.take("<")
        self.expect("-", "- after <")
        need, order = None, 0
        if self.take("["):
            name = self.word(_NAME)
            if name and re.fullmatch("[0-9]{1,30}", name) and not self.timeless:
                order = int(name) + 1
            need = self.need(name)
            self.expect("]", "a closing ]")
            self.expect("-", "- or -> after ]")
            complete = True
        else:
            complete = self.take("-")
        forward = self.take(">")
        if not (complete or forward or backward):
            self.fail("expected -> for an arc or -- for an undirected edge")
        return backward, need, order, forward

    def need(self, owner: str | None) -> Need | None:
        labels: set[str] = set()
        while self.take("|" if labels else ":"):
            if labels:
                self.take(":")  # older Cypher repeats it
            labels.add(
                self.word(_LABEL) or self.fail("expected a label; put one with other characters in quotes")
            )
        condition = read_condition(self, owner) if self.keyword("where") else None
        return Need(tuple(sorted(labels)), condition) if labels or condition else None

    def add(self, link: Link, place: int) -> None:
        same = self.links.setdefault((link.tail, link.head), link)
        opposite = self.links.get((link.head, link.tail))
        if same[:4] != link[:4] or (opposite and opposite.directed != link.directed):
            self.fail("these two nodes are already joined in another way; write each edge once", place)
        if same is not link:
            self.again.append((link, place))

    def check_repeats(self) -> None:
        """Paths may overlap, unless the edge reads as a second event, which no motif can ask for."""
        ordered = any(link.order for link in (*self.links.values(), *(link for link, _ in self.again)))
        for link, place in [] if self.timeless else self.again:
            one_way = sum(at == place for _, at in self.again) == 1
            if ordered or len(self.needs) == 2 or (one_way and (link.head, link.tail) in self.links):
                self.fail(TWICE, place)

    def check_connected(self) -> None:
        if not self.links:
            self.fail("expected an edge, as in (a)->(b)")
        reached = {0}
        for _ in self.needs:
            reached |= {end for ends in self.links if reached.intersection(ends) for end in ends}
        if apart := [name for position, name in enumerate(self.needs) if position not in reached]:
            raise QuarkdecError(
                f"The pattern is disconnected: no path leads from {next(iter(self.needs))} to "
                f"{', '.join(apart)}. Join the parts, or decompose by each part alone."
            )

    def unused_name(self) -> str:
        name = f"_{len(self.needs) + 1}"
        while name in self.text:
            name = "_" + name
        return name


def _both(one: Need, other: Need) -> Need:
    """What two mentions of a node ask of it."""
    first, second = one.condition, other.condition
    if first and second and first != second:
        first = Condition(
            Term("and", operands=(first.term, second.term)), f"({first.text}) AND ({second.text})"
        )
    return Need(one.labels or other.labels, first or second)
