"""Patterns written as in Cypher and GraphFrames: `(a:F)-[:cites]->(b)<->(c), (a)--(c)`."""

import re
from typing import NoReturn

from quarkdec.errors import QuarkdecError
from quarkdec.motifs.motif import Link, Motif

MAX_NODES = 5
_NAME = re.compile(r"\w+")
_LABEL = re.compile(r"""`([^`]+)`|"([^"]+)"|'([^']+)'|([\w.+-]+)""")
_SPACE = re.compile(r"\s*")


def parse(text: str, name: str | None = None) -> Motif:
    """The motif that a pattern describes."""
    return _Parser(text).motif(name or " ".join(text.strip().splitlines()))


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.at = 0
        self.labels: dict[str, str | None] = {}  # by node name, in order of appearance
        self.links: dict[tuple[int, int], Link] = {}

    def motif(self, name: str) -> Motif:
        self.path()
        while self.take(",") or self.take(";"):
            self.path()
        if self.at < len(self.text):
            self.fail("expected an edge such as ->, <-> or --, or a comma")
        self.check_connected()
        return Motif(name, tuple(self.labels), tuple(self.labels.values()), tuple(self.links.values()))

    def path(self) -> None:
        left = self.node()
        while self.text.startswith(("<", "-"), self.skip()):
            place = self.at
            backward, label, forward = self.edge()
            right = self.node()
            if left == right:
                self.fail("an edge must join two different nodes", place)
            if forward:
                self.add(Link(left, right, True, label), place)
            if backward:
                self.add(Link(right, left, True, label), place)
            if not forward and not backward:
                self.add(Link(min(left, right), max(left, right), False, label), place)
            left = right

    def node(self) -> int:
        self.expect("(", "a node such as (a)")
        place = self.skip()
        name = self.word(_NAME) or self.unused_name()
        label = self.label()
        self.expect(")", "a closing )")
        known = self.labels.get(name)
        if known and label and known != label:
            self.fail(f"the node {name} already has the label {known}, and can have only one", place)
        self.labels[name] = known or label
        if len(self.labels) > MAX_NODES:
            self.fail(f"it is too large: a motif has at most {MAX_NODES} nodes", place)
        return list(self.labels).index(name)

    def edge(self) -> tuple[bool, str | None, bool]:
        backward = self.take("<")
        self.expect("-", "- after <")
        label = None
        if self.take("["):
            self.word(_NAME)  # Cypher lets an edge have a name, which means nothing here
            label = self.label()
            self.expect("]", "a closing ]")
            self.expect("-", "- or -> after ]")
            complete = True
        else:
            complete = self.take("-")
        forward = self.take(">")
        if not (complete or forward or backward):
            self.fail("expected -> for an arc or -- for an undirected edge")
        return backward, label, forward

    def label(self) -> str | None:
        if not self.take(":"):
            return None
        return self.word(_LABEL) or self.fail("expected a label; put one with other characters in quotes")

    def add(self, link: Link, place: int) -> None:
        same = self.links.setdefault((link.tail, link.head), link)
        opposite = self.links.get((link.head, link.tail))
        if same != link or (opposite and opposite.directed != link.directed):
            self.fail("these two nodes are already joined in another way; write each edge once", place)

    def check_connected(self) -> None:
        if not self.links:
            self.fail("expected an edge, as in (a)->(b)")
        reached = {0}
        for _ in self.labels:
            reached |= {end for ends in self.links if reached.intersection(ends) for end in ends}
        if apart := [name for position, name in enumerate(self.labels) if position not in reached]:
            raise QuarkdecError(
                f"The pattern is disconnected: no path leads from {next(iter(self.labels))} to "
                f"{', '.join(apart)}. Join the parts, or decompose by each part alone."
            )

    def unused_name(self) -> str:
        name = f"_{len(self.labels) + 1}"
        while name in self.text:
            name = "_" + name
        return name

    def skip(self) -> int:
        space = _SPACE.match(self.text, self.at)
        self.at = space.end() if space else self.at
        return self.at

    def take(self, symbol: str) -> bool:
        found = self.text.startswith(symbol, self.skip())
        self.at += found
        return found

    def expect(self, symbol: str, description: str) -> None:
        if not self.take(symbol):
            self.fail(f"expected {description}")

    def word(self, form: re.Pattern[str]) -> str | None:
        found = form.match(self.text, self.skip())
        if not found:
            return None
        self.at = found.end()
        return found[found.lastindex or 0]

    def fail(self, cause: str, place: int | None = None) -> NoReturn:
        place = self.at if place is None else place
        start = max(0, place - 60)
        shown = "".join(c if c.isprintable() else " " for c in self.text[start : place + 30])
        raise QuarkdecError(
            f"Cannot read the pattern at column {place + 1}: {cause}.\n  {shown}\n  {' ' * (place - start)}^"
        )
