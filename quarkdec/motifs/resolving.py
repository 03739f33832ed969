"""From what the user wrote to a family of motifs."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from functools import lru_cache
from itertools import combinations

from quarkdec.errors import QuarkdecError
from quarkdec.motifs.catalogue import ALIASES, CATALOGUE, FAMILIES, UNDIRECTED_FAMILIES
from quarkdec.motifs.family import Family
from quarkdec.motifs.motif import Link, Motif, Need
from quarkdec.motifs.syntax import parse

MOST_MEMBERS = 64
_PART = re.compile(r"""(?:"[^"]*"|'[^']*'|`[^`]*`|[^;])+""")


def resolve(motif: str | Sequence[str], directed: bool = True, timeless: bool = False) -> Family:
    """The motifs that names and patterns stand for, on a graph that is directed or not. See `parse` too."""
    texts = tuple(motif) if isinstance(motif, list | tuple) else (motif,)
    names = tuple(text for text in texts if isinstance(text, str))
    if not names or len(names) < len(texts):
        raise QuarkdecError(
            f"The motif must be a name or a pattern in a string, or a list of them, not {motif!r}."
        )
    return _resolve(names, directed, timeless)


@lru_cache(maxsize=128)
def _resolve(texts: tuple[str, ...], directed: bool, timeless: bool) -> Family:
    given = [
        member for text in texts for part in _parts(text) for member in _members(part, directed, timeless)
    ]
    if len(given) > MOST_MEMBERS:
        raise QuarkdecError(f"A family has at most {MOST_MEMBERS} motifs, not {len(given):,}.")
    if odd := [member for member in given if member.size != given[0].size]:
        raise QuarkdecError(
            f"The motifs of a family need the same number of nodes, but {given[0].name} has {given[0].size} "
            f"and {odd[0].name} has {odd[0].size}. Decompose by each size alone."
        )
    members = [member for at, member in enumerate(given) if not any(map(member.equals, given[:at]))]
    return Family("; ".join(" ".join(text.strip().splitlines()) for text in texts), tuple(members), texts)


def _parts(text: str) -> list[str]:
    """The members that semicolons part. In GraphFrames they part the paths of one pattern, and still may."""
    parts = [part.strip() for part in _PART.findall(text) if part.strip()]
    if len(parts) > 1 and all(map(_is_pattern, parts)):
        try:
            whole = parse(text, timeless=True)
            if whole.size == 2 or any(parse(part, timeless=True).size < whole.size for part in parts):
                return [text]
        except QuarkdecError:
            return parts if all(map(_parses, parts)) else [text]
    return parts if len(parts) > 1 else [parts[0] if parts and ";" in text else text]


def _is_pattern(text: str) -> bool:
    return any(symbol in text for symbol in "()<>")


def _parses(text: str) -> bool:
    try:
        return bool(parse(text, timeless=True))
    except QuarkdecError:
        return False


def _members(text: str, directed: bool, timeless: bool = False) -> list[Motif]:
    if _is_pattern(text):
        return [parse(text, timeless=timeless)]
    if text in FAMILIES:
        parts = FAMILIES[text] if directed else UNDIRECTED_FAMILIES.get(text, FAMILIES[text])
        return [member for part in parts for member in _members(part, directed)]
    if (name := ALIASES.get(text, text)) in CATALOGUE:
        return [parse(CATALOGUE[name].pattern, text)]
    by_lower_case = {name.lower(): name for name in (*CATALOGUE, *ALIASES, *FAMILIES)}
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
    links = tuple(Link(*ends, False) for ends in combinations(range(3), 2))
    return Motif(name, ("a", "b", "c"), tuple(Need((label,)) for label in labels), links)


def _quoted(label: str) -> str:
    quote = "" if label.isalnum() else next((mark for mark in "\"'" if mark not in label), "`")
    return f"{quote}{label}{quote}"
