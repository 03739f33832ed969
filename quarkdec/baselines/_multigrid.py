"""A preconditioner for a connected graph's Laplacian, from ever coarser graphs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from quarkdec.baselines._weights import Vectors, Weights

COARSEST = 400  # nodes, up to which the Laplacian is inverted
DAMPING = 0.7  # of Jacobi smoothing; under 1 keeps the preconditioner positive definite


class _Level(NamedTuple):
    degree: Vectors
    gather: sparse.csr_array  # adds up the nodes of each group
    spread: sparse.csc_array  # its transpose
    weights: Weights | None


def multigrid(weights: Weights, rng: np.random.Generator) -> Callable[[Vectors], Vectors]:
    """A function that roughly solves (D - W) x = b."""
    levels, most_pairs = [], weights.pairs
    while weights.nodes > COARSEST:
        # Where groups have few neighbours in common, a coarser graph has nearly as many pairs. Keeping only
        # those that halve them bounds all levels' memory and work by twice the first one's.
        kept = weights if weights.pairs <= most_pairs else None
        most_pairs = kept.pairs // 2 if kept else most_pairs
        group = groups(weights, rng)
        start = np.arange(len(group) + 1, dtype=np.int32)
        gather = sparse.csc_array((np.ones(len(group)), group, start)).tocsr()
        levels.append(_Level(weights.degree[:, None], gather, gather.T, kept))
        weights = weights.merged(group, gather)
    inverse = _inverse(weights)
    return lambda b: _solve(levels, inverse, b)


def groups(weights: Weights, rng: np.random.Generator) -> NDArray[np.int32]:
    """A number for each node, which it shares with its heaviest neighbour."""
    # A positive float sorts as its bits do, so one maximum finds both the weight and the neighbour.
    best = np.zeros(weights.nodes, np.int64)
    for one, other, weight in weights.blocks():
        jittered = weight * rng.uniform(1, 1.01, len(weight))  # or equal weights would chain up
        bits = jittered.astype(np.float32).view(np.int32).astype(np.int64) << 32
        np.maximum.at(best, one, bits | other)
        np.maximum.at(best, other, bits | one)
    links = Weights.of(np.ones(weights.nodes), best & 0xFFFFFFFF, np.arange(weights.nodes + 1))
    return np.unique(links.components(), return_inverse=True)[1].astype(np.int32)


def _solve(levels: list[_Level], inverse: Vectors, b: Vectors) -> Vectors:
    """Smooth, correct on a coarser graph, smooth again. A level without its graph adds the first two."""
    if not levels:
        return inverse @ b
    degree, gather, spread, weights = levels[0]
    x = DAMPING * b / degree
    residual = b if weights is None else (1 - DAMPING) * b + weights @ x
    x += spread @ _solve(levels[1:], inverse, gather @ residual)
    return x if weights is None else x + DAMPING * ((b + weights @ x) / degree - x)


def _inverse(weights: Weights) -> Vectors:
    if weights.nodes == 1:
        return np.zeros((1, 1))
    laplacian = np.diag(weights.degree) - weights.full().toarray()
    # Adding a constant removes the null space and changes solutions only by a constant.
    return np.linalg.inv(laplacian + weights.degree.mean() / weights.nodes)
