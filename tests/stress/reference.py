"""The oracle's definitions on dense matrices, for graphs of some hundred nodes. Nothing comes from quarkdec.

Nodes must be 0 to n - 1.
"""

from collections import Counter
from itertools import combinations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from tests import oracle


class TooManyError(Exception):
    pass


def _pair_kinds(graph):
    """A number for each [u, v] that tells its arcs and their labels, and one pair for each number."""
    size, number = len(graph.nodes), {label: at for at, label in enumerate(set(graph.arcs.values()), 1)}
    arcs = np.zeros((size, size), int)
    for arc, label in graph.arcs.items():
        arcs[arc] = number[label]
    _, first, kinds = np.unique(arcs * (len(number) + 1) + arcs.T, return_index=True, return_inverse=True)
    return kinds.reshape(size, size), [divmod(int(at), size) for at in first]


def _taken(graph, motif, a, b, induced, pair_kinds):
    """By [u, v], when a and b lie there: -1 if they do not fit, else 1 for the arc uv plus 2 for vu."""
    kinds, examples = pair_kinds
    by_kind = []
    for u, v in examples:
        arcs = oracle.arcs_taken(graph, motif, a, b, u, v, induced)
        by_kind.append(-1 if arcs is None else ((u, v) in arcs) + 2 * ((v, u) in arcs))
    table = np.array(by_kind, np.int8)[kinds]
    np.fill_diagonal(table, -1)
    return table


def _first_of_each(rows):
    order = np.lexsort(rows.T)
    return order[np.diff(rows[order], axis=0, prepend=-2).any(axis=1)]


def instances(graph, motif, induced, most):
    """A row of nodes for each instance, in the order of `motif.nodes`; and whether roles are ambiguous."""
    size, order = len(graph.nodes), []
    while rest := [a for a in motif.nodes if a not in order]:
        order.append(max(rest, key=lambda b: sum(frozenset((a, b)) in motif.pairs for a in order)))
    kinds = _pair_kinds(graph)
    taken = {(a, b): _taken(graph, motif, a, b, induced, kinds) for a, b in combinations(order, 2)}
    fits = np.zeros((1, 0), np.int64)
    for b in order:
        possible = np.tile(
            [motif.labels[b] in (None, graph.labels.get(v)) for v in range(size)], (len(fits), 1)
        )
        for a, column in zip(order, fits.T, strict=False):
            possible &= (taken[a, b] >= 0)[column]
        if possible.sum() > most:
            raise TooManyError
        rows, nodes = np.nonzero(possible)
        fits = np.column_stack([fits[rows], nodes])

    at, arcs = dict(zip(order, fits.T, strict=True)), []
    for (a, b), table in taken.items():
        u, v = at[a], at[b]
        arcs += [np.where(table[u, v] & 1, u * size + v, -1), np.where(table[u, v] & 2, v * size + u, -1)]
    once = _first_of_each(np.sort(fits if induced else np.column_stack(arcs)))
    found = np.column_stack([at[a] for a in motif.nodes])[once]
    return found, len(fits) > len(found) * len(motif.automorphisms)


def hyperedges(motif, found, unit, roles):
    """A row of ids for each instance, and for each id its unit's nodes and its orbit."""
    parts = oracle.units(motif, unit)
    orbits = [motif.orbit(part) if roles else None for part in parts]
    keys = np.concatenate(
        [
            np.column_stack(
                [
                    np.sort(found[:, [motif.nodes.index(a) for a in part]]),
                    np.full(len(found), orbits.index(orbit)),
                ]
            )
            for part, orbit in zip(parts, orbits, strict=True)
        ]
    )
    base = keys.max(initial=0) + 1
    _, first, ids = np.unique(keys @ base ** np.arange(keys.shape[1]), return_index=True, return_inverse=True)
    return ids.reshape(len(parts), -1).T, keys[first, :-1], keys[first, -1]


def core_numbers(edges, members):
    numbers, k = np.zeros(members, np.int64), 1
    while len(edges):
        degree = np.bincount(edges.ravel(), minlength=members)
        if (least := degree[edges].min()) >= k:
            numbers[degree > 0], k = least, least + 1
        edges = edges[(degree[edges] >= k).all(axis=1)]
    return numbers


def quarks(edges, numbers):
    """(k, its members, the place of its parent or None) for each quark, parents first."""
    found, innermost, level = [], np.full(len(numbers), -1), numbers[edges].min(axis=1)
    for k in np.unique(numbers[numbers > 0]):
        strong = edges[level >= k]
        ends = np.repeat(strong[:, 0], strong.shape[1]), strong.ravel()
        links = sparse.coo_array((np.ones(strong.size, bool), ends), shape=(len(numbers),) * 2)
        part = connected_components(links, directed=False)[1]
        for label in np.unique(part[numbers == k]):  # one whose members all have more is listed later
            members = np.flatnonzero(part == label)
            found.append(
                (int(k), members, int(innermost[members[0]]) if innermost[members[0]] >= 0 else None)
            )
            innermost[members] = len(found) - 1
    return found


def scores(graph, found, sets):
    """The oracle's `scores` for each set, as rows."""
    pairs, rows = np.array([tuple(pair) for pair in graph.pairs], int).reshape(-1, 2), []
    for nodes in sets:
        inside = np.isin(np.arange(len(graph.nodes)), list(nodes))
        held = Counter(dict(enumerate(np.bincount(inside[found].sum(axis=1)).tolist())))
        whole, volume = held[found.shape[1]], sum(count * times for count, times in held.items())
        counts = whole, len(found) - held[0] - whole, volume, found.size - volume
        rows.append(oracle.ratios(len(nodes), int(inside[pairs].all(axis=1).sum()), *counts))
    return rows
