"""Rules out nodes that cannot stand at a position of the motif, before any search."""

from typing import NamedTuple

import numpy as np

from quarkdec.engine.intrinsics import prefetch
from quarkdec.engine.jit import Array, inline, kernel
from quarkdec.engine.pairs import FLIPPED, Pairs, code_of, upcoming
from quarkdec.engine.team import Team, cut
from quarkdec.engine.template import REFUSED, Template


class Links(NamedTuple):
    """The motif's joined positions (i, j), a bit for each, that a pair of nodes can stand for."""

    by_code: Array
    by_tail: Array  # by the domain of the node at i
    by_head: Array  # by the domain of the node at j


@inline
def links_of(links: Links, code: int, tail_domain: int, head_domain: int) -> int:
    return links.by_code[code] & links.by_tail[tail_domain] & links.by_head[head_domain]


def any_link() -> Links:
    """Keeps every pair between nodes that have a domain."""
    by_domain = (np.arange(32) > 0).astype(np.uint32)
    return Links(np.ones(len(FLIPPED), np.uint32), by_domain, by_domain)


def link_tables(templates: list[Template]) -> Links:
    tails, heads = np.nonzero(templates[0].joined)
    allowed = np.any([template.takes[tails, heads] != REFUSED for template in templates], axis=0)
    domains = np.arange(32)
    tables = allowed, domains >> tails[:, None] & 1, domains >> heads[:, None] & 1
    return Links(*((1 << np.arange(len(tails))).dot(t).astype(np.uint32) for t in tables))


def label_domains(classes: Array, templates: list[Template]) -> Array:
    """For each node, a bit for each position that its class fits."""
    fits = np.any([template.fits for template in templates], axis=0)
    return (1 << np.arange(len(fits))).dot(fits).astype(np.uint8)[classes]


def node_parts(pairs: Pairs, team: Team) -> list[int]:
    """Ranges of nodes with equally many pairs. Each range's thread needs an array over all nodes."""
    count, nodes = len(pairs.high), len(pairs.start)
    return cut(pairs.start, min(team.sharers(count), 2 + count // nodes))


def narrow(pairs: Pairs, links: Links, domain: Array, joined: Array, team: Team) -> Array:
    """Drops from `domain` each position whose links a node lacks. Returns the nodes' useful degrees."""
    cuts = node_parts(pairs, team)
    seen = np.zeros((len(cuts) - 1, len(domain), 2), np.uint32)
    team.share(lambda p, _: _look(cuts[p], cuts[p + 1], pairs, links, domain, seen[p]), len(seen), len(seen))
    needed = links.by_tail[1 << np.arange(len(joined))]
    degree = np.empty(len(domain), np.int32)
    team.split(_drop, len(domain), seen, needed, joined.sum(axis=1), domain, degree)
    return degree


@kernel
def _look(first: int, last: int, pairs: Pairs, links: Links, domain: Array, seen: Array) -> None:
    """Notes each node's links in seen[node, 0], and counts its useful pairs in seen[node, 1]."""
    for low in range(first, last):
        own, found, useful = domain[low], 0, 0
        if own:
            for pair in range(pairs.start[low], pairs.start[low + 1]):
                code, high = code_of(pairs, pair), pairs.high[pair]
                if links.by_code[code]:
                    prefetch(seen, 2 * upcoming(pairs, pair))
                    prefetch(domain, upcoming(pairs, pair))
                    back = links_of(links, FLIPPED[code], domain[high], own)
                    found |= links_of(links, code, own, domain[high])
                    useful += back != 0
                    seen[high, 0] |= back
                    seen[high, 1] += back != 0
            seen[low, 0] |= found
            seen[low, 1] += useful


@kernel
def _drop(
    first: int, last: int, seen: Array, needed: Array, least: Array, domain: Array, degree: Array
) -> None:
    for node in range(first, last):
        found, useful, kept = 0, 0, 0
        for part in range(len(seen)):
            found |= seen[part, node, 0]
            useful += seen[part, node, 1]
        for position in range(len(needed)):
            kept |= (
                ((found & needed[position]) == needed[position]) & (useful >= least[position])
            ) << position
        domain[node] &= kept
        degree[node] = useful * (domain[node] != 0)
