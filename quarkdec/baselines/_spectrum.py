"""The lowest eigenvectors of a connected graph's normalised Laplacian.

Motif graphs of web crawls have spectral gaps near 1e-6, where Lanczos iteration crawls, and those of social
networks have no small separators, so a factorisation fills in. LOBPCG with a multigrid preconditioner is
quick on both, in memory proportional to the matrix.
"""

import warnings

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.linalg import lobpcg

from quarkdec.baselines._multigrid import groups, multigrid
from quarkdec.baselines._weights import Vectors, Weights
from quarkdec.engine.runtime.budget import Budget
from quarkdec.errors import QuarkdecError

DENSE_NODES = 400  # up to here a dense solver is the quicker
MOST_DENSE_NODES = 5000  # up to here it is the last resort
RESIDUAL = 1e-10  # the most that |Lx - λx| may be for a unit vector; the spectrum lies in [0, 2]
ATTEMPTS = 10
ITERATIONS = 300  # of one attempt

_BYTES_PER_PAIR = 42  # the component, and two coarser graphs while one is made from the other
_BYTES_PER_ENTRY = 200  # of an eigenvector, for LOBPCG's blocks and their products
_DENSE_BYTES_PER_ENTRY = 40  # of the matrix, with LAPACK's copy, work space and result


def low_eigenvectors(
    graph: Weights, nodes: NDArray[np.intp], count: int, rng: np.random.Generator, budget: Budget
) -> Vectors:
    """The `count` lowest eigenvectors of I - D^-1/2 W D^-1/2 on a component, the trivial column first."""
    size, pairs = len(nodes), graph.pairs_at(nodes)
    purpose = f"for the eigenvectors of {size:,} nodes and {pairs:,} pairs"
    if size > max(DENSE_NODES, 10 * count):
        budget.check(_BYTES_PER_PAIR * pairs + _BYTES_PER_ENTRY * size * count, purpose)
        # With neighbours near each other in memory, products on a large graph are several times faster.
        order = np.argsort(groups(graph.component(nodes), rng), kind="stable")
        found = _iterate(graph.component(nodes[order]), count, rng)
        if found.shape[1] == count and np.allclose(found.T @ found, np.eye(count)):
            return found[np.argsort(order)]
        if size > MOST_DENSE_NODES:
            raise QuarkdecError(
                f"The eigen-solver did not converge on a motif graph of {size:,} nodes. "
                "Try another seed, or motif_leiden, which needs no eigenvectors."
            )
    budget.check(12 * pairs + _DENSE_BYTES_PER_ENTRY * size**2, purpose)
    weights = graph.component(nodes)
    scale = 1 / np.sqrt(weights.degree)
    laplacian = np.eye(size) - scale[:, None] * weights.full().toarray() * scale
    return np.linalg.eigh(laplacian).eigenvectors[:, :count]


def _iterate(weights: Weights, count: int, rng: np.random.Generator) -> Vectors:
    """As many of the lowest eigenvectors as converge, up to `count`."""
    root, solve = np.sqrt(weights.degree)[:, None], multigrid(weights, rng)

    def laplacian(vectors: Vectors) -> Vectors:
        return vectors - weights @ (vectors / root) / root

    found = root / np.linalg.norm(root)
    vectors = rng.standard_normal((len(root), count - 1))
    for _ in range(ATTEMPTS):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # convergence is judged below
            values, vectors = lobpcg(
                laplacian,
                vectors,
                M=lambda residuals: root * solve(root * residuals),
                Y=found,
                tol=RESIDUAL / 10,
                maxiter=ITERATIONS,
                largest=False,
            )
        residuals = np.linalg.norm(laplacian(vectors) - vectors * values, axis=0)
        # Converged vectors are set aside: the preconditioner magnifies them until the block loses rank.
        done, vectors = np.hsplit(vectors, [np.logical_and.accumulate(residuals <= RESIDUAL).sum()])
        found = np.hstack([found, done])
        if not vectors.size:
            break
    return found
