"""Timed motifs in the engine's terms: their shapes, and the ways to lay each member on its shape."""

from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

import numpy as np

from quarkdec.engine.pairs import STATES
from quarkdec.engine.problem import REFUSED, Mappings, Positions, Template
from quarkdec.motifs.encoding import Kinds, template_of
from quarkdec.motifs.family import Family
from quarkdec.motifs.motif import Link, Motif, Need

Stream = tuple[bool, Need | None]  # whether a link has a direction, and what its event must have
_ANY: Kinds = (frozenset(),)


class Shapes(NamedTuple):
    templates: list[Template]  # one for each member
    streams: list[Stream]
    mappings: Mappings
    for_roles: Mappings


@lru_cache(maxsize=32)
def shapes_of(family: Family, node_kinds: Kinds) -> Shapes:
    """Members of one shape are searched together, since their instance is one set of joined pairs."""
    members, sides = family.members, [_sides(member) for member in family.members]
    alone = [template_of(_without_edge_needs(member), False, node_kinds, _ANY) for member in members]
    laid: list[list[tuple[int, Positions]]] = [[] for _ in members]
    for number in range(len(members)):
        template, images = next(
            (at, found)
            for at in range(number + 1)
            if (found := _images(sides[number], sides[at], family.size))
        )
        laid[template] += [(number, image) for image in images]

    streams = list(dict.fromkeys((link.directed, link.need) for member in members for link in member.links))
    links = np.full((len(members), max(len(member.links) for member in members), 5), -1, np.int64)
    for rows, member in zip(links, members, strict=True):
        for row, link in zip(rows, sorted(member.links, key=lambda link: link.order or np.inf), strict=False):
            row[:] = (
                link.tail,
                link.head,
                link.directed,
                streams.index((link.directed, link.need)),
                link.order,
            )

    def mappings(every: bool) -> Mappings:
        kept = [
            [each for each in of_one if _matters(members[each[0]], each[1], of_one, every)] for of_one in laid
        ]
        member, image = (
            np.array(column, np.int64)
            for column in zip(*(each for some in kept for each in some), strict=True)
        )
        return Mappings(
            np.cumsum([0, *map(len, kept)]), member, image, np.array([each.fits for each in alone]), links
        )

    templates = [_shape(alone, at, sides[at], of_one) for at, of_one in enumerate(laid)]
    return Shapes(templates, streams, mappings(False), mappings(True))


def _without_edge_needs(motif: Motif) -> Motif:
    return Motif("", motif.nodes, motif.needs, tuple(Link(*link[:3]) for link in motif.links))


def _sides(motif: Motif) -> set[frozenset[int]]:
    return {frozenset((link.tail, link.head)) for link in motif.links}


def _images(sides: set[frozenset[int]], onto: set[frozenset[int]], size: int) -> list[Positions]:
    images = permutations(range(size)) if len(sides) == len(onto) else ()
    return [image for image in images if all(frozenset(image[p] for p in side) in onto for side in sides)]


def _matters(member: Motif, image: Positions, laid: list[tuple[int, Positions]], every: bool) -> bool:
    """Of mappings that differ by a symmetry, one is enough, unless it must compete with others for roles."""
    if every and len(member.automorphisms) * len({number for number, _ in laid}) < len(laid):
        return True
    return all(image <= tuple(image[p] for p in symmetry) for symmetry in member.automorphisms)


def _shape(
    alone: list[Template], at: int, sides: set[frozenset[int]], laid: list[tuple[int, Positions]]
) -> Template:
    """It allows each node and pair that some mapping allows."""
    size, own = alone[at].size, laid or [(at, tuple(range(alone[at].size)))]
    fits, allowed = np.zeros_like(alone[at].fits), np.zeros((size, size, STATES**2), bool)
    for member, image in own:
        fits[list(image)] |= alone[member].fits
        allowed[np.ix_(image, image)] |= alone[member].takes != REFUSED
    takes = np.where(allowed, 0, REFUSED).astype(np.int8)
    return Template(fits, takes, _images(sides, sides, size), [], induced=False, searched=bool(laid))
