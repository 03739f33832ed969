"""Seeded graphs with the lopsided shapes that uniform random graphs lack. Each gives a set of pairs."""

from itertools import combinations, product

from tests import oracle


def core_with_satellites(rng, nodes):
    """Satellites of every degree: nearly each of them makes a quark of its own."""
    core = max(nodes // 5, 5)
    pairs = {pair for pair in combinations(range(core), 2) if rng.random() < 0.8}
    for satellite in range(core, nodes):
        pairs |= {
            (node, satellite) for node in rng.sample(range(core), rng.randint(3, max(2 * core // 3, 3)))
        }
    return pairs


def threshold(rng, nodes):
    """Each node is joined to all earlier ones or to none."""
    share = rng.choice([0.05, 0.2, 0.5, 0.9])
    return {(earlier, node) for node in range(nodes) if rng.random() < share for earlier in range(node)}


def chain_of_cliques(rng, nodes):
    pairs, first, largest = set(), 0, rng.choice([4, 7, 12])
    while first + 2 < nodes:
        size = rng.randint(3, largest)
        pairs |= set(combinations(range(first, min(first + size, nodes)), 2))
        first += max(size - rng.randint(0, 3), 1)
    return pairs


def hubs(rng, nodes):
    pairs = {
        (hub, node)
        for hub in range(rng.randint(1, 4))
        for node in range(hub + 1, nodes)
        if rng.random() < 0.9
    }
    return pairs | {tuple(sorted(rng.sample(range(nodes), 2))) for _ in range(rng.randint(0, 2 * nodes))}


def bipartite_blocks(rng, nodes):
    pairs, fill = set(), rng.choice([0.7, 1])
    for _ in range(nodes // 8 + 1):
        block = rng.sample(range(nodes), rng.randint(4, min(nodes, 16)))
        side = rng.randint(2, len(block) - 2)
        pairs |= {tuple(sorted(pair)) for pair in product(block[:side], block[side:]) if rng.random() < fill}
        pairs |= set(combinations(sorted(block[: rng.choice([0, 0, side])]), 2))
    return pairs


SHAPES = {
    shape.__name__: shape
    for shape in (core_with_satellites, threshold, chain_of_cliques, hubs, bipartite_blocks)
}


def dressed(rng, pairs, nodes, motif):
    """The pairs with directions and labels that suit the motif, shuffled, with loops and repeated rows."""
    directed = bool(motif.arcs) or rng.random() < 0.5
    reciprocal = sum((b, a) in motif.arcs for a, b in motif.arcs) / (2 * len(motif.pairs))
    both, turned = rng.choice([reciprocal, 0.2 + 0.6 * reciprocal]) * directed, rng.choice([0, 0.2, 0.5])
    of_nodes = [label or rng.choice("FM") for label in motif.labels.values()] * 3 + [None]
    of_arcs = [label or rng.choice("xy") for label in (motif.arcs | motif.lines).values()] * 3 + [None]
    if motif.text in oracle.SIGNED:
        of_arcs = [*motif.arcs.values()] * 3 + [None]

    names, rows = rng.sample(range(nodes), nodes), []
    for pair in sorted(pairs):
        u, v = names[pair[0]], names[pair[1]]
        arcs = [(u, v), (v, u)] if rng.random() < both else [(v, u) if rng.random() < turned else (u, v)]
        rows += [(*arc, rng.choice(of_arcs)) for arc in arcs]
    rows += rng.sample(rows, min(len(rows), 3)) + [(node, node, None) for node in names[:2]]
    rng.shuffle(rows)
    return oracle.Graph(range(nodes), rows, directed, {node: rng.choice(of_nodes) for node in range(nodes)})
