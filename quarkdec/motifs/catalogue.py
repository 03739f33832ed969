"""The named motifs. Node names double as role names."""

from collections.abc import Sequence
from difflib import get_close_matches
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from quarkdec.errors import QuarkdecError
from quarkdec.motifs.motif import Link, Motif
from quarkdec.motifs.syntax import parse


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
    "edge": Entry("undirected", "(node1)--(node2)"),
    "triangle": Entry("undirected", "(node1)--(node2)--(node3)--(node1)"),
    "4-clique": Entry(
        "undirected", "(node1)--(node2)--(node3)--(node4)--(node1), (node1)--(node3), (node2)--(node4)"
    ),
    "butterfly": Entry("undirected", "(node1)--(node2)--(node3)--(node4)--(node1)"),
    **{letters: _gendered(letters) for letters in ("FMM", "FFM", "FMMM", "FFMM", "FFFM")},
}


def resolve(motif: str) -> Motif:
    """The motif with that name, or the one that the pattern describes."""
    if not isinstance(motif, str):
        raise QuarkdecError(f"The motif must be a name or a pattern in a string, not {motif!r}.")
    return _resolve(motif)


@lru_cache(maxsize=128)
def _resolve(text: str) -> Motif:
    if text in CATALOGUE:
        return parse(CATALOGUE[text].pattern, text)
    if any(symbol in text for symbol in "()<>"):
        return parse(text)
    by_lower_case = {name.lower(): name for name in CATALOGUE}
    nearest = [by_lower_case[name] for name in get_close_matches(text.lower(), by_lower_case, cutoff=0.4)]
    hint = f" The nearest names are {', '.join(nearest)}." if nearest else ""
    raise QuarkdecError(
        f"Unknown motif {text!r}.{hint} `quarkdec motifs` lists them all, "
        "or write a pattern such as (a)->(b)->(c)."
    )


def labelled_triangle(labels: Sequence[str]) -> Motif:
    """The undirected triangle whose nodes carry these labels, named so that `resolve` finds it again."""
    name = "".join(labels)
    if name not in CATALOGUE or set(labels) != {"F", "M"}:
        a, b, c = (_quoted(label) for label in labels)
        name = f"(a:{a})--(b:{b})--(c:{c})--(a)"
    return Motif(
        name, ("a", "b", "c"), tuple(labels), tuple(Link(*ends, False) for ends in combinations(range(3), 2))
    )


def _quoted(label: str) -> str:
    quote = "" if label.isalnum() else next((mark for mark in "\"'" if mark not in label), "`")
    return f"{quote}{label}{quote}"
