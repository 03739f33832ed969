"""The named motifs. Node names double as role names."""

from typing import NamedTuple


class Entry(NamedTuple):
    family: str
    pattern: str


def _signed_cycle(signs: str, a: str, b: str, c: str) -> Entry:
    return Entry("signed", f"({a})-[:{signs[0]}]->({b})-[:{signs[1]}]->({c})-[:{signs[2]}]->({a})")


def _signed_acyclic(signs: str) -> Entry:
    """The signs are those of source->middle, source->sink and middle->sink."""
    return Entry(
        "signed", f"(source)-[:{signs[0]}]->(middle)-[:{signs[2]}]->(sink), (source)-[:{signs[1]}]->(sink)"
    )


def _gendered(letters: str) -> Entry:
    names = [
        letter + (str(letters[: i + 1].count(letter)) if letters.count(letter) > 1 else "")
        for i, letter in enumerate(letters)
    ]
    ring = "--".join(f"({name}:{name[0]})" for name in names) + f"--({names[0]})"
    chords = [f"({names[i]})--({names[i + 2]})" for i in range(2) if len(names) == 4]
    return Entry("labelled", ", ".join([ring, *chords]))


def _ordered(second: str, third: str) -> Entry:
    arcs = enumerate(("ab", second, third), 1)
    return Entry("ordered", ", ".join(f"({arc[0]})-[{order}]->({arc[1]})" for order, arc in arcs))


CATALOGUE: dict[str, Entry] = {
    "cycle": Entry("directed", "(node1)->(node2)->(node3)->(node1)"),
    "acyclic": Entry("directed", "(source)->(middle)->(sink), (source)->(sink)"),
    "out+": Entry("directed", "(source)->(sink1)<->(sink2)<-(source)"),
    "in+": Entry("directed", "(sink)<-(source1)<->(source2)->(sink)"),
    "cycle+": Entry("directed", "(start)->(middle)->(end)<->(start)"),
    "cycle++": Entry("directed", "(start)<->(middle)<->(end), (start)->(end)"),
    "reciprocal": Entry("directed", "(node1)<->(node2)<->(node3)<->(node1)"),
    "cycle+++": _signed_cycle("+++", "node1", "node2", "node3"),
    "cycle++-": _signed_cycle("++-", "start", "middle", "end"),
    "cycle+--": _signed_cycle("+--", "start", "middle", "end"),
    "cycle---": _signed_cycle("---", "node1", "node2", "node3"),
    "acyclic+++": _signed_acyclic("+++"),
    "acyclic++-a": _signed_acyclic("-++"),
    "acyclic++-b": _signed_acyclic("+-+"),
    "acyclic++-c": _signed_acyclic("++-"),
    "acyclic+--a": _signed_acyclic("+--"),
    "acyclic+--b": _signed_acyclic("-+-"),
    "acyclic+--c": _signed_acyclic("--+"),
    "acyclic---": _signed_acyclic("---"),
    "bi-fan": Entry("four-node", "(source1)->(sink1)<-(source2)->(sink2)<-(source1)"),
    "bi-parallel": Entry("four-node", "(source)->(middle1)->(sink)<-(middle2)<-(source)"),
    "edge": Entry("undirected", "(node1)--(node2)"),
    "triangle": Entry("undirected", "(node1)--(node2)--(node3)--(node1)"),
    "4-clique": Entry(
        "undirected", "(node1)--(node2)--(node3)--(node4)--(node1), (node1)--(node3), (node2)--(node4)"
    ),
    "butterfly": Entry("undirected", "(node1)--(node2)--(node3)--(node4)--(node1)"),
    **{letters: _gendered(letters) for letters in ("FMM", "FFM", "FMMM", "FFMM", "FFFM")},
    # The triangles of Paranjape, Benson and Leskovec's grid.
    "M13": _ordered("cb", "ac"),
    "M14": _ordered("cb", "ca"),
    "M23": _ordered("bc", "ac"),
    "M24": _ordered("bc", "ca"),
    "M35": _ordered("ca", "bc"),
    "M36": _ordered("ca", "cb"),
    "M45": _ordered("ac", "bc"),
    "M46": _ordered("ac", "cb"),
}

ALIASES = {
    "ffl": "acyclic",
    "feed-forward": "acyclic",
    # The codes of the triad census.
    "030C": "cycle",
    "030T": "acyclic",
    "120D": "out+",
    "120U": "in+",
    "120C": "cycle+",
    "210": "cycle++",
    "300": "reciprocal",
}


def _with_minuses(shape: str, parity: int) -> list[str]:
    signed = (name for name, entry in CATALOGUE.items() if entry.family == "signed")
    return [name for name in signed if name.startswith(shape) and name.count("-") % 2 == parity]


def _signed_triangles(*signs: str) -> list[str]:
    return ["(node1)-[:{}]-(node2)-[:{}]-(node3)-[:{}]-(node1)".format(*each) for each in signs]


FAMILIES = {
    "coherent-ffl": _with_minuses("acyclic", 0),
    "incoherent-ffl": _with_minuses("acyclic", 1),
    "balanced": _with_minuses("", 0),
    "unbalanced": _with_minuses("", 1),
}
UNDIRECTED_FAMILIES = {
    "balanced": _signed_triangles("+++", "+--"),
    "unbalanced": _signed_triangles("++-", "---"),
}
