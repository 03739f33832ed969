"""A p-value for each quark that allows for its size and for all the others: Westfall and Young's min-p.

A graph matches a quark if it holds one with at least that k and at most that many nodes. The observed graph
and the samples are treated alike, so under the null each is as likely as any other to be the most extreme.
"""

from collections.abc import Sequence

import numpy as np

from quarkdec.engine.runtime.compiler import Array


def frontier(k: Array, nodes: Array) -> Array:
    """The rows (k, nodes) of the quarks that no other matches. They match whatever the rest do."""
    order = np.lexsort((nodes, -k))
    fewest = np.minimum.accumulate(nodes[order])
    kept = order[np.diff(fewest, prepend=np.inf) < 0]
    return np.column_stack([k[kept], nodes[kept].astype(np.int64)])


def quark_p(k: Array, nodes: Array, samples: Sequence[Array]) -> Array:
    """For each quark, the share of all graphs that hold one as rare. `samples` are their frontiers."""
    if not len(k):
        return np.empty(0)
    observed, place = np.unique(np.column_stack([k, nodes.astype(np.int64)]), axis=0, return_inverse=True)
    graphs = [observed, *samples]
    owner = np.repeat(np.arange(len(graphs)), list(map(len, graphs)))
    rarity = _rarity(np.concatenate(graphs), owner, len(graphs))
    rarest = np.full(len(graphs), np.inf)
    np.minimum.at(rarest, owner, rarity)
    return (np.sort(rarest).searchsorted(rarity[: len(observed)], "right") / len(graphs))[place.ravel()]


def _rarity(quarks: Array, owner: Array, graphs: int) -> Array:
    """The number of graphs that match each quark; or, if only its own does, less than 1.

    At every k some graph has the smallest quark, so ties among those would keep any p above
    (largest k) / (samples). They are ranked by the factor by which k and size must be relaxed before another
    graph matches.
    """
    k, nodes = quarks.T
    order = np.argsort(-k, kind="stable")
    rarity, smallest = np.empty(len(k)), np.full(graphs, np.inf)  # each graph's, with this k or more
    best: dict[tuple[int, float], float] = {}  # the two graphs with the smallest quarks: their highest such k
    for level in np.split(order, np.flatnonzero(np.diff(k[order])) + 1):
        np.minimum.at(smallest, owner[level], nodes[level])
        ranking = smallest.argsort()
        rarity[level] = smallest[ranking].searchsorted(nodes[level], "right")
        for graph in ranking[:2]:
            best.setdefault((graph, smallest[graph]), k[level[0]])
    (best_graph, best_nodes), best_k = np.transpose(list(best)), np.array(list(best.values()))
    for quark in np.flatnonzero(rarity == 1):
        factors = np.maximum(k[quark] / best_k, best_nodes / nodes[quark])
        rarity[quark] = 1 / factors[best_graph != owner[quark]].min(initial=np.inf)
    return rarity
