"""The lowest eigenvectors of a connected graph's normalised Laplacian.

Motif graphs of web crawls have spectral gaps near 1e-6, where Lanczos iteration crawls, and those of social
networks have no small separators, so a factorisation fills in. LOBPCG with a multigrid preconditioner is
quick on both, in memory proportional to the matrix.
"""

import warnings
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import lobpcg

from quarkdec.errors import QuarkdecError

Vectors = NDArray[np.float64]

DENSE_NODES = 400  # up to here a dense solver is the quicker
MOST_DENSE_NODES = 5000  # up to here it is the last resort
RESIDUAL = 1e-10  # the most that |Lx - λx| may be for a unit vector; the spectrum lies in [0, 2]
ATTEMPTS = 10
ITERATIONS = 300  # of one attempt
DAMPING = 0.7  # of Jacobi smoothing; under 1 keeps the preconditioner positive definite


def low_eigenvectors(weights: sparse.csr_array, count: int, rng: np.random.Generator) -> Vectors:
    """The `count` lowest eigenvectors of I - D^-1/2 W D^-1/2, as columns, the trivial one first."""
    size = weights.shape[0]
    root = np.sqrt(weights.sum(axis=1))[:, None]
    scale = sparse.diags_array(1 / root[:, 0])
    laplacian = sparse.eye_array(size, format="csr") - scale @ weights @ scale
    if size > max(DENSE_NODES, 10 * count):
        solve = _multigrid(weights, rng)
        found = _iterate(laplacian, root, lambda residuals: root * solve(root * residuals), count, rng)
        if found.shape[1] == count and np.allclose(found.T @ found, np.eye(count)):
            return found
        if size > MOST_DENSE_NODES:
            raise QuarkdecError(
                f"The eigen-solver did not converge on a motif graph of {size:,} nodes. "
                "Try another seed, or motif_leiden, which needs no eigenvectors."
            )
    return np.linalg.eigh(laplacian.toarray()).eigenvectors[:, :count]


def _iterate(
    laplacian: sparse.csr_array,
    trivial: Vectors,
    precondition: Callable[[Vectors], Vectors],
    count: int,
    rng: np.random.Generator,
) -> Vectors:
    """As many of the lowest eigenvectors as converge, up to `count`."""
    found = trivial / np.linalg.norm(trivial)
    vectors = rng.standard_normal((len(trivial), count - 1))
    for _ in range(ATTEMPTS):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # convergence is judged below
            values, vectors = lobpcg(
                laplacian,
                vectors,
                M=precondition,
                Y=found,
                tol=RESIDUAL / 10,
                maxiter=ITERATIONS,
                largest=False,
            )
        residuals = np.linalg.norm(laplacian @ vectors - vectors * values, axis=0)
        # Converged vectors are set aside: the preconditioner magnifies them until the block loses rank.
        done, vectors = np.hsplit(vectors, [np.logical_and.accumulate(residuals <= RESIDUAL).sum()])
        found = np.hstack([found, done])
        if not vectors.size:
            break
    return found


def _multigrid(weights: sparse.csr_array, rng: np.random.Generator) -> Callable[[Vectors], Vectors]:
    """A function that roughly solves (D - W) x = b: smooth, correct on a coarser graph, smooth again."""
    size = weights.shape[0]
    if size == 1:
        return np.zeros_like
    degree = weights.sum(axis=1)
    laplacian = sparse.diags_array(degree, format="csr") - weights
    if size <= DENSE_NODES:
        # Adding a constant removes the null space and changes solutions only by a constant.
        inverse = np.linalg.inv(laplacian.toarray() + degree.mean() / size)
        return lambda b: inverse @ b

    spread = _aggregates(weights, rng)
    gather = spread.T.tocsr()
    coarse = gather @ weights @ spread
    solve_coarse = _multigrid(coarse - sparse.diags_array(coarse.diagonal()), rng)
    step = DAMPING / degree[:, None]

    def solve(b: Vectors) -> Vectors:
        x = step * b
        x += spread @ solve_coarse(gather @ (b - laplacian @ x))
        return x + step * (b - laplacian @ x)

    return solve


def _aggregates(weights: sparse.csr_array, rng: np.random.Generator) -> sparse.csr_array:
    """A node-by-group matrix in which each node is grouped with its heaviest neighbour."""
    size = weights.shape[0]
    nodes = np.arange(size)
    jittered = weights.data * rng.uniform(1, 1.01, weights.nnz)  # or equal weights would chain up
    heaviest = np.repeat(np.maximum.reduceat(jittered, weights.indptr[:-1]), np.diff(weights.indptr))
    rows, columns = (ends[jittered == heaviest] for ends in weights.tocoo().coords)
    links = sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape=weights.shape)
    _, group = connected_components(links, directed=False)
    return sparse.csr_array((np.ones(size), (nodes, group)))
